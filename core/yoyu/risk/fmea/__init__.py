"""Failure modes and effects analysis: the function tree, the sheet, and its links to event trees."""
