"""The diagnostics about temperatures in °C and °F, one function each."""

from __future__ import annotations

from sitypes._algebra import ONE, Unit

from . import codes
from .messages import Action, Mismatch, code_for, joined
from .wording import describe, number, scaling, symbol


def offset_of(point: Unit) -> float:
    """What is added to a temperature on this scale to count from absolute zero."""
    return float(point.offset or 0) / float(point.scale)


def sum_of_points(point: Unit) -> Mismatch:
    return Mismatch(
        f"Cannot add two temperatures in {symbol(point)}; "
        "for their mean write a + (b - a) / 2, or convert both to K",
        codes.UNIT_SCALE,
    )


def misused_point(verb: str, point: Unit) -> Mismatch:
    return Mismatch(
        f"Cannot {verb} a temperature in {symbol(point)}; "
        f'write convert(t, "{symbol(point)}", "K") or a difference, '
        f"or float(t) in an empirical fit in {symbol(point)}",
        codes.UNIT_SCALE,
    )


def number_of_degrees(name: str) -> Mismatch:
    scale = "degF" if "f" in name.lower() else "degC"
    return Mismatch(
        f"A number times u.{name} is a difference, with no offset; write u.delta_{scale} for "
        f'that, or convert(x, "{scale}", "K") for a temperature',
        codes.UNIT_SCALE,
    )


def wrong_step(action: Action, point: Unit, step: Unit, factor: float | None) -> Mismatch:
    message = action.template.format(f"a temperature in {symbol(point)}", describe(step))
    if step is ONE:
        interval = "u.K" if point.interval is point.coherent else "a declared difference"
        return Mismatch(
            f"{message}; a step needs a unit, such as {interval}, "
            f'and convert(t, "{symbol(point)}", ...) changes the scale'
        )
    advice = scaling(factor, f"the {symbol(step)} operand") if factor else ""
    return Mismatch(joined(message, advice), code_for(step, point))


def misplaced_offset(unit: Unit, point: Unit) -> Mismatch:
    offset, scale, absolute = number(offset_of(point)), symbol(point), symbol(point.interval)
    return Mismatch(
        f"The offset {offset} is misplaced on a temperature in {symbol(unit)}; "
        f"t + {offset} turns {scale} into {absolute}, "
        f"and T - {offset} turns {absolute} into {scale}",
        codes.UNIT_SCALE,
    )


def point_for_variable(function: str, argument: str, point: Unit) -> Mismatch:
    return Mismatch(
        f'In the call of "{function}", {argument} is a temperature in {symbol(point)}, which no '
        f'type variable stands for; write convert(t, "{symbol(point)}", "K") or a difference',
        codes.UNIT_SCALE,
    )


def point_for_class(name: str, point: Unit) -> Mismatch:
    return Mismatch(
        f"No type variable stands for a temperature in {symbol(point)}; "
        f'write "{name}[Temperature]" and convert the values to K',
        codes.UNIT_SCALE,
    )
