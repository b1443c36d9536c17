"""Code with no quantities gets mypy's own diagnostics, whatever else is in the build."""

from support.checking import check

PLAIN = """
import dataclasses
from typing import Any, Generic, Literal, TypeVar
import numpy as np
from numpy.typing import NDArray

T = TypeVar("T")
class Tag(Generic[T]): ...

@dataclasses.dataclass
class Point:
    x: float
    y: float
    visit: Any

def plain(n: float, scalar: np.floating[Any], array: NDArray[Any], point: Point) -> None:
    reveal_type(n / scalar)
    reveal_type(array * 2.0)
    reveal_type(array.sum(axis=0))
    reveal_type(n**n)
    reveal_type(dataclasses.replace(point, visit=print))
    dataclasses.replace(point, y="1")
    total = 0
    total += n

def vague(either: float | NDArray[np.float64], items: list[Any]) -> None:
    reveal_type(either == items)
    reveal_type([0.0] + items)
    reveal_type(Tag[Literal["m/s^2"]]())

def tags(metres: Tag[Literal["m"]]) -> Tag[Literal["s"]]:
    return metres
"""
# With no import in common, this may be checked before sitypes' stubs are.
EARLY = """
import math, typing
TURN: typing.Final = 2 * math.pi
def wave(x: float) -> str:
    return max(math.sin(TURN * x), 0.0) if isinstance(x, float) else 0.0
"""
WITH_UNITS = """
import early
import numpy as np
from sitypes import units as u
np.apply_along_axis(*u.m)
"""


def test_beside_a_module_with_quantities(tmp_path):
    files = {"early.py": EARLY, "plain.py": PLAIN, "with_units.py": WITH_UNITS}
    alone, beside = (
        [d for d in check(tmp_path, files, **options) if d.file != "with_units.py"]
        for options in ({"config": "[mypy]\n"}, {})
    )
    assert len(alone) >= 8
    assert beside == alone
