"""Under `infer`, the marked cases give exactly their errors, the same in each of mypy's modes."""

from pathlib import Path

import pytest
from mypy.version import __version__ as mypy_version
from support.checking import CONFIG, assert_as_marked, check, diagnostics, run, shared, write

SETTINGS = f"{CONFIG}[sitypes]\ninfer = true\n"
CASES = {p.name: p.read_text("utf-8") for p in Path(__file__).with_name("inferred").glob("*.py")}
FACTORS = "FOOT = 0.3048\nYARD = 3 * FOOT\n"
INNER = """\
from dataclasses import dataclass


@dataclass
class Reading:
    value: float


def spread(x):
    return x * x
"""
OUTER = """\
from inner import spread


def face(x):
    return 2 * spread(x)


class Tank:
    def __init__(self, side):
        self.floor = face(side)
"""
USER = """\
from typing import Literal

import factors
from inner import Reading
from outer import Tank, face
from sitypes import Area, Length, Quantity


def floor(side: Quantity[Length]) -> Quantity[Area]:
    return face(side){face}


def read(side: Quantity[Length]) -> Quantity[Area]:
    print(Reading(side).value + side)
    return Reading(side).value  # E: return-value


def bottom(side: Quantity[Length]) -> Quantity[Area]:
    return Tank(side).floor{face}


def depth(h: Quantity[Literal["ft"]]) -> Quantity[Length]:
    return h * factors.FOOT{foot}
"""
RUNS = {
    "cache": lambda folder, *files: run(folder, *files),
    "parallel": lambda folder, *files: run(folder, "-n", "2", *files),
    "daemon": lambda folder, *files: run(folder, "run", "--", *files, module="mypy.dmypy"),
}


@pytest.mark.parametrize("mode", RUNS)
def test_cases_and_edits_to_helpers_alone(mode, tmp_path):
    if mode == "parallel" and mypy_version.startswith("1."):
        pytest.skip("mypy 1 has no parallel mode")
    files = CASES | {"factors.py": FACTORS, "inner.py": INNER, "outer.py": OUTER}
    write(tmp_path, files | {"user.py": USER.format(face="", foot="")}, SETTINGS)

    def expect(face, foot):
        marked = files | {"user.py": USER.format(face=face, foot=foot)}
        assert_as_marked(marked, diagnostics(RUNS[mode](tmp_path, *marked)))

    try:
        expect("", "")
        (tmp_path / "inner.py").write_text(INNER.replace("x * x", "x * x * x"))
        expect("  # E: return-value", "")
        (tmp_path / "inner.py").write_text(INNER)
        (tmp_path / "factors.py").write_text(FACTORS.replace("0.3048", "0.03048"))
        expect("", "  # E: return-value")
    finally:
        if mode == "daemon":
            run(tmp_path, "kill", module="mypy.dmypy")


def test_a_hidden_unit_is_an_error_on_request_and_giving_up_gets_a_note(tmp_path):
    fit = "from sitypes import Length, Quantity, Time\n"
    fit += (
        "def f(a: Quantity[Length]) -> Quantity[Time]:\n    return 0.0123 * a  # E: hidden-unit\n"
    )
    long = "def g(x):  # N: more than 5000 statements\n" + "    x = x\n" * 5001
    calls = "".join(f"def f{n}(x):\n    return f{n + 1}(x)\n" for n in range(500))
    calls += "def f500(x):\n    return x\nfrom sitypes import units as u\n"
    calls += "def wrong():\n    return f0(u.m) + u.s  # E: dimension\n"
    methods = "".join(f" def f{n}(self):\n  return self.f{n + 1}()\n" for n in range(201))
    methods = f"class C:\n{methods} def f201(self):  # N: more than 200 nested\n  return 1\n"
    files = {"fit.py": fit, "long.py": long, "calls.py": calls, "methods.py": methods}
    found = check(tmp_path, files, config=f"{SETTINGS}enable_error_code = hidden-unit\n")
    assert_as_marked(files, found)


def test_the_wanted_samples(tmp_path):
    """Nothing that is declared in two of the bugs shows their mistake."""
    wanted = shared("wanted")
    files = {
        p.name: p.read_text("utf-8") for p in [wanted / "inferred.py", *wanted.glob("bugs/*.py")]
    }
    for name in ("azimuth_closure.py", "kelvin_sign.py"):
        files[name] = files[name].replace("# E", "")
    found = check(
        tmp_path,
        files,
        "--ignore-missing-imports",
        config=f"{CONFIG}[mypy-xarray.*]\nfollow_imports = skip\n[sitypes]\ninfer = true\n",
    )
    assert_as_marked(files, found)


def test_the_wanted_samples_of_the_default_mode(tmp_path):
    names = ("everyday.py", "conversions.py")
    files = {name: shared(f"wanted/{name}").read_text("utf-8") for name in names}
    assert_as_marked(files, check(tmp_path, files, config=f"{CONFIG}[sitypes]\nannotated = true\n"))
