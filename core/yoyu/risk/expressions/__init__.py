"""Probabilities written as arithmetic over named parameters. They are parsed, and never run as code."""
