"""Annotations for NumPy arrays with a unit. At run time they are plain arrays."""

from types import GenericAlias
from typing import Any

from sitypes._annotations import annotate

try:
    import numpy as np
except ModuleNotFoundError as error:
    if error.name != "numpy":
        raise
    message = "sitypes.arrays needs NumPy: run `python -m pip install numpy`"
    raise ModuleNotFoundError(message, name="numpy") from None

__all__ = ["QuantityArray"]


class QuantityArray(np.ndarray[Any, Any]):
    """An array with a unit: `QuantityArray[Length]`, `QuantityArray[Voltage, np.complex128]`."""

    def __class_getitem__(cls, arguments: Any, /) -> Any:
        if not isinstance(arguments, tuple):
            arguments = (arguments, np.float64)
        if len(arguments) != 2:
            raise TypeError("QuantityArray takes a dimension and, optionally, a scalar type")
        dimension, scalar = arguments
        carrier = GenericAlias(np.ndarray, (tuple[Any, ...], GenericAlias(np.dtype, scalar)))
        return annotate(carrier, dimension)
