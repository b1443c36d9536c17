"""The diagnostics about temperatures in °C and °F, and gauge pressures, one function each."""

from __future__ import annotations

from sitypes._algebra.unit import ONE, Unit
from sitypes._notation.pressure_marks import is_gauge

from . import codes
from .messages import Action, Mismatch, code_for, joined
from .mismatch import respelled
from .wording import describe, number, scaling, symbol


def _noun(point: Unit) -> str:
    return "gauge pressure" if is_gauge(point) else "temperature"


def _absolute(point: Unit) -> str:
    return symbol(point.interval) if is_gauge(point) else "K"


def offset_of(point: Unit) -> float:
    """What is added to a temperature on this scale to count from absolute zero."""
    return float(point.offset or 0) / float(point.scale)


@respelled
def sum_of_points(point: Unit) -> Mismatch:
    return Mismatch(
        f"Cannot add two {_noun(point)}s in {symbol(point)}; "
        f"for their mean write (a + b) / 2, or convert both to {_absolute(point)}",
        codes.UNIT_SCALE,
    )


@respelled
def misused_point(verb: str, point: Unit) -> Mismatch:
    return Mismatch(
        f"Cannot {verb} a {_noun(point)} in {symbol(point)}; "
        f'write convert(t, "{symbol(point)}", "{_absolute(point)}") or a difference, '
        f"or float(t) in an empirical fit in {symbol(point)}",
        codes.UNIT_SCALE,
    )


@respelled
def divisor_with_offset(point: Unit) -> Mismatch:
    return Mismatch(
        f"Cannot divide by a {_noun(point)} in {symbol(point)}, whose zero is not the true one; "
        f'write convert(t, "{symbol(point)}", "{_absolute(point)}"), or check for a / in place '
        "of a *",
        codes.UNIT_SCALE,
    )


def number_of_degrees(name: str) -> Mismatch:
    scale = "degF" if "f" in name.lower() else "degC"
    return Mismatch(
        f"A number times u.{name} is a difference, with no offset; write u.delta_{scale} for "
        f'that, or convert(x, "{scale}", "K") for a temperature',
        codes.UNIT_SCALE,
    )


@respelled
def wrong_step(action: Action, point: Unit, step: Unit, factor: float | None) -> Mismatch:
    message = action.template.format(f"a {_noun(point)} in {symbol(point)}", describe(step))
    if step is ONE:
        interval = (
            f"u.{symbol(point.interval)}"
            if point.interval is point.coherent
            else "a declared difference"
        )
        return Mismatch(
            f"{message}; a step needs a unit, such as {interval}, "
            f'and convert(t, "{symbol(point)}", ...) changes the scale'
        )
    advice = scaling(factor, f"the {symbol(step)} operand") if factor else ""
    return Mismatch(joined(message, advice), code_for(step, point))


@respelled
def misplaced_offset(unit: Unit, point: Unit) -> Mismatch:
    offset, scale, absolute = number(offset_of(point)), symbol(point), symbol(point.interval)
    return Mismatch(
        f"The offset {offset} is misplaced on a {_noun(point).split()[-1]} in {symbol(unit)}; "
        f"t + {offset} turns {scale} into {absolute}, "
        f"and T - {offset} turns {absolute} into {scale}",
        codes.UNIT_SCALE,
    )


def second_offset(point: Unit) -> Mismatch:
    return Mismatch(
        f"The offset {number(offset_of(point))} between {symbol(point)} and "
        f"{symbol(point.interval)} is applied twice; leave out one",
        codes.UNIT_SCALE,
    )


@respelled
def point_for_variable(function: str, argument: str, point: Unit) -> Mismatch:
    return Mismatch(
        f'In the call of "{function}", {argument} is a {_noun(point)} in {symbol(point)}, which no '
        f'type variable stands for; write convert(t, "{symbol(point)}", "{_absolute(point)}") '
        "or a difference",
        codes.UNIT_SCALE,
    )


def point_for_class(name: str, point: Unit) -> Mismatch:
    dimension = _noun(point).split()[-1].title()
    return Mismatch(
        f"No type variable stands for a {_noun(point)} in {symbol(point)}; "
        f'write "{name}[{dimension}]" and convert the values to {symbol(point.coherent)}',
        codes.UNIT_SCALE,
    )
