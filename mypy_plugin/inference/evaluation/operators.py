"""Operators on any shapes: numbers go by the rules, and containers by their items."""

from __future__ import annotations

from collections.abc import Sequence

from mypy.nodes import (
    ARG_POS,
    CallExpr,
    ComparisonExpr,
    Context,
    Expression,
    FloatExpr,
    IntExpr,
    OpExpr,
    UnaryExpr,
)
from mypy.operators import op_methods, reverse_op_methods

from sitypes._algebra.unit import ONE

from ...algebra import conversions, terms
from ...algebra.values import Form, Value
from ...bridge import syntax
from ...expressions.operator_table import BY_SYMBOL
from ..model import contents, merging
from ..model.flow import Argument, Frame, Texts
from ..model.shapes import (
    LOST,
    NONE,
    Choice,
    Function,
    Items,
    Number,
    Pending,
    Shape,
    Table,
    Thing,
    children,
    is_lost,
)
from ..numbers import clock_sums, constants, literal_factors, operations
from . import frames, members, time_spans

_TRUTH = Value(ONE)
_MOST_ENTRIES = 16


def binary(frame: Frame, expression: OpExpr) -> Shape:
    left = frame.evaluate(expression.left)
    right = frame.evaluate(expression.right)
    is_quotient = expression.op == "/" and frame.flow.infers
    if is_quotient and (span := time_spans.counted_in(frame, expression.right)):
        frame.flow.touch()
        return span
    if is_quotient and isinstance(right, Number):
        right = literal_factors.as_reference(frame, expression, right)
    if expression.op in ("and", "or"):
        options = [merging.settled(frame, left), merging.settled(frame, right)]
        is_truth = isinstance(left, Number) and left.value.dtype == "numpy.bool"
        return (
            options[1]
            if is_truth or expression.op == "and"
            else merging.merged(frame, merging.either(options))
        )
    if frame.flow.infers and expression.op in ("*", "/", "**"):
        frame.products.append(expression)
    elif frame.flow.infers and expression.op in ("+", "-"):
        clock_sums.note(frame, expression)
    return apply(frame, expression.op, left, right, (expression.left, expression.right), expression)


def apply(
    frame: Frame, symbol: str, left: Shape, right: Shape, texts: Texts, place: Context
) -> Shape:
    if (is_lost(left) or is_lost(right)) and symbol in BY_SYMBOL and not frame.flow.infers:
        return _with_lost(frame, symbol, left, right, place)
    if type(left) is Number and type(right) is Number and symbol in BY_SYMBOL:
        result = operations.operate(frame, symbol, left, right, texts, place)
        frame.flow.checked.setdefault(place, []).append(result)
        return result
    left, right = merging.merged(frame, left), merging.merged(frame, right)
    if isinstance(left, Choice) or isinstance(right, Choice):
        return merging.for_each(
            frame,
            (left, right),
            lambda pair: apply(frame, symbol, pair[0], pair[1], texts, place),
            place,
        )
    if symbol not in BY_SYMBOL:
        is_truth = isinstance(left, Number) and isinstance(right, Number)
        return (
            operations.truth(left.value)
            if is_truth and isinstance(left, Number) and left.value.dtype == "numpy.bool"
            else frame.unknown()
        )
    if isinstance(left, Number | Pending) and isinstance(right, Number | Pending):
        result = operations.operate(frame, symbol, left, right, texts, place)
        frame.flow.checked.setdefault(place, []).append(result)
        return result
    left, right = merging.settled(frame, left), merging.settled(frame, right)
    if product := frames.scaled(frame, symbol, left, right, place):
        return product
    if isinstance(left, Items) or isinstance(right, Items):
        return _on_items(frame, symbol, left, right, texts, place)
    for owner, other, method in (
        (left, right, op_methods[symbol]),
        (right, left, reverse_op_methods.get(op_methods[symbol], "")),
    ):
        instance = members.instance_of(owner) if isinstance(owner, Thing) else None
        if (
            instance is not None
            and instance.type.get(method)
            and instance.type.module_name != "builtins"
            and symbol not in ("==", "!=")
        ):
            function = members.member(frame, owner, method, place)
            if isinstance(function, Function):
                return frame.flow.steps.call(
                    frame, function, [Argument(other, texts[other is right])], place
                )
    if BY_SYMBOL[symbol].is_comparison:
        return operations.truth(_TRUTH)
    return (
        next((shape for shape in (left, right) if members.is_text(shape)), None) or frame.unknown()
    )


