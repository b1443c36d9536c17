"""Reads a quantity: a number with its unit, or the parts of a time or an angle."""

from __future__ import annotations

import math
import re
from fractions import Fraction
from typing import NamedTuple

from sitypes._algebra import ONE, Unit
from sitypes._catalogue import find, unit_named
from sitypes._conversion import (
    check_convertible,
    check_difference,
    convert_exactly,
    exact_ratio,
    read_unit,
)
from sitypes._errors import UnitError
from sitypes._number_text import check_decimal_sign, read_number
from sitypes._unit_kinds import is_angle
from sitypes._unit_text import parse_unit_in
from sitypes._unit_tokens import LOOK_ALIKES, check_length, quote, refusal

_SIGN = re.compile(r"\s*([-+]?)\s*")
_NOT_FINITE = re.compile(r"(?:inf(?:inity)?|nan)\b|(?P<symbol>∞)", re.IGNORECASE)
_BEFORE_UNIT = re.compile(r"\s*(?P<times>[×*·⋅]\s*)?")
_STRAY_NUMBER = re.compile(r"(?!1\s*/\s*[^\s0-9])[(\[]?[.,]?[0-9]")
_DETACHED_EXPONENT = re.compile(r"\s+[eE][-+]?[0-9]+(?![^\s/])")
_FRACTION = re.compile(r"(?: [0-9]+)?/[0-9]|\s*[¼-¾⅐-⅞]")
_PART_UNIT = re.compile(r"""\s*(?P<word>''|′′|[°′″'"’”]|[a-zµA-Z]+)(?P<gap>\s*)""")
_TYPED_PRIMES = {"'": "′", "’": "′", '"': "″", "”": "″", "''": "″", "′′": "″"}


class _Reading(NamedTuple):
    magnitude: Fraction | float
    unit: Unit


def parse_quantity(text: str, unit: str, *, decimal: str | None = None) -> float:
    """Read a number with its unit, and give it in `unit`: `parse_quantity("18 km/h", "m/s")`.

    `decimal` names the decimal sign, which text such as "1,234 m" needs.
    """
    if not isinstance(text, str):
        raise TypeError(f"a quantity must be text, such as '18 km/h', not {type(text).__name__}")
    if decimal is not None:
        check_decimal_sign(decimal)
    check_length(text)
    target = read_unit(unit)
    lead = _SIGN.match(text.translate(LOOK_ALIKES))
    assert lead is not None
    sign = -1 if lead[1] == "-" else 1
    magnitude, source = _read(text, lead.end(), decimal, target)
    check_convertible(source, target)
    check_difference(text, source, unit, target)
    if isinstance(magnitude, float):
        return sign * magnitude
    try:
        return convert_exactly(sign * magnitude, source, target)
    except OverflowError:
        raise UnitError(f"{quote(text)} is beyond the range of a float") from None


def _read(text: str, start: int, decimal: str | None, target: Unit) -> _Reading:
    magnitude: Fraction | float
    if special := _NOT_FINITE.match(text, start):
        magnitude, end = (
            math.inf if special["symbol"] else float(special[0].casefold()),
            special.end(),
        )
    else:
        magnitude, end = read_number(text, start, decimal)
        if parts := _read_parts(text, magnitude, end, decimal):
            return parts
    gap = _BEFORE_UNIT.match(text, end)
    assert gap is not None
    if gap.end() == len(text) and (gap["times"] or target is not ONE):
        # Even for degrees or per cent: "30" could be in either unit, or in radians.
        raise refusal(text, len(text), "missing unit", "write a number and a unit, as in '18 km/h'")
    if _FRACTION.match(text.translate(LOOK_ALIKES), end):
        raise refusal(text, start, "a fraction", "write it as a decimal, as in '1.5 in'")
    if not gap["times"] and _STRAY_NUMBER.match(text, gap.end()):
        advice = "digits group in threes, and a value has one number"
        raise refusal(text, gap.end(), "stray number", advice)
    if _DETACHED_EXPONENT.match(text.translate(LOOK_ALIKES), end):
        # The unit parser would take `5 e-3 m` for a power of the elementary charge.
        advice = "write a power of ten with no space, as in '5e-3', and one of the charge as 'e^-3'"
        raise refusal(text, gap.end(), "unclear exponent", advice)
    return _Reading(magnitude, parse_unit_in(text, gap.end(), len(text)))


def _read_parts(text: str, number: Fraction, end: int, decimal: str | None) -> _Reading | None:
    """Read `30° 22′ 8″` or `1 h 30 min` from after its first number; None for other text."""
    match = _PART_UNIT.match(text.translate(LOOK_ALIKES), end)
    if match is None or not _has_second_part(text, match):
        return None
    first = previous = _part_unit(text, match, in_angle=False)
    total = number
    while match.end() < len(text):
        start = match.end()
        if number.denominator != 1:
            raise refusal(text, start, "a part after a fraction", "only the last part may have one")
        number, end = read_number(text, start, decimal)
        match = _PART_UNIT.match(text.translate(LOOK_ALIKES), end)
        if match is None:
            raise refusal(text, end, "missing unit", "each part needs one, as in '1 h 30 min'")
        unit = _part_unit(text, match, in_angle=first is unit_named("deg"))
        size = exact_ratio(unit, previous)
        if unit.exponents != first.exponents or size >= 1 or number * size >= 1:
            advice = "each part must be less than one unit of the part before it"
            raise refusal(text, start, "a part that does not fit", advice)
        total += number * exact_ratio(unit, first)
        previous = unit
    return _Reading(total, first)


def _has_second_part(text: str, match: re.Match[str]) -> bool:
    """Digits that touch a word are its exponent (`5 s2`), unless another word touches them."""
    rest = text[match.end() :]
    if not re.match("[0-9]", rest):
        return False
    if match["gap"] or not match["word"].isalpha():
        return True
    return re.match("[0-9]+(?:[.,][0-9]+)?[a-z]", rest) is not None and _is_time(match["word"])


def _is_time(word: str) -> bool:
    entry = find(word)
    return entry is not None and entry.unit.coherent is unit_named("s")


def _part_unit(text: str, match: re.Match[str], in_angle: bool) -> Unit:
    # After degrees, typewriter quotes cannot be feet and inches.
    word = _TYPED_PRIMES.get(match["word"], match["word"]) if in_angle else match["word"]
    if not (_is_time(word) or is_angle(find(word))):
        advice = "only a time or an angle may come in parts, as in '1 h 30 min'"
        raise refusal(
            text, match.start("word"), f"{quote(word)} in a value of several parts", advice
        )
    return unit_named(word)
