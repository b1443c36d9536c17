"""Putting values into an array, whose unit then can't change."""

from __future__ import annotations

from mypy.nodes import AssignmentStmt, NameExpr, Var

from sitypes._algebra import ONE

from ... import arithmetic, syntax
from ...operands import Operand
from ...values import Form
from . import messages
from .arguments import Arguments, value_of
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
        variable = _undeclared_blank(args, target) if given is not ONE else None
        if variable is None:
            raise messages.wrong_item(given, due, arithmetic.conversion_factor(given, due))
        # From here on the variable is as the message asks, so that the message stands alone.
        variable.type = args.types.type_of(value_of(array)._replace(unit=given, form=Form.ARRAY))
        raise messages.undeclared_array(variable.name, given, due)


def _undeclared_blank(args: Arguments, target: Operand) -> Var | None:
    """The variable, if it was only ever given something like `np.zeros(n)` and is first filled."""
    name, scope = target.expression, args.scope
    variable = name.node if isinstance(name, NameExpr) else None
    if not isinstance(variable, Var) or not variable.is_inferred:
        return None
    assignments = scope.constants.assignments_to(variable, scope.body)
    statement = assignments[0][0] if len(assignments) == 1 else None
    if not isinstance(statement, AssignmentStmt):
        return None
    source = syntax.unwrap(statement.rvalue)
    created = scope.checker.known_type(source)
    value = None if created is None else scope.types.value_of(created)
    is_unchanged = value is not None and value.unit is target.unit
    return variable if is_unchanged and is_blank(scope, source) else None
