"""Says why a word is not a unit, and what its writer is likely to have meant."""

from __future__ import annotations

import re
from collections.abc import Iterable
from fractions import Fraction
from functools import cache
from os.path import commonprefix

from sitypes._algebra.formula import evaluate
from sitypes._algebra.unit import Unit
from sitypes._catalogue.lookup import (
    GROUPS,
    NAMES,
    PREFIX_NAMES,
    PREFIX_SYMBOLS,
    PREFIXES,
    ROWS,
    SYMBOLS,
    Entry,
    find,
    unit_named,
    words,
)
from sitypes._catalogue.spellings import AMBIGUOUS
from sitypes._notation.pressure_marks import is_pressure
from sitypes._notation.unit_tokens import quote

_LEVEL = "write 'dB', and give the reference to a function of sitypes.levels"
_OPPOSITE = "it counts the other way from {!r}: write that and negate the value, or write 'deg'"
_SPECIAL = {
    "M": "a prefix cannot stand alone; write 'm' (metre), 'mol/L' (molar) or 'nmi'",
    "k": "a prefix cannot stand alone; write 'K' (kelvin) or '1000'",
    "µ": "a prefix cannot stand alone; write 'µm' for the micron",
    "y": "write 'yr' for the year",
    "r": "write 'rev' for the revolution",
    "x": "write a product with a space or '*'",
    "since": "a date is no part of a unit: write the unit of the time that has passed",
    "p": "a prefix cannot stand alone; write 'pu' (per unit) or 'cGBP' (pence)",
    "kilos": "write 'kg'",
    "cms": "write 'cm', 'cm/s' or 'm3/s'",
    "kbd": "write 'kbbl/d' for barrels, or 'kBd' for baud",
    "gm": "write 'g' for the gram",
    "cp": "write 'cP' for the centipoise",
    "sm": "write 'Sm3' for the standard cubic metre",
    "Sm": "write 'Sm3' for the standard cubic metre, or 'S m' for a product",
} | dict.fromkeys(("dBm", "dBW", "dBV", "dBu", "dBA", "dBZ", "dBi", "dBc", "dBFS"), _LEVEL)
_WESTWARD = re.compile(r"deg(?:rees?)?_?(?:(?P<south>S|south)|W|west)|(?P<bare>south)|west")
_SUBSTANCE = re.compile(r"(?P<unit>.*?)_?(?P<substance>CO|C|N|P|S|DM|DW)")
_LIKELY_PREFIXES = ("k", "M", "G", "m", "µ", "n", "Ki", "Mi", "Gi")
_MOST_SUGGESTIONS = 3
_SHORTEST_MISSPELT_NAME = 5


def diagnose(word: str, follows_solidus: bool = False) -> tuple[str, str]:
    """The cause and the advice for a word that the catalogue does not have."""
    if word in AMBIGUOUS:
        return f"ambiguous unit {quote(word)}", f"write {AMBIGUOUS[word]}"
    return f"unknown unit {quote(word)}", _advice(word, follows_solidus)


def after_bracket(word: str) -> str:
    """For a bracket that touches a unit, as in `kW(th)`. A space would make a product of it."""
    if word in ("B", "dB"):
        return _LEVEL
    entry = find(word)
    if entry and is_pressure(entry.unit):
        return f"write {quote(word + '(g)')} for a gauge pressure, and a product with '*'"
    if entry and entry.row is SYMBOLS["gal"]:
        return "write 'gal' for the US gallon, or 'imperial_gallon'"
    return f"write a remark in braces, as in {quote(word + '{remark}')}, and a product with '*'"


def run_together(entry: Entry, exponent: Fraction) -> str:
    """For `Nm2`, which is N·m², and `Nm-3`."""
    apart = entry.prefix + entry.row.definition.replace("·", " ")
    power = f"^{exponent}" if exponent.denominator == 1 else f"^({exponent})"
    spellings = [apart + power, f"({apart}){power}"]
    if entry.row is SYMBOLS["Nm"] and exponent == -3:
        spellings.insert(0, f"{entry.prefix}Nm3^-1")
    return f"write {either(spellings)}"


def _advice(word: str, follows_solidus: bool) -> str:
    if word in _SPECIAL:
        return _SPECIAL[word]
    if match := _WESTWARD.fullmatch(word):
        is_south = match["south"] or match["bare"]
        return _OPPOSITE.format("degrees_north" if is_south else "degrees_east")
    recased = same_but_for_case(word, _by_lower_case().get(word.lower(), []))
    by_case = f"symbols are case-sensitive: did you mean {either(recased)}?"
    if word in PREFIX_SYMBOLS or word in PREFIX_NAMES:
        return "a prefix cannot stand alone" + (f", and {by_case}" if recased else "")
    if word[1:] in ("h", "d") and word[0] in "kmc":
        return f"{quote(word[1:])} does not take this prefix" + (
            f", and {by_case}" if recased else ""
        )
    if customary := word[0] in "Mm" and _customary_symbols().get(word[1:].lower()):
        # Before a customary unit, either letter is as often the Roman thousand.
        sizes = [f"{size} {customary}" for size in ("1e6", "1e3")]
        if not any(spelling in SYMBOLS for spelling in recased):
            return f"the prefix is ambiguous here: write {either(sizes + recased)}"
    if word.startswith("MM") and len(word) > len("MMg") and find(word[2:]):
        return f"for a million write {quote(f'1e6 {word[2:]}')}"
    match = _SUBSTANCE.fullmatch(word)
    if match and (entry := find(match["unit"])) and entry.unit.coherent in _amounts():
        example = f"{match['unit']}{{{match['substance'].replace('CO', 'CO2')}}}"
        return f"write a substance in braces, as in {quote(example)}"
    if recased:
        return by_case
    if word in ("CO", "DM", "DW"):
        return "write a substance in braces, as in 'kg{CO2}'"
    products = [text for text in as_products(word) if not word.isupper() and _is_si(text)]
    products = [f"({text})" if follows_solidus else text for text in products]
    if word.endswith("s") and find(word[:-1]):
        return f"symbols have no plural: did you mean {either([word[:-1], *products])}?"
    misprefixed = _prefix_advice(word)
    if misprefixed:
        return misprefixed + (f", or {either(products)} for a product" if products else "")
    likely = products + misspellings_of(word, _known_words())
    return f"did you mean {either(likely)}?" if likely else ""


