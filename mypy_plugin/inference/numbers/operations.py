"""Operators on numbers."""

from __future__ import annotations

from itertools import product

from mypy.nodes import Context, IndexExpr

from sitypes._algebra.unit import ONE

from ...algebra import arithmetic, terms
from ...algebra.equations import DEGREE
from ...algebra.known_numbers import PARTS_OF_A_TURN, round_conversion
from ...algebra.values import BOOLEAN, Value, broadcast
from ...diagnostics import codes, conversion_messages, point_messages
from ...diagnostics.mismatch import Mismatch
from ...expressions.operator_table import BY_SYMBOL
from ..model import merging
from ..model.flow import Frame, Texts
from ..model.rule_scope import Known
from ..model.shapes import Number, Pending, Shape, as_difference
from . import (
    adding,
    constants,
    fits,
    groups,
    literal_factors,
    log_space,
    logarithms,
    multiplying,
    offsets,
    pending,
    true_zero,
    weighted_sums,
    weights,
)

_SUMS = ("+", "-")
_FAHRENHEIT_ZERO = 32


def operate(
    frame: Frame, symbol: str, left: Shape, right: Shape, texts: Texts, place: Context
) -> Shape:
    """Both operands are numbers, or pending steps."""
    flow = frame.flow
    left, right = (flow.current(s) if isinstance(s, Number) else s for s in (left, right))
    if symbol in _SUMS and (turned := offsets.made_positive(frame, symbol, left, right)):
        symbol, left, right = turned
    if flow.infers and (symbol == "-" or BY_SYMBOL[symbol].is_comparison):
        left = adding.as_point(frame, left, right)
        right = right if symbol == "-" else adding.as_point(frame, right, left)
    if flow.infers and symbol == "+":
        left = offsets.before_offset(left, right)
    if flow.infers and symbol in ("*", "/"):
        true_zero.mind_product(frame, symbol, (left, right), texts[1], place)
    if symbol == "+" and (
        total := weighted_sums.first_of_total(frame, left, right, texts[0], place)
    ):
        return total
    if isinstance(left, Pending) or isinstance(right, Pending):
        flow.touch()
        if result := _power_of_ten(frame, symbol, left, right) or weighted_sums.combined(
            frame, symbol, (left, right), texts
        ):
            return result
        left, right = merging.settled(frame, left), merging.settled(frame, right)
    assert isinstance(left, Number) and isinstance(right, Number)
    if left.soft is None and right.soft is None:
        try:
            result = _apply(frame, symbol, left, right, texts, place)
            if left.marks & right.marks & terms.UNBOUND and result.unit is ONE:
                # As `180 * random() - 90`, which is made of numbers alone.
                result.marks |= constants.ANY_UNIT * (flow.infers and result.constant is None)
            return result
        except Mismatch as mismatch:
            return _failed(frame, mismatch, symbol, left, right, texts, place)
    return _with_soft(frame, symbol, left, right, texts, place)


def _power_of_ten(frame: Frame, symbol: str, base: Shape, exponent: Shape) -> Number | None:
    is_ten = symbol == "**" and isinstance(base, Number) and base.constant == 10
    if not (is_ten and isinstance(exponent, logarithms.Logarithm)):
        return None
    return log_space.undone(frame, exponent, "log10", exponent.value)


def _with_soft(
    frame: Frame, symbol: str, left: Number, right: Number, texts: Texts, place: Context
) -> Shape:
    """A soft unit counts if it can, and is dropped where the code may mean a plain number."""
    frame.flow.touch()
    if symbol in (*_SUMS, "%"):
        for soft, other in ((left, right), (right, left)):
            is_offset = soft.unit is not None and (
                soft.unit.offset or arithmetic.points_like(soft.unit)
            )
            if (
                soft.is_soft
                and other.soft is None
                and constants.is_plain_constant(frame, other)
                and not is_offset
            ):
                return Number(
                    broadcast((left.value, right.value), soft.unit),
                    soft=soft.soft,
                    factors=soft.factors * (soft.constant is None),
                )
    is_mixed = {left.unit, right.unit} == {DEGREE, ONE} and (
        left.marks | right.marks
    ) & terms.RADIANS
    readings = [
        [n, *filter(None, [n.hardened()])][: 1 if is_mixed and frame.flow.uses_units else 2]
        for n in (left, right)
    ]
    failures = []
    for first, second in product(*readings):
        with frame.equations.trial() as trial:
            try:
                result = _apply(frame, symbol, first, second, texts, place)
            except Mismatch as mismatch:
                failures.append((mismatch, first, second))
                continue
            trial.keep()
            return result
    # The code is the one that the error has for plain numbers.
    failure, first, second = failures[0]
    failure.code = failures[-1][0].code
    return _failed(frame, failure, symbol, first, second, texts, place)


