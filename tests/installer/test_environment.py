import shutil
import subprocess
import sys
import venv

import pytest

from installer import environment as module
from installer.environment import BundleEnvironment, Environment
from installer.processes import SetupError


class Tools:
    """Stands in for pip, and for the slow part of making an environment."""

    def __init__(self):
        self.steps = []
        self.pip_status = 0

    def run(self, command, folder=None, is_setup=False):
        if "venv" in command:
            self.steps.append("create")
            venv.create(command[-1], clear=True, symlinks=sys.platform != "win32")
            (next(command[-1].rglob("site-packages")) / "pip.py").touch()
            return 0
        self.steps.append(command[-1])
        command[0].with_stem("yoyu-desktop").touch()
        return self.pip_status

    def steps_to_prepare(self, environment, with_tests=False):
        self.steps = []
        environment.prepare(with_tests=with_tests)
        return self.steps


@pytest.fixture
def tools(monkeypatch):
    tools = Tools()
    monkeypatch.setattr(module, "run", tools.run)
    return tools


@pytest.fixture
def environment(tmp_path, tools):
    environment = Environment(tmp_path / "余裕 checkout")
    environment.root.mkdir()
    (environment.root / "pyproject.toml").write_text("first")
    assert tools.steps_to_prepare(environment) == ["create", "."]
    return environment


def test_it_installs_again_only_when_pyproject_changes(environment, tools):
    assert tools.steps_to_prepare(environment) == []
    (environment.root / "pyproject.toml").write_text("second")
    assert tools.steps_to_prepare(environment) == ["."]


def test_the_bundle_gets_a_fresh_wheel_in_an_environment_of_its_own(environment, tools):
    own = BundleEnvironment(environment.root)
    assert tools.steps_to_prepare(own) == ["create", ".[bundle]"]
    assert tools.steps_to_prepare(own) == [".[bundle]"]
    assert tools.steps_to_prepare(environment) == []


def test_the_test_tools_are_added_once(environment, tools):
    assert tools.steps_to_prepare(environment, with_tests=True) == [".[test]"]
    assert tools.steps_to_prepare(environment) == []
    assert tools.steps_to_prepare(environment, with_tests=True) == []


@pytest.mark.parametrize("lost", ["pip.py", "python", "pyvenv.cfg"])
def test_a_half_made_environment_is_made_again(environment, tools, lost):
    (environment.program(lost) if lost == "python" else next(environment.folder.rglob(lost))).unlink()
    assert tools.steps_to_prepare(environment) == ["create", "."]


def test_an_environment_made_by_hand_is_kept(environment, tools):
    (environment.folder / "yoyu-installed.json").unlink()
    assert tools.steps_to_prepare(environment) == ["."]


def test_a_failed_install_is_not_trusted(environment, tools):
    tools.pip_status = 1
    with pytest.raises(SetupError, match="pip failed"):
        environment.prepare(with_tests=True)
    tools.pip_status = 0
    assert tools.steps_to_prepare(environment) == ["create", "."]


def test_a_moved_checkout_gets_a_new_environment(environment, tools, tmp_path):
    moved = Environment(shutil.move(environment.root, tmp_path / "moved"))
    assert tools.steps_to_prepare(moved) == ["create", "."]


def test_windows_keeps_its_programs_elsewhere(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "platform", "win32")
    assert Environment(tmp_path).program("yoyu") == tmp_path / ".venv" / "Scripts" / "yoyu.exe"


def test_the_launcher_needs_only_the_standard_library(pytestconfig):
    command = [sys.executable, "-S", "-E", "-c", "import installer.commands"]
    assert subprocess.run(command, cwd=pytestconfig.rootpath).returncode == 0
