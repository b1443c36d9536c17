"""The plugin leaves other plugins, and code with no quantities, as they were."""

import shutil
from importlib.util import find_spec

import pytest
from support.commands import WRONG_SUM, check, error_places, mypy, write

MODELS = """\
from typing import Annotated
import pydantic
from pydantic import BaseModel, ConfigDict, Field
from sitypes import Length, Mass, Quantity, Speed, Time
from sitypes import units as u

class Leg(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")

    distance: Quantity[Length]
    duration: Quantity[Time] = 60.0
    rest: Quantity[Time] = 5 * u.s
    climb: Quantity[Length] = Field(default=2 * u.m, ge=0)
    drop: Quantity[Length] = Field(2.0, description="A literal default")
    margin: Quantity[Length] = Field(default=1.5, gt=0)
    load: Annotated[Quantity[Mass], Field(gt=0)] = 1.0
    limit: Quantity[Speed] | None = None
    stops: list[Quantity[Length]] = Field(default_factory=list)

    def speed(self) -> Quantity[Speed]:
        return self.distance / self.duration

class Required(BaseModel):
    width: Quantity[Length] = Field(..., gt=0)
    height: Quantity[Length] = Field(gt=0 * u.m, le=3 * u.m)

class Wrong(BaseModel):
    a: Quantity[Length] = 5 * u.s  # E
    b: Quantity[Length] = Field(default=5 * u.s)  # E
    c: Quantity[Length] = Field(5 * u.s)  # E
    d: Quantity[Length] = Field(default_factory=lambda: 5 * u.s)  # E
    untyped = 1  # E

@pydantic.dataclasses.dataclass
class Crate:
    mass: Quantity[Mass] = 1.0

leg = Leg(distance=5 * u.km, duration=2 * u.s, load=3 * u.kg, stops=[u.m])
Leg(distance=0)
Required(width=u.m, height=u.m)
Crate(mass=2 * u.kg)
Leg(distance=5 * u.s)  # E if typed
Leg(distance=5.0)  # E if typed
Leg(distance=u.m, load=u.m)  # E if typed
Leg(distance=u.m, limit=u.m)  # E if typed
Leg.model_construct(distance=u.s)  # E
Crate(mass=u.m)  # E
print(leg.distance + leg.duration)  # E
Required(width=u.m)  # E
Leg(distance=u.m, colour="red")  # E
leg.distance = 2 * u.m  # E
"""


@pytest.mark.parametrize("settings", ["", "init_typed = True"], ids=["default", "init_typed"])
@pytest.mark.parametrize("plugins", ["sitypes.mypy, pydantic.mypy", "pydantic.mypy, sitypes.mypy"])
def test_beside_pydantic(tmp_path, plugins, settings):
    pytest.importorskip("pydantic")
    configuration = f"[mypy]\nplugins = {plugins}\n[pydantic-mypy]\n{settings}\n"
    write(tmp_path, {"mypy.ini": configuration, "models.py": MODELS})
    lines = enumerate(MODELS.splitlines(), 1)
    # Without `init_typed`, pydantic's plugin makes every argument of a model Any.
    marks = ("# E", "# E if typed") if settings else "# E"
    expected = [f"models.py:{number}" for number, line in lines if line.endswith(marks)]
    result = mypy(tmp_path, "models.py")
    assert error_places(result) == expected, result.stdout + result.stderr
    assert "[pydantic-field]" in result.stdout


@pytest.mark.slow
@pytest.mark.parametrize("package", ["pint", "pydantic"])
def test_a_package_with_no_quantities_gets_mypys_own_diagnostics(tmp_path, package):
    """Pint has arithmetic, NumPy and a `Quantity` of its own; pydantic has `Annotated`."""
    spec = find_spec(package)
    if spec is None:
        pytest.skip(f"{package} is not installed")
    # A copy, because mypy is silent about site-packages.
    ignored = shutil.ignore_patterns("__pycache__", "testsuite", "mypy.py")
    shutil.copytree(spec.submodule_search_locations[0], tmp_path / package, ignore=ignored)
    write(tmp_path, {"with_units.py": WRONG_SUM})
    options = ["--strict", "--warn-unreachable", "--show-error-end", "--no-error-summary", package]
    # mypy alone gives other errors about Pint's overrides from one run to the next.
    options = ["--disable-error-code=override"] * (package == "pint") + options

    # The order of some of mypy's own messages depends on the hash seed.
    alone = mypy(tmp_path, *options, PYTHONHASHSEED="0")
    assert alone.returncode == 1
    assert len(error_places(alone)) > 100
    beside = check(tmp_path, *options, PYTHONHASHSEED="0")
    assert (beside.returncode, beside.stdout, beside.stderr) == (1, alone.stdout, alone.stderr)

    together = check(tmp_path, "--cache-dir=cold", *options, "with_units.py")
    lines = together.stdout.splitlines()
    (ours,) = (line for line in lines if line.startswith("with_units.py"))
    assert ours.endswith("[dimension]")
    lines.remove(ours)
    assert sorted(lines) == sorted(alone.stdout.splitlines())
