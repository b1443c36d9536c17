"""Finds a unit by symbol or name. Prefixes and definitions are resolved on demand."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from typing import NamedTuple

from sitypes._algebra import Unit
from sitypes._formula import evaluate
from sitypes._unit_table import GROUPS, Row


class Prefix(NamedTuple):
    name: str
    factor: str


def _series(pairs: str, template: str, step: int) -> dict[str, Prefix]:
    split = (pair.split(":") for pair in pairs.split())
    return {
        symbol: Prefix(name, template.format(step * place))
        for place, (symbol, name) in enumerate(split, 1)
    }


_LARGE = "k:kilo M:mega G:giga T:tera P:peta E:exa Z:zetta Y:yotta R:ronna Q:quetta"
_SMALL = "m:milli µ:micro n:nano p:pico f:femto a:atto z:zepto y:yocto r:ronto q:quecto"
PREFIXES = {
    **_series("da:deca h:hecto", "1e{}", 1),
    **_series(_LARGE, "1e{}", 3),
    **_series("d:deci c:centi", "1e{}", -1),
    **_series(_SMALL, "1e{}", -3),
    **_series("Ki:kibi Mi:mebi Gi:gibi Ti:tebi Pi:pebi Ei:exbi Zi:zebi Yi:yobi", "2^({})", 10),
}
PREFIX_SYMBOLS = {symbol: symbol for symbol in PREFIXES} | {"u": "µ"}
PREFIX_NAMES = {prefix.name: symbol for symbol, prefix in PREFIXES.items()} | {"deka": "da"}

# Words in common use for more than one unit, each with what to write instead.
_TONS = "'tonne' (1000 kg), 'short_ton' (2000 lb) or 'long_ton' (2240 lb)"
AMBIGUOUS = {
    "kt": "'kn' (knot) or 'kilotonne'",
    "ton": _TONS,
    "tons": _TONS,
    "mt": "'t' (tonne) or 'kg'",
    "a": "'yr' (year) or 'are'",
    "mb": "'mbar' or 'millibarn'",
    "kb": "'kbit', 'kB' (kilobyte) or 'kbar'",
    "Mb": "'Mbit' or 'MB' (megabyte)",
    "Gb": "'Gbit', 'GB' (gigabyte) or 'gilbert'",
    "KB": "'kB' (1000 bytes) or 'KiB' (1024 bytes)",
    "MBtu": "'kBtu' (a thousand Btu) or 'MMBtu' (a million)",
    "Cal": "'kcal' (the food calorie) or 'cal'",
    "Calorie": "'kcal' (the food calorie) or 'cal'",
    "Calories": "'kcal' (the food calorie) or 'cal'",
    "pt": "'pint' or 'point'",
    "gr": "'g' or 'grain'",
    "fps": "'ft/s' or 'Hz' (frames per second)",
    "ppt": "'1e-3' (per thousand) or '1e-12' (per trillion)",
    "cycle": "'rev' (2π rad) or '1' (a count); cycles per second are 'Hz'",
    "cycles": "'rev' (2π rad) or '1' (a count); cycles per second are 'Hz'",
    "month": "a number of days, such as '30 d', or 'yr/12'",
    "months": "a number of days, such as '30 d', or 'yr/12'",
    "'": "'arcmin' or 'ft'",
    '"': "'arcsec' or 'in'",
}

# Spellings that the rules for prefixes and plurals do not produce.
_IRREGULAR = {
    "sec": "s",
    "secs": "s",
    "msec": "ms",
    "µsec": "µs",
    "usec": "µs",
    "nsec": "ns",
    "kilohm": "kΩ",
    "megohm": "MΩ",
    "kts": "kn",
    "yrs": "yr",
    "°K": "K",
    "degK": "K",
    "degree_kelvin": "K",
    "degree_centigrade": "°C",
    "deg_celsius": "°C",
    "deg_fahrenheit": "°F",
    "°_celsius": "°C",
    "°_fahrenheit": "°F",
    "dimensionless": "1",
    "unitless": "1",
} | {
    f"{degree}{letter}": f"°{letter}".replace("°K", "K")
    # Left apart, `deg C` would be read as an angle times a coulomb.
    for degree in ("°_", "deg_", "degree_", "degrees_", "Deg_", "Degree_", "Degrees_", "degree")
    for letter in "CFRK"
}
_IRREGULAR_PLURALS = {"feet": "foot", "inches": "inch", "henries": "henry", "darcies": "darcy"}


class Entry(NamedTuple):
    """A row of the table, with the symbol of a prefix or without."""

    row: Row
    prefix: str = ""

    @property
    def unit(self) -> Unit:
        return _unit_of_entry(self)


def words(listing: str, *, text_only: bool = True) -> list[str]:
    """The words of a row's list, with or without those kept to unit text."""
    return [word.lstrip("~") for word in listing.split() if text_only or word[0] != "~"]


