"""The diagnostics about conversions that are written by hand, one function each."""

from __future__ import annotations

import math
from collections.abc import Sequence

from mypy.errorcodes import ErrorCode

from sitypes._algebra.unit import Unit

from . import codes
from .mismatch import Mismatch, Need, respelled
from .wording import in_scale, number, scaling, symbol

# A factor's value, its name if it has one, and the node where it is written.
Factor = tuple[float, str, object]


@respelled
def wrong_factor(
    given: Unit, due: Unit, exact: float, written: Sequence[Factor], code: ErrorCode | None
) -> Mismatch:
    total = math.prod(value for value, _, _ in written)
    subject = "factors here come to" if len(written) > 1 else "factor here is"
    right = _ratio(exact)
    advice = f"divide by {right[2:]}" if right.startswith("1/") else f"multiply by {right}"
    return Mismatch(
        f"The conversion from {in_scale(given)} to {in_scale(due)} is wrong: the {subject} "
        f"{_ratio(total)}; {advice} instead",
        code or codes.UNIT_SCALE,
        need=Need(given, due, exact, written=total),
    )


@respelled
def inverted_factor(given: Unit, due: Unit, exact: float) -> Mismatch:
    return Mismatch(
        f"The conversion factor from {in_scale(given)} to {in_scale(due)} is inverted; "
        f"{scaling(exact, 'the value')} instead",
        codes.UNIT_SCALE,
        need=Need(given, due, exact, written=1 / exact),
    )


@respelled
def needless_factor(factor: Factor, unit: Unit) -> Mismatch:
    value, name, _ = factor
    written = f'"{name}"' if name else _ratio(value)
    return Mismatch(
        f"The value is already in {symbol(unit)}; leave out the conversion factor {written}",
        codes.UNIT_SCALE,
        need=Need(unit, unit, 1, written=value),
    )


@respelled
def converted_both_ways(first: Unit, second: Unit) -> Mismatch:
    return Mismatch(
        f"One operand is converted from {in_scale(first)} to {in_scale(second)} and the other the "
        "opposite way, so they still differ; convert only one",
        codes.UNIT_SCALE,
    )


def radians_again() -> Mismatch:
    return Mismatch(
        "The angle is in radians already; leave out this conversion from degrees", codes.UNIT_SCALE
    )


@respelled
def difference_as_point(point: Unit) -> Mismatch:
    target = "delta_degF" if point.scale.powers else "delta_degC"
    return Mismatch(
        f"A difference of two temperatures is no temperature in {symbol(point)}, and takes no "
        f'offset; write convert(x, "K", "{target}")',
        codes.UNIT_SCALE,
    )


def difference_with_offset() -> Mismatch:
    return Mismatch(
        "A difference of two temperatures takes no offset; leave out the 32", codes.UNIT_SCALE
    )


@respelled
def wrong_temperature_formula(point: Unit, other: Unit, slope: float, offset: float) -> Mismatch:
    formula = f"t * {number(slope)} {'-' if offset < 0 else '+'} {number(abs(offset))}"
    return Mismatch(
        f"This is no conversion of a temperature in {symbol(point)}; "
        f"{formula} gives {symbol(other)}, as does "
        f'convert(t, "{symbol(point)}", "{symbol(other)}")',
        codes.UNIT_SCALE,
    )


def wrong_clock_sum(name: str, other: str, written: float, exact: float) -> Mismatch:
    return Mismatch(
        f'In this sum "{name}" counts {_ratio(written)} times as much as "{other}", and should '
        f"count {_ratio(exact)} times as much; check the conversion factors",
        codes.UNIT_SCALE,
    )


@respelled
def no_unit_of_time(unit: Unit, written: Sequence[Factor]) -> Mismatch:
    total = math.prod(value for value, _, _ in written)
    return Mismatch(
        f"The factors here come to {_ratio(total)}, which turns {symbol(unit)} into no unit of "
        "time; one of them is missing or too many",
        codes.UNIT_SCALE,
    )


def _ratio(value: float) -> str:
    is_whole = abs(value) < 1 and number(1 / abs(value)).isdigit()
    is_inverse = is_whole or len(number(1 / value)) < len(number(value)) - 2
    return f"1/{number(1 / value)}" if is_inverse else number(value)


def radians_beside_degrees(turn: float) -> Mismatch:
    return Mismatch(
        f"The angle is in radians, and {number(turn)} is an angle in degrees; "
        f"convert the angle with math.degrees, or write math.radians({number(turn)})",
        codes.UNIT_SCALE,
    )


def number_of_degrees(function: str, size: float) -> Mismatch:
    return Mismatch(
        f'"{function}" needs radians, and {size:g} looks like degrees; '
        "convert it with math.radians",
        codes.UNIT_SCALE,
    )
