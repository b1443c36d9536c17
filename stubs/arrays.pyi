"""Arrays with a unit. This module needs NumPy."""

import numpy as np
from numpy.typing import NDArray
from typing_extensions import TypeAliasType, TypeVar

import sitypes._checked_arrays  # noqa: F401  # the plugin needs both loaded wherever this name is

__all__ = ["QuantityArray"]

_Unit = TypeVar("_Unit")
_Dtype = TypeVar("_Dtype", bound=np.generic, default=np.float64)

QuantityArray = TypeAliasType("QuantityArray", NDArray[_Dtype], type_params=(_Unit, _Dtype))
"""An ndarray with a unit: `QuantityArray[Length]`, `QuantityArray[Voltage, np.complex128]`."""
