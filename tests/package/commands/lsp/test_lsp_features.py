"""Diagnostics, hovers and inlay hints, through one server."""

import pytest
from lsprotocol import types
from support.commands import WRONG_SUM
from support.editor import Editor, codes

MODEL = """\
from typing import Final
from sitypes import Length, Quantity, Speed, Time
from sitypes import units as u

LIMIT: Final = 3 * u.m

def speed(d: Quantity[Length], t: Quantity[Time], count: int) -> Quantity[Speed]:
    v = d / t
    declared: Quantity[Length] = 2.5
    ratio = d / declared
    v = v * 2
    first, second = d, t
    marks = []
    marks.append(d)
    for mark in marks:
        print(mark, count + 1)
    return v

class Cart:
    def __init__(self, reach: Quantity[Length]) -> None:
        self.area = reach * reach

cruise = speed(LIMIT, 2 * u.s, 1)
"""
MODEL_HINTS = [
    (7, 5, ": m/s"),
    (11, 9, ": m"),
    (11, 17, ": s"),
    (12, 9, ": list[m]"),
    (14, 12, ": m"),
    (20, 17, ": m²"),
    (22, 6, ": m/s"),
]


@pytest.fixture(scope="module")
def running(tmp_path_factory):
    with Editor(tmp_path_factory.mktemp("a project é")) as editor:
        yield editor


@pytest.fixture
def editor(running):
    yield running
    for name in list(running.texts):
        running.close(name)


def test_diagnostics_follow_open_save_and_close(editor):
    (error,) = editor.open("sums.py", WRONG_SUM)
    assert (error.message, error.code, error.source, error.severity) == (
        "Cannot add length (m) and time (s)",
        "dimension",
        "sitypes",
        types.DiagnosticSeverity.Error,
    )
    assert error.range.start.line == error.range.end.line == 2
    # The same size, and within the same second.
    assert editor.save("sums.py", WRONG_SUM.replace("+", "*")) == []
    assert codes(editor.save("sums.py", WRONG_SUM)) == [(2, "dimension")]
    assert codes(editor.save("sums.py")) == [(2, "dimension")]
    editor.close("sums.py")
    editor.until(lambda: editor.diagnostics["sums.py"] == [])


def test_only_unit_errors_are_shown(editor):
    source = """\
import math
from sitypes import Energy, Length, Mass, Quantity, Speed

name: str = 1

def kinetic(m: Quantity[Mass], v: Quantity[Speed]) -> Quantity[Energy]:
    lengths: list[Quantity[Length]] = [m]
    print(undefined)
    return m * v
"""
    found = editor.open("mixed.py", source)
    assert codes(found) == [(6, "list-item"), (8, "return-value")]
    assert "a factor of m/s is missing" in found[1].message


def test_units_in_classes_count_and_other_libraries_quantities_do_not(editor):
    source = """\
from typing import Generic, TypeVar
import sitypes
from sitypes import Length, Time

D = TypeVar("D")
class Ramp(Generic[D]):
    def at(self) -> sitypes.Quantity[D]: raise NotImplementedError
class Steep(Ramp[Length]):
    def at(self, extra: int) -> sitypes.Quantity[Time]: raise NotImplementedError
class Quantity(Generic[D]): ...

slow: Ramp[Time] = Ramp[Length]()
other: Quantity[float] = "theirs"
"""
    assert codes(editor.open("ramps.py", source)) == [(8, "override"), (11, "assignment")]


@pytest.mark.parametrize(
    ("fragment", "expected"),
    [
        ("v = d / t", "speed (m/s)"),
        ("d / t", "length (m)"),
        ("/ t", "speed (m/s)"),
        ("t: Quantity[Time]", "time (s)"),
        ("declared:", "length (m)"),
        ("2.5", "length (m)"),
        ("area", "area (m²)"),
        ("speed(LIMIT", "speed (m/s)"),
        ("s, 1)", "time (s)"),
        ("ratio", None),
        ("count + 1", None),
        ("1)\n    return", None),
        ("class", None),
    ],
)
def test_hover(editor, fragment, expected):
    assert editor.open("model.py", MODEL) == []
    assert editor.hover("model.py", fragment) == expected


def test_an_accumulator_has_the_unit_of_its_terms(editor):
    editor.open("sum.py", "from sitypes import units as u\ntotal = 0.0\ntotal += u.kg\n")
    assert editor.hover("sum.py", "total +=") == "mass (kg)"
    assert editor.hints("sum.py") == [(1, 5, ": kg")]


