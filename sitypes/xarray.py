"""Annotations for data arrays and datasets with units. At run time they are xarray's classes."""

from typing import Any

from sitypes._annotations import annotate

try:
    import xarray as xr
except ModuleNotFoundError as error:
    if error.name != "xarray":
        raise
    message = 'sitypes.xarray needs xarray: run `python -m pip install "sitypes[xarray]"`'
    raise ModuleNotFoundError(message, name="xarray") from None

__all__ = ["QuantityDataArray", "QuantityDataset"]


class QuantityDataArray:
    """A data array with a unit: `QuantityDataArray[Pressure]`."""

    def __class_getitem__(cls, dimension: object, /) -> Any:
        return annotate(xr.DataArray, dimension)


class QuantityDataset:
    """A dataset whose variables have the units that a `TypedDict` gives them."""

    def __class_getitem__(cls, schema: object, /) -> Any:
        return annotate(xr.Dataset, schema)
