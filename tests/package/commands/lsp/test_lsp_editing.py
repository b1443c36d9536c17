"""What the server does while code is written: typing, fixes, notebooks and unit text."""

import pytest
from lsprotocol import types
from support.commands import WRONG_SUM, write
from support.editor import Editor, codes

UNITS = "from sitypes import units as u\n"
TRIP = """\
from sitypes import Length, Quantity, Time

def trip(d: Quantity[Length], t: Quantity[Time]) -> None:
    v = d / t
    a = v / t
    print(a + v)
"""


@pytest.fixture(scope="module")
def running(tmp_path_factory):
    with Editor(tmp_path_factory.mktemp("editing")) as editor:
        yield editor


@pytest.fixture
def editor(running):
    yield running
    for name in list(running.texts):
        running.close(name)
    assert running.messages == []


def test_errors_follow_the_typing(editor):
    assert codes(editor.open("sums.py", WRONG_SUM)) == [(2, "dimension")]
    assert editor.edit("sums.py", WRONG_SUM.replace("+", "/")) == []
    for blank_lines in range(1, 20):
        editor.type("sums.py", "\n" * blank_lines + WRONG_SUM)
    assert codes(editor.edit("sums.py", "\n" + WRONG_SUM)) == [(3, "dimension")]


def test_typing_reaches_the_files_that_import_it(editor):
    editor.open("base.py", UNITS + "step = u.m\n")
    assert editor.open("user.py", UNITS + "from base import step\nstep + u.m\n") == []
    editor.type("base.py", UNITS + "step = u.s\n")
    editor.until(lambda: codes(editor.diagnostics["user.py"]) == [(2, "dimension")])
    editor.close("base.py")  # Without saving.
    editor.until(lambda: editor.diagnostics["user.py"] == [])


@pytest.mark.parametrize("half", ["v = d / ", "v = (d / t", "v = d.", 'v = f("', "v = d / t t"])
def test_a_half_typed_line_keeps_the_hints_and_the_other_errors(editor, half):
    editor.open("trip.py", TRIP)
    found = editor.edit("trip.py", TRIP.replace("v = d / t", half))
    assert codes(found) == [(3, "syntax"), (5, "dimension")]
    assert found[0].message.startswith("Units are not checked on this line: ")
    assert editor.hints("trip.py") == [(3, 5, ": m/s"), (4, 5, ": m/s²")]
    assert editor.hover("trip.py", "a + v") == "acceleration (m/s²)"


@pytest.mark.parametrize(
    ("source", "code", "title", "fixed"),
    [
        (UNITS + "x = 2 * u.meters\n", "attr-defined", "Change to `meter`", "2 * u.meter\n"),
        ("from sitypes import Lenght\n", "attr-defined", "Change to `Length`", "import Length\n"),
        (
            "import sitypes as si\nx: si.Quantity[si.Lenght]\n",
            "name-defined",
            "Change to `Length`",
            "[si.Length]",
        ),
        (
            "from sitypes import Quantity\ndef f(x: Quantity[Lenght]) -> None: ...\n",
            "name-defined",
            "Change to `Length`",
            "import Length, Quantity\n",
        ),
        (
            "from sitypes import (\n    Quantity,\n)\nx: 'Quantity[Mass]'\n",
            "name-defined",
            "Import `sitypes.Mass`",
            "    Mass, Quantity,\n",
        ),
        (
            '"""About."""\nimport math\n\nx = 2 * u.km\n',
            "name-defined",
            "Import `sitypes.units`",
            "import math\n" + UNITS,
        ),
    ],
)
def test_unknown_names_are_shown_and_fixed(editor, source, code, title, fixed):
    last_line = source.count("\n") - 1
    assert codes(editor.open("names.py", source)) == [(last_line, code)]
    text = editor.fixes("names.py", source.splitlines()[-1])[title]
    assert fixed in text
    assert editor.edit("names.py", text) == []


def test_imports_that_fail_are_shown_and_other_unknown_names_are_not(editor):
    write(editor.folder, {"parts.py": "bolt = 1\n"})
    source = UNITS + "import absent\nfrom parts import nut\nimport math\nmath.tou\nprint(v, w.m)\n"
    assert codes(editor.open("all.py", source)) == [(1, "import-not-found"), (2, "attr-defined")]
    assert editor.open("flow.py", "speed = u * 2\n") == []


