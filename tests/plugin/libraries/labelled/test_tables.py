"""Series, frames and labelled arrays, through real mypy and the real libraries.

The unit that mypy gives each sample is compared with what pandas and xarray do when the units
change size, as for NumPy. One run of mypy serves all, since reading the libraries takes longest.
"""

import re
import warnings
from functools import cache
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
from support.checking import REPOSITORY, assert_as_marked, diagnostics, run, write

from sitypes._notation.printed_types import read_type

pd = pytest.importorskip("pandas")
xr = pytest.importorskip("xarray")

HERE = Path(__file__).parent
CASES = {path.name: path.read_text("utf-8") for path in HERE.glob("cases/*.py")}
LINES = (HERE / "samples.txt").read_text("utf-8").splitlines()
CASES["solar_yield.py"] = (REPOSITORY / "examples/solar_yield.py").read_text("utf-8")
ACCEPTED = [line for line in LINES if line[0] not in "#!"]
REFUSED = [line[2:] for line in LINES if line[0] == "!"]
CONFIG = "[mypy]\nplugins = sitypes.mypy\n[sitypes]\ninfer = inferred\n"
# `xr.where` has no annotations.
OPTIONS = ("--strict", "--allow-untyped-calls")
# Powers of two keep rounding out of the comparison.
SYSTEMS = [(2.0, 1.0), (1.0, 4.0), (64.0, 0.125)]

HEADER = """
from typing import TypedDict

import numpy as np
import pandas as pd
import xarray as xr

from sitypes import Length, One, Quantity, Time
from sitypes import units as u
from sitypes.pandas import QuantityFrame, QuantitySeries
from sitypes.xarray import QuantityDataArray, QuantityDataset

class Data(TypedDict):
    x: Quantity[Length]
    t: Quantity[Time]

class Columns(Data):
    y: Quantity[Length]
    p: float

class Log(Columns):
    site: str

a: Quantity[Length]
b: Quantity[Length]
dt: Quantity[Time]
x: QuantitySeries[Length]
y: QuantitySeries[Length]
t: QuantitySeries[Time]
p: QuantitySeries[One]
site: "pd.Series[str]"
frame: QuantityFrame[Columns]
log: QuantityFrame[Log]
X: QuantityDataArray[Length]
T: QuantityDataArray[Time]
data: QuantityDataset[Data]
"""
SAMPLES = HEADER + "".join(
    f"def _{index}() -> None: reveal_type({text})\n"
    for index, text in enumerate(ACCEPTED + REFUSED)
)


@cache
def variables(metre, second):
    """Those of the header, as numbers in a system where these are the units' sizes."""
    index = pd.date_range("2024-01-01", periods=6, freq="12h", name="time")
    frame = pd.DataFrame(
        {
            "x": np.array([1.3, 2.9, np.nan, 4.7, 0.8, 3.3]) * metre,
            "y": np.array([3.1, 0.6, 5.9, 2.2, 1.9, 4.1]) * metre,
            "t": np.array([0.7, 1.9, 5.3, 2.6, 3.7, 1.1]) * second,
            "p": [0.2, 0.5, 0.8, 0.3, 0.9, 0.1],
        },
        index,
    )
    log = frame.assign(site=list("nnnsss"))
    data = xr.Dataset(
        {
            "x": (("time", "place"), np.outer(frame.y, [1, 1.5])),
            "t": (("time", "place"), np.outer(frame.t, [1.2, 1])),
        },
        {"time": index, "place": [0, 1]},
    )
    names = {"np": np, "pd": pd, "xr": xr, "u": SimpleNamespace(s=second), **dict(log.items())}
    names |= {"a": 1.7 * metre, "b": 4.3 * metre, "dt": 0.9 * second}
    return names | {"frame": frame, "log": log, "data": data, "X": data.x, "T": data.t}


def evaluate(text, metre=1.0, second=1.0):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return eval(text, dict(variables(metre, second)))


def numbers(text, *sizes):
    return np.asarray(evaluate(text, *sizes), dtype=float)


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    folder = tmp_path_factory.mktemp("tables")
    write(folder, {**CASES, "samples.py": SAMPLES}, CONFIG)
    return folder


@pytest.fixture(scope="module")
def found(project):
    return diagnostics(run(project, *OPTIONS, *CASES, "samples.py"))


def said(found, text):
    line = HEADER.count("\n") + 1 + (ACCEPTED + REFUSED).index(text)
    return [d for d in found if (d.file, d.line) == ("samples.py", line)]


@pytest.mark.parametrize("name", sorted(CASES))
def test_case(name, found):
    assert_as_marked({name: CASES[name]}, [d for d in found if d.file == name])


def test_warm_cache_says_the_same(project, found):
    write(project, {name: f"{text}# checked again\n" for name, text in CASES.items()}, CONFIG)
    again = diagnostics(run(project, *OPTIONS, *CASES))
    assert sorted(again, key=str) == sorted((d for d in found if d.file in CASES), key=str)


def powers_of(printed):
    """The exponents of the metre and the second in a type."""
    if re.search(r"(Truth|Integer)OrArray|\b(bool|int)\b", printed):
        return 0, 0
    (leaf,) = read_type(printed).leaves
    assert leaf.unit is not None, printed
    exponents = dict(leaf.unit.exponents)
    assert set(exponents) <= {"m", "s"} and float(leaf.unit.scale) == 1
    return float(exponents.get("m", 0)), float(exponents.get("s", 0))


def scales_by(text, length, time):
    expected = numbers(text)
    results = [numbers(text, m, s) / (m**length * s**time) for m, s in SYSTEMS]
    return np.isfinite(expected).any() and all(
        result.shape == expected.shape and np.allclose(result, expected, 1e-7, 0, equal_nan=True)
        for result in results
    )


@pytest.mark.parametrize("text", ACCEPTED)
def test_result_has_the_unit_and_the_class_that_mypy_gives(text, found):
    assert [d.severity for d in said(found, text)] == ["note"], said(found, text)
    printed = said(found, text)[0].message.split('"', 1)[1][:-1]
    assert scales_by(text, *powers_of(printed)), printed
    name, result = printed.partition("[")[0], evaluate(text)
    if not re.search("Like|OrArray", name):
        assert name.endswith("Series") == isinstance(result, pd.Series), printed
        assert name.endswith("DataArray") == isinstance(result, xr.DataArray), printed
        assert name.endswith(("QuantityArray", "ndarray")) == isinstance(result, np.ndarray)


@pytest.mark.parametrize("text", REFUSED)
def test_call_without_a_unit_gets_one_error(text, found):
    assert [d.code for d in said(found, text) if d.severity == "error"] == ["dimension"]
    assert not any(scales_by(text, m, s) for m in (0, 1) for s in (0, 1))
