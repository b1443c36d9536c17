"""Settings, the codes that can be switched, and the newest syntax."""

import sys

import pytest
from mypy.version import __version__ as mypy_version
from sitypes_mypy.settings import INFER_VARIABLE, Settings
from support.checking import CONFIG, assert_as_marked, check, diagnostics, run, write

METADATA = """
from typing import Annotated
def add(h: Annotated[float, "ft"], t: Annotated[float, "s"]) -> None:
    h + t  # E: dimension
"""
TOML = '[tool.mypy]\nplugins = ["sitypes.mypy"]\n[tool.sitypes]\nannotated = {}\n'


def test_a_changed_setting_invalidates_the_cache(tmp_path):
    for value, count in (("false", 0), ("true", 1), ("false", 0)):
        files = {"pyproject.toml": TOML.format(value), "a.py": METADATA}
        assert len(check(tmp_path, files, config=None)) == count


def test_the_daemon_follows_a_changed_setting(tmp_path):
    try:
        for value, count in (("false", 0), ("true", 1)):
            write(tmp_path, {"pyproject.toml": TOML.format(value), "a.py": METADATA}, None)
            found = diagnostics(run(tmp_path, "run", "--", "a.py", module="mypy.dmypy"))
            assert len(found) == count
    finally:
        run(tmp_path, "kill", module="mypy.dmypy")


def test_settings_in_pyproject_beside_an_ini_file(tmp_path):
    files = {"pyproject.toml": "[tool.sitypes]\nannotated = true\n", "a.py": METADATA}
    assert_as_marked(files, check(tmp_path, files))


@pytest.mark.parametrize(
    ("name", "value", "inferred"),
    [
        ("pyproject.toml", "true", "main pkg pkg.a pkg.a.b pkgs"),
        ("pyproject.toml", "false", ""),
        ("pyproject.toml", "[]", ""),
        ("pyproject.toml", '["pkg.*"]', "pkg pkg.a pkg.a.b"),
        ("pyproject.toml", '["pkg", "*.b"]', "pkg pkg.a.b"),
        ("mypy.ini", "True", "main pkg pkg.a pkg.a.b pkgs"),
        ("mypy.ini", "main,\n  pkg.*.b", "main pkg.a.b"),
    ],
)
def test_the_modules_under_infer(tmp_path, monkeypatch, name, value, inferred):
    heading = "[tool.sitypes]" if name.endswith(".toml") else "[sitypes]"
    (tmp_path / name).write_text(f"{heading}\ninfer = {value}\n")
    settings = Settings(str(tmp_path / name))
    modules = ["main", "pkg", "pkg.a", "pkg.a.b", "pkgs"]
    assert list(filter(settings.infers, modules)) == inferred.split()
    assert (bool(settings.infer), settings.problems) == (bool(inferred), [])
    monkeypatch.setenv(INFER_VARIABLE, "1")
    assert all(map(Settings(str(tmp_path / name)).infers, modules))


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("mypy.ini", f"{CONFIG}[sitypes]\nanotated = true\n", 'setting "anotated"'),
        ("mypy.ini", f"{CONFIG}[sitypes]\nannotated = perhaps\n", "must be true or false"),
        ("mypy.ini", f"{CONFIG}[sitypes]\ninfer = src/model\n", "or a list of modules"),
        ("pyproject.toml", TOML.format('"yes"'), "must be true or false"),
        ("pyproject.toml", TOML.format("true\nstrict = true"), 'setting "strict"'),
    ],
)
def test_bad_settings(tmp_path, name, text, cause):
    write(tmp_path, {name: text, "a.py": ""}, text if name == "mypy.ini" else None)
    finished = run(tmp_path, "a.py")
    output = finished.stdout + finished.stderr
    assert finished.returncode == 2
    assert cause in output and name in output and "Traceback" not in output


