"""Real formulas, the examples, and a decision for each function of `math` and `statistics`."""

import cmath
import json
import math
import statistics
import subprocess
import sys

import pytest
from sitypes_mypy.libraries.lookup import rule_for
from support.checking import REPOSITORY, assert_as_marked, check, shared

BASES = ("m", "kg", "s", "A", "K", "mol", "cd")
PRELUDE = """
from math import acos, asin, cos, exp, log, pi, sin, sqrt, tanh
from typing import Literal
from sitypes import Quantity
"""


def annotation(exponents, extra=""):
    powers = [f"{base}^({power})" for base, power in zip(BASES, exponents, strict=True)]
    return f'Quantity[Literal["{" ".join(powers)} {extra}"]]'


def function(name, formula, extra="", mark=""):
    parameters = ", ".join(f"{key}: {annotation(unit)}" for key, unit in formula["inputs"].items())
    result = annotation(formula["output"], extra)
    return f"def {name}({parameters}) -> {result}:\n    return {formula['formula']}{mark}\n"


def test_feynman_formulas(tmp_path):
    formulas = json.loads(shared("data/feynman.json").read_text("utf-8"))
    sound = [formula for formula in formulas if formula["consistent"]]
    (unsound,) = [formula for formula in formulas if not formula["consistent"]]
    assert (len(sound), unsound["id"]) == (119, "I.43.16")
    functions = [function("unsound", unsound, mark="  # E")]
    for number, formula in enumerate(sound):
        functions.append(function(f"right_{number}", formula))
        functions.append(function(f"wrong_{number}", formula, BASES[number % 7], "  # E"))
    files = {"feynman.py": PRELUDE + "".join(functions)}
    assert_as_marked(files, check(tmp_path, files))


@pytest.mark.parametrize("module", [math, cmath, statistics])
def test_each_function_has_a_rule(module):
    public = getattr(module, "__all__", [name for name in dir(module) if name[0] != "_"])
    functions = [name for name in public if callable(getattr(module, name))]
    undecided = {name for name in functions if rule_for(f"{module.__name__}.{name}") is None}
    assert functions and undecided <= {"StatisticsError"}


def test_functions_of_newer_pythons(tmp_path):
    source = """
import math, statistics
from sitypes import Area, Length, Quantity, Time, units as u
def uses(d: Quantity[Length], a: Quantity[Area], ds: list[Quantity[Length]]) -> None:
    a = math.sumprod(ds, ds) + math.sumprod([d, a], [d, 1.0]) + math.fma(d, d, a)
    d = 1 / statistics.kde(ds, h=d)(d) + statistics.kde_random(ds, d)()
    length: Quantity[Length] = math.sumprod(ds, ds)  # E: assignment
    math.sumprod([d, a], [d, d])  # E: dimension
    math.fma(d, d, d)  # E: dimension
    statistics.kde(ds, h=u.s)  # E: dimension
    statistics.kde_random(ds, u.s)  # E: dimension
"""
    files = {"newer.py": source}
    assert_as_marked(files, check(tmp_path, files, "--python-version", "3.13"))


def test_deep_nests_of_generic_calls(tmp_path):
    nest = "rate(" * 30 + "u.m" + ", u.s)" * 30
    source = f"""
import math
from collections.abc import Callable
from typing import Literal, TypeVar
from sitypes import Div, Quantity, Time, units as u
D = TypeVar("D")
def rate(x: Quantity[D], t: Quantity[Time]) -> Quantity[Div[D, Time]]:
    return x / t
right: Quantity[Literal["m/s^30"]] = {nest}
wrong: Quantity[Literal["m/s^29"]] = {nest}  # E: assignment
later: Callable[[], Quantity[Literal["m/s^30"]]] = lambda: {nest}
roots: Callable[[], Quantity[Time]] = lambda: {"abs(math.fabs(" * 15}u.s{"))" * 15}
"""
    files = {"deep.py": source}
    assert_as_marked(files, check(tmp_path, files))


EXAMPLES = {
    "thruster_broken.py": "The burns changed the speed by 41.3 mm/s\n",
    "thruster_fixed.py": "The burns changed the speed by 183.6 mm/s\n",
    "runge_kutta.py": "After 5 s: 39.2 m/s\nAt 1 km: 90.0 kPa\n",
    "pid.py": "90 km/h\n",
}


def test_examples_check_under_strict(tmp_path):
    files = {name: (REPOSITORY / "examples" / name).read_text("utf-8") for name in EXAMPLES}
    assert not any("cast(" in text or "type: ignore" in text for text in files.values())
    (error,) = check(tmp_path, files, "--strict")
    assert (error.file, error.code) == ("thruster_broken.py", "arg-type")
    assert error.message.endswith('needs N s for "impulse", not lbf s; multiply it by 4.448222')


@pytest.mark.parametrize("name", EXAMPLES)
def test_examples_run(name):
    command = [sys.executable, str(REPOSITORY / "examples" / name)]
    assert subprocess.check_output(command, text=True) == EXAMPLES[name]
