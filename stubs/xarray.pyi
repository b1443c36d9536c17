"""Data arrays and datasets with units. This module needs xarray."""

import xarray as xr
from typing_extensions import TypeAliasType, TypeVar

import sitypes._checked_xarray  # noqa: F401  # the plugin needs it loaded wherever these names are

__all__ = ["QuantityDataArray", "QuantityDataset"]

_Unit = TypeVar("_Unit")
_Schema = TypeVar("_Schema")

QuantityDataArray = TypeAliasType("QuantityDataArray", xr.DataArray, type_params=(_Unit,))
"""A data array with a unit: `QuantityDataArray[Pressure]`."""

QuantityDataset = TypeAliasType("QuantityDataset", xr.Dataset, type_params=(_Schema,))
"""A dataset whose variables have the units that a `TypedDict` gives them."""
