"""Reading units out of the types that mypy prints."""

import random
import re
from fractions import Fraction

import pytest
from support.commands import mypy, write

from sitypes._algebra.unit import ONE, Unit
from sitypes._notation.printed_types import Leaf, describe_type, read_type
from sitypes._notation.unit_text import parse_unit

D, MONEY = Unit.base("D"), Unit.base("Money")
METRE, SPEED = parse_unit("m"), parse_unit("m/s")
WHOLE = Leaf(ONE, "scalar", False, False, is_whole=True)


def checked(unit, form="scalar", is_complex=False):
    return Leaf(unit, form, is_complex, True)


def plain(form="scalar", is_complex=False):
    return Leaf(ONE, form, is_complex, False)


HEADER = """\
from typing import *
import numpy as np
from numpy.typing import NDArray
from sitypes import Dimension
from sitypes._checked import *
from sitypes._checked_arrays import *
D = TypeVar("D")
class Money(Dimension): ...
class Ramp(Generic[D]): ...
"""
# Each is printed by the real mypy, in both of its styles.
ANNOTATIONS = {
    "Quantity[Literal['m/s']]": ("#", checked(SPEED)),
    "Quantity[Literal['°C']]": ("#", checked(parse_unit("degC"))),
    "ComplexQuantity[Literal['Ω']]": ("#", checked(parse_unit("ohm"), is_complex=True)),
    "Quantity[Any]": ("#", checked(None)),
    "Quantity[Mul[Literal['m'], Literal['1/s']]]": ("#", checked(SPEED)),
    "Quantity[Mul[Literal['1'], Pow[D, Literal['1/2']]]]": ("#", checked(D ** Fraction(1, 2))),
    "Quantity[Mul[Money, Any]]": ("#", checked(None)),
    "Quantity[Kind[Literal['J'], Literal['torque']]]": (
        "#",
        checked(parse_unit("J").with_kind("torque")),
    ),
    "Quantity[Kind[Literal['J'], Any]]": ("#", checked(parse_unit("J").with_kind(None))),
    "QuantityArray[Money, np.float32]": ("#", checked(MONEY, "array")),
    "QuantityArray[Literal['m'], np.complex128]": ("#", checked(METRE, "array", True)),
    "QuantityOrArray[D, np.float64]": ("#", checked(D, "either")),
    "NumberOrArray[np.float64]": ("#", plain("either")),
    "NDArray[np.complex64]": ("#", plain("array", True)),
    "np.ndarray": ("#", plain("array")),
    "tuple[float, int, complex]": ("tuple[#, #, #]", plain(), WHOLE, plain(is_complex=True)),
    "tuple[np.float64, np.int32, str]": ("tuple[#, #, str]", plain(), WHOLE),
    "list[UnknownQuantity]": ("list[#]", checked(None)),
    "list[UnknownArray]": ("list[#]", checked(None, "array")),
    "list[Any]": ("list[#]", Leaf(None, "scalar", False, False)),
    "Quantity[D] | None": ("# | None", checked(D)),
    "dict[Literal['m'], Quantity[D]]": ("dict[Literal['m'], #]", checked(D)),
    "Ramp[Literal['m/s']]": ("Ramp[#]", checked(SPEED, "unit")),
    "Ramp[Mul[D, Money]]": ("Ramp[#]", checked(D * MONEY, "unit")),
    "Ramp[Literal['read']]": ("Ramp[Literal['read']]",),
    "Ramp[Money]": ("Ramp[Money]",),
    "tuple[Ramp[D], Quantity[D]]": ("tuple[Ramp[#], #]", checked(D, "unit"), checked(D)),
}


