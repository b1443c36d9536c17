"""Reads unit text as people write it, and refuses whatever could mean two things."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from sitypes._algebra.unit import ONE, Unit
from sitypes._notation.pressure_marks import as_gauge, is_gauge, is_pressure, split_mark
from sitypes._notation.unit_grammar import MAX_EXPONENT, Parser
from sitypes._notation.unit_kinds import Factor, kind_of
from sitypes._notation.unit_tokens import check_length, refusal, tokenize

__all__ = ["MAX_EXPONENT", "Reading", "parse_unit", "product_of", "read_unit_text"]


class Reading(NamedTuple):
    unit: Unit
    factors: Sequence[Factor] = ()


@lru_cache(maxsize=8192)
def parse_unit(text: str) -> Unit:
    """The unit that the text stands for. Blank text and "-" are the number one."""
    return read_unit_text(text).unit


def read_unit_text(text: str, start: int = 0) -> Reading:
    """Read from `start` on, counting positions in messages from the start of the whole."""
    check_length(text)
    tokens, mark = split_mark(tokenize(" " * start + text[start:]))
    if "".join(token.text for token in tokens) in ("", "-", "[-]", "(-)"):
        return Reading(ONE)
    factors = Parser(text, tokens).read_all()
    units = [factor for factor in factors if factor.entry is not None]
    product = product_of(factors)
    unit = product.with_kind(kind_of(units, product))
    if len(units) == 1 and units[0].exponent == 1 and units[0].unit.offset is not None:
        unit = units[0].unit
        if product is not unit.interval and is_gauge(unit):
            advice = "for a difference leave out the 'g'"
            raise refusal(text, start, "a gauge pressure cannot take a factor", advice)
        if product is not unit.interval:
            advice = "for a difference write 'delta_degC' or 'delta_degF'"
            raise refusal(text, start, "a temperature scale cannot take a factor", advice)
    if mark is None:
        return Reading(unit, factors)
    if mark.role == "absolute" and is_gauge(unit):
        raise refusal(text, mark.start, "a gauge pressure marked as absolute")
    if is_pressure(unit):
        return Reading(as_gauge(unit) if mark.role == "gauge" else unit, factors)
    if not any(is_pressure(factor.unit) for factor in units):
        advice = "only a pressure can be; 'lb' and 'kg' are masses, 'lbf' and 'kgf' forces"
        raise refusal(text, mark.start, f"a unit marked as {mark.role}", advice)
    return Reading(unit, factors)


def product_of(factors: Sequence[Factor]) -> Unit:
    return math.prod((factor.unit**factor.exponent for factor in factors), start=ONE)
