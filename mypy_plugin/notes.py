"""Chooses the note for one of mypy's mismatches, from the likeliest cause in the statement."""

from __future__ import annotations

from mypy.nodes import AssignmentStmt, CallExpr, Expression, NameExpr, Statement

from sitypes._algebra import Unit

from . import accumulators, arithmetic, messages, syntax, type_tree
from .scope import Scope


def explain(scope: Scope, statement: Statement | None, given: Unit, due: Unit) -> str:
    factor = arithmetic.conversion_factor(given, due)
    note = messages.explanation(given, due, factor)
    if statement is None:
        return note
    if name := accumulators.take_blame(scope, statement):
        return messages.with_undeclared_zero(messages.given_and_due(given, due), name)
    targets = list(syntax.targets_of(statement))
    for part in syntax.expressions_in(statement) if factor and factor != 1 else ():
        if _is_swapped_factor(scope, part, given, due):
            return messages.swapped_factor(given, due)
        if part not in targets and (name := _may_hide_conversion(scope, part)):
            return messages.with_hidden_conversion(note, name)
    return note


def is_rebinding(statement: Statement | None) -> bool:
    """Whether a name is given a function of itself, as in `angle = math.radians(angle)`."""
    if not isinstance(statement, AssignmentStmt) or not isinstance(statement.rvalue, CallExpr):
        return False
    target = statement.lvalues[0]
    return isinstance(target, NameExpr) and syntax.refers_to(statement.rvalue, target.node)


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
