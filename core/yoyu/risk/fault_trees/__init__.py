"""Fault trees, solved exactly with decision diagrams."""
