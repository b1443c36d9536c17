"""`--infer`: what the arithmetic proves is written, and nothing that it only allows."""

import re
import sys

import pytest
from support.annotated_text import short
from support.commands import SITYPES, run, write

from sitypes._commands.main import main

CONSTANTS = """\
G = 9.80665  # m/s^2
RHO = 998.0  # kg/m^3
RADIUS = 6371e3  # m
GRADIENT = RHO * G
RADIUS_KM = RADIUS / 1000
SPARE = 4.2
RADIUS_HM = RADIUS / 100
SAME_HM = RADIUS_HM
ORBIT = RADIUS + RADIUS
"""
MODEL = '''\
import math

from .constants import G, GRADIENT, RADIUS, SPARE


def pressure(depth):
    """:param depth: Depth [m]"""
    return GRADIENT * depth


def from_centre(height: float) -> float:
    return RADIUS + height


def fall(t):
    """:param t: Time [s]"""
    return G * t, 0.5 * G * t * t


def square(x):
    return x * x


def disc():
    return math.pi * square(RADIUS)


def in_km(d):
    """:param d: Distance [m]"""
    return d / 1000


def through_km(d):
    """:param d: Distance [m]"""
    return in_km(d)


def mixed(d):
    """:param d: Distance [m]"""
    return d / 100 + d / 12


def chosen(h, units="m"):
    return RADIUS + h if units == "m" else h


def fitted(v):
    """:param v: Speed [m/s]"""
    return 0.0417 * v**2


def through_fit(v):
    """:param v: Speed [m/s]"""
    return fitted(v)


def root(x):
    return x**3 + RADIUS


def weight(m):
    """:param m: Mass [kg]"""
    return m * 9.81


def scaled(d):
    """:param d: Distance [m]"""
    return SPARE * d


def several(d):
    """:param d: Distance [m]"""
    return [d, d]


def broken(d, t):
    """
    :param d: Distance [m]
    :param t: Time [s]
    """
    return d + t


def through_broken(d, t):
    return broken(d, t) * RADIUS


def contested(x):
    return x + RADIUS


def contesting():
    return contested(G)


def force(depth, area):
    """
    :param depth: Depth [m]
    :param area: Area [m^2]
    :returns: Force [N]
    """
    return pressure(depth) / area


def lap(d, t):
    """
    :param d: Distance [m]
    :param t: Time [s]
    :returns: Distance [km] and time [s]
    """
    if d < 0:
        return
    return d * 1000, t


class Tank:
    def __init__(self, side):
        """:param side: Side [m]"""
        self.side = side
        self.floor = side * side

    def volume(self):
        return self.floor * self.side
'''
FILES = {"tank/__init__.py": "", "tank/constants.py": CONSTANTS, "tank/model.py": MODEL}


def annotate(folder, *arguments):
    return run([*SITYPES, "annotate", "--infer", *arguments], folder)


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    folder = tmp_path_factory.mktemp("project")
    write(folder, FILES)
    return folder, annotate(folder, "--write", "tank")


def text_of(project):
    return short("".join((project[0] / name).read_text() for name in FILES))


@pytest.mark.parametrize(
    "line",
    [
        "GRADIENT: <Pa/m> = RHO * G",
        "def pressure(depth: <m>) -> <Pa>:",
        "def from_centre(height: <m>) -> <m>:",
        "def fall(t: <s>) -> tuple[<m/s>, <m>]:",
        "ORBIT: <m> = RADIUS + RADIUS",
        "def disc() -> <m^2>:",
        "self.floor: <m^2> = side * side",
        "def volume(self) -> <m^3>:",
    ],
)
def test_proved(project, line):
    assert line in text_of(project)


@pytest.mark.parametrize(
    "name",
    [
        "square",
        "in_km",
        "through_km",
        "mixed",
        "chosen",
        "fitted",
        "through_fit",
        "weight",
        "scaled",
        "several",
        "broken",
        "through_broken",
        "contested",
    ],
)
def test_no_result_is_guessed(project, name):
    assert re.search(rf"def {name}\(.*\):\n", text_of(project))


def test_no_odd_unit_is_written(project):
    assert "def root(x)" in text_of(project)


def test_no_constant_is_guessed(project):
    assert (
        "\nRADIUS_KM = RADIUS / 1000\nSPARE = 4.2\nRADIUS_HM = RADIUS / 100\nSAME_HM = RADIUS_HM\n"
        in text_of(project)
    )


def test_both_sides_of_a_disagreement_are_listed(project):
    text = (project[0] / "tank/model.py").read_text()
    line = text.splitlines().index("    return pressure(depth) / area") + 1
    cause = 'force() result: "N" is stated, but the arithmetic gives "Pa/m²"'
    assert f"tank/model.py:{line}: {cause}" in project[1].stderr
    cause = 'lap() result 1: "km" is stated, but the arithmetic gives a value in "m" times 1000'
    assert cause in project[1].stderr
    assert "area: <m^2>) -> <N>:" in short(text)


def test_a_second_run_changes_nothing_and_the_check_finds_the_mistakes(project):
    again = annotate(project[0], "tank")
    assert (again.returncode, again.stdout) == (0, "")
    assert "the arithmetic gives" in again.stderr
    checked = run([*SITYPES, "check", "--infer", "--units-only", "tank"], project[0])
    lines = (project[0] / "tank/model.py").read_text().splitlines()
    found = [lines[int(line) - 1].strip() for line in re.findall(r":(\d+): error", checked.stdout)]
    assert found == [
        "return d + t",
        "return contested(G)",
        "return pressure(depth) / area",
        "return d * 1000, t",
    ]


def test_the_annotated_style_and_modules_of_one_name(project):
    write(project[0], {"a/setup.py": CONSTANTS, "b/setup.py": CONSTANTS})
    done = annotate(project[0], "--style", "annotated", "a", "b")
    assert done.returncode == 0, done.stderr
    assert done.stdout.count('+GRADIENT: Annotated[float, "Pa/m"]') == 2
    assert (project[0] / "a/setup.py").read_text() == CONSTANTS


def test_stated_units_are_written_when_mypy_stops(project):
    write(project[0], {"c/main.py": f"import bad\n{CONSTANTS}", "c/bad.py": "def f(:\n"})
    done = annotate(project[0], "c/main.py")
    assert done.returncode == 1
    assert "some units were not inferred: c/bad.py" in done.stderr
    assert "+G: Quantity" in done.stdout and "+GRADIENT" not in done.stdout


def test_without_mypy(tmp_path, monkeypatch, capsys):
    write(tmp_path, FILES)
    monkeypatch.setitem(sys.modules, "mypy", None)
    assert main(["annotate", "--infer", str(tmp_path)]) == 2
    assert "mypy is not installed" in capsys.readouterr().err
