import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.desktop.shell.fakes import COUNT, REFUSED_COUNT
from yoyu.study.storage import OPENING_EXAMPLE, load, save

ROOT = Path(__file__).parents[3]
WITH_FAKE_PAGES = """
import sys
from tests.desktop.shell import fakes
sys.modules["yoyu_desktop.subjects"] = fakes
from yoyu_desktop.main import main
sys.exit(main())
"""
linux_only = pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")


def run(*arguments, script=WITH_FAKE_PAGES, **variables):
    screens = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    environment = {name: value for name, value in os.environ.items() if name not in screens} | variables
    command = [sys.executable, "-c", script, *map(str, arguments)]
    return subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, text=True, timeout=120)


def test_export_needs_no_display(tmp_path):
    done = run(OPENING_EXAMPLE, "--export", tmp_path / "out")
    assert (done.returncode, done.stderr) == (0, "")
    written = sorted((tmp_path / "out").iterdir())
    assert sorted(map(Path, done.stdout.splitlines())) == written
    assert [path.suffix for path in written].count(".png") == 3
    assert "U_T 3e-5" in (tmp_path / "out" / "second.svg").read_text("utf-8")


@pytest.mark.parametrize("fault", ["cut off", "13"])
def test_bad_input_gives_status_2_and_no_output(tmp_path, fault):
    save(load(OPENING_EXAMPLE).with_changes({COUNT: REFUSED_COUNT}), path := tmp_path / "bad.yoyu")
    if fault == "cut off":
        path.write_text(path.read_text()[:300])
    done = run(path, "--export", tmp_path / "out")
    assert done.returncode == 2
    assert "bad.yoyu" in done.stderr
    assert fault in done.stderr
    assert "Traceback" not in done.stderr
    assert not (tmp_path / "out").exists()


def test_an_empty_study_has_nothing_to_export(tmp_path):
    (path := tmp_path / "empty.yoyu").write_text('{"format": 1}')
    done = run(path, "--export", tmp_path / "out")
    assert done.returncode == 1
    assert "no section" in done.stderr


def test_help_imports_no_qt():
    script = "import sys; sys.modules['PySide6'] = None; from yoyu_desktop.main import main; main()"
    done = run("--help", script=script)
    assert done.returncode == 0
    assert "--export" in done.stdout


@linux_only
@pytest.mark.parametrize("variables", [{}, {"QT_QPA_PLATFORM": "absent"}])
def test_without_a_usable_display_there_is_advice_and_no_abort(variables):
    done = run(**variables)
    assert done.returncode == 1
    assert "--export DIR" in done.stderr
