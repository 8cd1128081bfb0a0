"""PNG, SVG and CSV files of what the pages show, from the window or without one."""
