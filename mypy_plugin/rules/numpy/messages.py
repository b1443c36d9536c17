"""The diagnostics that only arrays have."""

from __future__ import annotations

from sitypes._algebra import ONE, Unit

from ... import codes
from ...messages import Mismatch, code_for, remedy
from ...wording import annotation, describe, in_scale


def _array_annotation(unit: Unit) -> str:
    return annotation(unit).replace("Quantity", "QuantityArray", 1)


def _storing(given: Unit, due: Unit) -> str:
    name = in_scale if code_for(given, due) is codes.UNIT_SCALE else describe
    array = "a plain array" if due is ONE else f"an array of {name(due)}"
    return f"Cannot store {name(given)} in {array}"


def wrong_item(given: Unit, due: Unit, factor: float | None) -> Mismatch:
    code, advice = code_for(given, due), remedy(given, due, factor)
    if due is ONE and code is codes.DIMENSION:
        advice = f"declare the array as {_array_annotation(given)}, or {advice}"
    message = _storing(given, due)
    return Mismatch(f"{message}; {advice}" if advice else message, code)


def undeclared_array(name: str, given: Unit, due: Unit) -> Mismatch:
    return Mismatch(
        f"{_storing(given, due)}; declare it where it is made, "
        f"as {name}: {_array_annotation(given)} = ...",
        code_for(given, due),
    )


def default_without_unit(function: str, parameter: str, default: str, unit: Unit) -> Mismatch:
    return Mismatch(
        f'"{function}" of {describe(unit)} needs a "{parameter}" in that unit, '
        f"since the default is the plain number {default}"
    )
