"""Sums of temperatures, whose steps are wrong alone and may be right together."""

from __future__ import annotations

import math
import zlib
from dataclasses import dataclass, replace

from mypy.nodes import CallExpr, Context, Expression, NameExpr, OpExpr, UnaryExpr, Var

from sitypes._algebra.unit import ONE, Unit

from ...algebra import agreement, arithmetic, terms
from ...algebra.equations import is_one_base
from ...algebra.values import Form, broadcast
from ...bridge import syntax
from ...diagnostics import conversion_messages, flow_messages, point_messages
from ...operands import constants as written
from ..model.flow import Frame
from ..model.rule_scope import Known
from ..model.shapes import Choice, Number, Pending, Shape
from . import constants, logarithms, pending
from .logarithms import Logarithm

_FAHRENHEIT_ZERO = 32


@dataclass(eq=False, slots=True)
class Weighted(Pending):
    """`weight` times a point, plus one of the `offsets`, all times something in `times`.

    A weight of None is the number of terms of a sum.
    """

    point: Unit
    weight: float | None
    offsets: tuple[float, ...] = (0.0,)
    times: Unit = ONE


def total(frame: Frame, call: Context) -> Pending | None:
    """`sum(masses * temperatures)` or `sum(log(sizes))`, which a division may make a mean."""
    if not isinstance(call, CallExpr) or len(call.args) > 1:
        return None
    text = call.args[0] if call.args else getattr(call.callee, "expr", None)
    text = getattr(text, "generator", text)
    steps = frame.flow.checked.get(getattr(text, "left_expr", text) or call)
    term = steps[-1] if steps else None
    if isinstance(term, Logarithm) and not term.is_total:
        return replace(term, value=term.value._replace(form=Form.EITHER), is_total=True)
    if not isinstance(term, Weighted) or term.offsets != (0.0,):
        return None
    frame.flow.touch()
    value = term.value._replace(form=Form.SCALAR)
    return Weighted(value, term.faults, term.point, None, times=term.times)


def is_shared_out(frame: Frame, weights: Expression) -> bool:
    """Whether they sum to one, as `ones(n) / n` and `kernel / kernel.sum()` do."""
    variable = weights.node if isinstance(weights, NameExpr) else None
    binding = frame.find(variable) if isinstance(variable, Var) else None
    text = binding.source if binding else weights
    if not isinstance(text, OpExpr) or text.op != "/":
        return False
    calls = [getattr(getattr(side, "callee", None), "name", "") for side in (text.left, text.right)]
    return calls[0] == "ones" or calls[1] == "sum"


def first_of_total(
    frame: Frame, start: Shape, term: Shape, name: Expression | None, place: Context
) -> Weighted | None:
    """`total += t` in a loop, for a total that begins as zero."""
    if not (frame.loops and isinstance(start, Number) and start.marks & terms.BLANK):
        return None
    point = term.unit if isinstance(term, Number) else None
    if point is None or point.offset is None or not isinstance(name, NameExpr):
        return None
    targets = getattr(frame.statement, "lvalues", None) or [getattr(place, "lvalue", None)]
    if getattr(targets[0], "node", None) is not name.node:
        return None
    faults = [pending.fault(frame, point_messages.sum_of_points(point), place)]
    return Weighted(start.value._replace(unit=None), faults, point, None)


def running_total(start: Shape, end: Shape) -> Weighted | None:
    """What a loop has added to a zero, however many rounds it made."""
    options = end.options if isinstance(end, Choice) else [end]
    term = next((option for option in options if isinstance(option, Weighted)), None)
    if term is None or not (isinstance(start, Number) and start.marks & terms.BLANK):
        return None
    return replace(term, weight=None) if term.offsets == (0.0,) else None


def _weighted(shape: Shape) -> Weighted | None:
    if isinstance(shape, Number) and shape.unit is not None and shape.unit.offset is not None:
        return Weighted(shape.value, [], shape.unit, 1.0, tuple({0.0, shape.shift}))
    return shape if isinstance(shape, Weighted) else None


