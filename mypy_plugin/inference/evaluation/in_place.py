"""Helpers that multiply or divide an undeclared parameter in place, as `values /= total` does."""

from __future__ import annotations

from mypy.nodes import LDEF, CallExpr, Context, NameExpr, OperatorAssignmentStmt, OpExpr

from sitypes._algebra.unit import ONE

from ...algebra import terms
from ...algebra.equations import fits, unknowns_in
from ...algebra.values import Form, Value
from ...diagnostics import messages
from ..model.flow import Argument, Frame
from ..model.shapes import Number, Shape


def note_change(
    frame: Frame, statement: OperatorAssignmentStmt, before: Shape, operand: Shape, after: Shape
) -> None:
    """Remember by what unit the caller's array is multiplied, if the parameter is one."""
    variable = getattr(statement.lvalue, "node", None)
    binding = frame.find(variable) if variable in frame.parameters else None
    if binding is None or binding.source is not None:
        return
    index = frame.changed_values.get(before)
    if index is None:
        index = next((i for i, own in frame.open_parameters.items() if own is before), None)
    if index is None or not (isinstance(before, Number) and isinstance(after, Number)):
        return
    frame.changed_values[after] = index
    if statement.op in ("*", "/") and isinstance(operand, Number) and before.unit and after.unit:
        earlier = frame.changes.get(index)
        so_far = earlier.unit if isinstance(earlier, Number) and earlier.unit else ONE
        if operand.constant is None and not operand.is_soft and not frame.switches:
            frame.changes[index] = Number(Value(so_far * after.unit / before.unit))


def apply_change(frame: Frame, argument: Argument, change: Shape, place: Context) -> None:
    """A declared array must keep its unit. One of the function's own takes the new one."""
    array, name, likely = argument.shape, argument.expression, frame.equations.likely
    if not (isinstance(array, Number) and isinstance(change, Number) and change.unit):
        return
    factor = likely(change.unit)
    if array.value.form is not Form.ARRAY or not array.unit or unknowns_in(factor):
        return
    if fits(factor, ONE):
        return
    if array.marks & terms.BORROWED and not isinstance(name, CallExpr | OpExpr):
        unit = likely(array.unit)
        frame.fail(messages.changed_by_call(unit, unit * factor), name or place)
    elif isinstance(name, NameExpr) and name.kind == LDEF and name.node not in frame.declared:
        frame.flow.steps.assign(frame, name, array.in_unit(array.unit * factor), place)
