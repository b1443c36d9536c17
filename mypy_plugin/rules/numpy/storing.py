"""Putting values into an array, whose unit then can't change."""

from __future__ import annotations

from itertools import takewhile

from mypy.nodes import (
    AssignmentStmt,
    Context,
    Expression,
    IndexExpr,
    NameExpr,
    OperatorAssignmentStmt,
    Var,
)

from sitypes._algebra import ONE, Unit

from ... import arithmetic, syntax
from ...messages import Mismatch
from ...operands import Operand
from ...scope import Scope
from ...values import Form, Value
from . import messages
from .arguments import Arguments
from .blanks import is_blank


def store(args: Arguments, target: Operand, source: Operand) -> None:
    array = args.loosened(args.as_array(target))
    due = array.unit
    if due is None or (array is not target and array.fits_any_unit):
        return
    for number in args.numbers(source):
        given = number.unit
        if given is None or number.fits_any_unit or arithmetic.fits(given, due):
            continue
        if arithmetic.converts(number, due):
            continue
        arithmetic.refuse_inverted(number, due)
        raise _refusal(target, given, due)


def refused_in_place(symbol: str, target: Operand, source: Operand) -> Mismatch | None:
    """The error for `target += source`, where it should be the array's declaration that changes."""
    given, due = source.unit, target.unit
    if symbol not in ("+", "-") or given is None or given is ONE or due is None:
        return None
    if due is not ONE and (given.exponents == due.exponents or not _undeclared_blank(target)):
        return None
    return _refusal(target, given, due)


def refused_update(symbol: str, left: Operand, right: Operand, place: Context) -> Mismatch | None:
    """The error for `x[i] += step` and `x[i] = x[i - 1] + step`, where `x` lacks a declaration."""
    scope = left.scope
    statement = scope.statement_at(place) if symbol in ("+", "-") else None
    targets = syntax.targets_of(statement) if statement else ()
    filled = {name.node for name in map(_indexed, targets) if name}
    for item, step in ((left, right), (right, left)):
        name = _indexed(item.expression)
        if name is None or name.node not in filled or item.unit is None:
            continue
        array = Operand(scope, item.type, name)
        given = step.unit
        if given and given.exponents not in ((), item.unit.exponents) and _undeclared_blank(array):
            return _refusal(array, given, item.unit)
    return None


def _indexed(expression: Expression | None) -> NameExpr | None:
    """The name in `name[i]` and `name[i][j]`."""
    if not isinstance(expression, IndexExpr):
        return None
    return expression.base if isinstance(expression.base, NameExpr) else _indexed(expression.base)


def _refusal(target: Operand, given: Unit, due: Unit) -> Mismatch:
    variable = _undeclared_blank(target) if given is not ONE else None
    if variable is None or target.expression is None:
        return messages.wrong_item(given, due, arithmetic.conversion_factor(given, due))
    # Either the array or the value is wrong, so from here on the array is of unknown unit and the
    # error stands alone. It can't come again, so it must outlast any trial that mypy is making.
    mismatch, scope = messages.undeclared_array(variable.name, given, due), target.scope
    variable.type = scope.types.type_of(Value(None, Form.ARRAY))
    scope.checker.fail_past_overloads(mismatch.message, target.expression, mismatch.code)
    return mismatch


def _was_filled(scope: Scope, variable: Var, place: Context) -> bool:
    """Whether an earlier statement has put something other than zeros in the array."""
    current = scope.statement_at(place)
    earlier = takewhile(lambda other: other is not current, syntax.statements_in(scope.body))
    return any(
        name.node is variable and not scope.constants.fit_any_unit(statement.rvalue)
        for statement in earlier
        if isinstance(statement, AssignmentStmt | OperatorAssignmentStmt)
        for name in filter(None, map(_indexed, syntax.targets_of(statement)))
    )


def _undeclared_blank(target: Operand) -> Var | None:
    """The variable, if it was first given something like `np.zeros(n)` and has that unit still."""
    name, scope = target.expression, target.scope
    name = _indexed(name) or name
    variable = name.node if isinstance(name, NameExpr) else None
    if not isinstance(variable, Var) or not variable.is_inferred:
        return None
    if name is None or _was_filled(scope, variable, name):
        return None
    assignments = scope.constants.assignments_to(variable, scope.body)
    source = syntax.source_of(*assignments[0]) if assignments else None
    if source is None:
        return None
    value = scope.value_known_for(source)
    is_unchanged = value is not None and value.unit is target.unit
    return variable if is_unchanged and is_blank(scope, source) else None
