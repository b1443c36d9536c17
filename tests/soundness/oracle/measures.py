"""What the oracle knows of a value. Pint supplies the dimension and the size of every unit."""

import math
from contextvars import ContextVar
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

INFER = ContextVar("whether what is not declared is inferred", default=False)
# The error may come later, where the value is used.
MIXED = "alternatives in different units"
UNDECIDED = "left open by the contract"


class Mistake(Exception):
    """The program breaks a rule."""


@dataclass(eq=False)
class Unknown:
    """A unit to be solved for. One that `is_scale` has no dimension."""

    is_scale: bool
    solution: "Unit | None" = None


@dataclass(frozen=True)
class Unit:
    """The exponents of the bases and last the logarithm of the size, times powers of unknowns."""

    logs: tuple = (0.0,) * (len(BASES) + 1)
    unknowns: tuple = ()

    def __mul__(self, other):
        powers = dict(self.unknowns)
        for each, power in other.unknowns:
            powers[each] = powers.get(each, 0) + power
        logs = tuple(a + b for a, b in zip(self.logs, other.logs, strict=True))
        return Unit(logs, tuple(item for item in powers.items() if abs(item[1]) > 1e-9))

    def __pow__(self, exponent):
        powers = tuple((each, power * exponent) for each, power in self.unknowns)
        return Unit(tuple(a * exponent for a in self.logs), powers)

    @property
    def solved(self):
        unit = Unit(self.logs)
        for each, power in self.unknowns:
            unit *= (
                each.solution.solved if each.solution else Unit(unknowns=((each, 1),))
            ) ** power
        return unit

    @property
    def is_open(self):
        return bool(self.solved.unknowns)

    @property
    def coherent(self):
        return Unit((*self.logs[:-1], 0.0))

    def factor_to(self, other):
        """None for another dimension."""
        *exponents, size = (self * other**-1).logs
        return math.exp(size) if all(abs(each) < 1e-9 for each in exponents) else None

    def equals(self, other):
        ratio = (self * other**-1).solved
        return not ratio.unknowns and all(abs(each) < 1e-9 for each in ratio.logs)

    def unify(self, other):
        """Whether the two can be equal. If so, from now on they are."""
        ratio = (self * other**-1).solved
        if not ratio.unknowns:
            return ratio.equals(ONE)
        chosen, power = min(ratio.unknowns, key=lambda item: item[0].is_scale)
        if chosen.is_scale and ratio.factor_to(ONE) is None:
            return False
        chosen.solution = (ratio * Unit(unknowns=((chosen, -power),))) ** (-1 / power)
        return True


ONE = Unit()


def unknown(is_scale=False):
    return Unit(unknowns=((Unknown(is_scale), 1),))


@dataclass(frozen=True)
class Measure:
    """A number or an array.

    `factors` are the constants that it has been multiplied by. `soft` is the unit that a `float`
    remembers. `sample` is a made-up value of a plain variable, to see if weights sum to one.
    `is_difference` is None for kelvins that only may be a difference of two points.
    """

    unit: Unit = ONE
    axes: int = 0
    sort: type = float
    kind: str | None = None
    point: str | None = None
    constant: complex | None = None
    is_literal: bool = False
    factors: tuple = ()
    soft: Unit | None = None
    sample: float | None = None
    weight: float = 1.0
    shift: float = 0.0
    is_difference: bool | None = False

    @property
    def number(self):
        return self.sample if self.constant is None else self.constant

    @property
    def is_unfinished(self):
        """Whether it is a multiple of a temperature point, or the like, and no temperature yet."""
        return (self.weight, self.shift) != (1, 0)

    @property
    def fits_any_unit(self):
        return self.constant is not None and not 0 < abs(self.constant) < math.inf


@dataclass(frozen=True)
class Collection:
    """A list, a generator or a dictionary's values."""

    element: object


def reading(number, source, target):
    """A temperature on another scale."""
    return REGISTRY.Quantity(number, source).to(target).magnitude


@cache
def measure_of(text):
    """A number of the unit that the text names."""
    size, words = text.split(" ", 1) if text.startswith("0.") else (1.0, text)
    quantity = REGISTRY.Quantity(float(size), REGISTRY.parse_units(POINTS.get(words, words)))
    exponents = [float(quantity.dimensionality.get(f"[{base}]", 0)) for base in BASES]
    unit = Unit((*exponents, math.log(quantity.to_base_units().magnitude)))
    return Measure(
        unit, kind=text if text in KINDS else None, point=text if text in POINTS else None
    )
