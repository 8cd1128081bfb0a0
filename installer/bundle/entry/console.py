"""The frozen `yoyu`. It also stands in for Python when the schedule starts its solver's process."""

import runpy
import sys

SOLVER = "yoyu.maintenance.schedule.search.integer_process"


def main() -> int:
    if sys.argv[1:] == ["-P", "-m", SOLVER]:
        runpy.run_module(SOLVER, run_name="__main__")
        return 0

    from yoyu import cli

    return cli.main()


if __name__ == "__main__":
    sys.exit(main())
