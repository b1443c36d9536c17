"""Seeded laws of the algebra, round trips, and what arbitrary text may do."""

import math
from contextlib import suppress
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sitypes import UnitError, convert, factor, format_quantity, parse_quantity
from sitypes._algebra.scale import Scale
from sitypes._algebra.unit import ONE, Unit
from sitypes._catalogue.lookup import ROWS, SYMBOLS, Entry
from sitypes._notation.spelling.spell import canonical_text, read_canonical, spell
from sitypes._notation.unit_text import parse_unit

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=300)

ATOMS = [Entry(row, prefix).unit for row in ROWS for prefix in ("", *row.prefixes.split()[:3])]
EVERYDAY = ["m", "kg", "s", "K", "A", "ft", "km", "h", "lbf", "deg", "°F", "kW", "dB", "mm"]
exponents = st.integers(-4, 4) | st.fractions(-3, 3, max_denominator=12)
atoms = st.sampled_from(ATOMS) | st.sampled_from(EVERYDAY).map(parse_unit)
units = st.lists(st.tuples(atoms, exponents), max_size=4).map(
    lambda powers: math.prod((atom**power for atom, power in powers), start=ONE)
)
PIECES = [*SYMBOLS, *"/*^()[]-+., ·²⁻³√°'\"×e0123456789"] + [
    " ",
    "/",
    "1",
    "per",
    "**",
    "(1/2)",
] * 9
texts = st.text(max_size=30) | st.lists(st.sampled_from(PIECES), max_size=9).map("".join)


@seeded
@given(units, units, units, exponents, exponents)
def test_group_laws(a, b, c, p, q):
    assert a * b is b * a
    assert (a * b) * c is a * (b * c)
    assert a * ONE is a
    assert a / a is ONE
    assert (a * b) ** p is a**p * b**p
    assert (a**p) ** q is a ** (p * q)
    assert a**p * a**q is a ** (p + q)


@seeded
@given(units)
def test_a_spelling_reads_back_as_unit_text(unit):
    assert parse_unit(spell(unit)).with_kind(None) is unit


@seeded
@given(
    units, st.just(1) | st.fractions(-(10**5), 10**5, max_denominator=1000), st.integers(1, 10**9)
)
def test_canonical_text_reads_back_exactly(unit, power, number):
    for each in (unit**power, unit * Unit((), Scale.of(Fraction(number, 7)))):
        assert read_canonical(canonical_text(each)) is each


def test_every_catalogue_unit_reads_back():
    for unit in ATOMS:
        assert read_canonical(canonical_text(unit)) is unit.with_kind(None)
        assert parse_unit(spell(unit)).with_kind(None) is unit.with_kind(None)


@pytest.mark.slow
@settings(seeded, max_examples=1500)
@given(texts, st.sampled_from(["", "1", "1,5 ", "-2.5e3", "30° "]))
def test_any_text_gives_a_result_or_a_unit_error(text, number):
    try:
        assert isinstance(parse_unit(text), Unit)
    except UnitError as error:
        assert len(str(error).splitlines()) == 1
    for call in (
        lambda: parse_quantity(number + text, text),
        lambda: parse_quantity(number + text, "rad", decimal=","),
        lambda: factor(text, text),
        lambda: len(format_quantity(1.5, text)) / 1,
    ):
        with suppress(UnitError):
            assert isinstance(call(), float)


FORMATTED = [
    "m",
    "km/h",
    "1/s",
    "°",
    "°/s",
    "°C",
    "°F",
    "%",
    "1",
    "100 km",
    "1e-3",
    "eV",
    "s2",
    "e",
]


@settings(seeded, max_examples=800)
@given(
    st.floats(-1e30, 1e30).filter(lambda value: not 0 < abs(value) < 1e-30),
    st.sampled_from(FORMATTED),
    st.sampled_from(["", ".3f", ",.3f", "_.7f", ".6e", ".4E", "+12.0f", "#.0f", ".4g"]),
    st.sampled_from(".,"),
    st.sampled_from(["plain", "si"]),
    st.none() | st.floats(1e-6, 10),
)
def test_formatted_text_parses_back(value, unit, spec, decimal, style, uncertainty):
    uncertainty = uncertainty if spec else None
    text = format_quantity(value, unit, spec, decimal=decimal, style=style, uncertainty=uncertainty)
    in_unit = float(format_quantity(value, unit).split()[0].rstrip("°/s"))
    expected = float(format(in_unit, spec).replace(",", ""))
    assert parse_quantity(text, unit, decimal=decimal) == expected
    coherent = spell(parse_unit(unit).coherent)
    assert in_unit == pytest.approx(convert(value, coherent, unit), rel=1e-14, abs=0)


@seeded
@given(st.floats(-400, 400), st.sampled_from(["deg", "h"]), st.sampled_from(["", ".3f"]))
def test_sexagesimal_text_parses_back(number, unit, spec):
    value = number * float(parse_unit(unit).scale)
    text = format_quantity(value, unit, spec, sexagesimal=True)
    assert parse_quantity(text, unit) == pytest.approx(number, abs=0.00051 / 3600)
