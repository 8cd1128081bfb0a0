"""Pages describe a picture as frozen data. This package draws it, alike on screen and in exported files."""
