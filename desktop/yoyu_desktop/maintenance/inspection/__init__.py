"""The Inspection plans page."""
