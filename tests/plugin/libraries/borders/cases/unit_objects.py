from typing import Literal

import pint

from sitypes import Length, Quantity, Speed

registry: pint.UnitRegistry[float] = pint.UnitRegistry()
Q_ = registry.Quantity


def to_pint(x: Quantity[Length], v: Quantity[Literal["km/h"]], text: str) -> pint.Quantity[float]:
    print(Q_(x, "m"), Q_(x / 0.3048, "foot"), Q_(v, "kilometer_per_hour"), Q_(2.5, "ft"))
    print(Q_(x, text), Q_(x, "smoot"), registry.Quantity([x, x], units="meter"))
    Q_(x, "ft")  # E: unit-scale
    registry.Quantity(v, "m/s")  # E: unit-scale
    pint.Quantity(x, "s")  # E: dimension
    return Q_(x, "m")


def as_released(measured: pint.Quantity[float]) -> Quantity[Speed]:
    from sitypes import units as u

    plain: float = measured.m_as("m/s")
    print(plain)
    return measured.m_as("m/s") * u.m / u.s
