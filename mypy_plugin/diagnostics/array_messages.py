"""The diagnostics that only arrays have."""

from __future__ import annotations

from sitypes._algebra.unit import ONE, Unit

from . import codes
from .messages import Mismatch, code_for, remedy
from .mismatch import Need, respelled
from .wording import annotation, describe, in_scale


def _storing(given: Unit, due: Unit) -> str:
    name = in_scale if code_for(given, due) is codes.UNIT_SCALE else describe
    array = "a plain array" if due is ONE else f"an array of {name(due)}"
    return f"Cannot store {name(given)} in {array}"


@respelled
def wrong_item(given: Unit, due: Unit, factor: float | None) -> Mismatch:
    code, advice = code_for(given, due), remedy(given, due, factor)
    if due is ONE and code is codes.DIMENSION:
        advice = f"declare the array as {annotation(given, is_array=True)}, or {advice}"
    message = _storing(given, due)
    return Mismatch(
        f"{message}; {advice}" if advice else message, code, need=Need(given, due, factor)
    )


@respelled
def default_without_unit(function: str, parameter: str, default: str, unit: Unit) -> Mismatch:
    return Mismatch(
        f'"{function}" of {describe(unit)} needs a "{parameter}" in that unit, '
        f"since the default is the plain number {default}"
    )
