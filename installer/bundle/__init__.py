"""The recipe of the stand-alone bundle. It runs in an environment that holds Yoyu's wheel and PyInstaller."""

from pathlib import Path

RECIPE = Path(__file__).parent
WINDOW, CONSOLE = "yoyu-desktop", "yoyu"
