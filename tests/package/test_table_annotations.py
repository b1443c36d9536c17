"""At run time the annotations for series and tables are the libraries' own classes."""

import subprocess
import sys
from typing import Any, TypedDict, TypeVar, get_args, get_type_hints

import pytest

from sitypes import Length, Quantity
from sitypes.arrays import QuantityLike

D = TypeVar("D")


class Columns(TypedDict):
    height: Quantity[Length]


def without(module, script):
    script = f"import sys; sys.modules[{module!r}] = None; {script}"
    return subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)


def test_any_form_is_any():
    def function(a: QuantityLike[Length] | None, b: QuantityLike[D][Length]): ...

    assert get_type_hints(function) == {"a": Any | None, "b": Any}


def test_any_form_needs_no_numpy():
    result = without("numpy", "from sitypes.arrays import QuantityLike; QuantityLike['x']")
    assert result.returncode == 0, result.stderr


def test_pandas():
    pd = pytest.importorskip("pandas")
    from sitypes.pandas import QuantityFrame, QuantitySeries

    assert get_args(QuantitySeries[Length])[0] is pd.Series
    assert get_args(QuantityFrame[Columns])[0] is pd.DataFrame


def test_xarray():
    xr = pytest.importorskip("xarray")
    from sitypes.xarray import QuantityDataArray, QuantityDataset

    assert get_args(QuantityDataArray[Length])[0] is xr.DataArray
    assert get_args(QuantityDataset[Columns])[0] is xr.Dataset


@pytest.mark.parametrize("library", ["pandas", "xarray"])
def test_missing_library_is_named_with_its_extra(library):
    assert f'install "sitypes[{library}]"' in without(library, f"import sitypes.{library}").stderr
