"""Other modules of this build use `sitypes.pandas`. That changes nothing in one that doesn't."""

from typing import Any, assert_type

import pandas as pd
import xarray as xr

from sitypes import Length
from sitypes.arrays import QuantityArray


def plain(frame: pd.DataFrame, field: xr.DataArray, x: QuantityArray[Length]) -> None:
    assert_type(pd.read_csv("heights.csv"), pd.DataFrame)
    assert_type(frame["height"], "pd.Series[Any]")
    assert_type(frame.dropna(), pd.DataFrame)
    assert_type(field.mean(), xr.DataArray)
    assert_type(pd.DataFrame({"x": x}), Any)
