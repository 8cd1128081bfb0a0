"""From a table, as people keep it, to the `failure_data` section."""