def combined(
    frame: Frame, symbol: str, operands: tuple[Shape, Shape], texts: tuple[Expression | None, ...]
) -> Pending | Number | None:
    """The next step from a pending one or from a point. None if it leads nowhere."""
    left, right = operands
    if not (isinstance(left, Number | Pending) and isinstance(right, Number | Pending)):
        return None
    # A value that is used twice, as `a` is in `a + (b - a) * w`, has its faults once.
    faults = [*{f: None for part in operands if isinstance(part, Pending) for f in part.faults}]
    value = broadcast((left.value, right.value), None)
    if isinstance(left, Logarithm) or isinstance(right, Logarithm):
        return logarithms.combined(frame, symbol, left, right, Logarithm(value, faults, "", ONE))
    first, second = _weighted(left), _weighted(right)
    others = [
        each
        for each in operands
        if isinstance(each, Number) and each.unit and not each.marks & terms.BLANK
    ]
    if (
        symbol in ("+", "-")
        and frame.flow.infers
        and any(
            n.marks & terms.OFFSET_TAKEN or frame.equations.is_open(n.unit or ONE) for n in others
        )
    ):
        # The unknown may hold the points that make up the weights.
        pending.withdraw(left, right)
        return Number(value._replace(unit=frame.new_unit("temperature")))
    if symbol == "@" and (term := first or second) and len(others) == 2 and not (first and second):
        weights = others[first is not None].unit or ONE
        return Weighted(value, faults, term.point, None, times=weights)
    if first is not None and second is not None:
        result = _sum_of_two(frame, symbol, first, second)
        if symbol == "+" and first.point is second.point and _are_undeclared(frame, first, second):
            for finding in faults:
                finding.assumption = flow_messages.weights_of_points()
    elif first is not None and isinstance(right, Number):
        result = _with_number(frame, symbol, first, right, texts[1])
    elif second is not None and isinstance(left, Number) and symbol in ("+", "*"):
        result = _with_number(frame, symbol, second, left, texts[0])
    else:
        return None
    if result is None:
        return None
    result.value, result.faults = value, faults
    return _reached(frame, result) or result


def _are_undeclared(frame: Frame, *products: Weighted) -> bool:
    """As the weights in `a @ inlet + b @ wall`, which may well add up to one."""
    units = [frame.equations.resolved(each.times) for each in products]
    return len(set(units)) > 1 and all(is_one_base(u) and frame.equations.is_open(u) for u in units)


def _sum_of_two(frame: Frame, symbol: str, first: Weighted, second: Weighted) -> Weighted | None:
    if (
        symbol not in ("+", "-")
        or first.point is not second.point
        or frame.equations.resolved(first.times / second.times) is not ONE
    ):
        return None
    sign = 1 if symbol == "+" else -1
    weight = (
        None
        if first.weight is None or second.weight is None
        else first.weight + sign * second.weight
    )
    offsets = tuple({a + sign * b for a in first.offsets for b in second.offsets})[:8]
    return Weighted(first.value, [], first.point, weight, offsets, first.times)


def _with_number(
    frame: Frame, symbol: str, term: Weighted, number: Number, text: Expression | None
) -> Weighted | None:
    constant = constants.real(number) if constants.is_plain_constant(frame, number) else None
    point, weight, offsets, times = term.point, term.weight, term.offsets, term.times
    if number.unit is None:
        return None
    if symbol in ("+", "-"):
        if constant is not None:
            offsets = tuple(k + (constant if symbol == "+" else -constant) for k in offsets)
        elif number.marks & terms.BLANK:
            weight = None
        elif weight != 1 or not agreement.accepts(
            Known(frame.flow, number), point.interval * times
        ):
            return None
        return Weighted(term.value, [], point, weight, offsets, times)
    size = constant if constant is not None else _sample(frame, text, 0)
    if symbol not in ("*", "/") or not size:
        return None
    size, unit = size if symbol == "*" else 1 / size, frame.equations.likely(number.unit)
    if weight is None:
        # A sum of any number of points, over what can only be their number or their whole weight.
        ratio = frame.equations.likely(times / unit)
        is_whole = symbol == "/" and (ratio is ONE or frame.equations.is_open(ratio))
        return Weighted(term.value, [], point, 1.0) if is_whole else None
    times = times * unit if symbol == "*" else times / unit
    return Weighted(term.value, [], point, weight * size, tuple(k * size for k in offsets), times)


