"""Builds that lack the libraries' types."""

from support.checking import CONFIG, assert_as_marked, check

SKIPPING = CONFIG + "[mypy-numpy.*,pandas.*,xarray.*]\n"
SKIPPING += "follow_imports = skip\nfollow_imports_for_stubs = True\n"
SOURCE = """
from typing import TypedDict

import pandas as pd

from sitypes import Length, Quantity, Time
from sitypes.arrays import QuantityLike
from sitypes.pandas import QuantityFrame, QuantitySeries
from sitypes.xarray import QuantityDataArray

class Columns(TypedDict):
    height: Quantity[Length]

series: QuantitySeries[Length]  # E: unit-syntax: pandas-stubs
frame: QuantityFrame[Columns]  # E: unit-syntax: install "sitypes[pandas]"
field: QuantityDataArray[Length]  # E: unit-syntax: install "sitypes[xarray]"
print(pd.read_csv("heights.csv"), series + frame["height"])

def scalars(x: QuantityLike[Length], t: Quantity[Time]) -> None:
    print(x + t)  # E: dimension
"""


def test_without_types_for_the_libraries(tmp_path):
    files = {"model.py": SOURCE}
    assert_as_marked(files, check(tmp_path, files, config=SKIPPING))
