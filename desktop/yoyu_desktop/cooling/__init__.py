"""The cooling pages."""
