"""How each system learns of the program and of the .yoyu file type."""

import shutil
from pathlib import Path

from installer.bundle import RECIPE, WINDOW

IDENTIFIER = "org.yoyu.Yoyu"
_STUDY_TYPE = "org.yoyu.study"

INFO_PLIST = {
    # PyInstaller would start the first program by name, which is the console one.
    "CFBundleExecutable": WINDOW,
    "LSBackgroundOnly": False,
    "NSPrincipalClass": "NSApplication",
    "NSHighResolutionCapable": True,
    "CFBundleLocalizations": ["en", "ja"],
    "CFBundleDocumentTypes": [
        {
            "CFBundleTypeName": "Yoyu study",
            "CFBundleTypeRole": "Editor",
            "CFBundleTypeIconFile": "yoyu.icns",
            "LSHandlerRank": "Owner",
            "LSItemContentTypes": [_STUDY_TYPE],
        }
    ],
    "UTExportedTypeDeclarations": [
        {
            "UTTypeIdentifier": _STUDY_TYPE,
            "UTTypeDescription": "Yoyu study",
            "UTTypeConformsTo": ["public.json"],
            "UTTypeTagSpecification": {
                "public.filename-extension": ["yoyu"],
                "public.mime-type": ["application/x-yoyu"],
            },
        }
    ],
}


def add_registration(folder: Path, icons: Path, system: str) -> None:
    """macOS needs none, since it reads Info.plist. Line ends are set here, as git may change them."""
    if system == "win32":
        _copy_text(RECIPE / "windows/register.cmd", folder, "\r\n")
    elif system != "darwin":
        share = shutil.copytree(icons, folder / "share")
        for name in ("yoyu-desktop.desktop", "yoyu-study.xml"):
            _copy_text(RECIPE / "linux" / name, share, "\n")
        _copy_text(RECIPE / "linux/register.sh", folder, "\n").chmod(0o755)


def _copy_text(source: Path, folder: Path, line_end: str) -> Path:
    copy = folder / source.name
    copy.write_text(source.read_text(encoding="utf-8"), encoding="utf-8", newline=line_end)
    return copy