def test_notebook_cells_build_on_each_other(editor):
    write(editor.folder, {"books/rig.py": UNITS + "span = 2 * u.m\n"})
    cells = {
        "cell:1": "%matplotlib inline\n" + UNITS + "from rig import span\nfiles = !ls",
        "cell:2": "%%bash\necho $(date",
        "cell:3": "%%time\nt = 3 * u.s\nspan?\nrest = (7\n  %len(files))",
        "cell:4": "v = span / t\nv + t",
    }
    found = editor.open_notebook("books/run.ipynb", cells)
    assert list(map(codes, found)) == [[], [], [], [(1, "dimension")]]
    assert editor.hints("cell:4") == [(0, 1, ": m/s")]
    assert editor.hover("cell:3", "t = ") == "time (s)"
    assert editor.hover_at("cell:3", 5, 0) is None

    assert editor.edit_cell("books/run.ipynb", "cell:3", "t = 3 * u.kg") == []
    assert editor.hints("cell:4") == [(0, 1, ": m/kg")]
    found = editor.replace_cell("books/run.ipynb", 3, "cell:4", "cell:5", "\n\nspan + t")
    assert codes(found) == [(2, "dimension")]
    editor.until(lambda: editor.diagnostics["cell:4"] == [])
    editor.close_notebook("books/run.ipynb", ["cell:1", "cell:2", "cell:3", "cell:5"])
    editor.until(lambda: editor.diagnostics["cell:5"] == [])


def test_a_later_cell_may_define_a_function_again(editor):
    function = "def f(x: Quantity[{}]) -> None: ...\n"
    cells = {
        "cell:a": UNITS
        + "from sitypes import Length, Quantity, Time\n"
        + function.format("Length"),
        "cell:b": function.format("Time") + "f(u.s)\nf(u.m)",
        "cell:c": "pace = u.m / u.s\nhalf = (",
    }
    found = editor.open_notebook("again.ipynb", cells)
    assert list(map(codes, found)) == [[], [(2, "arg-type")], [(1, "syntax")]]
    (related,) = found[1][0].related_information
    assert (related.location.uri, related.location.range.start.line) == ("cell:b", 0)
    assert editor.hints("cell:c") == [(0, 4, ": m/s")]
    editor.close_notebook("again.ipynb", list(cells))


def test_unit_text_is_completed_and_explained(editor):
    source = 'from sitypes import convert\nconvert(1.0, "km/h", "m/s")\nconvert(1.0, "kg/c'
    editor.open("text.py", source)
    assert editor.hover("text.py", "km/h") == "speed (km/h)\n1 km/h = 0.2777777777777778 m/s"
    items = {item.label: item for item in editor.completions("text.py", '"kg/c')}
    assert items["cm"].detail == "centimetre: length"
    assert items["cm"].text_edit.range == types.Range(types.Position(2, 17), types.Position(2, 18))
    assert editor.completions("text.py", "convert(1") == []


@pytest.mark.parametrize(
    ("line", "fixed"),
    [
        ("brake(limit)", "brake(limit / 3.6)"),
        ("brake(limit * 3.6)", "brake(limit / 3.6)"),
        ("print(pace > 5)", "pace > 5 * "),
        ("print(pace > top)", "top: Quantity[Speed] = 30.0"),
    ],
)
def test_the_fix_in_a_message_can_be_applied(editor, line, fixed):
    source = f"""\
from typing import Literal
from sitypes import Quantity, Speed
top = 30.0
def brake(v: Quantity[Speed]) -> None: ...
def drive(limit: Quantity[Literal["km/h"]], pace: Quantity[Speed]) -> None:
    {line}
"""
    assert len(editor.open("drive.py", source)) == 1
    assert editor.fixes("drive.py", "def brake") == {}
    texts = list(editor.fixes("drive.py", line).values())
    assert any(fixed in text for text in texts), texts
    assert [editor.edit("drive.py", text) for text in texts] == [[]] * len(texts)


def test_an_error_leads_to_the_lines_behind_it(editor):
    write(editor.folder, {"lib/trip.py": TRIP})
    (error,) = editor.open("lib/go.py", UNITS + "from trip import trip\ntrip(u.s, u.s)\n")
    (related,) = error.related_information
    assert related.location.uri == (editor.folder / "lib/trip.py").as_uri()
    assert related.location.range.start.line == 2
    assert "length (m)" in related.message


def test_a_keystroke_in_a_long_file_keeps_what_is_elsewhere(editor):
    function = "def f{}(d: Quantity[Length]) -> None:\n    area = d * d\n    print(area + d)\n"
    rig = "class Rig:\n    def __init__(self) -> None:\n        self.span = u.m\n"
    start = UNITS + "from sitypes import Length, Quantity\n" + rig
    user = "def use(rig: Rig) -> None:\n    rig.span + u.m\n"
    source = start + "".join(map(function.format, range(40))) + user
    errors = [(line, "dimension") for line in range(7, 125, 3)]
    assert codes(editor.open("long.py", source)) == errors
    hints = editor.hints("long.py")

    source = source.replace("area + d", "area / d", 1)
    assert codes(editor.edit("long.py", source)) == errors[1:]
    source = source.replace("span + u.m", "span + u.s")
    assert codes(editor.edit("long.py", source)) == [*errors[1:], (126, "dimension")]
    assert editor.hints("long.py") == hints
    assert editor.hover("long.py", "area + d") == "area (m²)"
    # This edit reaches another function.
    editor.type("long.py", source.replace("span = u.m", "span = u.s"))
    editor.until(lambda: codes(editor.diagnostics["long.py"]) == errors[1:])
