"""Units of measure checked by mypy, on plain floats and arrays."""

# Names load on first use, so that a program that only multiplies by units pays for nothing else.
from sitypes._public_names import HOMES as _HOMES

__version__ = "0.1.0"
__all__ = list(_HOMES)


def __getattr__(name: str) -> object:
    if name in _HOMES:
        value = getattr(__import__(f"sitypes.{_HOMES[name]}", fromlist=[name]), name)
        globals()[name] = value
        return value
    message = f"module 'sitypes' has no attribute {name!r}"
    # `from sitypes import units` asks here first, and must stay cheap.
    if name[:1].isupper():
        from difflib import get_close_matches

        if likely := get_close_matches(name, __all__, n=1):
            raise AttributeError(f"{message}; did you mean {likely[0]!r}?", name=None)
    raise AttributeError(message)


def __dir__() -> list[str]:
    return sorted({*globals(), *_HOMES})
