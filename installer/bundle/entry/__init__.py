"""The scripts that the two frozen programs start from."""
