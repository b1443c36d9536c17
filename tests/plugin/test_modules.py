"""Definitions in one module and their uses in another, through caches and edits."""

import os
import shutil
from pathlib import Path

import pytest
import sitypes_mypy
from mypy.version import __version__ as mypy_version
from support.checking import assert_as_marked, check, diagnostics, run, write

LIBRARY = """
import math
from dataclasses import dataclass
from typing import Final, Generic, Literal, TypeVar

from sitypes import Dimension, Div, Length, Pow, Quantity, Temperature, Time

D = TypeVar("D")
Rate = Quantity[Div[D, Time]]
Degrees = Quantity[Literal["deg"]]
Celsius = Quantity[Literal["degC"]]
RADIANS_PER_DEGREE: Final = math.pi / 180
SQUARE: Final = 2
DEGREE = math.pi / 180
ICE: Final[Quantity[Temperature]] = 273.15
size: Quantity[Length] = 1.0
second: Quantity[Time] = 1.0

class Money(Dimension): ...

euro: Quantity[Money] = 1.0

def side(x: Quantity[Pow[D, Literal[2]]]) -> Quantity[D]:
    return x**0.5

@dataclass
class Ramp(Generic[D]):
    start: Quantity[D]
    slope: Rate[D]
"""
USER = """
import math
from library import DEGREE, ICE, RADIANS_PER_DEGREE, SQUARE, Celsius, Degrees, Money, Ramp, Rate
from library import euro, second, side, size

def uses(angle: Degrees, t: Celsius, income: Rate[Money]) -> None:
    math.sin(angle * RADIANS_PER_DEGREE)
    math.sin(angle)  # E: unit-scale
    math.sin(angle * DEGREE)
    t + ICE - ICE
    t + ICE + ICE  # E: unit-scale: misplaced
    Ramp(euro, income).slope * second + side(euro**SQUARE)
    Ramp(euro, euro)  # E: dimension
    side(size**SQUARE) + second  # E: dimension
"""
FILES = {"library.py": LIBRARY, "user.py": USER}
EDITED = {
    "library.py": LIBRARY.replace("size: Quantity[Length]", "size: Quantity[Time]"),
    "user.py": USER.removesuffix("  # E: dimension\n"),
}
MODES = {
    "cache": ("mypy", []),
    "parallel": ("mypy", ["-n", "2"]),
    "daemon": ("mypy.dmypy", ["run", "--"]),
}


@pytest.mark.parametrize("mode", MODES)
def test_edits_on_either_side(tmp_path, mode):
    if mode == "parallel" and mypy_version.startswith("1."):
        pytest.skip("mypy 1 has no parallel mode")
    module, options = MODES[mode]

    def found():
        return diagnostics(run(tmp_path, *options, *FILES, module=module))

    try:
        write(tmp_path, FILES)
        assert_as_marked(FILES, found())
        write(tmp_path, {"user.py": USER + "# edited\n"}, None)
        assert_as_marked(FILES, found())
        write(tmp_path, {"library.py": EDITED["library.py"]}, None)
        assert_as_marked(EDITED, found())
        write(tmp_path, {"library.py": LIBRARY}, None)
        assert_as_marked(FILES, found())
    finally:
        if mode == "daemon":
            run(tmp_path, "kill", module=module)


@pytest.mark.parametrize("options", [[], ["-n", "2"]], ids=["serial", "parallel"])
def test_constants_cached_before_any_module_used_sitypes(tmp_path, options):
    if options and mypy_version.startswith("1."):
        pytest.skip("mypy 1 has no parallel mode")
    constants = {"angles.py": "import math, typing\nDEGREE: typing.Final = math.pi / 180\n"}
    assert check(tmp_path, constants, *options) == []
    user = """
import math, typing
from angles import DEGREE
from sitypes import Quantity
def sines(angle: Quantity[typing.Literal["deg"]]) -> None:
    math.sin(angle * DEGREE)
    math.sin(angle / DEGREE)  # E: unit-scale: inverted
"""
    assert_as_marked({"user.py": user}, check(tmp_path, {"user.py": user}, *options))


def test_the_daemon_notices_the_first_import_of_sitypes(tmp_path):
    def found():
        return diagnostics(run(tmp_path, "run", "--", *FILES, module="mypy.dmypy"))

    try:
        write(tmp_path, {"library.py": "import math\nmath.sqrt(2.0)\n", "user.py": ""})
        assert found() == []
        write(tmp_path, FILES, None)
        assert_as_marked(FILES, found())
    finally:
        run(tmp_path, "kill", module="mypy.dmypy")


def test_a_change_to_the_plugin_invalidates_the_cache(tmp_path):
    copy = tmp_path / "plugin" / "sitypes_mypy"
    shutil.copytree(Path(sitypes_mypy.__file__).parent, copy)
    environment = {**os.environ, "PYTHONPATH": str(copy.parent)}
    write(tmp_path, {"sum.py": "from sitypes import units as u\nu.m + u.s\n"})

    def message():
        (error,) = diagnostics(run(tmp_path, "sum.py", env=environment))
        return error.message

    assert message().startswith("Cannot add")
    source = copy / "diagnostics/messages.py"
    source.write_text(source.read_text("utf-8").replace("Cannot add {0}", "Never add {0}"), "utf-8")
    # A run on another file comes first, and must not vouch for this one.
    write(tmp_path, {"other.py": ""}, None)
    assert diagnostics(run(tmp_path, "other.py", env=environment)) == []
    assert message().startswith("Never add")


def test_import_cycles(tmp_path):
    files = {
        "first.py": """
from second import Price, count
from sitypes import Dimension, Quantity
class Money(Dimension): ...
euro: Quantity[Money] = 1.0
def cost(price: Price) -> Quantity[Money]:
    price + euro  # E: dimension
    return price * count
""",
        "second.py": """
import first
from sitypes import Dimension, Div, Quantity
Price = Quantity[Div["first.Money", "Items"]]
count: Quantity["Items"] = 3
class Items(Dimension): ...
""",
    }
    assert_as_marked(files, check(tmp_path, files))