def same_but_for_case(word: str, spellings: list[str]) -> list[str]:
    """Those that change the case least, and keep the size of a prefix that was written with care.

    In `MM` and `mw` the case tells nothing, so each spelling is as likely as the next.
    """
    if word.isupper() or word.islower():
        return spellings
    # Only a symbol with no prefix may lose its capital M or P: `Min` is `min`, `Mgal` no `mGal`.
    kept = [
        spelling
        for spelling in spellings
        if word[0] not in "MmPp" or spelling[0] == word[0] or spelling in SYMBOLS
    ]
    changes = [sum(a != b for a, b in zip(word, each, strict=False)) for each in kept]
    return [each for each, count in zip(kept, changes, strict=True) if count == min(changes)]


def misspellings_of(word: str, known: Iterable[str]) -> list[str]:
    """The names that are one slip of the finger away. A wider net catches other units."""
    if len(word) < _SHORTEST_MISSPELT_NAME:
        return []
    return [name for name in known if _is_one_slip(word.lower(), name.lower()) and name.islower()]


def _is_one_slip(word: str, name: str) -> bool:
    """One letter is added, left out, replaced or swapped with the next, and not the first."""
    same = len(commonprefix([word, name]))
    typed, meant = word[same:], name[same:]
    is_swap = typed[:2] == meant[1::-1] and typed[2:] == meant[2:]
    return same > 0 and (is_swap or meant[1:] in (typed, typed[1:]) or meant == typed[1:])


@cache
def _customary_symbols() -> dict[str, str]:
    """By their lower-case form."""
    symbols = [symbol for row in GROUPS["Customary units"] for symbol in words(row.symbols)]
    return {symbol.lower(): symbol for symbol in reversed(symbols)}


def _is_si(product: str) -> bool:
    """Other symbols are so many that most abbreviations could be split into two."""
    rows = GROUPS["SI base units"] + GROUPS["SI units with special names"]
    return all(entry and entry.row in rows for entry in map(find, product.split()))


def _amounts() -> tuple[Unit, Unit]:
    return unit_named("kg"), unit_named("mol")


def either(spellings: list[str]) -> str:
    return " or ".join(map(quote, list(dict.fromkeys(spellings))[:_MOST_SUGGESTIONS]))


def _prefix_advice(word: str) -> str | None:
    for written, symbol in (PREFIX_NAMES | PREFIX_SYMBOLS).items():
        rest = word.removeprefix(written)
        entry = find(rest) if rest != word else None
        if entry is None or (written in PREFIX_SYMBOLS and rest in NAMES and rest not in SYMBOLS):
            continue
        # Most words that begin with a rare prefix, or end in one letter, do so by chance.
        if symbol not in _LIKELY_PREFIXES or (len(rest) == 1 and len(written) != len("Ki")):
            continue
        factor = PREFIXES[symbol].factor
        if not entry.prefix and entry.row is not SYMBOLS["kg"]:
            return f"{quote(rest)} does not take this prefix: write {quote(f'{factor} {rest}')}"
        row = entry.row if entry.prefix else SYMBOLS["g"]
        meant = (evaluate(factor, unit_named) * entry.unit).scale
        stem = words(row.symbols or row.names)[0]
        singles = [
            prefix + stem
            for prefix in ("", *row.prefixes.split())
            if Entry(row, prefix).unit.scale == meant and find(prefix + stem)
        ]
        return f"prefixes do not stack: write {either(singles or [f'{factor} {rest}'])}"
    return None


def as_products(word: str) -> list[str]:
    """Two symbols run together, as in `kgm` and `Vs`."""
    halves = ((word[:cut], word[cut:]) for cut in range(min(len(word), 8) - 1, 0, -1))
    return [f"{left} {right}" for left, right in halves if find(left) and right in SYMBOLS]


@cache
def _by_lower_case() -> dict[str, list[str]]:
    """Symbols with the everyday prefixes, by their lower-case form."""
    spellings: dict[str, list[str]] = {}
    for prefix in ("", "k", "M", "m", "G", "c", "h", "d", "µ", "u", "n", "p", "Ki", "Mi", "Gi"):
        for symbol in SYMBOLS:
            if find(prefix + symbol):
                spellings.setdefault((prefix + symbol).lower(), []).append(prefix + symbol)
    return spellings


@cache
def _known_words() -> list[str]:
    prefixes = ("kilo", "mega", "giga", "centi", "milli", "micro", "nano")
    names = [name for row in ROWS if row.prefixes for name in words(row.names)]
    prefixed = [prefix + name for name in names for prefix in prefixes if find(prefix + name)]
    return [word for row in ROWS for word in words(row.names)] + prefixed
