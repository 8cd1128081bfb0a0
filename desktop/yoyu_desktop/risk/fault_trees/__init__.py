"""The Fault trees page."""
