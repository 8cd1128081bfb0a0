"""The Open-PSA Model Exchange Format (MEF), read from bytes and written to bytes."""
