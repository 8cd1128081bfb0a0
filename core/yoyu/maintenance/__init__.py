"""Maintenance planning."""
