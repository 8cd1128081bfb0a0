"""Weather in a table: a download from the Japan Meteorological Agency, or any other."""
