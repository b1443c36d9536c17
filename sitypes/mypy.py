"""The mypy plugin's entry point: `plugins = ["sitypes.mypy"]`."""

from sitypes_mypy.cache_key import cache_version
from sitypes_mypy.entry import plugin

__all__ = ["plugin"]


def __getattr__(name: str) -> str:
    # mypy drops its cache, and its daemon restarts, when this changes; so it is never stored.
    if name == "__version__":
        return cache_version()
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
