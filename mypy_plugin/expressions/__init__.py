"""The hooks for operators, calls and literals, which apply the rules to mypy's types."""
