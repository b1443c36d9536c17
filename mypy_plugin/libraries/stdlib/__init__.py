"""The rules for Python's standard library."""
