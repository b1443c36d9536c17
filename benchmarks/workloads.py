"""Correct code that is nothing but quantity arithmetic: the worst case for the plugin."""

import random

SCALAR_HEADER = """\
import math
from typing import Literal
from sitypes import Acceleration, Area, Density, Energy, Force, Length, Mass, Power, Pressure
from sitypes import Quantity, Speed, Time
from sitypes import units as u
"""
ARRAY_HEADER = f"{SCALAR_HEADER}import numpy as np\nfrom sitypes.arrays import QuantityArray\n"
TWO_LINES = "from sitypes import units as u\nspeed = 90 * u.km / u.hour\n"
PARAMETERS = {"m": "Mass", "x": "Length", "t": "Time", "v": "Speed", "rho": "Density"}

# Ways to compute each dimension from the parameters; # stands for a number.
SCALAR_TERMS = {
    "Length": ["v * t", "# * x", "x * x / (v * t)", "(m / rho) ** (1 / 3)", "# * u.km"],
    "Area": ["x**2", "math.pi * x * x / #", "m / (rho * x)", "v * t * x"],
    "Speed": ["x / t", "# * v", "math.sqrt(v * x / t)", "abs(v - x / t)", "# * u.km / u.hour"],
    "Acceleration": ["v / t", "v**2 / x", "# * x / t**2", "(v - x / t) / t"],
    "Force": ["m * v / t", "# * rho * v**2 * x**2", "m * v * v / x"],
    "Pressure": ["# * rho * v * v", "m / (x * t**2)", "rho * x * v / t"],
    "Energy": ["# * m * v**2", "m * x * v / t", "rho * x**3 * v * v"],
    "Power": ["m * v**2 / t", "# * rho * x**2 * v**3", "m * x * x / t**3"],
    'Literal["kg/s"]': ["m / t", "rho * v * x**2", "# * m * v / x"],
}
ARRAY_TERMS = {
    "Length": ["v * t", "# * x", "np.cumsum(v * t)", "x - x.mean()", "np.hypot(x, v * t)"],
    "Area": ["x**2", "np.square(x) / #", "m / (rho * x)", "v * t * x[0]"],
    "Speed": ["x / t", "np.gradient(x, t)", "np.sqrt(v * x / t)", "np.abs(v)", "x * # / u.s"],
    "Acceleration": ["v / t", "v**2 / x", "np.diff(v) / np.diff(t)", "v[1:] / t[1:]"],
    "Force": ["m * v / t", "# * rho * v**2 * x**2", "np.where(x > 0, m, 0) * v / t"],
    "Energy": ["# * m * v**2", "m * x * v / t", "np.sum(m) * v * v"],
}
BODY_LINES = 18


def scalar_code(lines: int, seed: int = 0) -> str:
    return SCALAR_HEADER + _functions(lines, "Quantity", SCALAR_TERMS, random.Random(seed))


def array_code(lines: int) -> str:
    return ARRAY_HEADER + _functions(lines, "QuantityArray", ARRAY_TERMS, random.Random(0))


def long_expressions(terms: int, count: int) -> str:
    """Sums and products, half of each, with this many terms or pairs of factors."""
    functions = [
        f"{_signature(number, 'Quantity', 'Length')}\n    return x"
        + (" + 2.0 * v * t" if number % 2 else " * t / (2.0 * t)") * terms
        for number in range(count)
    ]
    return SCALAR_HEADER + "\n".join(functions) + "\n"


def _signature(number: int, carrier: str, result: str) -> str:
    parameters = ", ".join(f"{name}: {carrier}[{each}]" for name, each in PARAMETERS.items())
    return f"def f{number}({parameters}) -> {carrier}[{result}]:"


def _functions(lines: int, carrier: str, terms: dict[str, list[str]], rng: random.Random) -> str:
    def formula(dimension: str) -> str:
        text = rng.choice((" + ", " - ")).join(rng.sample(terms[dimension], 2))
        return text.replace("#", f"{rng.uniform(0.1, 9):.3f}")

    written = []
    for number in range(lines // (BODY_LINES + 2)):
        result, *dimensions = rng.choices(list(terms), k=BODY_LINES + 1)
        written.append(_signature(number, carrier, result))
        for index, dimension in enumerate(dimensions):
            annotation = f": {carrier}[{dimension}]" if index % 3 == 0 else ""
            written.append(f"    y{index}{annotation} = {formula(dimension)}")
        written.append(f"    return {formula(result)}")
    return "\n".join(written) + "\n"