def _sample(frame: Frame, text: Expression | None, depth: int) -> float | None:
    """The value of a weight if each name in it had some arbitrary value, always the same."""
    text = text and syntax.unwrap(text)
    if text is None or depth > written.LONGEST_CHAIN:
        return None
    shape = frame.flow.shapes.get(text)
    if isinstance(shape, Number) and shape.constant is not None:
        return constants.real(shape)
    if isinstance(text, UnaryExpr) and text.op == "-":
        inner = _sample(frame, text.expr, depth + 1)
        return inner and -inner
    if isinstance(text, OpExpr) and text.op in ("+", "-", "*", "/"):
        left, right = (_sample(frame, part, depth + 1) for part in (text.left, text.right))
        result = None if left is None or right is None else written.apply(text.op, left, right)
        return None if result is None else complex(result).real
    if isinstance(text, NameExpr) and isinstance(text.node, Var):
        binding = frame.find(text.node)
        source = binding and binding.source
        if isinstance(source, OpExpr) and not syntax.refers_to(source, text.node):
            return _sample(frame, source, depth + 1)
    words = [text, *syntax.expressions_in(text)]
    key = repr(
        [
            (getattr(w, "name", ""), getattr(w, "value", ""), getattr(w, "op", ""))
            for w in words
            if not isinstance(w, CallExpr)
        ]
    )
    return 1.1 + zlib.crc32(key.encode()) / 2**32


def _reached(frame: Frame, term: Weighted) -> Number | None:
    """The temperature, or the difference, that the steps have come to."""
    point, weight = term.point, term.weight
    if weight is None:
        return None
    is_plain = frame.equations.resolved(term.times) is ONE
    is_plain = is_plain or (math.isclose(weight, 1) and frame.equations.is_open(term.times))
    result = None
    if abs(weight) < 1e-9 and 0 in term.offsets:
        result = Number(
            term.value._replace(unit=point.interval * term.times), marks=terms.DIFFERENCE * is_plain
        )
    scales = (point, *arithmetic.points_like(point.interval))
    for target in (
        (*scales, *(scale.interval for scale in scales)) if is_plain and not result else ()
    ):
        slope, offset = _formula(point, target)
        tolerance = 1e-9 if slope == 1 else 2e-3
        if math.isclose(weight, slope, rel_tol=tolerance) and any(
            math.isclose(k, offset, rel_tol=2e-3, abs_tol=1e-9) for k in term.offsets
        ):
            marks = terms.OFFSET_ADDED if target.offset is None else 0
            result = Number(term.value._replace(unit=target), marks=marks)
            break
    if result is not None:
        frame.flow.touch()
        pending.withdraw(term)
    elif (
        term.faults
        and any(
            abs(k) == _FAHRENHEIT_ZERO or abs(abs(k / (weight or 1)) - _FAHRENHEIT_ZERO) < 1e-9
            for k in term.offsets
        )
        and weight != 1
    ):
        _blame_formula(term)
    return result


def _formula(point: Unit, target: Unit) -> tuple[float, float]:
    size = float(target.scale)
    return float(point.scale) / size, float((point.offset or 0) - (target.offset or 0)) / size


def _blame_formula(term: Weighted) -> None:
    others = [scale for scale in arithmetic.POINT_SCALES if scale is not term.point]
    if len(others) == 1:
        first = term.faults[0]
        mismatch = conversion_messages.wrong_temperature_formula(
            term.point, others[0], *_formula(term.point, others[0])
        )
        mismatch.code, first.mismatch, first.may_be_fit = first.mismatch.code, mismatch, False
