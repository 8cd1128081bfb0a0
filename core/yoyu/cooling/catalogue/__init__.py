"""A manufacturer's performance table, and the curves fitted to it."""
