"""The rules for SciPy."""
