"""The Air lock page."""