def _with_lost(frame: Frame, symbol: str, left: Shape, right: Shape, place: Context) -> Shape:
    """mypy's types check this operation. They get the constant factors from here."""
    numbers = [
        n
        for n in (merging.settled(frame, merging.merged(frame, s)) for s in (left, right))
        if isinstance(n, Number)
    ]
    if symbol not in ("*", "/") and any(
        n.marks & terms.BLANK or n.is_zero and frame.is_owned(*syntax.expressions_in(place))
        for n in numbers
    ):
        # Zeros that meet a value of any unit are no plain numbers any longer.
        frame.flow.checked.setdefault(place, []).append(Number(Value(None)))
    if BY_SYMBOL[symbol].is_comparison:
        return operations.truth(_TRUTH)
    first, second = (s.factors if isinstance(s, Number) else () for s in (left, right))
    if symbol in ("*", "/"):
        factors = conversions.times(first, conversions.raised(second, 1 if symbol == "*" else -1))
    elif symbol == "**":
        power = constants.real(right) if isinstance(right, Number) else None
        factors = conversions.raised(first, power) if power else ()
    else:
        factors = conversions.common(first, second)
    return Number(Value(None, Form.EITHER), None, factors, terms.UNFOLLOWED) if factors else LOST


def _on_items(
    frame: Frame, symbol: str, left: Shape, right: Shape, texts: Texts, place: Context
) -> Shape:
    is_comparison = BY_SYMBOL[symbol].is_comparison
    item: Shape | None
    if isinstance(left, Items) and isinstance(right, Items):
        if is_comparison:
            return _compare_items(frame, symbol, left, right, place)
        if symbol != "+":
            return left
        if left.entries is not None and right.entries is not None:
            return Items(left.kind, left.entries + right.entries, None, frame.level)
        parts = [*children(left), *children(right)]
        item = merging.merged(frame, merging.either(parts)) if parts else None
        if not isinstance(item, Choice) and item is not LOST:
            frame.flow.checked.setdefault(place, [])
            if frame.is_owned(*texts):
                frame.flow.delivered.update(filter(None, (*texts, place)))
        return Items(left.kind, None, item, frame.level)
    items, number = (left, right) if isinstance(left, Items) else (right, left)
    assert isinstance(items, Items)
    if not isinstance(number, Number):
        return operations.truth(_TRUTH) if is_comparison else frame.unknown()
    if number.value.form is Form.ARRAY or (symbol != "*" and number.parts is None):
        item = items
        while isinstance(item, Items):
            item = contents.item_of(frame, item)
        if isinstance(item, Number):
            item = (
                merging.thawed(frame, item)
                if item.constant is not None and not item.is_zero
                else item
            )
            array = item.having(value=item.value._replace(form=Form.ARRAY))
            return apply(
                frame,
                symbol,
                *((array, number) if items is left else (number, array)),
                texts,
                place,
            )
    elif symbol == "*" and children(items):
        item = merging.merged(frame, merging.either(children(items)))
        if isinstance(item, Number) and item.constant is not None:
            item = merging.thawed(frame, item, "item")
        return Items(items.kind, None, item, frame.level)
    return operations.truth(_TRUTH) if is_comparison else frame.unknown()


def _compare_items(frame: Frame, symbol: str, left: Items, right: Items, place: Context) -> Shape:
    """mypy doesn't look at the items of tuples and lists that are compared."""
    pairs: Sequence[tuple[Shape, Shape]] = []
    if left.entries is not None and right.entries is not None:
        pairs = list(zip(left.entries, right.entries, strict=False))[:_MOST_ENTRIES]
    elif children(left) and children(right):
        items = contents.item_of(frame, left), contents.item_of(frame, right)
        pairs = [] if any(isinstance(item, Choice) for item in items) else [items]
    count = len(frame.flow.findings)
    for first, second in pairs:
        if len(frame.flow.findings) == count:
            apply(frame, symbol, first, second, (None, None), place)
    if place in frame.flow.checked:
        frame.flow.touch()
        frame.flow.delivered.add(place)
    return operations.truth(_TRUTH)


