"""Solved units and inferred signatures, in hovers, hints and fixes."""

import pytest
from support.commands import write
from support.editor import Editor, codes

UNITS = "from sitypes import units as u\n"
LEGACY = """\
from sitypes import units as u

def square(x):
    return x * x

def climb(h: float, steps: int) -> float:
    total = h + u.m
    return total / u.s

def split(
    load,  # (in kg):
):
    if load > u.kg:
        return load, load / u.s
    return 2 * load, load / u.s

def heavy(load):
    if load > u.kg:
        return load

side = square(2 * u.m)
"""


@pytest.fixture(scope="module")
def editor(tmp_path_factory):
    folder = tmp_path_factory.mktemp("inference")
    write(folder, {"pyproject.toml": '[tool.sitypes]\ninfer = ["old", "helpers"]\n'})
    with Editor(folder) as editor:
        yield editor


def hinted(editor, name):
    """The lines that have hints, as they look on the screen."""
    lines = editor.texts[name].split("\n")
    hints = editor.hints(name)
    for line, column, label in reversed(hints):
        lines[line] = lines[line][:column] + label + lines[line][column:]
    return [lines[line].strip() for line in sorted({line for line, _, _ in hints})]


def test_a_name_shows_the_unit_that_it_has_there(editor):
    source = """\
from sitypes import Length, Quantity, Time

def f(x: Quantity[Length], t: Quantity[Time]) -> None:
    x = x / t
    x = 2 * x
    total = 0.0
    times = []
    for _ in range(3):
        total += x
        times.append(t)
    p, q = t, x
    p, q = q, p
"""
    assert editor.open("new.py", source) == []
    assert hinted(editor, "new.py") == [
        "x: m/s = x / t",
        "total: m/s = 0.0",
        "times: list[s] = []",
        "p: s, q: m/s = t, x",
        "p: m/s, q: s = q, p",
    ]
    assert editor.hover("new.py", "x / t") == "length (m)"
    assert editor.hover("new.py", "x\n    total") == "speed (m/s)"
    assert editor.hover("new.py", "x: Quantity") == "length (m)"


def test_signatures_are_hints_only_where_infer_is_on(editor):
    editor.open("old.py", LEGACY)
    assert hinted(editor, "old.py") == [
        "def square(x: D) -> D²:",
        "def climb(h: float in m, steps: int) -> float in m/s:",
        "total: m = h + u.m",
        "load: kg,  # (in kg):",
        ") -> tuple[kg, kg/s]:",
        "def heavy(load: kg) -> kg:",
        "side: m² = square(2 * u.m)",
    ]
    assert editor.hover("old.py", "h: float") == "length (m)"
    assert codes(editor.open("strict.py", LEGACY))[0] == (6, "dimension")
    assert not any("def" in line for line in hinted(editor, "strict.py"))
    assert editor.fixes("strict.py", "def climb") == {}


@pytest.mark.parametrize(
    ("name", "header"),
    [
        ("climb", "def climb(h: Quantity[Length], steps: int) -> Quantity[Speed]:"),
        ("split", "load: Quantity[Mass],  # (in kg):\n) -> tuple[Quantity[Mass], Quantity[Mass"),
        ("heavy", "def heavy(load: Quantity[Mass]):"),
    ],
)
def test_an_inferred_signature_can_be_written(editor, name, header):
    editor.open("old.py", LEGACY)
    text = editor.fixes("old.py", f"def {name}")[f"Write the inferred signature of `{name}`"]
    assert header in text
    assert editor.edit("old.py", text) == []
    assert editor.fixes("old.py", f"def {name}") == {}


def test_no_signature_is_written_if_it_is_generic_or_in_doubt(editor):
    editor.open("old.py", LEGACY.replace("total / u.s", "total + u.s"))
    assert editor.fixes("old.py", "def square") == editor.fixes("old.py", "def climb") == {}
    switch = "def f(a, deg=True):\n    if deg:\n        a = radians(a)\n    return sin(a)\n"
    editor.edit("old.py", "from math import radians, sin\n" + switch)
    assert editor.fixes("old.py", "def f") == {}
    editor.edit("old.py", UNITS + "def f():\n    return u.m / 1000 + u.m / 100\n")
    assert editor.fixes("old.py", "def f") == {}


def test_an_inferred_error_has_its_chain_and_follows_other_files(editor):
    editor.open("helpers.py", UNITS + "def rate(x):\n    return x / u.s\n")
    source = UNITS + "from helpers import rate\ndef f(a):\n    a + u.m\n    b = 1\n    a + u.s\n"
    (error,) = editor.open("old.py", source + "v = rate(u.m)\n")
    assert 3 in [each.location.range.start.line for each in error.related_information]
    assert editor.hover("old.py", "v = ") == "speed (m/s)"
    editor.edit("helpers.py", UNITS + "def rate(x):\n    return x * x\n")
    assert editor.hover("old.py", "v = ") == "area (m²)"
