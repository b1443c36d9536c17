"""Reads a quantity: a number with its unit, or a value in several parts."""

from __future__ import annotations

import math
import re
from fractions import Fraction
from typing import NamedTuple

from sitypes._algebra.errors import UnitError
from sitypes._algebra.unit import ONE, Unit
from sitypes._notation.conversion import (
    check_convertible,
    check_difference,
    convert_exactly,
    read_unit,
)
from sitypes._notation.doubts.finding import doubt_about, doubts_about, warn_of, with_doubts
from sitypes._notation.doubts.suspect import Doubt
from sitypes._notation.number_text import check_decimal_sign, read_number
from sitypes._notation.quantity_parts import read_parts
from sitypes._notation.unit_text import read_unit_text
from sitypes._notation.unit_tokens import LOOK_ALIKES, check_length, quote, refusal

_SIGN = re.compile(r"\s*([-+]?)\s*")
_NOT_FINITE = re.compile(r"(?:inf(?:inity)?|nan)\b|(?P<symbol>∞)", re.IGNORECASE)
_BEFORE_UNIT = re.compile(r"\s*(?P<times>[×*·⋅]\s*)?")
_STRAY_NUMBER = re.compile(r"(?!1\s*/\s*[^\s0-9])[(\[]?[.,]?[0-9]")
_DETACHED_EXPONENT = re.compile(r"\s+[eE][-+]?[0-9]+(?![^\s/])")
_FRACTION = re.compile(r"(?: [0-9]+)?/[0-9]|\s*[¼-¾⅐-⅞]")


class _Reading(NamedTuple):
    magnitude: Fraction | float
    unit: Unit
    doubt: Doubt | None = None


def parse_quantity(text: str, unit: str, *, decimal: str | None = None) -> float:
    """Read a number with its unit, and give it in `unit`: `parse_quantity("18 km/h", "m/s")`.

    `decimal` names the decimal sign, which text such as "1,234 m" needs.
    """
    value, doubts = read_quantity(text, unit, decimal)
    warn_of(doubts)
    return value


def read_quantity(text: str, unit: str, decimal: str | None) -> tuple[float, tuple[Doubt, ...]]:
    """The value, and what is doubtful about the two texts."""
    if not isinstance(text, str):
        raise TypeError(f"a quantity must be text, such as '18 km/h', not {type(text).__name__}")
    if decimal is not None:
        check_decimal_sign(decimal)
    check_length(text)
    target = read_unit(unit)
    lead = _SIGN.match(text.translate(LOOK_ALIKES))
    assert lead is not None
    sign = -1 if lead[1] == "-" else 1
    magnitude, source, doubt = _read(text, lead.end(), decimal, target)
    doubts = ((doubt,) if doubt else ()) + doubts_about(unit)
    try:
        check_convertible(source, target)
    except UnitError as error:
        raise with_doubts(error, doubts) from None
    check_difference(text, source, unit, target)
    if isinstance(magnitude, float):
        return sign * magnitude, doubts
    try:
        return convert_exactly(sign * magnitude, source, target), doubts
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
        if parts := read_parts(text, magnitude, end, decimal, target):
            return _Reading(*parts)
    gap = _BEFORE_UNIT.match(text, end)
    assert gap is not None
    if gap.end() == len(text) and (gap["times"] or target is not ONE):
        # Even for degrees or per cent: "30" could be in either unit, or in radians.
        raise refusal(text, len(text), "missing unit", "write a number and a unit, as in '18 km/h'")
    if _FRACTION.match(text.translate(LOOK_ALIKES), end):
        raise refusal(text, start, "unclear fraction", "write it as in '1 1/2 in' or '1.5 in'")
    if not gap["times"] and _STRAY_NUMBER.match(text, gap.end()):
        advice = "digits group in threes, and a value has one number"
        raise refusal(text, gap.end(), "stray number", advice)
    if _DETACHED_EXPONENT.match(text.translate(LOOK_ALIKES), end):
        # The unit parser would take `5 e-3 m` for a power of the elementary charge.
        advice = "write a power of ten with no space, as in '5e-3', and one of the charge as 'e^-3'"
        raise refusal(text, gap.end(), "unclear exponent", advice)
    return _Reading(magnitude, read_unit_text(text, gap.end()).unit, doubt_about(text, gap.end()))