def _is_test_of_signs(frame: Frame, expression: ComparisonExpr) -> bool:
    """`min(mass, length) <= 0` comes out the same in any units."""
    call, limit = expression.operands[0], expression.operands[-1]
    if not isinstance(call, CallExpr) or len(expression.operands) > 2 or len(call.args) < 2:
        return False
    is_extreme = getattr(call.callee, "fullname", "") in ("builtins.min", "builtins.max")
    is_zero = isinstance(limit, IntExpr | FloatExpr) and limit.value == 0
    if not (is_extreme and is_zero and set(call.arg_kinds) == {ARG_POS}):
        return False
    shapes = [merging.settled(frame, frame.evaluate(argument)) for argument in call.args]
    units = [shape.unit for shape in shapes if isinstance(shape, Number) and shape.unit]
    likely = {frame.equations.likely(unit) for unit in units}
    if len(units) < len(shapes) or len(likely) == 1 or any(unit.offset for unit in likely):
        return False
    frame.flow.touch()
    frame.flow.owned.update((call, *call.args))
    frame.flow.delivered.update(call.args)
    frame.flow.checked[call] = [Number(Value(ONE))]
    return True


def comparison(frame: Frame, expression: ComparisonExpr) -> Shape:
    if _is_test_of_signs(frame, expression):
        return operations.truth(_TRUTH)
    shapes = [merging.settled(frame, frame.evaluate(operand)) for operand in expression.operands]
    result: Shape = operations.truth(_TRUTH)
    for index, symbol in enumerate(expression.operators):
        left, right = shapes[index], shapes[index + 1]
        texts: Texts = (expression.operands[index], expression.operands[index + 1])
        if symbol in ("in", "not in"):
            _look_for(frame, left, merging.merged(frame, right), texts[0], expression)
        elif symbol in BY_SYMBOL and left is not NONE and right is not NONE:
            outcome = apply(frame, symbol, left, right, texts, expression)
            result = (
                outcome
                if isinstance(outcome, Number) and outcome.value.dtype == "numpy.bool"
                else result
            )
    return result


def _look_for(
    frame: Frame, sought: Shape, container: Shape, text: Expression | None, place: Context
) -> None:
    is_list = isinstance(container, Items) and bool(children(container))
    is_dict = isinstance(container, Table) and container.keys is not None
    if not (is_list or is_dict) or not isinstance(sought, Number | Choice):
        return
    items = children(container) if is_list else []
    # Literals are compared one by one, since together they would no longer be literals.
    if not (items and all(isinstance(i, Number) and i.constant is not None for i in items)):
        items = [contents.item_of(frame, container)]
    # One item speaks for all those of its unit, unless it is a zero.
    by_unit = {(n.unit, n.is_zero): n for n in reversed(items) if isinstance(n, Number)}
    count = len(frame.flow.findings)
    for item in by_unit.values():
        if len(frame.flow.findings) == count:
            apply(frame, "==", sought, item, (text, None), place)


def unary(frame: Frame, expression: UnaryExpr) -> Shape:
    operand = merging.merged(frame, frame.evaluate(expression.expr))
    return _signed(frame, expression, operand)


def _signed(frame: Frame, expression: UnaryExpr, operand: Shape) -> Shape:
    if expression.op == "not":
        merging.settled(frame, operand)
        return operations.truth(_TRUTH)
    if isinstance(operand, Choice):
        return merging.for_each(
            frame, [operand], lambda each: _signed(frame, expression, each[0]), expression
        )
    if expression.op != "-" or not isinstance(operand, Number | Pending):
        return operand if isinstance(operand, Number | Pending) else frame.unknown()
    if isinstance(operand, Pending):
        minus_one = constants.literal(frame, -1, None)
        result = operations.operate(
            frame, "*", operand, minus_one, (expression.expr, None), expression
        )
    else:
        result = operations.negated(frame, operand, expression)
    frame.flow.checked.setdefault(expression, []).append(result)
    return result
