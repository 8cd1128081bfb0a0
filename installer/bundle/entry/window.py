"""The frozen `yoyu-desktop`."""

import os
import sys
from collections.abc import MutableMapping
from pathlib import Path


def main() -> int:
    for stream in ("stdout", "stderr"):  # A windowed program has neither on Windows.
        if getattr(sys, stream) is None:
            setattr(sys, stream, Path(os.devnull).open("w", encoding="utf-8"))  # noqa: SIM115
    # The solver's process needs its standard streams, and no icon in the Dock.
    sys.executable = str(Path(sys.executable).with_stem("yoyu"))
    if sys.platform == "linux":
        restore_for_other_programs(os.environ)

    from yoyu_desktop import main as desktop

    return desktop.main()


def restore_for_other_programs(variables: MutableMapping[str, str]) -> None:
    """A browser opened from the manual must not load our libraries. This process has found them already."""
    for name in ("LD_LIBRARY_PATH", "QT_PLUGIN_PATH", "QML2_IMPORT_PATH"):
        variables.pop(name, None)
    if original := variables.pop("LD_LIBRARY_PATH_ORIG", None):
        variables["LD_LIBRARY_PATH"] = original
    variables["PYINSTALLER_RESET_ENVIRONMENT"] = "1"  # So our own programs set their search path afresh.


if __name__ == "__main__":
    sys.exit(main())
