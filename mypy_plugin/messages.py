"""The diagnostics about values, one function each."""

from __future__ import annotations

import math
from typing import NamedTuple

from mypy.errorcodes import ErrorCode

from sitypes._algebra import LEVEL_BASE, ONE, Unit

from . import codes
from .wording import annotation, brief, describe, in_scale, scaling, symbol

_LEVEL = Unit.base(LEVEL_BASE).exponents
_KIND_ADVICE = {
    frozenset({"frequency", "angular velocity"}): (
        "2 * math.pi * f turns Hz into rad/s, and w / (2 * math.pi) rad/s into Hz"
    ),
    frozenset({"energy", "torque"}): "a torque times an angle is an energy",
    frozenset({"absorbed dose", "dose equivalent"}): "a weighting factor turns Gy into Sv",
    frozenset({"luminous intensity", "luminous flux"}): "a solid angle turns cd into lm",
    frozenset({"luminance", "illuminance"}): "a solid angle turns cd/m² into lx",
}
_LEVEL_ADVICE = "sitypes.levels converts between levels and ratios"


class Mismatch(Exception):
    """A broken rule."""

    def __init__(self, message: str, code: ErrorCode = codes.DIMENSION) -> None:
        super().__init__(message)
        self.message = message
        self.code = code


class Action(NamedTuple):
    """What is done with terms that must share a unit. `template` has a place for two of them."""

    template: str
    term: str = "operand"


ADD = Action("Cannot add {0} and {1}")
SUBTRACT = Action("Cannot subtract {1} from {0}")
COMPARE = Action("Cannot compare {0} and {1}")
REMAINDER = Action("Cannot take the remainder of {0} divided by {1}")
FLOOR_DIVIDE = Action("Cannot floor-divide {0} by {1}")


def mixing(function: str) -> Action:
    return Action(f'Cannot mix {{0}} and {{1}} in "{function}"', "argument")


def code_for(given: Unit, due: Unit) -> ErrorCode:
    if given.exponents != due.exponents:
        return codes.DIMENSION
    differ_in_kind = given.kind and due.kind and given.kind != due.kind
    return codes.QUANTITY_KIND if differ_in_kind else codes.UNIT_SCALE


def disagreement(action: Action, first: Unit, second: Unit, factor: float | None) -> Mismatch:
    """`factor` takes the second unit to the first."""
    code = code_for(second, first)
    name = in_scale if code is codes.UNIT_SCALE else describe
    message = action.template.format(name(first), name(second))
    # The advice converts toward the SI's own unit, and a point toward kelvins.
    if code is codes.UNIT_SCALE and second is second.coherent:
        first, second, factor = second, first, factor and 1 / factor
    if code is codes.DIMENSION and ONE in (first, second):
        advice = _plain_advice(ONE, second if first is ONE else first)
    else:
        advice = remedy(second, first, factor, f"the {in_scale(second)} {action.term}")
    return Mismatch(joined(message, advice), code)


def wrong_unit(needer: str, given: Unit, due: Unit, factor: float | None) -> Mismatch:
    code = code_for(given, due)
    name = in_scale if code is codes.UNIT_SCALE else describe
    if given is ONE and code is codes.DIMENSION:
        code = codes.BARE_NUMBER
    message = f"{needer} needs {name(due)}, not {name(given)}"
    return Mismatch(joined(message, remedy(given, due, factor)), code)


def remedy(given: Unit, due: Unit, factor: float | None, operand: str = "it") -> str | None:
    """What to write, so that a value in the given unit is in the one that is due."""
    code = code_for(given, due)
    if code is codes.DIMENSION:
        return _plain_advice(given, due)
    if code is codes.QUANTITY_KIND:
        advice = _KIND_ADVICE.get(frozenset({given.kind or "", due.kind or ""}))
        return (
            advice
            or "if they are one quantity here, divide by the one unit and multiply by the other"
        )
    if factor is None:
        advice = f'write convert(x, "{symbol(given)}", "{symbol(due)}") for {operand}'
        may_be_difference = due.offset is not None and given.offset is None
        return advice + ", unless it is a difference" * may_be_difference
    if due is ONE and math.isclose(factor, math.pi / 180):
        return f"{scaling(factor, operand)}, or use math.radians"
    if given is ONE:
        function = ", or use math.degrees" if math.isclose(factor, 180 / math.pi) else ""
        declare = f"if it is in {symbol(due)} already, declare it as {annotation(due)}"
        return f"{scaling(factor, operand)}{function}; {declare}"
    return scaling(factor, operand)


def _plain_advice(given: Unit, due: Unit) -> str | None:
    if ONE not in (given, due):
        return None
    if _LEVEL in (given.exponents, due.exponents):
        return _LEVEL_ADVICE
    if given is ONE and due.scale.powers:
        typed = f'convert(x, "{symbol(due.coherent)}", "{symbol(due)}")'
        return f"declare it as {annotation(due)}, or get it from {typed}"
    if given is ONE:
        return f"give the number a unit, or declare it as {annotation(due)}"
    if given is given.coherent:
        return "divide it by a unit or a reference value"
    return "float(x) drops the unit, if that is meant"


def joined(message: str, advice: str | None) -> str:
    return f"{message}; {advice}" if advice else message


