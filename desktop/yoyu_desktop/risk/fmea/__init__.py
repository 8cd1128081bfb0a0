"""The FMEA page."""
