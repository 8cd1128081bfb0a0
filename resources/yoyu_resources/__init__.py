"""Data that ships with Yoyu: examples, the built-in climate, icons and translations."""

from pathlib import Path

FOLDER = Path(__file__).parent