def explanation(given: Unit, due: Unit, factor: float | None) -> str:
    """The note after one of mypy's own mismatches."""
    if code_for(given, due) is codes.UNIT_SCALE:
        return f"got {in_scale(given)}, expected {in_scale(due)}: {remedy(given, due, factor)}"
    advice = remedy(given, due, factor)
    if given.exponents != due.exponents and _LEVEL not in (given.exponents, due.exponents):
        missing = f"a factor of {symbol(due.interval / given.interval)} is missing"
        advice = joined(missing, advice)
    return f"{given_and_due(given, due)}: {advice}"


def given_and_due(given: Unit, due: Unit) -> str:
    return f"got {brief(given)}, expected {brief(due)}"


def rebinding(given: Unit, due: Unit) -> str:
    return f"{given_and_due(given, due)}: assign the result to a new name"


def swapped_factor(given: Unit, due: Unit) -> str:
    return f'{given_and_due(given, due)}: the factor is inverted; swap the arguments of "factor"'


def dropped_unit(given: Unit, due: Unit) -> str:
    return f"{given_and_due(given, due)}: float() drops the unit, so leave it out"


def with_hidden_conversion(note: str, name: str) -> str:
    return f'{note}; or if "{name}" was converted already, declare its unit where it is assigned'


def with_undeclared_zero(message: str, name: str) -> str:
    return f'{message}; "{name}" began as a plain zero, so if it has a unit, declare it there'


def bare_beside(action: Action, first: Unit, second: Unit) -> Mismatch:
    """A constant beside degrees or per cent was most likely meant in that unit."""
    message = action.template.format(in_scale(first), in_scale(second))
    unit = second if first is ONE else first
    advice = f"if the number is in {symbol(unit)}, declare it as {annotation(unit)}"
    other = scaling(float(unit.scale), f"the {symbol(unit)} {action.term}")
    return Mismatch(f"{message}; {advice}; if not, {other}", codes.UNIT_SCALE)


def inverted_factor(given: Unit, due: Unit, factor: float) -> Mismatch:
    return Mismatch(
        f"The conversion factor from {in_scale(given)} to {in_scale(due)} is inverted; "
        + scaling(factor, "the value"),
        codes.UNIT_SCALE,
    )


def merged_factor(given: Unit, due: Unit, factor: float) -> Mismatch:
    return Mismatch(
        f"The conversion factor from {in_scale(given)} to {in_scale(due)} is wrong, or merged "
        f"with another number; {scaling(factor, 'the value')}, and write any other factor apart",
        codes.UNIT_SCALE,
    )


def converted_twice(function: str) -> Mismatch:
    return Mismatch(
        f'The argument of "{function}" has been converted by hand already; '
        "drop one of the two conversions",
        codes.UNIT_SCALE,
    )


def wrong_source(given: Unit, source: Unit) -> Mismatch:
    return Mismatch(
        f'"convert" needs {in_scale(source)}, not {in_scale(given)}; '
        f'the value is in {symbol(given)}, so write "{symbol(given)}" as its source unit',
        codes.UNIT_SCALE,
    )


def unread_factor(name: str, given: Unit, due: Unit, factor: float) -> Mismatch:
    return Mismatch(
        f"Got {in_scale(given)} where {in_scale(due)} is due; {scaling(factor, 'the value')}, "
        f'or if "{name}" does that, declare it Final so that its value can be checked',
        codes.UNIT_SCALE,
    )


def variable_exponent(base: Unit) -> Mismatch:
    return Mismatch(
        f"The exponent of {describe(base)} must be a real constant; "
        "write a literal or a Final name, or divide the base by its unit first"
    )


def undeclared_accumulator(name: str, unit: Unit) -> Mismatch:
    return Mismatch(
        f'"{name}" began as a plain number; declare it as {name}: {annotation(unit)} = 0.0'
    )


def changed_in_place(unit: Unit, result: Unit) -> Mismatch:
    return Mismatch(
        f"Cannot turn {describe(unit)} into {describe(result)} in place; "
        "assign the result to a new name",
        code_for(result, unit),
    )


def unchecked(function: str) -> Mismatch:
    return Mismatch(
        f'"{function}" has no rule for units, so the unit of its result is unknown; '
        "pass it plain numbers, such as x / u.m, and give the result its unit",
        codes.UNCHECKED_DIMENSION,
    )


def internal_error(error: Exception) -> Mismatch:
    return Mismatch(
        f"sitypes could not check this line (internal error: {error!r}); please report it"
    )


# Generic calls


def conflicting_arguments(
    function: str, known: list[tuple[str, Unit]], argument: str, given: Unit, due: Unit
) -> Mismatch:
    """`known` holds the arguments that settled the type variables."""
    reasons = " and ".join(f"{name} is {describe(unit)}" for name, unit in known)
    code = codes.BARE_NUMBER if given is ONE else code_for(given, due)
    if known == [(argument, due)]:
        return Mismatch(
            f'In the call of "{function}", {argument} mixes {describe(due)} and {describe(given)}',
            code,
        )
    return Mismatch(
        f'In the call of "{function}", {reasons}, so {argument} must be {describe(due)}, '
        f"not {describe(given)}",
        code,
    )


def wrong_result(given: Unit, due: Unit) -> Mismatch:
    message = f"This function would give {describe(given)}, where {describe(due)} is due"
    return Mismatch(message, code_for(given, due))