def test_reads_what_this_mypy_prints(tmp_path):
    functions = [
        f"def f{number}(x: {annotation}) -> None:\n    reveal_type(x)\n    y: bytes = x\n"
        for number, annotation in enumerate(ANNOTATIONS)
    ]
    write(tmp_path, {"printed.py": HEADER + "".join(functions)})
    output = mypy(tmp_path, "printed.py").stdout
    expected = [(shape, tuple(leaves)) for shape, *leaves in ANNOTATIONS.values()]
    for pattern in ('Revealed type is "(.*)"', 'expression has type "(.*?)", variable'):
        assert [read_type(text) for text in re.findall(pattern, output)] == expected


@pytest.mark.parametrize(
    ("text", "shape", "leaves"),
    [
        ("Literal[0]?", "#", [WHOLE]),
        ("sitypes._checked.Quantity[D`-1]", "#", [checked(D)]),
        ("Quantity[D@f]", "#", [checked(Unit.base("D@f"))]),
        ("Quantity[Never]", "#", [checked(None)]),
        ("Quantity[Literal['m', 's']]", "#", [checked(None)]),
        ("Callable[[Quantity[D]], builtins.float]", "Callable[[#], #]", [checked(D), plain()]),
        (
            "def float(self, int: Quantity[D], *, k: int = ...) -> Quantity[Literal['m']]",
            "def float(self, int: #, *, k: # = ...) -> #",
            [checked(D), WHOLE, checked(METRE)],
        ),
        ("ndarray[str_, dtype[str_]]", "ndarray[str_, dtype[str_]]", []),
        ("list[Literal['float]']]", "list[Literal['float]']]", []),
        ("Quantity[float]", "Quantity[#]", [plain()]),
        ("astropy.units.Quantity", "Quantity", []),
        ("other.Quantity[Money]", "Quantity[Money]", []),
    ],
)
def test_reads(text, shape, leaves):
    assert read_type(text) == (shape, tuple(leaves))


def test_the_caller_can_name_dimensions():
    assert read_type("Ramp[Money]", {"Money"}) == ("Ramp[#]", (checked(MONEY, "unit"),))


@pytest.mark.parametrize(
    "text",
    ["", "list[", "a]", "(]", "Literal['m]", "Quantity[Literal['zork']]", "Quantity[Mul[D]]"],
)
def test_malformed_text_is_unreadable(text):
    assert read_type(text) is None
    assert describe_type(text, True) is None


def test_damaged_text_never_raises():
    chance = random.Random(7)
    assert read_type("list[" * 5000 + "]" * 5000) is None
    for _ in range(3000):
        text = chance.choice(list(ANNOTATIONS))
        start = chance.randrange(len(text))
        text = text[:start] + chance.choice(["", *"[],'0/|"]) + text[start + chance.randrange(4) :]
        printed = read_type(text)
        assert printed is None or printed.shape.count("#") == len(printed.leaves)
        assert describe_type(text, True) != ""


@pytest.mark.parametrize(
    ("text", "brief", "named"),
    [
        ("Quantity[Literal['m/s']]", "m/s", "speed (m/s)"),
        ("Quantity[Kind[Literal['J'], Literal['torque']]]", "N·m", "torque (N·m)"),
        ("Quantity[Mul[D`1, Literal['1/s']]]", "D/s", "D/s"),
        ("ComplexQuantity[Literal['Ω']]", "complex Ω", "complex resistance (Ω)"),
        ("QuantityArray[Literal['m'], float64]", "array[m]", "array of length (m)"),
        ("UnknownQuantity", "?", "quantity of unknown unit"),
        ("builtins.list[Quantity[Literal['m/s']]]", "list[m/s]", "list[m/s]"),
        ("tuple[Quantity[D], Literal[0]?, fallback=a.P]", "tuple[D, int]", "tuple[D, int]"),
        ("a.Ramp[Literal['K']] | None", "Ramp[K] | None", "Ramp[K] | None"),
        ("list[float]", None, None),
        ("Any", None, None),
    ],
)
def test_descriptions(text, brief, named):
    assert (describe_type(text, False), describe_type(text, True)) == (brief, named)
