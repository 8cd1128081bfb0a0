"""The Tower ageing page."""
