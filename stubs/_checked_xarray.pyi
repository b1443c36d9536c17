"""The checked types of xarray. They don't exist at run time; see `_checked_pandas`."""

# mypy: disable-error-code="misc, override, assignment, no-untyped-call"

from typing import Any, Generic, TypeVar

import xarray as xr

from sitypes._checked_arrays import Method, QuantityOrArray
from sitypes._checked_labelled import Labelled, Table

_Unit = TypeVar("_Unit")
_Dtype_co = TypeVar("_Dtype_co", covariant=True)
_Schema_co = TypeVar("_Schema_co", covariant=True)

class QuantityDataArray(Labelled[_Unit], xr.DataArray, Generic[_Unit, _Dtype_co]):
    # A data array may have no axis, and its values are then used as one number.
    values: QuantityOrArray[_Unit, Any]
    item: Method
    data: QuantityOrArray[_Unit, Any]
    def __getattr__(self, name: str) -> Any: ...

class QuantityDataset(Table, xr.Dataset, Generic[_Schema_co]):
    def __getattr__(self, name: str) -> Any: ...
