from support.checking import CONFIG, assert_as_marked, check

SOURCE = """\
from typing import Annotated, Literal

from sitypes import Div, Length, Mass, Mul, Quantity, convert, format_quantity, parse_quantity
from sitypes import units as u

conductivity: Quantity[Literal["W/mK"]]  # N: did you mean 'W/(m K)'?
stock: Quantity[Div[Literal["kg C"], Length]]  # N: did you mean 'kg{C}'?
torque: Annotated[float, "ft-lb"]  # N: did you mean 'ft-lbf'?
counted: Annotated[float, "count", "m"] = 3 * u.m
counted = 3.0  # E: assignment
exposure: Quantity[Literal["C/kg"]]
Unbalance = Mul[Literal["lbm"], Literal["ft"]]
unbalance: Quantity[Unbalance]


def calls(k: Quantity[Literal["W/K"]]) -> None:
    convert(1.0, "bar g", "Pa kg")  # N: did you mean 'barg'?
    convert(1.0, "W/mK", "W/(m K)")  # E: dimension  # N: 'mK' is the millikelvin
    print(format_quantity(k, "W/mK"))  # N: did you mean 'W/(m K)'?
    parse_quantity("3 ft-lb", "kg m")  # N: did you mean '3 ft-lbf'?
    convert(1.0, "W/millikelvin", "W/K")
    convert(1.0, "W/mK", "W/K")  # type: ignore[unit-syntax]
"""


def test_doubtful_text_gets_one_note_and_no_error(tmp_path):
    files = {"doubtful.py": SOURCE}
    found = check(tmp_path, files, config=f"{CONFIG}[sitypes]\nannotated = true\n")
    assert_as_marked(files, found)
    marked = [number for number, line in enumerate(SOURCE.splitlines(), 1) if "# N" in line]
    assert [each.line for each in found if each.severity == "note"] == marked
