"""The places in a function where a value could be in the wrong unit."""

from __future__ import annotations

from collections.abc import Iterator
from enum import Enum, auto
from typing import NamedTuple

from mypy import nodes
from mypy.nodes import CallExpr, Context, Expression, FuncDef, OpExpr, Statement

from sitypes._algebra.unit import ONE

from ...algebra import terms
from ...algebra.equations import unknowns_in
from ...algebra.values import BOOLEAN, INTEGER
from ...bridge import syntax
from ...checked_types import type_tree
from ..model.flow import Flow, Frame
from ..model.shapes import (
    Choice,
    Columns,
    Function,
    Items,
    Number,
    Shape,
    Table,
    Thing,
    is_lost,
    numbers_in,
)

_PRODUCTS = ("*", "/", "@")
_ARITHMETIC = (*_PRODUCTS, "+", "-", "**", "//", "%")
_ORDERINGS = ("<", "<=", ">", ">=", "==", "!=")
# These show a value or ask about its form, so no unit is wrong for them.
_INDIFFERENT = frozenset(
    """print format str repr len isinstance type hasattr callable bool any all warn debug info
    warning error exception critical isnan isinf isfinite isscalar isna notna isnull notnull
    shape ndim size sign signbit argmax argmin argsort range zeros_like empty_like""".split()  # noqa: SIM905
)


class Use(Enum):
    OPERAND = auto()
    ARGUMENT = auto()
    RESULT = auto()
    STORED = auto()
    # Any unit is right here, as in `print(x)` and `x > 0`.
    INDIFFERENT = auto()
    # What is wrong with it is wrong with the expression around it, as with a factor.
    PART = auto()


class Site(NamedTuple):
    """`shape` is None in code that the pass didn't reach."""

    expression: Expression
    shape: Shape | None
    use: Use
    parent: Context


def statements_of(function: FuncDef) -> Iterator[Statement]:
    """Without those of the functions within it."""
    pending = list(reversed(function.body.body))
    while pending:
        statement = pending.pop()
        if not isinstance(statement, FuncDef) and not syntax.is_inserted(statement):
            yield statement
            pending += reversed(syntax.substatements(statement))


def sites_in(frame: Frame, function: FuncDef) -> Iterator[Site]:
    flow = frame.flow
    for statement in statements_of(function):
        seen: set[Expression] = set()
        for parent in (statement, *syntax.expressions_in(statement)):
            for value, use in _uses(flow, parent):
                for part in _values_in(value):
                    site = Site(part, flow.shapes.get(part), use, parent)
                    if part not in seen and _matters(frame, site):
                        yield site
                    seen.add(part)


def _values_in(value: Expression) -> list[Expression]:
    """The items of a display stand for it."""
    return [part for part in syntax.outcomes_of(value) if len(syntax.outcomes_of(part)) == 1]


def _uses(flow: Flow, parent: Context) -> list[tuple[Expression, Use]]:
    if isinstance(parent, OpExpr):
        return _operands(flow, parent, parent.op, [parent.left, parent.right])
    if isinstance(parent, nodes.OperatorAssignmentStmt):
        return _operands(flow, parent, parent.op, [parent.rvalue], parent.lvalue)
    if isinstance(parent, nodes.ComparisonExpr):
        return [
            (own, Use.OPERAND if symbol in _ORDERINGS and _binds(flow, other) else Use.INDIFFERENT)
            for symbol, left, right in parent.pairwise()
            for own, other in ((left, right), (right, left))
        ]
    if isinstance(parent, CallExpr) and not syntax.wrapper_name(parent):
        return _arguments(flow, parent)
    if isinstance(parent, nodes.ReturnStmt | nodes.YieldExpr | nodes.YieldFromExpr):
        return [(parent.expr, Use.RESULT)] if parent.expr else []
    if isinstance(parent, nodes.LambdaExpr):
        return [(parent.expr(), Use.STORED)]
    if isinstance(parent, nodes.AssignmentStmt):
        return [] if isinstance(parent.rvalue, nodes.TempNode) else [(parent.rvalue, Use.STORED)]
    if isinstance(parent, nodes.AssignmentExpr):
        return [(parent.value, Use.STORED)]
    if isinstance(parent, nodes.ForStmt):
        is_count = getattr(getattr(parent.expr, "callee", None), "name", "") == "range"
        return [] if is_count else [(parent.expr, Use.STORED)]
    if isinstance(parent, nodes.MemberExpr | nodes.UnaryExpr):
        is_passed_on = isinstance(parent, nodes.UnaryExpr) and parent.op != "not"
        return [(parent.expr, Use.PART if is_passed_on else Use.INDIFFERENT)]
    if isinstance(parent, nodes.IndexExpr):
        return [(parent.index, Use.INDIFFERENT)]
    if isinstance(parent, nodes.ConditionalExpr):
        return [(parent.cond, Use.INDIFFERENT)]
    if isinstance(parent, nodes.IfStmt):
        return [(test, Use.INDIFFERENT) for test in parent.expr]
    if isinstance(parent, nodes.WhileStmt | nodes.AssertStmt | nodes.ExpressionStmt):
        return [(parent.expr, Use.INDIFFERENT)]
    return []


