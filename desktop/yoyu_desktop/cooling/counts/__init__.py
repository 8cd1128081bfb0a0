"""The Unit counts page."""
