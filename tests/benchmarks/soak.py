"""2,000 random actions in the real window. With no display it runs offscreen."""

import tempfile
from itertools import pairwise
from pathlib import Path

from tests.desktop.soak.launching import soak

ACTIONS = 2000
# From the second count to the last: by the second, every page has been used.
MOST_GROWTH = {"widgets": 20, "Qt objects": 100, "Python objects": 5000, "MB": 40, "private MB": 20}


def run(options):
    return [fault for seed in options.seeds for fault in _run_seed(seed)]


def _run_seed(seed):
    with tempfile.TemporaryDirectory() as folder:
        report, faults = soak(seed, ACTIONS, Path(folder))
    if faults:
        print(faults)
        return [f"the soak run of seed {seed} has faults"]
    print(
        f"Soak, seed {seed}: {ACTIONS:,} actions, {report['studies']:,} changes of the study,",
        f"{report['checks']} checks against a fresh calculation, and a clean exit while computing.",
    )
    missed = []
    for name in report["censuses"][0]:
        counts = [census[name] for census in report["censuses"]]
        print(f"  {name}: {', '.join(map(str, counts))}")
        rises = sum(later > earlier for earlier, later in pairwise(counts))
        if rises >= len(counts) - 2 and counts[-1] - counts[1] > MOST_GROWTH[name]:
            missed.append(f"{name} grow steadily in the soak run of seed {seed}")
    stalls = sorted(report["stalls_ms"].items(), key=lambda each: -each[1])[:8]
    print("  longest stalls:", ", ".join(f"{action} {stall_ms} ms" for action, stall_ms in stalls))
    return missed
