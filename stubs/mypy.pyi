"""The mypy plugin's entry point: `plugins = ["sitypes.mypy"]`."""

__all__ = ["plugin"]

def plugin(version: str) -> type: ...
