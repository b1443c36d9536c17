"""Broken and odd code may get any errors, but mypy must neither crash, hang nor stop checking.

Each module ends with a plain unit mistake, and the error for it shows that checking got that far.
"""

import importlib.util
import random
import subprocess
import sys

import pytest
from soundness.odd_fragments import (
    ARRAY_OPERANDS,
    CALLEES,
    FUNCTIONS,
    HEADS,
    OPERANDS,
    in_functions,
    odd_annotations,
    odd_calls,
    odd_operations,
)
from soundness.odd_modules import MODULES

SECONDS_BEFORE_A_HANG = 120
HEADER = """\
# mypy: enable-error-code=unchecked-dimension
import cmath, enum, functools, itertools, math, operator, random, statistics
from dataclasses import dataclass, field, replace
from typing import *
from sitypes import *
from sitypes import levels, units as u
D = TypeVar("D")
E = TypeVar("E")
P = ParamSpec("P")
Ts = TypeVarTuple("Ts")
class Money(Dimension): ...
x: Quantity[Length]
t: Quantity[Time]
"""
NUMPY_HEADER = "import numpy as np\nfrom sitypes.arrays import QuantityArray\n"
LAST_LINE = "def last() -> None: print(u.m + u.s)\n"
needs_numpy = pytest.mark.skipif(not importlib.util.find_spec("numpy"), reason="needs NumPy")


@pytest.fixture(scope="module")
def cache(tmp_path_factory):
    return tmp_path_factory.mktemp("cache")


@pytest.fixture
def survives(tmp_path, cache):
    def check(modules, header=HEADER):
        (tmp_path / "mypy.ini").write_text(
            f"[mypy]\nplugins = sitypes.mypy\ncache_dir = {cache}\ncheck_untyped_defs = true\n"
            "[sitypes]\nannotated = true\n"
        )
        sources = {f"{name}.py": f"{header}{body}\n{LAST_LINE}" for name, body in modules.items()}
        for name, source in sources.items():
            (tmp_path / name).write_text(source, encoding="utf-8")
        run = subprocess.run(
            [sys.executable, "-m", "mypy", "--show-traceback", *sources],
            cwd=tmp_path,
            capture_output=True,
            encoding="utf-8",
            timeout=SECONDS_BEFORE_A_HANG,
        )
        lines = run.stdout.splitlines()
        assert (run.returncode, run.stderr) == (1, ""), "\n".join(lines[-40:])
        assert [line for line in lines if "internal error" in line.lower()] == []
        for name, source in sources.items():
            place = f"{name}:{len(source.splitlines())}: error: "
            assert any(line.startswith(place) and "[dimension]" in line for line in lines), name

    return check


def test_odd_modules_cold_and_from_the_cache(survives):
    survives(MODULES)
    uses = "".join(f"import {name}\nreveal_type({name}.a * {name}.f(x))\n" for name in MODULES)
    survives({"importer": uses})


def test_half_typed_annotations(survives):
    survives({"annotations": odd_annotations(random.Random(1), HEADS, 900)})


def test_odd_operands(survives):
    lines = random.Random(2).sample(odd_operations(OPERANDS), 3000)
    survives({"operands": in_functions(lines, OPERANDS)})


def test_odd_arguments(survives):
    calls = odd_calls(random.Random(3), FUNCTIONS, OPERANDS, 2500)
    survives({"arguments": CALLEES + in_functions(calls, OPERANDS)})


@pytest.mark.slow
@needs_numpy
def test_odd_array_code(survives):
    import numpy as np

    rng = random.Random(4)
    operands = OPERANDS | ARRAY_OPERANDS
    owners = {"np": np, "np.linalg": np.linalg, "np.fft": np.fft, "array": np.ndarray}
    functions = [
        f"{prefix}.{name}"
        for prefix, owner in owners.items()
        for name in dir(owner)
        if name[0].islower()
    ]
    functions += [f"np.{u}.{m}" for u in ("add", "multiply") for m in ("reduce", "outer", "at")]
    calls = odd_calls(rng, functions, [*operands, *["array"] * 12], 2500)
    modules = {
        "array_annotations": odd_annotations(rng, ["QuantityArray", *HEADS], 200),
        "array_operands": in_functions(rng.sample(odd_operations(ARRAY_OPERANDS), 1500), operands),
        "array_arguments": in_functions(calls, operands),
    }
    survives(modules, NUMPY_HEADER + HEADER)