def _failed(
    frame: Frame,
    mismatch: Mismatch,
    symbol: str,
    left: Number,
    right: Number,
    texts: Texts,
    place: Context,
) -> Shape:
    value = broadcast((left.value, right.value), None)
    if BY_SYMBOL[symbol].is_comparison:
        frame.fail(mismatch, place, is_scale=mismatch.code is codes.UNIT_SCALE)
        return truth(value)
    has_point = any(n.unit is not None and n.unit.offset is not None for n in (left, right))
    steps = [as_difference(number) or number for number in (left, right)]
    is_step = symbol not in _SUMS and has_point and not any(n.unit and n.unit.offset for n in steps)
    if is_step and _FAHRENHEIT_ZERO not in (-left.shift, -right.shift):
        return operate(frame, symbol, steps[0], steps[1], texts, place)
    if symbol in _SUMS and any(map(constants.is_offset, (left, right))):
        has_point = False  # No fit or later step makes up for the wrong offset.
    # As `(t + 17.8) * radiation`, with a temperature from which the effect sets in.
    frame.has_fit |= symbol in ("*", "/") and any(
        0 < n.shift != _FAHRENHEIT_ZERO for n in (left, right)
    )
    # A table of coefficients, as in `c[0] + c[1] * t`.
    frame.has_fit |= (
        has_point
        and frame.flow.infers
        and any(
            isinstance(text, IndexExpr) and n.parts is not None
            for text, n in zip(texts, (left, right), strict=True)
        )
    )
    if has_point and (result := weighted_sums.combined(frame, symbol, (left, right), texts)):
        if isinstance(result, Pending):
            result.faults.append(pending.fault(frame, mismatch, place))
        return result
    is_variable = symbol == "**" and right.constant is None
    if symbol == "/" and left is not right and true_zero.is_bare_point(frame, right, texts[1]):
        if frame.flow.infers and right.unit:
            mismatch = point_messages.divisor_with_offset(right.unit)
    elif is_variable or (has_point and (symbol not in _SUMS or fits.is_in_long_fit(frame))):
        return merging.settled(frame, Pending(value, [pending.fault(frame, mismatch, place)]))
    frame.fail(mismatch, place, is_scale=mismatch.code is codes.UNIT_SCALE)
    return Number(value)


def truth(value: Value) -> Number:
    return Number(value._replace(unit=ONE, is_complex=False, dtype=BOOLEAN))


def _apply(
    frame: Frame, symbol: str, left: Number, right: Number, texts: Texts, place: Context
) -> Number:
    flow = frame.flow
    if symbol in ("*", "/", "@"):
        result = multiplying.product_of(frame, symbol, left, right, texts, place)
        if flow.infers and symbol != "@":
            weights.follow(symbol, left, right, result)
        return result
    if symbol == "**":
        return multiplying.power_of(frame, left, right, texts, place)
    offset = 0.0
    if symbol in _SUMS and flow.infers:
        adding.refuse_fahrenheit_offset(frame, left, right)
        offset = offsets.applied(frame, symbol, left, right)
        if total := adding.with_unknown(frame, symbol, left, right):
            total.offset = offset
            return total
    if flow.uses_units and symbol in (*_SUMS, "%", "<", "<=", ">", ">="):
        is_sum = not BY_SYMBOL[symbol].is_comparison
        _mind_turns(frame, left, right, is_sum)
        _mind_turns(frame, right, left, is_sum)
    if flow.infers and symbol in _SUMS:
        right = literal_factors.with_slope(frame, right, texts[1], left)
        left = literal_factors.with_slope(frame, left, texts[0], right)
        for one, term, text in ((left, right, texts[1]), (right, left, texts[0])):
            if one.constant and one.marks & terms.LITERAL and term.unit and term.constant is None:
                frame.equations.mark_slopes(term.unit)
            if one.constant == 1:
                groups.doubt_beside_one(frame, term, text, place, symbol == "-" and one is left)
    operator = BY_SYMBOL[symbol]
    if symbol in ("//", "%") and flow.infers and right.constant is not None:
        # As likely a conversion to whole units as a count of steps.
        is_measured = left.unit and left.constant is None and not frame.equations.is_open(left.unit)
        if symbol == "//" and is_measured and round_conversion(constants.real(right) or 0):
            return multiplying.product_of(frame, "/", left, right, texts, place)
        if symbol == "//":
            return Number(broadcast((left.value, right.value), frame.new_unit("value")))
        return Number(left.value, None, left.factors, left.marks & terms.RADIANS, left.soft)
    maybe_point = adding.maybe_point(frame, symbol, left, right) if flow.infers else None
    unit = operator.rule(Known(flow, left, texts[0]), Known(flow, right, texts[1]))
    if operator.is_comparison:
        return truth(broadcast((left.value, right.value), ONE))
    if symbol == "//":
        return Number(broadcast((left.value, right.value), unit))
    result = merging.shared(frame, (left, right), unit)
    if symbol in _SUMS and unit is not None:
        adding.mark(frame, symbol, left, right, result, unit)
        if flow.infers:
            weights.follow(symbol, left, right, result)
    if maybe_point is not None:
        maybe_point.marks |= terms.SUBTRACTED
        result.marks |= terms.OFFSET_TAKEN
    if left.constant is not None and right.constant is not None:
        result.soft = (
            unit
            if (left.is_soft or right.is_soft)
            and all(n.is_soft or n.unit is ONE for n in (left, right))
            else None
        )
        result.offset = offset
        return constants.folded(frame, symbol, left, right, result)
    return result


def _mind_turns(frame: Frame, angle: Number, other: Number, is_sum: bool) -> None:
    if other.constant is None or abs(other.constant) not in PARTS_OF_A_TURN:
        return
    if angle.marks & terms.RADIANS and constants.is_plain_constant(frame, other):
        frame.flow.touch()
        raise conversion_messages.radians_beside_degrees(abs(constants.real(other) or 0))
    if is_sum and angle in frame.open_parameters.values() and not frame.switches:
        angle.marks |= terms.IN_DEGREES


def negated(frame: Frame, number: Number, place: Context) -> Shape:
    number = frame.flow.current(number)
    if number.unit is not None and number.unit.offset is not None and number.is_soft:
        number = number.hardened() or number
    try:
        arithmetic.without_offset(number.unit, "negate")
    except Mismatch as mismatch:
        return merging.settled(
            frame, Pending(number.value, [pending.fault(frame, mismatch, place)])
        )
    constant = None if number.constant is None else -number.constant
    marks = number.marks & ~(terms.BORROWED | terms.DECLARED)
    return number.having(constant=constant, marks=marks, parts=None, weight=None)
