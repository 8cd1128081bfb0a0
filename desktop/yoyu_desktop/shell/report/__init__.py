"""The client report: what the pages found, and the inputs behind it, as an A4 PDF."""
