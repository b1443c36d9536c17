"""Sums of temperatures and of logarithms, whose steps are wrong alone and may be right together."""

from __future__ import annotations

import math
import zlib
from dataclasses import dataclass, replace
from fractions import Fraction

from mypy.nodes import CallExpr, Context, Expression, NameExpr, OpExpr, UnaryExpr, Var

from sitypes._algebra.unit import ONE, Unit
from sitypes._notation.unit_text import parse_unit

from ...algebra import agreement, arithmetic, conversions, known_numbers, terms
from ...algebra.conversions import Factor
from ...algebra.equations import is_one_base, unknowns_in
from ...algebra.values import INTEGER, Form, broadcast
from ...bridge import syntax
from ...diagnostics import conversion_messages, flow_messages, point_messages
from ...diagnostics.mismatch import Mismatch
from ...operands import constants as written
from ..model.flow import Finding, Frame
from ..model.rule_scope import Known
from ..model.shapes import Choice, Number, Pending, Shape
from . import constants

_FAHRENHEIT_ZERO = 32
# dBm and pH are defined by the number in these units.
_REFERENCES = tuple(parse_unit(text).with_kind(None) for text in ("mW", "mol/L"))


@dataclass(eq=False, slots=True)
class Weighted(Pending):
    """`weight` times a point, plus one of the `offsets`, all times something in `times`.

    A weight of None is the number of terms of a sum.
    """

    point: Unit
    weight: float | None
    offsets: tuple[float, ...] = (0.0,)
    times: Unit = ONE


@dataclass(eq=False, slots=True)
class Logarithm(Pending):
    """`factor` times the logarithm of something in the unit `of`, which carries `factors`.

    A total is the sum of any number of those.
    """

    function: str
    of: Unit
    factor: float = 1.0
    factors: tuple[Factor, ...] = ()
    is_total: bool = False


def fault(frame: Frame, mismatch: Mismatch, place: Context) -> Finding:
    frame.flow.touch()
    finding = frame.fail(mismatch, place, is_scale=True)
    finding.may_be_fit = True
    return finding


def logarithm(
    frame: Frame, function: str, number: Number, mismatch: Mismatch, place: Context
) -> Logarithm:
    """The logarithm of a quantity, or of what may be one."""
    assert number.unit is not None
    plain = Number(
        number.value.floating._replace(unit=ONE), marks=terms.LOGARITHM * (function == "log10")
    )
    finding = fault(frame, mismatch, place)
    if function == "log10" and any(_is_in(frame, number, unit) for unit in _REFERENCES):
        finding.assumption = flow_messages.used_as_number()
    if frame.equations.is_open(number.unit):
        frame.logarithms.append((function, number.unit, finding))
    return Logarithm(
        plain.value, [finding], function, number.unit, 1.0, number.factors, otherwise=plain
    )


def _is_in(frame: Frame, number: Number, unit: Unit) -> bool:
    if number.factors:
        return agreement.converts(Known(frame.flow, number), unit)
    return number.unit is not None and number.unit.with_kind(None) is unit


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
    faults = [fault(frame, point_messages.sum_of_points(point), place)]
    return Weighted(start.value._replace(unit=None), faults, point, None)


def running_total(start: Shape, end: Shape) -> Weighted | None:
    """What a loop has added to a zero, however many rounds it made."""
    options = end.options if isinstance(end, Choice) else [end]
    term = next((option for option in options if isinstance(option, Weighted)), None)
    if term is None or not (isinstance(start, Number) and start.marks & terms.BLANK):
        return None
    return replace(term, weight=None) if term.offsets == (0.0,) else None


def withdraw(*parts: Shape) -> None:
    for part in parts:
        for finding in part.faults if isinstance(part, Pending) else ():
            finding.is_withdrawn = True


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
    faults = [f for part in operands if isinstance(part, Pending) for f in part.faults]
    value = broadcast((left.value, right.value), None)
    if isinstance(left, Logarithm) or isinstance(right, Logarithm):
        step = _with_logarithm(frame, symbol, left, right, Logarithm(value, faults, "", ONE))
        if isinstance(step, Logarithm):
            step.otherwise = _level(frame, Number(value._replace(unit=ONE)), step)
        return step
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
        withdraw(left, right)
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
        withdraw(term)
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


def _with_logarithm(
    frame: Frame, symbol: str, left: Number | Pending, right: Number | Pending, result: Logarithm
) -> Pending | Number | None:
    if any(isinstance(side, Logarithm) and side.is_total for side in (left, right)):
        is_count = isinstance(right, Number) and right.value.dtype == INTEGER and not right.constant
        if not (symbol == "/" and is_count and isinstance(left, Logarithm)):
            return None
        return replace(left, is_total=False)
    if isinstance(left, Logarithm) and isinstance(right, Logarithm):
        if symbol not in ("+", "-") or left.function != right.function:
            return None
        power = Fraction(right.factor / left.factor).limit_denominator(1000)
        result.function, result.factor = left.function, left.factor
        result.of = left.of * right.of ** (power if symbol == "+" else -power)
        theirs = conversions.raised(right.factors, float(power if symbol == "+" else -power))
        result.factors = conversions.times(left.factors, theirs)
        if frame.equations.is_open(result.of) and result.faults:
            # A further term may yet cancel the unknowns.
            withdraw(result)
            last = result.faults[-1]
            result.faults = [fault(frame, last.mismatch, last.place)]
            frame.logarithms.append((result.function, result.of, result.faults[0]))
        elif frame.equations.is_equal(result.of, ONE):
            withdraw(result)
            return _level(frame, Number(result.value._replace(unit=ONE)), result)
        return result
    term, number = (left, right) if isinstance(left, Logarithm) else (right, left)
    assert isinstance(term, Logarithm)
    if (
        not isinstance(number, Number)
        or number.unit is None
        or frame.equations.likely(number.unit) is not ONE
    ):
        return None
    size = constants.real(number)
    # A level that starts from a number, as in `46 + 30 * log10(speed)`.
    frame.has_fit |= symbol in ("+", "-") and abs(size or 0) > 10 and abs(term.factor) != 1
    may_be_logarithm = number.constant is not None or frame.equations.is_open(term.of)
    if unknowns_in(number.unit) or (
        symbol in ("+", "-") and frame.flow.infers and may_be_logarithm
    ):
        return None
    if symbol in ("+", "-"):
        size = -1 if symbol == "-" and term is right else 1
    elif not size or symbol not in ("*", "/") or (symbol == "/" and term is right):
        return None
    result.function, result.of, result.factors = term.function, term.of, term.factors
    result.factor = term.factor * (1 / size if symbol == "/" else size)
    return result


def _level(frame: Frame, number: Number, logarithm: Logarithm) -> Number:
    is_level = logarithm.function == "log10" and known_numbers.gives_decibels(logarithm.factor)
    if is_level and frame.flow.infers:
        return Number(number.value._replace(unit=arithmetic.DECIBEL), soft=arithmetic.DECIBEL)
    number.marks |= (
        terms.LOGARITHM if logarithm.function == "log10" and abs(logarithm.factor) == 1 else 0
    )
    return number
