"""The event-tree editor."""
