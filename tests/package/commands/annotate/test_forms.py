"""Scalars, arrays and `Any`: which annotation a stated unit becomes, and when none is right."""

import pytest
from support.annotated_text import causes, function, signature

from sitypes._commands.main import main

BOTH = ":param a: Length [m]\n:returns: Height [m]"


@pytest.mark.parametrize(
    ("above", "before", "after"),
    [
        ("", "Any", "<m...>"),
        ("", "npt.ArrayLike | None", "<m...> | None"),
        ("Number = Any\n", "Number", "<m...>"),
        ("A: TypeAlias = Union[float, np.ndarray]\nB = A\n", "B", "<m...>"),
        ("Real = float\n", "Real", "<m>"),
        ("import pandas as pd\n", "pd.Series", 'QuantitySeries[Literal["m"]]'),
        ("", "pd.Series", "pd.Series"),
        ("Row = list[float]\n", "Row", "Row"),
        ("Maybe = float | None\n", "Maybe", "Maybe"),
        ("Loop = Loop\n", "Loop", "Loop"),
        ("", "dict[str, Any]", "dict[str, Any]"),
    ],
)
def test_loose_annotations(annotate, above, before, after):
    result = annotate(above + function(f"f(a: {before}, b: {before})", ":param a: Length [m]"))
    assert signature(result) == f"f(a: {after}, b: {before})"
    assert bool(result.findings) == (before == after)


@pytest.mark.parametrize("line", ["from .kinds import Number", "from pkg.kinds import Number"])
def test_an_alias_from_another_file(tmp_path, line):
    package = tmp_path / "pkg"
    package.mkdir()
    (package / "__init__.py").touch()
    (package / "kinds.py").write_text("import typing\nNumber = typing.Any\n")
    (package / "a.py").write_text(f"{line}\n" + function("f(a: Number)", ":param a: Length [m]"))
    assert main(["annotate", "--write", str(package / "a.py")]) == 0
    assert 'a: QuantityLike[Literal["m"]]' in (package / "a.py").read_text()


@pytest.mark.parametrize(
    ("docstring", "body", "after"),
    [
        (BOTH, "return a / 2", "f(a: <m>) -> <m>"),
        (
            BOTH.replace("[m]", "(m). Can be scalar or array.", 1),
            "return a",
            "f(a: <m...>) -> <m...>",
        ),
        (BOTH, "return np.abs(a)", "f(a: <m...>) -> <m...>"),
        (BOTH, "return a[a > 0]", "f(a: <m...>) -> <m...>"),
        (BOTH, "return a['x']", "f(a) -> <m>"),
        (
            BOTH + "\n:rtype: ndarray",
            "return g(a)",
            'f(a: <m>) -> QuantityArray[Literal["m"], Any]',
        ),
        ("Returns\n-------\narray_like containing the\nheight [m].", "return a", "f(a) -> <m...>"),
    ],
)
def test_the_result_follows_the_arguments(annotate, docstring, body, after):
    assert signature(annotate("import numpy as np\n" + function("f(a)", docstring, body))) == after


@pytest.mark.parametrize(
    ("header", "described", "body", "below"),
    [
        ("f()", "Tuple of (northing, easting) in meters.", "return g()", ""),
        ("f() -> Any", "A dict of lengths (m).", "return g()", ""),
        ("f() -> Any", "Position (m).", "return x, y", ""),
        ("f()", "Position (m).", "return g()", "def g() -> tuple[Any, Any]: ...\n"),
        ("f()", "Position (m).", "return g()", "def g():\n    return 1, 2\n"),
        ("f()", "Position (m).", "return g()", "class g: ...\n"),
        ("f()", "Position (m).", "return g()", "x, y = f()\n"),
        ("f()", "Mass flow, kg/s or volume flow, m^3/s", "return x", ""),
    ],
)
def test_a_result_that_is_not_one_number_gets_no_unit(annotate, header, described, body, below):
    result = annotate(function(header, f"Returns:\n    {described}", body) + below)
    assert signature(result) == header
    assert len(result.findings) == 1


def test_a_bare_tuple_gets_its_members(annotate):
    docstring = "Returns\n-------\nx\n    Range [m]\nt\n    Time [s]"
    result = annotate(function("f() -> tuple", docstring, "return g()"))
    assert signature(result) == "f() -> tuple[<m>, <s>]"


@pytest.mark.parametrize(
    ("switch", "described", "after"),
    [
        ("deg=True", "deg: How angles are given", "a, b: <m>"),
        ("metric=True", "metric: Lengths in metres, or else in feet", "a: <deg>, b"),
        ("units=None", "units: 'm' or 'ft'", "a: <deg>, b"),
        ("deg=2", "deg: Degree of the polynomial", "a: <deg>, b: <m>"),
    ],
)
def test_a_unit_that_an_argument_chooses(annotate, switch, described, after):
    docstring = f":param a: Tilt [deg]\n:param b: Height [m]\n:param {described}"
    result = annotate(function(f"f(a, b, {switch})", docstring))
    assert signature(result).replace(": <?>", "") == f"f({after}, {switch})"
    assert any("chooses the unit" in cause for cause in causes(result)) == (switch != "deg=2")


def test_a_suffix_does_not_remove_a_documented_unit(annotate):
    source = function("exposure_days(v_ms)", ":param v_ms: Speed [m/s]\n:returns: Flow [m^3/s]")
    after = "exposure_days(v_ms: <m/s>) -> <m^3/s>"
    assert signature(annotate(source, suffixes=True)) == signature(annotate(source)) == after


def test_lines_outside_any_section(annotate):
    result = annotate(function("f(h, p)", "Pressure.\n\nh = height above the sea (m)\np = h * (m)"))
    assert signature(result) == "f(h: <m>, p)"


def test_no_break_spaces_in_an_entry(annotate):
    docstring = "Parameters\n----------\na,\u00a0b\u00a0:\u00a0float\n\u00a0\u00a0Length [m]"
    assert signature(annotate(function("f(a, b)", docstring))) == "f(a: <m>, b: <m>)"


def test_a_documented_parameter_that_is_missing_is_listed(annotate):
    result = annotate(function("f(a)", ":param depth: Depth [m]"))
    assert causes(result) == ['f(depth): "m" is stated, but no parameter has this name']


def test_under_infer_a_float_stays_and_a_plain_number_is_declared(annotate):
    source = function("f(a, b: float, c: float)", ":param a: Length [m]\n:param c: Ratio [-]")
    result = annotate(source, infer=True)
    assert signature(result) == "f(a: <m>, b: float, c: Quantity[One])"
    assert result.findings == []
