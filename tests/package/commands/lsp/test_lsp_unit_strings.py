"""Unit text around the cursor, which is the `|` in each source."""

import pytest

from sitypes._commands.lsp.unit_strings import completions, describe, unit_string_at
from sitypes._notation.unit_text import parse_unit

IMPORTS = "import sitypes as si\nfrom sitypes import convert, factor as ratio\n"


def at_cursor(source):
    offset = (IMPORTS + source).index("|")
    return unit_string_at(IMPORTS + source.replace("|", ""), offset), offset


def labels(source):
    return [item.label for item in completions(*at_cursor(source))[1]]


@pytest.mark.parametrize(
    ("source", "text"),
    [
        ('x: Quantity[Literal["km/|h"]]', "km/h"),
        ("Feet = typing.Literal['|ft']", "ft"),
        ('def f(x: Annotated[float, "N |', "N "),
        ('convert(f(a, b),  # it\'s (\n  "ft", "|")', ""),
        ('si.convert(x, target="m|", source="ft")', "m"),
        ('ratio("°|C", "K")', "°C"),
        ('si.parse_quantity(text, "k|g")', "kg"),
        ('si.parse_quantity("3 k|g", "kg")', None),
        ('image.convert(x, "R|GB")', None),
        ('convert(row["m|"], "m", "ft")', None),
        ('convert(x, "m"|, "ft")', None),
        ('def f(mode: Literal["m|"]): ...', None),
        ('x: Annotated[str, "m|"]', None),
        ('# convert(x, "m|', None),
        ('"""convert(x, "m|")"""', None),
    ],
)
def test_where_text_is_a_unit(source, text):
    found, _ = at_cursor(source)
    assert (found and found.text) == text


def test_every_completion_is_a_unit():
    every = labels('convert(x, "|')
    assert {"m", "km", "psi", "degC", "um", "kilowatt"} <= set(every)
    assert all(describe(label) for label in every)


def test_completion_begins_at_the_last_word_and_prefers_what_converts():
    assert labels('convert(x, "kg/m²·hou|') == ["hour"]
    best = labels('convert(x, "psi", "|')[:10]
    assert {parse_unit(label).exponents for label in best} == {parse_unit("Pa").exponents}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("ft", "foot: length (ft)\n1 ft = 0.3048 m"),
        ("m", "metre: length (m)"),
        ("N", "newton: force (N)\n1 N = 1 m·kg·s⁻²"),
        ("degC", "degree Celsius: temperature (°C)\na step of 1 K, with its zero at 273.15 K"),
        ("furlongs per", None),
    ],
)
def test_names_and_sizes(text, expected):
    assert describe(text) == expected
