"""Sizing of reservoirs."""
