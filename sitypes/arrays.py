"""Annotations for arrays with a unit. At run time they are plain arrays.

`QuantityLike` serves libraries for which NumPy is optional, so only `QuantityArray` imports it.
"""

from functools import cache
from types import GenericAlias
from typing import Any

from sitypes._annotations import annotate

__all__ = ["QuantityArray", "QuantityLike"]  # noqa: F822


class QuantityLike:
    """A scalar, an array or a series of one unit: `QuantityLike[Speed]`."""

    def __class_getitem__(cls, dimension: object, /) -> Any:
        return annotate(Any, dimension)


@cache
def _array_class() -> type:
    try:
        import numpy as np
    except ModuleNotFoundError as error:
        if error.name != "numpy":
            raise
        message = "sitypes.arrays needs NumPy: run `python -m pip install numpy`"
        raise ModuleNotFoundError(message, name="numpy") from None

    class QuantityArray(np.ndarray[Any, Any]):
        """An array with a unit, and optionally a scalar type: `QuantityArray[Length]`."""

        __qualname__ = "QuantityArray"

        def __class_getitem__(cls, arguments: Any, /) -> Any:
            if not isinstance(arguments, tuple):
                arguments = (arguments, np.float64)
            if len(arguments) != 2:
                raise TypeError("QuantityArray takes a dimension and, optionally, a scalar type")
            dimension, scalar = arguments
            carrier = GenericAlias(np.ndarray, (tuple[Any, ...], GenericAlias(np.dtype, scalar)))
            return annotate(carrier, dimension)

    return QuantityArray


def __getattr__(name: str) -> type:
    if name == "QuantityArray":
        return _array_class()
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
