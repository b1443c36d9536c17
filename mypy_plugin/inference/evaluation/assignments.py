"""Assignments to any target, and updates such as `x *= y`."""

from __future__ import annotations

from mypy import nodes
from mypy.nodes import (
    Context,
    Expression,
    IndexExpr,
    MemberExpr,
    NameExpr,
    StarExpr,
    Var,
)

from sitypes._algebra.unit import ONE

from ...algebra import terms
from ...algebra.equations import fits
from ...algebra.values import Form
from ...bridge import syntax
from ...diagnostics import messages
from ..model import merging
from ..model.flow import Argument, Frame
from ..model.shapes import LOST, Items, Number, Shape
from . import (
    attribute_stores,
    branches,
    container_methods,
    containers,
    frame_changes,
    in_place,
    operators,
    stores,
    variables,
)

# What mypy makes of a right side that is a value, and doesn't define a type.
_VALUES = (type(None), nodes.CastExpr, nodes.DictExpr, nodes.RevealExpr, nodes.OpExpr)


def assignment(frame: Frame, statement: nodes.AssignmentStmt) -> bool:
    analyzed = getattr(statement.rvalue, "analyzed", None)
    if statement.is_alias_def or not isinstance(analyzed, _VALUES):
        return True
    target = statement.lvalues[0]
    if statement.type is not None and isinstance(target, nodes.RefExpr):
        frame.due = (statement.rvalue, statement.type)
    if isinstance(statement.rvalue, nodes.TempNode):
        return True
    shape = frame.evaluate(statement.rvalue)
    for position, target in enumerate(statement.lvalues):
        is_shared = position and isinstance(shape, Number) and shape.constant is not None
        assign(
            frame,
            target,
            shape.having() if is_shared and isinstance(shape, Number) else shape,
            statement.rvalue,
            statement,
        )
    return True


def assign(
    frame: Frame, target: Expression, shape: Shape, source: Expression | None, place: Context
) -> None:
    if isinstance(target, NameExpr):
        if (
            frame.info is not None
            and frame.function is None
            and isinstance(target.node, Var)
            and target.node.info
        ):
            frame.flow.steps.assign_in_class(frame, target, shape, source, place)
        else:
            variables.assign(frame, target, shape, source, place)
            is_read = isinstance(place, nodes.OperatorAssignmentStmt)
            if (
                not is_read
                and isinstance(target.node, Var)
                and (binding := frame.find(target.node))
            ):
                frame.flow.shapes[target] = binding.shape  # For the editor's hints.
    elif isinstance(target, MemberExpr):
        attribute_stores.store(frame, target, shape, source, place)
    elif isinstance(target, IndexExpr):
        stores.store(frame, target, shape, source, place)
    elif isinstance(target, StarExpr):
        assign(frame, target.expr, shape, source, place)
    elif isinstance(target, nodes.TupleExpr | nodes.ListExpr):
        star = next((i for i, item in enumerate(target.items) if isinstance(item, StarExpr)), None)
        sources = (
            getattr(source, "items", [])
            if isinstance(source, nodes.TupleExpr | nodes.ListExpr)
            else []
        )
        is_paired = star is None and len(sources) == len(target.items)
        if frame.is_owned(source) and not is_paired:
            frame.flow.owned.add(place)
        values = list(containers.unpacked(frame, shape, len(target.items), star))
        for index, item in enumerate(target.items):
            own = sources[index] if is_paired else None
            if own is not None and _reads_changed(frame, own, target.items[:index]):
                frame.flow.owned.add(own)
            assign(frame, item, values[index], own, place)
            if place in frame.flow.delivered and source is not None:
                frame.flow.delivered.update((source, target))


def _reads_changed(frame: Frame, source: Expression, assigned: list[Expression]) -> bool:
    """In `a, b = a * b, a`, mypy may take the last `a` to have its new unit."""
    changed = [t.node for t in assigned if isinstance(t, NameExpr) and t in frame.flow.owned]
    return bool(changed) and any(
        isinstance(part, NameExpr) and part.node in changed
        for part in (source, *syntax.expressions_in(source))
    )


def update(frame: Frame, statement: nodes.OperatorAssignmentStmt) -> bool:
    flow, target, source = frame.flow, statement.lvalue, statement.rvalue
    before = frame.equations.insights
    left = merging.merged(frame, frame.evaluate(target))
    right = frame.evaluate(source)
    if isinstance(left, Items) and left.kind == "list" and statement.op == "+":
        if frame.is_owned(target):
            flow.owned.add(source)
        container_methods.method_of_list(
            frame, left, "extend", [Argument(right, source)], statement
        )
        return True
    count = len(flow.findings)
    result = operators.apply(frame, statement.op, left, right, (target, source), statement)
    if (
        isinstance(left, Number)
        and isinstance(result, Number)
        and _changes_unit(frame, statement, left, right)
    ):
        is_undeclared = isinstance(target, NameExpr) and target.node not in frame.declared
        if (is_undeclared and not left.marks & terms.BORROWED) or frame_changes.is_column(
            frame, target
        ):
            flow.touch()
        elif (
            left.value.form is not Form.SCALAR and left.parts is None and left.unit and result.unit
        ):
            likely = frame.equations.likely
            frame.fail(messages.changed_in_place(likely(left.unit), likely(result.unit)), statement)
            result = left
    if len(flow.findings) > count and isinstance(result, Number) and result.unit is None:
        is_plain = (
            isinstance(left, Number)
            and flow.current(left).unit is ONE
            and flow.current(left) is not left
        )
        result = result if is_plain else left
    if frame.equations.insights != before:
        flow.owned.add(statement)
    if (
        isinstance(left, Number)
        and isinstance(result, Number)
        and left.value.form is Form.ARRAY
        and result is not left
    ):
        result.marks |= left.marks & terms.BORROWED
        _follow_aliases(frame, left, result, target)
    if frame.open_parameters:
        in_place.note_change(frame, statement, left, right, result)
    is_rescaled = statement.op == "**" or (
        statement.op in ("*", "/") and isinstance(right, Number) and right.unit is not ONE
    )
    if result is not left or (left is LOST and is_rescaled):
        assign(frame, target, result, None, statement)
    return True


def _changes_unit(
    frame: Frame, statement: nodes.OperatorAssignmentStmt, left: Number, right: Shape
) -> bool:
    """Whether `x *= y` leaves `x` in a unit that no factor makes up for."""
    if (
        statement.op not in ("*", "/", "**", "@", "//")
        or not isinstance(right, Number)
        or None in (left.unit, right.unit)
    ):
        return False
    assert left.unit is not None and right.unit is not None
    if statement.op in ("**", "//"):
        return (
            frame.equations.likely(left.unit) is not ONE
            and not frame.equations.is_open(left.unit)
            and right.constant != 1
            and not (frame.flow.infers and statement.op == "//")
        )
    return (
        not frame.equations.is_open(right.unit)
        and not fits(frame.equations.likely(right.unit), ONE)
        and not right.is_soft
        and not left.marks & terms.BLANK
    )


def _follow_aliases(frame: Frame, array: Number, result: Number, target: Expression) -> None:
    """Other names of an array see what is done to it in place."""
    if array.unit is result.unit and not result.factors:
        return
    for variable, binding in branches.changes_since(frame, 0).items():
        if (
            binding.shape is array
            and variable is not getattr(target, "node", None)
            and variable not in frame.declared
        ):
            frame.bind(variable, binding._replace(shape=result, is_owned=True))
