"""The Room & equipment page."""
