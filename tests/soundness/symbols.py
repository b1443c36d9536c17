"""The generator's idea of a unit, a product of symbols, and the ways to write one."""

import math
from dataclasses import dataclass
from fractions import Fraction

# The size of each symbol, grouped by dimension.
SIZES = (
    {"m": 1, "ft": 0.3048, "km": 1000, "nmi": 1852},
    {"s": 1, "h": 3600, "min": 60},
    {"kg": 1, "lb": 0.45359237, "g": 0.001},
    {"K": 1, "degR": 5 / 9},
)
SIZE = {symbol: size for group in SIZES for symbol, size in group.items()} | {"deg": math.pi / 180}
WITHOUT_TEXT = {"D", "E", "Money"}
BASE_NAMES = {"m": "Length", "s": "Time", "kg": "Mass", "A": "Current", "K": "Temperature"}
CONSTANTS = {
    "m": ("m", "km", "ft"),
    "s": ("s", "ms", "hour"),
    "kg": ("kg", "tonne"),
    "A": ("A", "mA"),
    "K": ("K",),
}


@dataclass(frozen=True)
class Product:
    powers: tuple = ()

    def __mul__(self, other):
        powers = dict(self.powers)
        for name, power in other.powers:
            powers[name] = powers.get(name, 0) + power
        return Product(tuple(sorted(item for item in powers.items() if item[1])))

    def __truediv__(self, other):
        return self * other**-1

    def __pow__(self, exponent):
        exponent = Fraction(exponent).limit_denominator(1000)
        return Product(tuple((name, power * exponent) for name, power in self.powers))

    @property
    def names(self):
        return {name for name, _ in self.powers}

    @property
    def size(self):
        return math.prod(SIZE.get(name, 1) ** float(power) for name, power in self.powers)


def symbol(name):
    return Product(((name, Fraction(1)),))


ONE = Product()
m, s, kg, ampere, kelvin, degree = map(symbol, ("m", "s", "kg", "A", "K", "deg"))
NEWTON = kg * m / s**2
NAMED = {symbol(name): dimension for name, dimension in BASE_NAMES.items()} | {
    m**2: "Area",
    m**3: "Volume",
    m / s: "Speed",
    m / s**2: "Acceleration",
    s**-1: "Frequency",
    kg / m**3: "Density",
    NEWTON: "Force",
    NEWTON / m**2: "Pressure",
    NEWTON * m: "Energy",
    NEWTON * m / s: "Power",
    NEWTON * m / s / ampere: "Voltage",
}
DERIVED = {"N": NEWTON, "Pa": NEWTON / m**2, "W": NEWTON * m / s}
# Kinds that share a dimension, each with a unit that has the kind, if there is one.
KINDS = {
    NEWTON * m: {"Energy": "J", "Torque": None},
    s**-1: {"Frequency": "Hz", "AngularVelocity": None, "Activity": "Bq"},
    m**2 / s**2: {"AbsorbedDose": "Gy", "DoseEquivalent": "Sv"},
}


def rescaled(unit, rng):
    """Another scale of the same dimension, or None."""
    if unit in (ONE, degree):
        return degree / unit
    swaps = [
        (symbol(other) / symbol(name)) ** power
        for name, power in unit.powers
        for group in SIZES
        if name in group
        for other in group
        if other != name
    ]
    return unit * rng.choice(swaps) if swaps else None


def text(unit, rng):
    """Unit text that both sitypes and Pint read."""
    # "N m" would be a torque.
    if "kg" in unit.names and unit not in KINDS and rng.random() < 0.3:
        name = rng.choice(list(DERIVED))
        unit = unit / DERIVED[name] * symbol(name)
    powers = rng.sample(unit.powers, len(unit.powers))
    if rng.random() < 0.3:
        return "*".join(_raised(name, power) for name, power in powers) or "1"
    above = [_raised(name, power) for name, power in powers if power > 0]
    below = [_raised(name, -power) for name, power in powers if power < 0]
    return "/".join(["*".join(above) or "1", *below])


def _raised(name, power):
    if power == 1:
        return name
    return f"{name}^{power}" if power.denominator == 1 else f"{name}^({power})"


def dimension(unit, rng):
    """What goes between the brackets of `Quantity[...]`."""
    if unit == ONE:
        return "One"
    if unit in NAMED and rng.random() < 0.7:
        return NAMED[unit]
    if not unit.names & WITHOUT_TEXT and rng.random() < 0.7:
        return f'Literal["{text(unit, rng)}"]'
    first, *others = rng.sample(unit.powers, len(unit.powers))
    written = _power_of(*first)
    for name, power in others:
        written = f"{'Mul' if power > 0 else 'Div'}[{written}, {_power_of(name, abs(power))}]"
    return written


def _power_of(name, power):
    base = name if name in WITHOUT_TEXT else BASE_NAMES.get(name, f'Literal["{name}"]')
    if power in (1, Fraction(1, 2)):
        return base if power == 1 else f"Sqrt[{base}]"
    denominator = "" if power.denominator == 1 else f", Literal[{power.denominator}]"
    return f"Pow[{base}, Literal[{power.numerator}]{denominator}]"


def constant(unit, rng):
    """A product of `sitypes.units` such as `u.km / u.hour`, or None."""
    if unit == ONE or not unit.names <= CONSTANTS.keys():
        return None
    factors = [
        f"u.{rng.choice(CONSTANTS[name])}" + ("" if power == 1 else f" ** ({power})")
        for name, power in unit.powers
    ]
    return " * ".join(factors)
