"""The syntax of a file: its scopes, annotations and imports, and where each stands."""
