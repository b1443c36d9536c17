"""Helpers that work out a polynomial by Horner's rule, whose coefficients have no one unit."""

from __future__ import annotations

from mypy.nodes import AssignmentStmt, Expression, ForStmt, IndexExpr, NameExpr, OpExpr, Var

from sitypes._algebra.unit import ONE

from ...algebra import terms
from ...bridge import syntax
from ..model.flow import Argument, Frame
from ..model.shapes import Number, Signature, numbers_in


def mark_parameter(frame: Frame, loop: ForStmt) -> None:
    variable = _variable_of(loop)
    shape = frame.parameters.get(variable) if variable else None
    if isinstance(shape, Number) and shape in frame.open_parameters.values():
        shape.marks |= terms.OF_POLYNOMIAL


def is_fit(frame: Frame, inferred: Signature, given: dict[int, Argument]) -> bool:
    """Whether the call has a quantity for that parameter, and none among the coefficients."""
    marked = [
        index
        for index, shape in inferred.parameters.items()
        if isinstance(shape, Number) and shape.marks & terms.OF_POLYNOMIAL
    ]
    return bool(marked) and marked == [
        index
        for index, argument in given.items()
        if any(_is_quantity(frame, number) for number in numbers_in(argument.shape))
    ]


def _is_quantity(frame: Frame, number: Number) -> bool:
    unit = frame.equations.likely(number.unit or ONE)
    return unit is not ONE and not frame.equations.is_open(unit)


def _variable_of(loop: ForStmt) -> Var | None:
    """The `x` of `for c in coefficients: y = y * x + c`."""
    step = loop.body.body[-1] if len(loop.body.body) == 1 else None
    if not isinstance(step, AssignmentStmt) or not isinstance(loop.index, NameExpr):
        return None
    total = getattr(step.lvalues[0], "node", None)
    for product, addend in _both_ways(step.rvalue, "+"):
        name = addend.index if isinstance(addend, IndexExpr) else addend
        names = (name, *syntax.expressions_in(name)) if name is not addend else [name]
        is_coefficient = any(getattr(each, "node", None) is loop.index.node for each in names)
        for first, second in _both_ways(product, "*") if is_coefficient else ():
            variable = second.node if isinstance(second, NameExpr) else None
            is_total = isinstance(first, NameExpr) and first.node is total
            if is_total and isinstance(variable, Var):
                return variable
    return None


def _both_ways(text: Expression, symbol: str) -> list[tuple[Expression, Expression]]:
    if not isinstance(text, OpExpr) or text.op != symbol:
        return []
    return [(text.left, text.right), (text.right, text.left)]
