#!/usr/bin/env python3
"""Set Yoyu up in .venv and start it.

python3 installer/run.py [ARGS]             open the window; ARGS go to yoyu-desktop
python3 installer/run.py test [ARGS]        lint, types, import contracts and tests; ARGS go to pytest
python3 installer/run.py benchmark [ARGS]   the benchmarks
python3 installer/run.py bundle             build the stand-alone bundle in dist/, and check it
"""

# This file keeps to old syntax, so that an old Python 3 gets as far as the message.
import sys
from pathlib import Path

OLDEST_PYTHON = (3, 11)


def main() -> int:
    if tuple(sys.version_info[:2]) < OLDEST_PYTHON:
        sys.exit(
            "Yoyu needs Python {}.{} or newer, and this is {}.{}. Install one from "
            "https://www.python.org/downloads/ and run this command with it.".format(
                *(OLDEST_PYTHON + sys.version_info[:2])
            )
        )
    root = Path(__file__).resolve().parents[1]
    sys.path.insert(0, str(root))
    from installer.commands import launch

    return launch(root, sys.argv[1:])


if __name__ == "__main__":
    sys.exit(main())
