import sys
from types import SimpleNamespace

import pytest

from installer import system
from installer.processes import SetupError


@pytest.fixture
def machine(monkeypatch):
    """A Debian machine that has everything, until a test takes something away."""
    machine = SimpleNamespace(lacks=set(), root=True, apt_status=0, commands=[])

    def run(command, **options):
        machine.commands.append(command)
        return machine.apt_status

    monkeypatch.setattr(system, "run", run)
    monkeypatch.setattr(system, "is_linux", lambda: "linux" not in machine.lacks)
    monkeypatch.setattr(system, "succeeds", lambda command: "ensurepip" not in machine.lacks)
    monkeypatch.setattr(system, "_loads", lambda library: library not in machine.lacks)
    monkeypatch.setattr(system, "_has_japanese_font", lambda: "font" not in machine.lacks)
    monkeypatch.setattr(system, "_is_root", lambda: machine.root)
    monkeypatch.setattr(system.shutil, "which", lambda name: name not in machine.lacks)
    monkeypatch.delenv("DISPLAY", raising=False)
    monkeypatch.delenv("WAYLAND_DISPLAY", raising=False)
    return machine


def prepare():
    system.prepare_system(for_window=True, for_venv=True)


def test_a_complete_machine_is_left_alone(machine):
    prepare()
    assert machine.commands == []


def test_root_installs_just_what_is_missing(machine):
    machine.lacks = {"libEGL.so.1", "font", "ensurepip"}
    prepare()
    update, install = machine.commands
    assert update[-1] == "update"
    assert install[-3:] == ["libegl1", "fonts-noto-cjk", f"python3.{sys.version_info.minor}-venv"]


def test_another_user_gets_one_command(machine):
    machine.lacks, machine.root = {"libEGL.so.1", "libGL.so.1"}, False
    with pytest.raises(SetupError, match="sudo apt-get update && sudo apt-get install -y libegl1 libgl1\n"):
        prepare()
    assert machine.commands == []


def test_x_libraries_are_needed_only_for_a_window_on_a_display(machine, monkeypatch):
    machine.lacks = {"libxcb-cursor.so.0"}
    prepare()
    monkeypatch.setenv("DISPLAY", "set")
    system.prepare_system(for_window=False, for_venv=True)
    assert machine.commands == []
    prepare()
    assert machine.commands[-1][-1] == "libxcb-cursor0"


def test_a_missing_font_does_not_stop_the_start(machine, capsys):
    machine.lacks, machine.root = {"font"}, False
    prepare()
    assert "install -y fonts-noto-cjk" in capsys.readouterr().err


def test_a_failure_of_apt_stops_the_set_up(machine):
    machine.lacks, machine.apt_status = {"libGL.so.1"}, 100
    with pytest.raises(SetupError, match="apt-get failed"):
        prepare()


def test_other_distributions_get_the_library_names(machine):
    machine.lacks = {"apt-get", "libEGL.so.1"}
    with pytest.raises(SetupError, match=r"package manager: libEGL\.so\.1"):
        prepare()


def test_windows_and_macos_need_nothing_and_have_a_display(machine):
    assert not system.has_display()
    machine.lacks = {"linux", "libEGL.so.1"}
    prepare()
    assert machine.commands == []
    assert system.has_display()