def test_codes_can_be_switched_for_each_module(tmp_path):
    header = """
import functools, math, operator
from typing import Any, SupportsFloat, TypeVar
from sitypes import Length, Quantity, Time, units as u
D = TypeVar("D")
def fly(h: Quantity[Length], *more: list[Quantity[Length]]) -> None: ...
def larger(a: Quantity[D], b: Quantity[D]) -> Quantity[D]: return max(a, b)
def loose(x: SupportsFloat) -> float: return float(x)
def untyped(x: Any) -> Any: ...
"""
    files = {
        "old.py": header
        + """
fly(5.0, [2.0])
fly(larger(1.0, u.m))
fly(larger(1.0, u.s))  # E: arg-type
fly(u.s)  # E: arg-type
u.m + 5  # E: dimension
loose(u.m)
""",
        "new.py": header
        + """
fly(5.0)  # E: bare-number
fly(5.0)  # type: ignore[bare-number]
u.m + u.s  # type: ignore[dimension]
loose(u.m)  # E: unchecked-dimension: "loose" has no rule
untyped([u.m])  # E: unchecked-dimension
functools.reduce(operator.mul, [u.m, u.m])  # E: unchecked-dimension
math.prod(x * u.m for x in range(3))  # E: unchecked-dimension
print(loose(2.0), math.sqrt(u.m), float(u.m), str(u.m), len([u.m]), math.isnan(u.m), u.m)
""",
    }
    config = (
        f"{CONFIG}warn_unused_ignores = True\n"
        "[mypy-old]\ndisable_error_code = bare-number\n"
        "[mypy-new]\nenable_error_code = unchecked-dimension\n"
    )
    if mypy_version.startswith("1."):
        # mypy 1 reads the codes in its configuration before it loads plugins.
        config = f"{CONFIG}warn_unused_ignores = True\n"
        files["old.py"] += "# mypy: disable-error-code=bare-number\n"
        files["new.py"] += "# mypy: enable-error-code=unchecked-dimension\n"
    found = check(tmp_path, files, config=config)
    assert_as_marked(files, found)
    notes = [d.message for d in found if d.file == "old.py" and d.severity == "note"]
    assert not [note for note in notes if "plain" in note]


@pytest.mark.skipif(sys.version_info < (3, 12), reason="PEP 695 syntax needs Python 3.12")
def test_pep_695(tmp_path):
    source = """
from dataclasses import dataclass
from typing import Annotated, Protocol
from sitypes import Dimension, Div, Length, Mul, Quantity, Speed, Time, units as u

type Rate[D] = Quantity[Div[D, Time]]
type Pace = Div[Time, Length]
type Feet = Annotated[float, "ft"]

def rate[D: Dimension](x: Quantity[D], t: Quantity[Time]) -> Rate[D]:
    return x / t

def product[D, E](a: Quantity[D], b: Quantity[E]) -> Quantity[Mul[D, E]]:
    a + b  # E: dimension
    return b * a

@dataclass
class Ramp[D]:
    start: Quantity[D]
    slope: Rate[D]
    def scaled[E](self, k: Quantity[E]) -> "Ramp[Mul[D, E]]":
        return Ramp(self.start * k, self.slope * k)

class Sensor[D](Protocol):
    def drift(self) -> Rate[D]: ...

class Lidar:
    def drift(self) -> Quantity[Speed]:
        return 0.0

def error[D](sensor: Sensor[D]) -> Quantity[D]:
    return sensor.drift() * u.s

def uses(v: Rate[Length], pace: Quantity[Pace], h: Feet) -> None:
    v = rate(error(Lidar()), u.s) + 1 / pace + Ramp(u.m, v).scaled(2.0).slope
    fast: Rate[Length] = rate(h, u.s)  # E: assignment
    Ramp(u.m, u.m)  # E: dimension
    ramp: Ramp[Time] = Ramp(u.m, v)  # E: assignment
"""
    files = {"new.py": source}
    config = f"{CONFIG}[sitypes]\nannotated = true\n"
    assert_as_marked(files, check(tmp_path, files, config=config))
