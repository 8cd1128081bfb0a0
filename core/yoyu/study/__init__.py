"""The study file: load, validate, save."""
