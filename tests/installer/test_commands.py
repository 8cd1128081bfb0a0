import sys
from types import SimpleNamespace

import pytest

from installer import commands, processes, run
from installer.environment import Environment

CHECKS = ["ruff check .", "ruff format --check .", "mypy", "lint-imports"]


@pytest.fixture
def launcher(monkeypatch, tmp_path):
    """Records what would be set up and run."""
    state = SimpleNamespace(display=False, failing="", ran=[], with_tests=None)

    def record(command, **options):
        state.ran.append(" ".join([command[0].stem, *command[1:]]))
        return 2 if command[0].stem == state.failing else 0

    monkeypatch.setattr(commands, "run", record)
    monkeypatch.setattr(commands, "has_display", lambda: state.display)
    monkeypatch.setattr(commands, "prepare_system", lambda **needs: None)
    monkeypatch.setattr(Environment, "prepare", lambda self, **needs: vars(state).update(needs))
    monkeypatch.chdir(tmp_path)
    state.launch = lambda *arguments: commands.launch(tmp_path, list(arguments))
    return state


@pytest.mark.parametrize(
    ("arguments", "display", "ran", "with_tests"),
    [
        ("", True, ["yoyu-desktop"], False),
        ("a.yoyu", True, ["yoyu-desktop a.yoyu"], False),
        ("a.yoyu", False, ["yoyu cooling a.yoyu", "yoyu-desktop a.yoyu --export yoyu-results"], False),
        ("a.yoyu --export out", False, ["yoyu-desktop a.yoyu --export out"], False),
        ("--help", False, ["yoyu-desktop --help"], False),
        ("test -k epw", False, [*CHECKS, "pytest -k epw"], True),
        ("benchmark --quick", False, ["python -m tests.benchmarks --quick"], True),
        ("bundle", False, ["python -m installer.bundle"], False),
    ],
)
def test_what_each_command_runs(launcher, arguments, display, ran, with_tests):
    launcher.display = display
    assert launcher.launch(*arguments.split()) == 0
    assert (launcher.ran, launcher.with_tests) == (ran, with_tests)


def test_with_no_display_the_example_is_exported(launcher, capsys, tmp_path):
    assert launcher.launch() == 0
    assert launcher.ran[0] == "yoyu cooling example:telecom_room"
    assert str((tmp_path / "yoyu-results").resolve()) in capsys.readouterr().out


def test_a_bad_study_keeps_its_status_and_exports_nothing(launcher, capsys):
    launcher.failing = "yoyu"
    assert launcher.launch("bad.yoyu") == 2
    assert (launcher.ran, capsys.readouterr().out) == (["yoyu cooling bad.yoyu"], "")


def test_a_failed_check_fails_the_run_but_not_the_other_checks(launcher, capsys):
    launcher.failing = "mypy"
    assert launcher.launch("test") == 1
    assert launcher.ran == [*CHECKS, "pytest --numprocesses=auto --maxprocesses=4"]
    assert capsys.readouterr().err.endswith("Failed: mypy\n")


def test_an_old_python_is_told_what_is_needed(monkeypatch):
    monkeypatch.setattr(run, "sys", SimpleNamespace(version_info=(3, 9, 2), exit=sys.exit))
    with pytest.raises(SystemExit, match=r"needs Python 3\.11 or newer, and this is 3\.9"):
        run.main()


def test_a_programs_status_is_passed_on_and_a_missing_one_named(tmp_path):
    assert processes.run([sys.executable, "-c", "raise SystemExit(3)"]) == 3
    with pytest.raises(processes.SetupError, match=r"Cannot start .*absent"):
        processes.run([tmp_path / "absent"])
