"""The marks that say where a pressure counts from: `bar(g)`, `kPa abs`, `inH2O gauge`."""

from __future__ import annotations

from fractions import Fraction

from sitypes._algebra.unit import Unit
from sitypes._catalogue.lookup import find, unit_named
from sitypes._catalogue.row import GAUGE_ZERO
from sitypes._notation.unit_tokens import Token

_GAUGE = ("g", "G", "gauge", "gage")
_MARKS = (*_GAUGE, "a", "A", "abs", "absolute")
_UNIT_ENDS = ("word", "number", "raised", "close")


def is_pressure(unit: Unit) -> bool:
    return unit.exponents == unit_named("Pa").exponents


def is_gauge(unit: Unit) -> bool:
    return unit.offset is not None and is_pressure(unit)


def as_gauge(unit: Unit) -> Unit:
    return Unit(unit.exponents, unit.scale, None, Fraction(GAUGE_ZERO))


def split_mark(tokens: list[Token]) -> tuple[list[Token], Token | None]:
    """The other tokens, and the first mark, whose role is "gauge" or "absolute"."""
    for place, token in enumerate(tokens):
        if place and token.text in _MARKS:
            brackets = int(tokens[place - 1].text + tokens[place + 1].text == "()")
            start, end = place - brackets, place + 1 + brackets
            if start and tokens[start - 1].role in _UNIT_ENDS and _is_mark(tokens, start, place):
                role = "gauge" if token.text in _GAUGE else "absolute"
                return tokens[:start] + tokens[end:], token._replace(role=role)
    return tokens, None


def _is_mark(tokens: list[Token], start: int, place: int) -> bool:
    """A letter that is also a unit is a mark only where it could not be a factor."""
    word, last = tokens[place].text, tokens[start - 1]
    if len(word) > 1:
        return True
    entry = find(last.text)
    follows_pressure = entry is not None and is_pressure(entry.unit)
    if word == "a" and follows_pressure:
        return tokens[place + 1].role in ("end", "close")
    if start == place:
        return False
    if follows_pressure and last.end == tokens[start].start:
        return True
    # As in `kgf/cm2 (g)`, where a factor would follow a division.
    divisor = [token.role for token in tokens[:start]][-4:-1]
    return last.role in ("number", "raised") and "solidus" in divisor and "open" not in divisor