def _fold(name: str) -> str:
    return name.lower().replace("meter", "metre")


ROWS = [row for rows in GROUPS.values() for row in rows]
# The first row wins the bare symbol and the last its prefixed forms: B is the bel, kB 1000 bytes.
SYMBOLS = {symbol: row for row in reversed(ROWS) for symbol in words(row.symbols)}
_PREFIXABLE = {symbol: row for row in ROWS if row.prefixes for symbol in words(row.symbols)}
NAMES = {_fold(name): row for row in ROWS for name in words(row.names)}

POINT_NAMES = frozenset(
    word
    for row in ROWS
    if row.zero
    for word in words(f"{row.symbols} {row.names}", text_only=False)
    if word.isidentifier()
)


def find(word: str) -> Entry | None:
    """The unit that a word stands for. Symbols are case-sensitive, and names are not."""
    if word in AMBIGUOUS:
        return None
    word = _IRREGULAR.get(word, word)
    if word == "1":
        return Entry(Row("", "", "1"))
    entry = _find_in(word, SYMBOLS, _PREFIXABLE, PREFIX_SYMBOLS)
    if entry is not None:
        return entry
    for name in _singulars(_fold(word)):
        if name in _IRREGULAR and len(name) > 5:
            return find(_IRREGULAR[name])
        entry = _find_in(name, NAMES, NAMES, PREFIX_NAMES)
        if entry is not None:
            return entry
    return None


def _find_in(
    word: str, bare: dict[str, Row], prefixable: dict[str, Row], prefixes: dict[str, str]
) -> Entry | None:
    if word in bare:
        return Entry(bare[word])
    for cut in range(1, min(len(word), len("quetta") + 1)):
        prefix, row = prefixes.get(word[:cut]), prefixable.get(word[cut:])
        if prefix and row and prefix in row.prefixes.split():
            return Entry(row, prefix)
    return None


def _singulars(name: str) -> Iterator[str]:
    """The name itself, then with each of its words taken as a plural."""
    yield name
    for plural, singular in _IRREGULAR_PLURALS.items():
        if plural in name:
            yield name.replace(plural, singular)
    parts = name.split("_")
    for place, part in enumerate(parts):
        if part.endswith("s"):
            yield "_".join([*parts[:place], part[:-1], *parts[place + 1 :]])


@cache
def unit_named(word: str) -> Unit:
    """The unit for a word that sitypes itself wrote; KeyError if there is none."""
    entry = find(word)
    if entry is None:
        raise KeyError(word)
    return entry.unit


@cache
def _unit_of_entry(entry: Entry) -> Unit:
    row = entry.row
    if entry.prefix:
        unit = evaluate(PREFIXES[entry.prefix].factor, unit_named) * Entry(row).unit
    elif row.definition:
        unit = evaluate(row.definition, unit_named)
    else:
        unit = Unit.base(row.symbols)
    return Unit(unit.exponents, unit.scale, row.kind, Fraction(row.zero) if row.zero else None)
