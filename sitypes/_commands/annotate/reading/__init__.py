"""What docstrings, comments and names say about units and types."""
