"""The Failure data page."""
