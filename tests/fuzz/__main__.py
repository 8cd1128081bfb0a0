"""`python -m tests.fuzz SECONDS [FIRST_SEED]`: the suite's fuzzing, for longer. It needs a POSIX system."""

import itertools
import signal
import sys
import tempfile
import time
import traceback
import warnings
from pathlib import Path

import yoyu
from tests.fuzz.targets import FILES, try_file, try_study

HANG_S = 20


def main(seconds, first_seed=1000):
    warnings.simplefilter("error", RuntimeWarning)
    signal.signal(signal.SIGPROF, signal.default_int_handler)
    targets = [(try_file, kind) for kind in FILES] + [(try_study, name) for name in yoyu.list_examples()]
    spent_s, faults = dict.fromkeys(targets, 0.0), set()
    seeds = {target: itertools.count(first_seed) for target in targets}
    with tempfile.TemporaryDirectory() as folder:
        while sum(spent_s.values()) < seconds:
            attempt, name = target = min(targets, key=spent_s.get)
            seed, started_s = next(seeds[target]), time.process_time()
            signal.setitimer(signal.ITIMER_PROF, HANG_S)
            try:
                attempt(name, seed, Path(folder, "file"))
                fault = None
            except Exception as error:
                fault = f"{type(error).__name__} at {traceback.extract_tb(error.__traceback__)[-1]}"
            took_s = time.process_time() - started_s
            spent_s[target] += took_s
            if (fault := f"{name} hangs" if took_s > HANG_S - 1 else fault) and fault not in faults:
                faults.add(fault)
                print(f"{attempt.__name__}({name!r}, {seed}): {fault}", flush=True)
    print(f"{sum(next(each) - first_seed for each in seeds.values()):,} cases, {len(faults)} kinds of fault")
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
