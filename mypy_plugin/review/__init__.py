"""Goes over mypy's own errors about quantities."""
