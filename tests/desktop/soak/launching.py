"""A session in a process of its own, so that a crash, even one at exit, is seen."""

import json
import os
import subprocess
import sys
from pathlib import Path

_ROOT = Path(__file__).resolve().parents[3]


def soak(seed, actions, folder):
    """Returns the session's report, and all that went wrong in it."""
    command = [sys.executable, "-X", "faulthandler", "-m", "tests.desktop.soak.session"]
    has_screen = sys.platform != "linux" or os.environ.get("DISPLAY")
    platform = {} if has_screen else {"QT_QPA_PLATFORM": "offscreen"}
    ended = subprocess.run(
        [*command, str(seed), str(actions), str(folder)],
        cwd=_ROOT,
        env=os.environ | platform | {"HOME": str(folder), "PYTHONIOENCODING": "utf-8"},
        capture_output=True,
        encoding="utf-8",
        timeout=300 + actions,
    )
    path = folder / "report.json"
    report = json.loads(path.read_text(encoding="utf-8")) if path.exists() else None
    if ended.returncode or report is None or report["faults"] or "Traceback" in ended.stderr:
        lines = (line for line in ended.stderr.splitlines() if not line.startswith("This plugin does not"))
        return report, "\n".join([f"exit status {ended.returncode}", *lines])
    return report, ""
