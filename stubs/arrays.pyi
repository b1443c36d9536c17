"""Arrays with a unit. This module needs NumPy."""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from typing_extensions import TypeAliasType, TypeVar

import sitypes._checked_labelled  # noqa: F401  # the plugin needs it, and what it imports, loaded

__all__ = ["QuantityArray", "QuantityLike"]

_Unit = TypeVar("_Unit")
_Dtype = TypeVar("_Dtype", bound=np.generic, default=np.float64)

QuantityArray = TypeAliasType("QuantityArray", NDArray[_Dtype], type_params=(_Unit, _Dtype))
"""An ndarray with a unit: `QuantityArray[Length]`, `QuantityArray[Voltage, np.complex128]`."""

QuantityLike = TypeAliasType("QuantityLike", Any, type_params=(_Unit,))
"""A scalar, an array or a series of one unit: `QuantityLike[Speed]`."""
