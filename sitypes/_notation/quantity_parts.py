"""Reads a value in several parts: `1 h 30 min`, `30° 22′ 8″`, `5 ft 11 in`, `5' 11"`."""

from __future__ import annotations

import re
from fractions import Fraction

from sitypes._algebra.unit import Unit
from sitypes._catalogue.lookup import find, unit_named
from sitypes._notation.conversion import exact_ratio
from sitypes._notation.number_text import read_number
from sitypes._notation.unit_kinds import is_angle
from sitypes._notation.unit_tokens import LOOK_ALIKES, quote, refusal

# Drawings join feet and inches with a hyphen: 5'-11".
_PART_UNIT = re.compile(
    r"""\s*(?P<word>''|′′|[°′″'"’”]|[a-zµA-Z]+)(?P<gap>(?<=['′’])\s*-\s*(?=[0-9])|\s*)"""
)
_PRIMES = {"'": "′", "’": "′", '"': "″", "”": "″", "''": "″", "′′": "″", "′": "′", "″": "″"}
_LENGTHS = {"′": "ft", "″": "in"}
_IN_PARTS = ("s", "m", "kg")


def read_parts(
    text: str, number: Fraction, end: int, decimal: str | None, target: Unit
) -> tuple[Fraction, Unit] | None:
    """Read on from after the first number; None for other text."""
    is_length = target.coherent is unit_named("m")
    match = _PART_UNIT.match(text.translate(LOOK_ALIKES), end)
    if match is None or ("-" in match["gap"] and not is_length):
        return None
    is_lone_mark = is_length and match["word"] in _PRIMES and match.end() == len(text)
    if not is_lone_mark and not _has_second_part(text, match):
        return None
    first = previous = _part_unit(text, match, is_length, after_degrees=False)
    total = number
    while match.end() < len(text):
        start = match.end()
        if number.denominator != 1:
            raise refusal(text, start, "a part after a fraction", "only the last part may have one")
        number, end = read_number(text, start, decimal)
        match = _PART_UNIT.match(text.translate(LOOK_ALIKES), end)
        if match is None:
            raise refusal(text, end, "missing unit", "each part needs one, as in '1 h 30 min'")
        unit = _part_unit(text, match, is_length, after_degrees=first is unit_named("deg"))
        if unit.exponents != first.exponents:
            advice = "all parts must have one dimension, as in '1 h 30 min'"
            raise refusal(text, start, "a part that does not fit", advice)
        size = exact_ratio(unit, previous)
        if size >= 1 or number * size >= 1:
            advice = "each part must be less than one unit of the part before it"
            raise refusal(text, start, "a part that does not fit", advice)
        total += number * exact_ratio(unit, first)
        previous = unit
    return total, first


def _has_second_part(text: str, match: re.Match[str]) -> bool:
    """Digits that touch a word are its exponent (`5 s2`), unless another word touches them."""
    word, rest = match["word"], text[match.end() :]
    if not re.match("[0-9¼-¾⅐-⅞]", rest):
        return False
    if match["gap"] or not word.isalpha():
        return True
    if re.match({"ft": "[0-9.]+in", "lb": "[0-9.]+oz"}.get(word, "$"), rest):
        return True
    return re.match("[0-9]+(?:[.,][0-9]+)?[a-z]", rest) is not None and _measures(word, "s")


def _measures(word: str, *symbols: str) -> bool:
    entry = find(word)
    return entry is not None and entry.unit.coherent in map(unit_named, symbols)


def _part_unit(text: str, match: re.Match[str], is_length: bool, after_degrees: bool) -> Unit:
    word = match["word"]
    # Typewriter quotes are minutes and seconds of arc only after degrees.
    if word in _PRIMES and (after_degrees or is_length):
        word = _PRIMES[word] if after_degrees else _LENGTHS[_PRIMES[word]]
    if not (_measures(word, *_IN_PARTS) or is_angle(find(word))):
        advice = "only a time or an angle, a length or a mass may come in parts, as in '1 h 30 min'"
        raise refusal(
            text, match.start("word"), f"{quote(word)} in a value of several parts", advice
        )
    return unit_named(word)
