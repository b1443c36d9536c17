"""Quantities that cross into installed libraries, and numbers that come back."""

import math
import os
import warnings
from importlib.util import find_spec
from pathlib import Path

import pytest
from sitypes_mypy.libraries.unit_objects import unit_of_text
from support.checking import CONFIG, assert_as_marked, diagnostics, run, write

NEEDS = {"web_clients.py": ("requests", "httpx")}
CASES = {
    path.name: path.read_text("utf-8")
    for path in Path(__file__).parent.glob("cases/*.py")
    if all(map(find_spec, NEEDS.get(path.name, ())))
}
# Pint and httpx import these, which take long to read and play no part.
UNREAD = """\
[mypy-matplotlib.*,pandas.*,xarray.*,rich.*,click.*]
follow_imports = skip
follow_imports_for_stubs = true
"""
INFERRED = "[sitypes]\ninfer = inferred\n"
DRAW = "def draw(x: float, label: str = '') -> None: ...\n"
VENDOR = f"""\
from collections.abc import Callable, Sequence
from typing import Generic, ParamSpec, TypeVar
T = TypeVar("T")
P = ParamSpec("P")
{DRAW}
def repeat(times: int) -> None: ...
def smooth(values: Sequence[float]) -> float: ...
def search(function: Callable[[float], float]) -> float: ...
def first(values: Sequence[T]) -> T: ...
class Widget:
    def resize(self, height: float | None, width: tuple[float, float]) -> None: ...
class Box(Generic[T]):
    def put(self, item: T) -> None: ...
class Compiled(Generic[P, T]):
    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> T: ...
def compiled(function: Callable[P, T]) -> Compiled[P, T]: ...
"""
PUMP_STUB = """\
from typing import Any
from sitypes import Length, Pressure, Quantity
def head_loss(length: Quantity[Length]) -> Quantity[Pressure]: ...
def __getattr__(name: str) -> Any: ...
"""
AROUND = {
    "mine.py": DRAW,
    "typings/pump.pyi": PUMP_STUB,
    "site-packages/vendor/__init__.py": VENDOR,
    "site-packages/space/part/__init__.py": "def lift(x: float) -> float: ...\n",
    "site-packages/pump/__init__.py": "def head_loss(length: float) -> float: ...\n",
    "site-packages/aware/__init__.py": "",
    "site-packages/aware/plain.py": DRAW,
    "site-packages/aware/typed.py": "from sitypes import Quantity\n",
} | {f"site-packages/{name}/py.typed": "" for name in ("vendor", "space/part", "pump", "aware")}


@pytest.fixture(scope="module")
def found(tmp_path_factory):
    folder = tmp_path_factory.mktemp("borders")
    write(folder, CASES | AROUND, f"{CONFIG}mypy_path = typings\n{UNREAD}{INFERRED}")
    env = os.environ | {"PYTHONPATH": str(folder / "site-packages")}
    return diagnostics(run(folder, *CASES, env=env))


@pytest.mark.parametrize("name", sorted(CASES))
def test_case(name, found):
    assert_as_marked({name: CASES[name]}, [d for d in found if d.file == name])


def assert_read_alike(package, names, meaning):
    """Each name that sitypes reads has the size and the dimension that the library gives it."""
    readable = {name: unit for name in names if (unit := unit_of_text(package, name))}
    differing = []
    for name, unit in readable.items():
        size, powers = meaning(name)
        own = {base: float(power) for base, power in unit.exponents if base in BASES}
        if own != powers or not math.isclose(size, float(unit.scale), rel_tol=1e-3):
            differing.append(name)
    assert len(readable) > 300
    assert not differing, " ".join(differing)


BASES = ("m", "kg", "s", "A", "K", "mol", "cd")


def test_pint_means_the_same_by_each_name():
    registry = pytest.importorskip("pint").UnitRegistry()
    dimensions = {base: next(iter(registry.Unit(base).dimensionality)) for base in BASES}

    def meaning(name):
        step = (registry.Quantity(1, name) - registry.Quantity(0, name)).to_base_units()
        powers = {base: step.dimensionality[key] for base, key in dimensions.items()}
        return step.magnitude, {base: power for base, power in powers.items() if power}

    def is_known(name):
        try:
            return name in registry
        except TypeError:
            # A prefix on a temperature scale.
            return False

    short = [name for name in registry if len(name) < 4]
    prefixed = [prefix + name for prefix in "fpnumcdhkMGTP" for name in short]
    names = [name for name in (*registry, *prefixed) if is_known(name)]
    assert_read_alike("pint", names, meaning)


def test_astropy_means_the_same_by_each_name():
    units = pytest.importorskip("astropy.units")

    def meaning(name):
        unit = units.Unit({"deg_C": "K", "Celsius": "K"}.get(name, name))
        unit = units.imperial.deg_R.si if unit is units.imperial.deg_F else unit.decompose()
        powers = dict(zip(map(str, unit.bases), map(float, unit.powers), strict=True))
        return unit.scale, {base: power for base, power in powers.items() if base in BASES}

    with units.imperial.enable(), warnings.catch_warnings(action="ignore"):
        assert_read_alike("astropy", list(units.get_current_unit_registry().registry), meaning)
