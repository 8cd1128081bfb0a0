"""Unsaved work: kept in a file while the window is open, and offered again after a crash."""
