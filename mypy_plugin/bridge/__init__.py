"""All that leans on mypy's insides: its private API, edits of its tree and its error text."""
