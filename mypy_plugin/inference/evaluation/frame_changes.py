"""Follows what statements do to the columns of a frame, or the variables of a dataset."""

from __future__ import annotations

from collections.abc import Sequence

from mypy.nodes import (
    CallExpr,
    Context,
    DelStmt,
    Expression,
    IndexExpr,
    MemberExpr,
    NameExpr,
    StrExpr,
    TupleExpr,
    Var,
)
from mypy.types import LiteralType

from ...algebra import conversions
from ...algebra.values import Container, Value
from ...checked_types import tables
from ...diagnostics import table_messages
from ...diagnostics.value_messages import Place, Role
from ...libraries.labelled import changes
from ..model import columns, merging
from ..model.fitting import Delivery
from ..model.flow import Argument, Binding, Frame
from ..model.shapes import LOST, Columns, Number, Shape, Thing
from ..numbers.library_calls import RuleCall
from .frames import INDEXERS, as_table, is_indexer


def is_column(frame: Frame, target: Expression) -> bool:
    """`log["run"] *= step` replaces the column, so that it may change its unit."""
    if not isinstance(target, IndexExpr | MemberExpr):
        return False
    owner = target.base if isinstance(target, IndexExpr) else target.expr
    return isinstance(merging.merged(frame, frame.flow.shapes.get(owner, LOST)), Columns)


def store(
    frame: Frame,
    target: IndexExpr,
    base: Shape,
    shape: Shape,
    source: Expression | None,
    place: Context,
) -> bool:
    """`log["run"] = value` and `log.loc[rows, "run"] = value`. False if it is no table."""
    receiver, holder = as_table(frame, base), target.base
    if receiver is None:
        is_field = isinstance(base, Number) and base.value.held_in is Container.DATA_ARRAY
        return is_field and isinstance(target.index, StrExpr) and not is_indexer(holder)
    if isinstance(holder, MemberExpr) and tables.source_of(receiver.type) is not receiver.type:
        if holder.name not in INDEXERS:
            return True
        holder = holder.expr
    key = Argument(frame.flow.shapes.get(target.index, LOST), target.index)
    _change(frame, holder, receiver, "__setitem__", [key, _stored(frame, shape, source)], place)
    for node in (place, target):
        frame.flow.owned.add(node)
        frame.flow.checked.setdefault(node, [])
    return True


def store_attribute(
    frame: Frame,
    target: MemberExpr,
    owner: Shape,
    shape: Shape,
    source: Expression | None,
    place: Context,
) -> bool:
    """`log.wind = value` replaces a column, and `log.columns = ...` renames them all."""
    receiver = as_table(frame, owner)
    table = columns.table_of(receiver) if receiver else None
    if receiver is None or table is None:
        return False
    if target.name == "columns":
        nameless = tables.type_of_table(frame.flow.scope.types, tables.Table(table.kind))
        _rebind(frame, target.expr, _with_forgotten(Columns(nameless), receiver), place)
    elif target.name in receiver.numbers:
        key = Argument(Thing(LiteralType(target.name, frame.flow.text_type)))
        _change(
            frame, target.expr, receiver, "__setitem__", [key, _stored(frame, shape, source)], place
        )
    return True


def _stored(frame: Frame, shape: Shape, source: Expression | None) -> Argument:
    return Argument(shape, source if source and frame.flow.shapes.get(source) is shape else None)


def delete(frame: Frame, statement: DelStmt) -> bool:
    targets = statement.expr.items if isinstance(statement.expr, TupleExpr) else [statement.expr]
    for target in targets:
        if isinstance(target, IndexExpr) and isinstance(target.index, StrExpr):
            receiver = as_table(frame, merging.merged(frame, frame.evaluate(target.base)))
            if receiver is not None:
                key = Argument(frame.evaluate(target.index), target.index)
                _change(frame, target.base, receiver, "__delitem__", [key], statement)
    return True


