"""What Linux must provide: Qt's libraries, a Japanese font and Python's venv. Other systems have them."""

import ctypes
import os
import shutil
import subprocess
import sys
from pathlib import Path

from installer.processes import SetupError, run, say, succeeds

# Each library, and the Debian package that holds it.
QT_LIBRARIES = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libfontconfig.so.1": "libfontconfig1",
    "libfreetype.so.6": "libfreetype6",
    "libdbus-1.so.3": "libdbus-1-3",
    "libxkbcommon.so.0": "libxkbcommon0",
    "libX11.so.6": "libx11-6",
}
X_LIBRARIES = {
    "libX11-xcb.so.1": "libx11-xcb1",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
    "libxcb.so.1": "libxcb1",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-image.so.0": "libxcb-image0",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-randr.so.0": "libxcb-randr0",
    "libxcb-render.so.0": "libxcb-render0",
    "libxcb-render-util.so.0": "libxcb-render-util0",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxcb-shm.so.0": "libxcb-shm0",
    "libxcb-sync.so.1": "libxcb-sync1",
    "libxcb-util.so.1": "libxcb-util1",
    "libxcb-xfixes.so.0": "libxcb-xfixes0",
    "libxcb-xkb.so.1": "libxcb-xkb1",
}
FONT_PACKAGE = "fonts-noto-cjk"
_FONT = "a Japanese font"
_APT_GET = ("apt-get", "-q", "-o", "DPkg::Lock::Timeout=300")  # A new machine is often busy updating itself.


def is_linux() -> bool:
    return sys.platform.startswith("linux")


def has_display() -> bool:
    return not is_linux() or any(os.environ.get(name) for name in ("DISPLAY", "WAYLAND_DISPLAY"))


def prepare_system(*, for_window: bool, for_venv: bool, for_bundle: bool = False) -> None:
    """As root, install what is missing; otherwise give the one command that does."""
    missing = _missing(for_window=for_window, for_venv=for_venv) if is_linux() else {}
    if for_bundle and is_linux():
        missing |= _missing_for_bundle()
    try:
        if missing:
            _install(missing)
    except SetupError as error:
        if list(missing) != [_FONT]:
            raise
        say(f"{error}\nGoing on without it; Japanese text will show as boxes.")


def _missing(*, for_window: bool, for_venv: bool) -> dict[str, str]:
    """Each thing that is missing, and its Debian package."""
    libraries = QT_LIBRARIES | (X_LIBRARIES if for_window and os.environ.get("DISPLAY") else {})
    missing = {library: package for library, package in libraries.items() if not _loads(library)}
    if not _has_japanese_font():
        missing[_FONT] = FONT_PACKAGE
    if for_venv and not succeeds([sys.executable, "-m", "ensurepip", "--version"]):
        missing["Python's venv module"] = f"python{sys.version_info.major}.{sys.version_info.minor}-venv"
    return missing


def _missing_for_bundle() -> dict[str, str]:
    """PyInstaller copies the X libraries from this machine, even if it has no display."""
    missing = {library: package for library, package in X_LIBRARIES.items() if not _loads(library)}
    return missing if shutil.which("objdump") else missing | {"objdump": "binutils"}


def _install(missing: dict[str, str]) -> None:
    packages = list(missing.values())
    if not shutil.which("apt-get"):
        raise SetupError(f"Yoyu needs these, from your system's package manager: {', '.join(missing)}.")
    by_hand = f"sudo apt-get update && sudo apt-get install -y {' '.join(packages)}"
    if not _is_root():
        raise SetupError(f"Yoyu needs system packages. Install them with:\n\n    {by_hand}\n")
    say(f"Installing system packages: {' '.join(packages)}")
    variables = {"DEBIAN_FRONTEND": "noninteractive"}
    run([*_APT_GET, "update"], variables=variables, is_setup=True)  # One broken source need not stop us.
    if run(
        [*_APT_GET, "install", "-y", "--no-install-recommends", *packages], variables=variables, is_setup=True
    ):
        raise SetupError(f"apt-get failed; its messages are above. Mend that, then run:\n\n    {by_hand}\n")


def _is_root() -> bool:
    return sys.platform != "win32" and os.geteuid() == 0


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def _has_japanese_font() -> bool:
    if any(Path("/usr/share/fonts").rglob("NotoSansCJK*")):
        return True
    lister = shutil.which("fc-list")
    return bool(lister and subprocess.run([lister, ":lang=ja"], capture_output=True).stdout.strip())
