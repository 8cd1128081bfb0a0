"""The Iso-U_T chart page."""
