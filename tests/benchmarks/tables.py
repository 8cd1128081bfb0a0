"""Reading a CSV log with its dates, against the standard library's `csv` and `strptime`."""

import csv
import datetime as dt
import io
import time
import tracemalloc

import numpy as np

from tests.tables.logs import records_of
from yoyu.common.errors import InputError

PATTERNS = ("%Y-%m-%d %H:%M:%S", "%d/%m/%Y %H:%M")


def run(_options):
    faults = []
    print("Log, with no two times alike      Yoyu   csv + strptime")
    for rows, pattern in ((100_000, PATTERNS[0]), (100_000, PATTERNS[1]), (1_000_000, PATTERNS[0])):
        data = _log(rows, pattern)
        (records, time_s), (expected, baseline_s) = _timed(records_of, data), _timed(_baseline, data, pattern)
        print(f"{rows:>9,} × {pattern:<18} {time_s:6.2f} s {baseline_s:6.2f} s")
        if records.dates["date"].tolist() != expected:
            faults.append("a log's dates are misread")
        if time_s > 2 * baseline_s:
            faults.append(f"a log of {rows:,} rows takes over twice as long as csv and strptime")
    tracemalloc.start()
    records_of(data)
    peak_mb = tracemalloc.get_traced_memory()[1] / 1e6
    print(f"Peak memory for the last, of {len(data) / 1e6:.0f} MB: {peak_mb:.0f} MB")
    tracemalloc.stop()
    for name, content in (("long", data * 3), ("wide at its end", data + b"1," * 2000)):
        refused, time_s = _timed(_is_refused, content)
        print(f"Refusing a log that is too {name}: {time_s:.2f} s")
        if not refused or time_s > 2:
            faults.append(f"a log that is too {name} is not refused within 2 s")
    return faults


def _log(rows, pattern):
    minutes = np.random.default_rng(0).integers(1, 20, rows).cumsum()
    moments = (np.datetime64("2005-01-01T00:00:00") + minutes * 60 + minutes % 59).tolist()
    return (
        "date,unit\n" + "".join(f"{at:{pattern}},Pump {row % 100}\n" for row, at in enumerate(moments))
    ).encode()


def _baseline(data, pattern):
    return [dt.datetime.strptime(row["date"], pattern) for row in csv.DictReader(io.StringIO(data.decode()))]


def _is_refused(content):
    try:
        records_of(content)
    except InputError as error:
        return "limit" in error.problem
    return False


def _timed(work, *arguments):
    started_s = time.process_time()
    return work(*arguments), time.process_time() - started_s
