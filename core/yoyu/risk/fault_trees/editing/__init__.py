"""Edits of fault trees. Each returns a new `Risk`, or raises an `InputError` that says why it cannot be."""
