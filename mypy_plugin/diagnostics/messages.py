"""The diagnostics about values, one function each."""

from __future__ import annotations

import math
from typing import NamedTuple

from mypy.errorcodes import ErrorCode

from sitypes._algebra.unit import LEVEL_BASE, ONE, Unit
from sitypes._notation.conversion import missing_rate

from . import codes
from .mismatch import Mismatch as Mismatch
from .mismatch import Need, respelled
from .wording import annotation, describe, in_scale, scaling, symbol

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


@respelled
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
    is_reversed = code is codes.DIMENSION and first is ONE
    need = Need(first, second) if is_reversed else Need(second, first, factor)
    return Mismatch(joined(message, advice), code, need=need._replace(is_mutual=True))


@respelled
def wrong_unit(needer: str, given: Unit, due: Unit, factor: float | None) -> Mismatch:
    code = code_for(given, due)
    name = in_scale if code is codes.UNIT_SCALE else describe
    if given is ONE and code is codes.DIMENSION:
        code = codes.BARE_NUMBER
    message = f"{needer} needs {name(due)}, not {name(given)}"
    return Mismatch(
        joined(message, remedy(given, due, factor)), code, need=Need(given, due, factor)
    )


def remedy(given: Unit, due: Unit, factor: float | None, operand: str = "it") -> str | None:
    """What to write, so that a value in the given unit is in the expected one."""
    code = code_for(given, due)
    if code is codes.DIMENSION:
        return _plain_advice(given, due)
    if code is codes.QUANTITY_KIND:
        advice = _KIND_ADVICE.get(frozenset({given.kind or "", due.kind or ""}))
        return (
            advice
            or "if they are one quantity here, divide by the one unit and multiply by the other"
        )
    advice = conversion(Need(given, due, factor), operand)
    if advice and given is ONE:
        return f"{advice}; if it is in {symbol(due)} already, declare it as {annotation(due)}"
    return advice


def conversion(need: Need, operand: str, text: str = "x", module: str = "math") -> str | None:
    """How to change the scale of the value that is written as `text`. None between two kinds."""
    given, due, factor, *_ = need
    if code_for(given, due) is not codes.UNIT_SCALE:
        return None
    if factor is None:
        advice = f'write convert({text}, "{symbol(given)}", "{symbol(due)}")'
        may_be_difference = due.offset is not None and given.offset is None
        advice += f" for {operand}" * (text == "x")
        return advice + ", unless it is a difference" * may_be_difference
    if due is ONE and math.isclose(factor, math.pi / 180):
        return f"{scaling(factor, operand)}, or use {module}.radians"
    if given is ONE and math.isclose(factor, 180 / math.pi):
        return f"{scaling(factor, operand)}, or use {module}.degrees"
    return scaling(factor, operand)


def _plain_advice(given: Unit, due: Unit) -> str | None:
    if ONE not in (given, due):
        return missing_rate(given, due)
    if _LEVEL in (given.exponents, due.exponents):
        return _LEVEL_ADVICE
    if given is ONE and due.scale.powers:
        return f"if the number is in {symbol(due)}, declare it as {annotation(due)}"
    if given is ONE:
        return f"give the number a unit, or declare it as {annotation(due)}"
    if given is given.coherent:
        return "divide it by a unit or a reference value"
    return "float(x) drops the unit, if that is meant"


def joined(message: str, advice: str | None) -> str:
    return f"{message}; {advice}" if advice else message


@respelled
def bare_beside(action: Action, first: Unit, second: Unit) -> Mismatch:
    """A constant beside degrees or per cent was most likely meant in that unit."""
    message = action.template.format(in_scale(first), in_scale(second))
    unit = second if first is ONE else first
    advice = f"if the number is in {symbol(unit)}, declare it as {annotation(unit)}"
    other = scaling(float(unit.scale), f"the {symbol(unit)} {action.term}")
    return Mismatch(
        f"{message}; {advice}; if not, {other}",
        codes.UNIT_SCALE,
        need=Need(ONE, unit, 1 / float(unit.scale)),
    )


@respelled
def wrong_source(given: Unit, source: Unit) -> Mismatch:
    return Mismatch(
        f'"convert" needs {in_scale(source)}, not {in_scale(given)}; '
        f'the value is in {symbol(given)}, so write "{symbol(given)}" as its source unit',
        codes.UNIT_SCALE,
    )


@respelled
def variable_exponent(base: Unit) -> Mismatch:
    return Mismatch(
        f"The exponent of {describe(base)} must be a real constant; "
        "write a literal or a Final name, or divide the base by its unit first"
    )


@respelled
def changed_in_place(unit: Unit, result: Unit) -> Mismatch:
    return Mismatch(
        f"Cannot turn {describe(unit)} into {describe(result)} in place; "
        "assign the result to a new name",
        code_for(result, unit),
    )


def changed_by_call(unit: Unit, result: Unit) -> Mismatch:
    return Mismatch(
        f"This call turns {describe(unit)} into {describe(result)} in place; pass it a copy",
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


@respelled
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
        need=Need(given, due),
    )


@respelled
def wrong_result(given: Unit, due: Unit) -> Mismatch:
    message = f"This function must give {describe(due)}, not {describe(given)}"
    return Mismatch(message, code_for(given, due))


def too_many_cases(limit: int) -> Mismatch:
    return Mismatch(
        f"These unions have more than {limit} combinations of units, so the result is not checked; "
        "use a type variable, as in Quantity[D], in place of a long union"
    )
