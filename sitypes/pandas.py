"""Annotations for series and frames with units. At run time they are pandas' own classes."""

from typing import Any

from sitypes._annotations import annotate

try:
    import pandas as pd
except ModuleNotFoundError as error:
    if error.name != "pandas":
        raise
    message = 'sitypes.pandas needs pandas: run `python -m pip install "sitypes[pandas]"`'
    raise ModuleNotFoundError(message, name="pandas") from None

__all__ = ["QuantityFrame", "QuantitySeries"]


class QuantitySeries:
    """A series with a unit: `QuantitySeries[Power]`."""

    def __class_getitem__(cls, dimension: object, /) -> Any:
        return annotate(pd.Series, dimension)


class QuantityFrame:
    """A frame whose columns have the units that a `TypedDict` gives them: `QuantityFrame[Log]`."""

    def __class_getitem__(cls, schema: object, /) -> Any:
        return annotate(pd.DataFrame, schema)
