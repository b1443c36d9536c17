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


def many_modules(count: int) -> dict[str, str]:
    """Each module's undeclared helper calls that of the module before it."""
    files = {}
    for number in range(count):
        inner = f"part_{number - 1}.helper(x, t)" if number else "x / t"
        files[f"part_{number}.py"] = (
            f"import part_{number - 1}\n" * bool(number)
            + scalar_code(200, seed=number)
            + f"def helper(x, t):\n    return {inner} + x / t\n"
        )
    return files


def long_functions(statements: int) -> dict[str, str]:
    body = "".join(
        f"    y{n + 1} = y{n} + 2 * v * t\n" if n % 4 else f"    y{n + 1} = max(y{n}, x * k / t)\n"
        for n in range(statements)
    )
    functions = (f"def f{n}(y0, x, v, t, k):\n{body}    return y{statements}\n" for n in range(5))
    return {"long.py": SCALAR_HEADER + "".join(functions)}


def deep_calls(depth: int) -> dict[str, str]:
    """Chains of undeclared helpers, with the callers written first."""
    text = SCALAR_HEADER
    for chain in range(5):
        text += f"{_signature(chain, 'Quantity', 'Speed')}\n    return g{chain}_0(x, t)\n"
        for level in range(depth):
            inner = f"g{chain}_{level + 1}(x, t)" if level + 1 < depth else "x / t"
            text += f"def g{chain}_{level}(x, t):\n    return 2 * {inner} + x / t\n"
    return {"deep.py": text}


GROWING = {
    "the modules": (many_modules, 10),
    "the statements in a function": (long_functions, 400),
    "the depth of calls": (deep_calls, 100),
}


def _signature(number: int, carrier: str, result: str) -> str:
    parameters = ", ".join(f"{name}: {carrier}[{each}]" for name, each in PARAMETERS.items())
    return f"def f{number}({parameters}) -> {carrier}[{result}]:"


def _functions(lines: int, carrier: str, terms: dict[str, list[str]], rng: random.Random) -> str:
    def formula(dimension: str) -> str:
        text = rng.choice((" + ", " - ")).join(rng.sample(terms[dimension], 2))
        return text.replace("#", f"{rng.uniform(0.1, 9):.1f}")

    written = []
    for number in range(lines // (BODY_LINES + 2)):
        result, *dimensions = rng.choices(list(terms), k=BODY_LINES + 1)
        written.append(_signature(number, carrier, result))
        for index, dimension in enumerate(dimensions):
            annotation = f": {carrier}[{dimension}]" if index % 3 == 0 else ""
            written.append(f"    y{index}{annotation} = {formula(dimension)}")
        written.append(f"    return {formula(result)}")
    return "\n".join(written) + "\n"