def test_hover_outside_the_text(editor):
    editor.open("model.py", MODEL)
    assert editor.hover_at("model.py", 500, 0) is None
    assert editor.hover_at("model.py", 7, 500) is None
    assert editor.hover_at("never_opened.py", 0, 0) is None


def test_inlay_hints_mark_unannotated_variables(editor):
    editor.open("model.py", MODEL)
    assert editor.hints("model.py") == MODEL_HINTS
    assert editor.hints("model.py", first=11, last=12) == MODEL_HINTS[1:4]


def test_inlay_hints_for_hundreds_of_variables(editor):
    lines = [f"v{number:03} = {number + 1} * u.m / u.s\n" for number in range(800)]
    editor.open("many.py", "from sitypes import units as u\n" + "".join(lines))
    assert editor.hints("many.py") == [(line, 4, ": m/s") for line in range(1, 801)]


def test_hovers_and_hints_use_unsaved_text(editor):
    editor.open("draft.py", "from sitypes import units as u\nx = u.m\n")
    editor.type("draft.py", "from sitypes import units as u\n\nlater = u.kg\n")
    assert editor.hover("draft.py", "later") == "mass (kg)"
    assert editor.hints("draft.py") == [(2, 5, ": kg")]


def test_a_change_reaches_the_files_that_import_it(editor):
    base = "from sitypes import units as u\nstep = 2 * u.m\n"
    user = """\
from base import step
from sitypes import units as u

twice = 2 * step

class Walk:
    def __init__(self) -> None:
        self.total = step + u.m
        pace = step / u.s
"""
    (editor.folder / "base.py").write_text(base)
    assert editor.open("user.py", user) == []
    editor.open("base.py", base)
    assert editor.hints("base.py") == [(1, 4, ": m")]
    editor.save("base.py", base.replace("u.m", "u.kg"))
    editor.until(lambda: codes(editor.diagnostics["user.py"]) == [(7, "dimension")])
    assert editor.hints("user.py") == [(3, 5, ": kg"), (8, 12, ": kg/s")]
    editor.close("base.py")
    for unit, expected in [("u.m", []), ("u.s", [(7, "dimension")]), ("u.m", [])]:
        (editor.folder / "base.py").write_text(base.replace("u.m", unit))
        assert codes(editor.save("user.py")) == expected


def test_arrays(editor):
    pytest.importorskip("numpy")
    source = """\
import numpy as np
from sitypes import Length, Time
from sitypes.arrays import QuantityArray

def track(x: QuantityArray[Length], t: QuantityArray[Time]) -> None:
    v = np.gradient(x, t)
    top = v.max()
    print(x + t)
"""
    assert codes(editor.open("track.py", source)) == [(7, "dimension")]
    array, scalar = editor.hints("track.py")
    assert "m/s" in array[2]
    assert scalar == (6, 7, ": m/s")


@pytest.mark.parametrize(
    ("encoding", "width"), [("utf-8", 1), ("utf-16", 2), ("utf-32", 4)], ids=lambda value: value
)
def test_columns_on_non_ascii_lines(tmp_path, encoding, width):
    line = 'note = "é→😀😀"; Δx = 2 * u.m; wrong: str = Δx'

    def column(fragment):
        codec = encoding if width == 1 else f"{encoding}-le"
        return len(line[: line.index(fragment)].encode(codec)) // width

    with Editor(tmp_path, encoding=encoding) as editor:
        text = f"from sitypes import units as u  # \f\u2028\r\n{line}  # end\r\n"
        line += "  # end"
        (error,) = editor.open("größe.py", text)
        assert error.range == types.Range(
            types.Position(1, column("Δx  #")), types.Position(1, column("  # end"))
        )
        assert editor.hints("größe.py") == [(1, column(" = 2"), ": m")]
        hover = editor.hover_at("größe.py", 1, column("x = 2"))
        assert hover.contents.value == "length (m)"
        assert (hover.range.start.character, hover.range.end.character) == (
            column("Δx"),
            column(" = 2"),
        )


@pytest.mark.parametrize("header", ["# coding: latin-1\n", "\ufeff# marked\n"])
def test_declared_encodings(editor, header):
    editor.open("coded.py", header + 'from sitypes import units as u\ns = "éé"; größe = u.m\n')
    assert editor.hints("coded.py") == [(2, 15, ": m")]
