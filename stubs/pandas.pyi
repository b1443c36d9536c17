"""Series and frames with units. This module needs pandas, and mypy needs pandas-stubs for it."""

from typing import Any

import pandas as pd
from typing_extensions import TypeAliasType, TypeVar

import sitypes._checked_pandas  # noqa: F401  # the plugin needs it loaded wherever these names are

__all__ = ["QuantityFrame", "QuantitySeries"]

_Unit = TypeVar("_Unit")
_Schema = TypeVar("_Schema")

QuantitySeries = TypeAliasType("QuantitySeries", pd.Series[Any], type_params=(_Unit,))
"""A series with a unit: `QuantitySeries[Power]`."""

QuantityFrame = TypeAliasType("QuantityFrame", pd.DataFrame, type_params=(_Schema,))
"""A frame whose columns have the units that a `TypedDict` gives them: `QuantityFrame[Log]`."""
