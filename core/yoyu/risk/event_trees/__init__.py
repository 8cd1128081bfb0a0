"""Event trees: their edits, their analysis and its results."""
