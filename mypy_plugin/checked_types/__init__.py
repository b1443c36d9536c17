"""The types that stand for quantities while mypy checks, and the way to and from them."""
