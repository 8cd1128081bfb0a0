"""The Hourly weather page."""