def before_call(frame: Frame, call: CallExpr, owner: Shape, arguments: Sequence[Argument]) -> None:
    """`insert`, `pop`, `update`, and any method with `inplace=True`."""
    callee = call.callee
    if isinstance(callee, MemberExpr) and changes.may_change(callee.name, call.arg_names):
        receiver = as_table(frame, owner)
        if receiver is not None:
            _change(frame, callee.expr, receiver, callee.name, arguments, call)


def after_statement(frame: Frame, expression: Expression) -> None:
    """A function that is called for its effect may add columns to a frame that it is given."""
    for argument in expression.args if isinstance(expression, CallExpr) else ():
        shape = frame.flow.shapes.get(argument)
        table = columns.table_of(shape) if isinstance(shape, Columns) else None
        if isinstance(shape, Columns) and table is not None and table.opened() != table:
            typ = tables.type_of_table(frame.flow.scope.types, table.opened())
            opened = Columns(typ, numbers=shape.numbers, promised=shape.promised)
            _rebind(frame, argument, opened, expression)


def _change(
    frame: Frame,
    holder: Expression,
    receiver: Columns,
    method: str,
    arguments: Sequence[Argument],
    place: Context,
) -> None:
    """`holder` is what the code calls the table, and `receiver` that or its `.loc`."""
    instance = tables.instance_of(receiver.type)
    fullname = f"{instance.type.fullname if instance else ''}.{method}"
    after = RuleCall(frame, fullname, changes.rule_for(method), arguments, receiver, place).result()
    before = as_table(frame, merging.merged(frame, frame.flow.shapes.get(holder, LOST)))
    if not isinstance(after, Columns) or before is None:
        return
    frame.flow.touch()
    frame.flow.owned.add(place)
    after = _with_forgotten(after, before)
    after.promised = _promise(frame, holder, before)
    if after.promised is not None:
        _keep_promise(frame, after, after.promised, place)
    _rebind(frame, holder, after, place)


def _with_forgotten(after: Columns, before: Columns) -> Columns:
    """A column that may have been overwritten is unknown, also where this branch meets another."""
    table = columns.table_of(after)
    for name in before.numbers:
        if table is not None and name not in table.columns and not table.is_complete:
            after.numbers[name] = Number(Value(None))
    return after


def _promise(frame: Frame, holder: Expression, shape: Columns) -> Columns | None:
    """The schema that others count on: that of a parameter, an attribute or a declared variable."""
    variable = holder.node if isinstance(holder, NameExpr) else None
    if not isinstance(variable, Var):
        return shape
    declared = frame.declared.get(variable)
    if isinstance(declared, Columns):
        return declared
    is_outer = not any(variable in layer for layer in frame.layers)
    return shape.promised or (shape if is_outer or shape in frame.parameters.values() else None)


def _keep_promise(frame: Frame, table: Columns, promised: Columns, place: Context) -> None:
    flow, schema = frame.flow, columns.table_of(promised)
    for name, due in promised.numbers.items():
        if schema is None or name not in schema.present:
            continue
        given, count = table.numbers.get(name), len(flow.findings)
        if given is not None and given.unit is not None and due.unit is not None:
            Delivery(frame, Place(Role.ASSIGNMENT, name), None, place).check(given, due)
        for finding in flow.findings[count:]:
            need = finding.mismatch.need
            if need is None or conversions.telltales(given.factors if given else ()):
                finding.mismatch = table_messages.in_column(finding.mismatch, schema.part, name)
            else:
                finding.mismatch = table_messages.declared_column(schema.part, name, *need[:3])
        # Whether right, wrong or unknown, the column goes on as it is declared.
        if not (columns.table_of(table) or schema).lacks(name):
            table.numbers[name] = Number(due.value)


def _rebind(frame: Frame, holder: Expression, shape: Columns, place: Context) -> None:
    if isinstance(holder, NameExpr) and isinstance(holder.node, Var):
        frame.bind(holder.node, Binding(shape, True, place.line))
        frame.flow.rebound.add(holder.node)
