"""The Failure patterns page."""
