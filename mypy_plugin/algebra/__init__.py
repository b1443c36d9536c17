"""The rules of arithmetic on units, and the solver. Nothing here knows mypy's types."""
