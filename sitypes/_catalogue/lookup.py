"""Finds a unit by symbol or name. Prefixes and definitions are resolved on demand."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from typing import NamedTuple

from sitypes._algebra.formula import evaluate
from sitypes._algebra.unit import Unit
from sitypes._catalogue import currencies, field_table, unit_table
from sitypes._catalogue.row import Row
from sitypes._catalogue.spellings import AMBIGUOUS, BORROWED, IRREGULAR, IRREGULAR_PLURALS
from sitypes._catalogue.ucum_codes import UCUM_CODES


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
# Those that may be mixed, as in `micromol` and `kbyte`. More would make units of "exam" and "ramp".
_MIXED_NAMES = {
    name: PREFIX_NAMES[name]
    for name in ("giga", "mega", "kilo", "hecto", "centi", "milli", "micro", "nano", "pico")
}
_MIXED_SYMBOLS = {symbol: PREFIX_SYMBOLS[symbol] for symbol in "TGMkmµunpf"}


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


def prefixes_of(row: Row) -> list[str]:
    """All that the row takes in unit text."""
    return f"{row.prefixes} {row.text_prefixes}".split()


def _fold(name: str) -> str:
    return name.lower().replace("meter", "metre")


GROUPS = unit_table.GROUPS | field_table.GROUPS | currencies.GROUPS
ROWS = [row for rows in GROUPS.values() for row in rows]
# The first row wins the bare symbol and the last its prefixed forms: B is the bel, kB 1000 bytes.
SYMBOLS = {symbol: row for row in reversed(ROWS) for symbol in words(row.symbols)}
_PREFIXABLE = {symbol: row for row in ROWS if prefixes_of(row) for symbol in words(row.symbols)}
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
    return find_listed(word) or _find_borrowed(word) or _find_currency(word) or _find_mixed(word)


def find_listed(word: str) -> Entry | None:
    """The unit, if the word is a row's own symbol or name."""
    word = IRREGULAR.get(word, word)
    if word == "1":
        return Entry(Row("", "", "1"))
    entry = _find_in(word, SYMBOLS, _PREFIXABLE, PREFIX_SYMBOLS)
    if entry is not None:
        return entry
    for name in _singulars(_fold(word)):
        if name in IRREGULAR and len(name) > 5:
            return find(IRREGULAR[name])
        entry = _find_in(name, NAMES, NAMES, PREFIX_NAMES)
        if entry is not None:
            return entry
    return None


def _find_borrowed(word: str) -> Entry | None:
    names = (BORROWED.get(name) for name in _singulars(_fold(word)) if len(name) > 5)
    formula = UCUM_CODES.get(word) or BORROWED.get(word) or next(filter(None, names), None)
    return None if formula is None else find_listed(formula) or Entry(Row("", "", formula))


def _find_currency(word: str) -> Entry | None:
    rows = {
        code: currencies.currency_row(code)
        for code in (word, word[1:])
        if currencies.is_currency(code)
    }
    return _find_in(word, rows, rows, PREFIX_SYMBOLS)


def _find_mixed(word: str) -> Entry | None:
    """A prefix's name before a symbol, or a prefix's symbol before a name."""
    # "kilos" are no kiloseconds, and the M of "MMOLE" may be either prefix.
    if word.isupper() or (word[:-1] in _MIXED_NAMES and word.islower()):
        return None
    entry = _find_in(word, {}, _PREFIXABLE, _MIXED_NAMES)
    for name in _singulars(_fold(word[1:])) if len(word) > len("ramp") else ():
        entry = entry or _find_in(word[0] + name, {}, NAMES, _MIXED_SYMBOLS)
    return entry


def _find_in(
    word: str, bare: dict[str, Row], prefixable: dict[str, Row], prefixes: dict[str, str]
) -> Entry | None:
    if word in bare:
        return Entry(bare[word])
    for cut in range(1, min(len(word), len("quetta") + 1)):
        prefix, row = prefixes.get(word[:cut]), prefixable.get(word[cut:])
        if prefix and row and prefix in prefixes_of(row):
            return Entry(row, prefix)
    return None


def _singulars(name: str) -> Iterator[str]:
    """The name itself, then with each of its words taken as a plural."""
    yield name
    for plural, singular in IRREGULAR_PLURALS.items():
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
        unit = Unit.base(words(row.symbols)[0])
    return Unit(unit.exponents, unit.scale, row.kind, Fraction(row.zero) if row.zero else None)
