"""What the launcher does once everything is set up."""

import os
from pathlib import Path

from installer.environment import BundleEnvironment, Environment
from installer.processes import SetupError, run, say
from installer.system import has_display, prepare_system

DEFAULT_STUDY = "example:telecom_room"
RESULTS_FOLDER = "yoyu-results"
CHECKS = (("ruff", "check", "."), ("ruff", "format", "--check", "."), ("mypy",), ("lint-imports",))
ON_ALL_CORES = ("--numprocesses=auto", "--maxprocesses=4")
_INTERRUPTED = 130


def launch(root: Path, arguments: list[str]) -> int:
    """The exit status."""
    try:
        if arguments[:1] == ["bundle"]:
            return _bundle(BundleEnvironment(root), arguments[1:])
        return _dispatch(Environment(root), arguments)
    except SetupError as error:
        say(str(error))
        return 1
    except KeyboardInterrupt:
        return _INTERRUPTED


def _dispatch(environment: Environment, arguments: list[str]) -> int:
    developing = arguments[:1] in (["test"], ["benchmark"])
    prepare_system(for_window=not developing, for_venv=not environment.is_usable())
    environment.prepare(with_tests=developing)
    match arguments:
        case ["test", *rest]:
            return _test(environment, rest)
        case ["benchmark", *rest]:
            return _run_in_checkout(environment, "python", "-m", "tests.benchmarks", *rest)
        case [] if not has_display():
            return _export(environment, DEFAULT_STUDY)
        case [study] if not has_display() and not study.startswith("-"):
            return _export(environment, study)
    return run([environment.program("yoyu-desktop"), *arguments])


def _bundle(environment: Environment, arguments: list[str]) -> int:
    if arguments:
        raise SetupError("`bundle` takes no arguments. It builds the stand-alone bundle in dist/.")
    prepare_system(for_window=False, for_venv=not environment.is_usable(), for_bundle=True)
    environment.prepare(with_tests=False)
    return _run_in_checkout(environment, "python", "-m", "installer.bundle")


def _test(environment: Environment, pytest_arguments: list[str]) -> int:
    """Every check runs, so that one run shows everything there is to mend."""
    failed = []
    for check in (*CHECKS, ("pytest", *(pytest_arguments or ON_ALL_CORES))):
        say(f"== {' '.join(check)}")
        if _run_in_checkout(environment, *check):
            failed.append(" ".join(check))
    if failed:
        say(f"Failed: {'; '.join(failed)}")
    return 1 if failed else 0


def _run_in_checkout(environment: Environment, name: str, *arguments: str) -> int:
    program = environment.program(name)
    path = os.pathsep.join([str(program.parent), os.environ.get("PATH", os.defpath)])
    return run([program, *arguments], folder=environment.root, variables={"PATH": path})


def _export(environment: Environment, study: str) -> int:
    say(f"There is no display, so Yoyu evaluates {study} and writes its charts and tables to files.")
    status = run([environment.program("yoyu"), "cooling", study])
    status = status or run([environment.program("yoyu-desktop"), study, "--export", RESULTS_FOLDER])
    if not status:
        print(f"The PNG and CSV files are in {Path(RESULTS_FOLDER).resolve()}")
    return status
