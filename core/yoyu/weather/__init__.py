"""Climates, and readers of weather files."""
