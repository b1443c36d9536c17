"""Products of unions are checked while they are few, and bounded with a note when they are many."""

from support.checking import assert_as_marked, check

UNITS = [
    "m",
    "s",
    "kg",
    "A",
    "K",
    "mol",
    "cd",
    "ft",
    "mi",
    "lb",
    "h",
    "min",
    "N",
    "J",
    "W",
    "Pa",
    "V",
    "ohm",
    "F",
    "H",
    "T",
    "Wb",
    "Hz",
    "km",
    "g",
    "L",
    "bar",
    "psi",
    "inch",
    "yd",
]


def union(count):
    return " | ".join(f"Quantity[Literal['{unit}']]" for unit in UNITS[:count])


SOURCE = f"""\
from typing import Literal
from sitypes import Length, Quantity

def few(a: {union(2)}, b: {union(2)}) -> Quantity[Length]:
    return a * b * a  # E: return-value

def many(a: {union(30)}, b: {union(30)}) -> None:
    print(a * b * a / b * a)  # N: more than 64 combinations
"""


def test_unions(tmp_path):
    files = {"unions.py": SOURCE}
    assert_as_marked(files, check(tmp_path, files))
