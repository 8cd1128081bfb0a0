"""The tables in which parameters get their values."""
