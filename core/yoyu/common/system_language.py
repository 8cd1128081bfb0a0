"""The languages that the user has asked the operating system for."""

import os
import sys
from pathlib import Path


def preferred_languages() -> list[str]:
    """Tags such as ja_JP.UTF-8 or en-GB, the most wanted first. As in gettext, LANGUAGE works anywhere."""
    if os.environ.get("LC_ALL") in ("C", "POSIX"):  # How a script asks for untranslated messages.
        return []
    ask_platform = {"win32": _of_windows, "darwin": _of_macos}.get(sys.platform, _of_the_locale)
    return [*os.environ.get("LANGUAGE", "").split(":"), *ask_platform()]


def _of_the_locale() -> list[str]:
    return [tag for name in ("LC_ALL", "LC_MESSAGES", "LANG") if (tag := os.environ.get(name))][:1]


def _of_windows() -> list[str]:
    import ctypes
    import locale

    kernel = ctypes.windll.kernel32  # type: ignore[attr-defined, unused-ignore]
    return [locale.windows_locale.get(kernel.GetUserDefaultUILanguage(), "")]


def _of_macos() -> list[str]:
    import plistlib

    try:
        settings = (Path.home() / "Library/Preferences/.GlobalPreferences.plist").read_bytes()
        return list(plistlib.loads(settings)["AppleLanguages"])
    except (OSError, ValueError, KeyError):
        return _of_the_locale()