def _operands(
    flow: Flow, parent: Context, symbol: str, operands: list[Expression], *others: Expression
) -> list[tuple[Expression, Use]]:
    whole = flow.shapes.get(parent) if isinstance(parent, Expression) else None
    shapes = [flow.shapes.get(operand) for operand in (*operands, *others)]
    if symbol in ("and", "or") or symbol not in _ARITHMETIC or any(map(_is_text, shapes)):
        use = Use.INDIFFERENT
    elif symbol in _PRODUCTS and isinstance(whole, Number) and not _is_unfollowed(whole):
        use = Use.PART
    else:
        use = Use.OPERAND
    return [(operand, use) for operand in operands]


def _arguments(flow: Flow, call: CallExpr) -> list[tuple[Expression, Use]]:
    callee = flow.shapes.get(call.callee)
    node = callee.node if isinstance(callee, Function) else None
    is_exception = isinstance(node, nodes.TypeInfo) and node.has_base("builtins.BaseException")
    is_own = isinstance(callee, Function) and _declares_units(callee)
    is_indifferent = is_exception or getattr(call.callee, "name", "") in _INDIFFERENT
    use = Use.INDIFFERENT if is_indifferent and not is_own else Use.ARGUMENT
    return [(argument, use) for argument in call.args]


def _declares_units(callee: Shape | None) -> bool:
    declared = callee.declared if isinstance(callee, Function) else None
    return declared is not None and type_tree.mentions_quantity(declared)


def _is_text(shape: Shape | None) -> bool:
    return isinstance(shape, Thing) and type_tree.is_instance(shape.type, "builtins.str")


def _binds(flow: Flow, other: Expression) -> bool:
    """Whether a comparison with it needs one particular unit."""
    shape = flow.shapes.get(other)
    if isinstance(shape, Number):
        return not shape.is_zero and shape.value.dtype != BOOLEAN
    return shape is None or is_lost(shape) or isinstance(shape, Choice)


def _is_unfollowed(shape: Shape) -> bool:
    return is_lost(shape) or (isinstance(shape, Number) and shape.unit is None)


def is_unfollowed(site: Site) -> bool:
    return site.shape is None or _is_unfollowed(site.shape)


def _is_product(expression: Expression) -> bool:
    return isinstance(expression, OpExpr) and expression.op in (*_PRODUCTS, "**")


def _matters(frame: Frame, site: Site) -> bool:
    flow, shape, use = frame.flow, site.shape, site.use
    if use is Use.PART or (use is Use.INDIFFERENT and not _is_product(site.expression)):
        return False
    if shape is None:
        return isinstance(site.expression, OpExpr) or (
            isinstance(site.expression, CallExpr | nodes.NameExpr)
            and use in (Use.OPERAND, Use.RESULT)
        )
    if _is_unfollowed(shape):
        return use is Use.OPERAND or _needs_a_unit(frame, site)
    if not isinstance(shape, Number | Choice | Items | Table | Columns):
        return False
    return any(_is_measured(flow, number, site) for number in numbers_in(shape))


def _needs_a_unit(frame: Frame, site: Site) -> bool:
    """Whether a value that nothing is known of goes to a place where its unit matters."""
    parent, flow = site.parent, frame.flow
    if isinstance(parent, CallExpr):
        return _declares_units(flow.shapes.get(parent.callee))
    if isinstance(parent, nodes.AssignmentStmt):
        types = [
            parent.type,
            *(getattr(getattr(t, "node", t), "type", None) for t in parent.lvalues),
        ]
        is_stored = any(not isinstance(t, nodes.NameExpr | nodes.TupleExpr) for t in parent.lvalues)
        return is_stored or type_tree.mentions_quantity(*filter(None, types))
    expected = frame.expected
    return site.use is Use.RESULT and (
        not expected or is_lost(expected) or any(numbers_in(expected))
    )


def _is_measured(flow: Flow, number: Number, site: Site) -> bool:
    """Not a truth value, a count, zeros or a plain constant, nor an option that is handed on."""
    if number.unit is None or number.value.dtype == BOOLEAN:
        return False
    if number.marks & terms.BLANK:
        return False
    unit = flow.equations.likely(number.unit)
    if number.constant is not None:
        return unit is not ONE and not unknowns_in(number.unit)
    if number.value.dtype == INTEGER and (unit is ONE or unknowns_in(unit)):
        return False
    is_handed_on = site.use in (Use.ARGUMENT, Use.STORED) and isinstance(
        site.expression, nodes.RefExpr
    )
    return not (is_handed_on and number.parts is not None and unknowns_in(unit))
