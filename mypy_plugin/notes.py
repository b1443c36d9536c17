"""Chooses the note for one of mypy's mismatches, from the likeliest cause in the statement."""

from __future__ import annotations

from mypy.nodes import (
    LDEF,
    AssignmentStmt,
    CallExpr,
    Expression,
    NameExpr,
    OperatorAssignmentStmt,
    Statement,
    Var,
)

from sitypes._algebra import ONE, Unit

from . import accumulators, arithmetic, messages, syntax, type_tree
from .scope import Scope
from .values import Form, Value


def explain(scope: Scope, statement: Statement | None, given: Unit, due: Unit) -> str:
    factor = arithmetic.conversion_factor(given, due)
    note = messages.explanation(given, due, factor)
    if statement is None:
        return note
    if name := accumulators.take_blame(scope, statement):
        return messages.with_undeclared_zero(messages.given_and_due(given, due), name)
    if given is ONE and any(_drops(scope, part, due) for part in syntax.expressions_in(statement)):
        return messages.dropped_unit(given, due)
    targets = list(syntax.targets_of(statement))
    for part in syntax.expressions_in(statement) if factor and factor != 1 else ():
        if _is_swapped_factor(scope, part, given, due):
            return messages.swapped_factor(given, due)
        if part not in targets and (name := _may_hide_conversion(scope, part)):
            return messages.with_hidden_conversion(note, name)
    return note


def explain_rebinding(
    scope: Scope, statement: Statement | None, given: Unit, due: Unit
) -> str | None:
    """For names that are given a conversion of themselves, as by `angle = math.radians(angle)`."""
    if not isinstance(statement, AssignmentStmt | OperatorAssignmentStmt):
        return None
    targets = [name for name in syntax.targets_of(statement) if isinstance(name, NameExpr)]
    is_call = isinstance(statement, AssignmentStmt) and isinstance(statement.rvalue, CallExpr)
    is_offset = given is not due and given.interval is due.interval
    if isinstance(statement, AssignmentStmt):
        targets = [name for name in targets if syntax.refers_to(statement.rvalue, name.node)]
    if not targets or not (is_call or is_offset):
        return None
    # `factors` follows a single call; the other forms would go on to give more errors.
    if is_offset or (len(targets) > 1 and given.exponents == due.exponents):
        for name in targets:
            if isinstance(name.node, Var) and name.kind == LDEF:
                name.node.type = scope.types.type_of(Value(None, _form_of(scope, name.node)))
    return messages.rebinding(given, due)


def _form_of(scope: Scope, variable: Var) -> Form:
    value = scope.types.value_of(variable.type)
    return value.form if value else Form.SCALAR


def _drops(scope: Scope, part: Expression, unit: Unit) -> bool:
    if not isinstance(part, CallExpr) or getattr(part.callee, "fullname", "") != "builtins.float":
        return False
    values = map(scope.value_known_for, part.args)
    return any(value and value.unit and arithmetic.fits(value.unit, unit) for value in values)


def _is_swapped_factor(scope: Scope, part: Expression, given: Unit, due: Unit) -> bool:
    if not isinstance(part, CallExpr) or getattr(part.callee, "fullname", "") != "sitypes.factor":
        return False
    value = scope.value_known_for(part)
    return bool(value and value.unit and any(given * value.unit**n is due for n in (2, -2)))


def _may_hide_conversion(scope: Scope, part: Expression) -> str | None:
    """The name of an undeclared attribute or list. Unlike a plain name, it carries no factor."""
    variable = scope.variable_of(part)
    if variable is None or not variable.is_inferred or variable.type is None:
        return None
    if isinstance(part, NameExpr) and scope.types.value_of(variable.type):
        return None
    values = map(scope.types.value_of, type_tree.walk(variable.type))
    is_scaled = any(value and value.unit and value.unit.scale.powers for value in values)
    return variable.name if is_scaled else None
