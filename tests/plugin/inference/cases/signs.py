"""The least of some values is above zero in any units, or in none."""

from typing import Literal

from sitypes import Length, Mass, Quantity


def validate(m: Quantity[Mass], d: Quantity[Length], t: Quantity[Literal["degC"]]) -> None:
    assert min(m, d) > 0
    assert max(m, d, 2.0) <= 0.0
    assert min(m, d) > 1  # E: dimension
    assert min(m, t) > 0  # E: dimension
    assert min(m, d + m) > 0  # E: dimension
