"""Says why a word is not a unit, and what its writer is likely to have meant."""

from __future__ import annotations

from difflib import get_close_matches
from functools import cache

from sitypes._catalogue import (
    AMBIGUOUS,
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
from sitypes._formula import evaluate
from sitypes._unit_tokens import quote

_GAUGE = "a gauge pressure has no fixed zero: write {!r} and add the ambient pressure yourself"
_LEVEL = "write 'dB', and give the reference to a function of sitypes.levels"
_SPECIAL = {
    "psig": _GAUGE.format("psi"),
    "barg": _GAUGE.format("bar"),
    "kPag": _GAUGE.format("kPa"),
    "M": "a prefix cannot stand alone; write 'm' (metre), 'mol/L' (molar) or 'nmi'",
    "k": "a prefix cannot stand alone; write 'K' (kelvin) or '1000'",
    "µ": "a prefix cannot stand alone; write 'µm' for the micron",
    "y": "write 'yr' for the year",
    "r": "write 'rev' for the revolution",
    "x": "write a product with a space or '*'",
    "mcg": "write 'µg' or 'ug'",
    "kmh": "write 'km/h'",
    "mps": "write 'm/s'",
    "Ns": "write 'N s' for the newton second, or 'ns'",
    "Nm": "write 'N m' for the newton metre, or 'nm'",
} | dict.fromkeys(("dBm", "dBW", "dBV", "dBu", "dBA", "dBZ", "dBi", "dBc", "dBFS"), _LEVEL)
_MOST_SUGGESTIONS = 3


def diagnose(word: str) -> tuple[str, str]:
    """The cause and the advice for a word that the catalogue does not have."""
    if word in AMBIGUOUS:
        return f"ambiguous unit {quote(word)}", f"write {AMBIGUOUS[word]}"
    return f"unknown unit {quote(word)}", _advice(word)


def _advice(word: str) -> str:
    if word in _SPECIAL:
        return _SPECIAL[word]
    recased = _by_lower_case().get(word.lower(), [])
    by_case = f"symbols are case-sensitive: did you mean {either(recased)}?"
    if word in PREFIX_SYMBOLS or word in PREFIX_NAMES:
        return "a prefix cannot stand alone" + (f", and {by_case}" if recased else "")
    if word[1:] in ("h", "d") and word[0] in "kmc":
        return f"{quote(word[1:])} does not take this prefix" + (
            f", and {by_case}" if recased else ""
        )
    if recased:
        return by_case
    products = as_products(word)
    if word.endswith("s") and find(word[:-1]):
        return f"symbols have no plural: did you mean {either([word[:-1], *products])}?"
    misprefixed = _prefix_advice(word)
    if misprefixed:
        return misprefixed + (f", or {either(products)} for a product" if products else "")
    likely = products + get_close_matches(word, _known_words(), cutoff=0.75)
    return f"did you mean {either(likely)}?" if likely else ""


def either(spellings: list[str]) -> str:
    return " or ".join(map(quote, list(dict.fromkeys(spellings))[:_MOST_SUGGESTIONS]))


def _prefix_advice(word: str) -> str | None:
    for written, symbol in (PREFIX_NAMES | PREFIX_SYMBOLS).items():
        rest = word.removeprefix(written)
        entry = find(rest) if rest != word else None
        if entry is None or (written in PREFIX_SYMBOLS and rest in NAMES and rest not in SYMBOLS):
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
    """Two symbols run together, as in `kNm` and `Pas`."""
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
    return [word for row in ROWS for word in words(f"{row.names} {row.symbols}")] + prefixed
