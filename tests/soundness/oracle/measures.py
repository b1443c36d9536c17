"""What the oracle knows of a value. Pint supplies the dimension and the size of every unit."""

import math
from dataclasses import dataclass
from functools import cache

import pint

REGISTRY = pint.UnitRegistry()
# A body that is generic in D must be right for a dimension that it knows nothing about.
for _name in ("Money", "D", "E"):
    REGISTRY.define(f"unit_of_{_name} = [{_name}]")
BASES = ("length", "mass", "time", "current", "temperature", "Money", "D", "E")

DIMENSIONS = {
    "One": "1",
    "Length": "m",
    "Mass": "kg",
    "Time": "s",
    "Current": "A",
    "Temperature": "K",
    "Area": "m^2",
    "Volume": "m^3",
    "Speed": "m/s",
    "Acceleration": "m/s^2",
    "Density": "kg/m^3",
    "Force": "N",
    "Pressure": "Pa",
    "Power": "W",
    "Voltage": "V",
    "Energy": "J",
    "Torque": "N*m",
    "Frequency": "Hz",
    "AngularVelocity": "rad/s",
    "Activity": "Bq",
    "AbsorbedDose": "Gy",
    "DoseEquivalent": "Sv",
    "Money": "unit_of_Money",
    "D": "unit_of_D",
    "E": "unit_of_E",
}
KINDS = {"J", "N*m", "Hz", "rad/s", "Bq", "Gy", "Sv"}
POINTS = {"degC": "K", "degF": "degR"}


class Mistake(Exception):
    """The program breaks a rule."""


@dataclass(frozen=True)
class Unit:
    """The exponents of the bases, and last the logarithm of the size."""

    logs: tuple = (0.0,) * (len(BASES) + 1)

    def __mul__(self, other):
        return Unit(tuple(a + b for a, b in zip(self.logs, other.logs, strict=True)))

    def __pow__(self, exponent):
        return Unit(tuple(a * exponent for a in self.logs))

    @property
    def coherent(self):
        return Unit((*self.logs[:-1], 0.0))

    def factor_to(self, other):
        """None for another dimension."""
        *exponents, size = (self * other**-1).logs
        return math.exp(size) if all(abs(each) < 1e-9 for each in exponents) else None

    def equals(self, other):
        return all(abs(a - b) < 1e-9 for a, b in zip(self.logs, other.logs, strict=True))


ONE = Unit()


@dataclass(frozen=True)
class Measure:
    """A number or an array.

    `factors` are the constants of the product that gave it, and `earlier_factors` those of a
    product that has since gone through a variable or a function that keeps its unit.
    """

    unit: Unit = ONE
    axes: int = 0
    sort: type = float
    kind: str | None = None
    point: str | None = None
    constant: complex | None = None
    is_literal: bool = False
    factors: tuple = ()
    earlier_factors: tuple = ()

    @property
    def fits_any_unit(self):
        return self.constant is not None and not 0 < abs(self.constant) < math.inf


@dataclass(frozen=True)
class Collection:
    """A list, a generator or a dictionary's values."""

    element: object


@cache
def measure_of(text):
    """A number of the unit that the text names."""
    quantity = REGISTRY.Quantity(1.0, REGISTRY.parse_units(POINTS.get(text, text)))
    exponents = [float(quantity.dimensionality.get(f"[{base}]", 0)) for base in BASES]
    unit = Unit((*exponents, math.log(quantity.to_base_units().magnitude)))
    return Measure(
        unit, kind=text if text in KINDS else None, point=text if text in POINTS else None
    )
