"""The risk pages."""
