"""`python -m installer.bundle`: freeze, pack and check. Only a bundle that passes reaches dist/."""

import platform
import shutil
import sys
from pathlib import Path

import yoyu
from installer.bundle import RECIPE, archive, desktop, icons, smoke
from installer.processes import SetupError, run, say

ROOT = RECIPE.parents[1]
_SYSTEMS = {"win32": "windows", "darwin": "macos"}


def build(work: Path, destination: Path) -> None:
    name = f"yoyu-{yoyu.__version__}-{_SYSTEMS.get(sys.platform, sys.platform)}-{platform.machine().lower()}"
    _remove(work)
    folder = work / name
    say("== Freezing. This takes a few minutes.")
    icons.write_icons(work / "icons")
    _freeze(work)
    _gather(work, folder)
    say("== Packing")
    packed = archive.pack(folder)
    say("== Checking")
    smoke.check(packed)
    destination.mkdir(exist_ok=True)
    for made in (folder, packed):
        _remove(destination / made.name)
        print(shutil.move(made, destination / made.name))


def _freeze(work: Path) -> None:
    places = ("--workpath", work / "analysis", "--distpath", work / "frozen")
    command = (sys.executable, "-m", "PyInstaller", "--log-level=WARN", *places, RECIPE / "yoyu.spec")
    if run([*command, "--", work], folder=ROOT, is_setup=True):
        raise SetupError("PyInstaller failed; its messages are above.")


def _gather(work: Path, folder: Path) -> None:
    """Nothing is added inside a macOS application, because that would break its signature."""
    if sys.platform == "darwin":
        folder.mkdir()
        (work / "frozen/Yoyu.app").rename(folder / "Yoyu.app")
    else:
        (work / "frozen/yoyu").rename(folder)
    desktop.add_registration(folder, work / "icons", sys.platform)
    (work / "licences").rename(folder / "licences")
    shutil.copyfile(ROOT / "LICENSE", folder / "LICENSE.txt")
    shutil.copyfile(RECIPE / "README.txt", folder / "README.txt")


def _remove(path: Path) -> None:
    if path.is_dir():
        shutil.rmtree(path)
    path.unlink(missing_ok=True)


if __name__ == "__main__":
    try:
        build(ROOT / "build/bundle", ROOT / "dist")
    except (SetupError, OSError) as error:
        sys.exit(f"The bundle was not built. {error}")
