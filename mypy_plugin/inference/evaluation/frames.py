"""Reading the columns of a frame, or the variables of a dataset."""

from __future__ import annotations

from collections.abc import Sequence

from mypy.nodes import (
    CallExpr,
    Context,
    Expression,
    IndexExpr,
    MemberExpr,
    TempNode,
    TupleExpr,
)
from mypy.subtypes import find_member
from mypy.typeops import try_getting_str_literals_from_type

from ...algebra.values import Container, Value
from ...checked_types import tables
from ...checked_types.unit_types import ANY
from ...libraries.labelled import selection
from ...libraries.labelled.lookup import is_asked_for
from ...libraries.lookup import rule_for
from ..model import columns
from ..model.flow import Argument, Frame
from ..model.shapes import LOST, Columns, Function, Number, Shape, Thing
from ..numbers import operations
from ..numbers.library_calls import RuleCall

INDEXERS = ("loc", "at")
_SCALING = {"mul": "*", "multiply": "*", "div": "/", "divide": "/", "truediv": "/"}


def attribute(frame: Frame, owner: Thing, name: str, place: Context) -> Shape | None:
    """`log.wind` and `log.loc`. None for a method, and for what the stubs describe well enough."""
    table = as_table(frame, owner)
    instance = tables.instance_of(owner.type)
    if table is None or instance is None:
        return None
    if name in (*INDEXERS, "iloc", "iat") and instance.type.fullname != tables.ROW:
        own = tables.instance_of(table.type)
        indexer = tables.instance_of(find_member(name, own, own)) if own else None
        is_ours = indexer is not None and indexer.type.fullname == tables.INDEXER
        return Columns(indexer, numbers=table.numbers) if indexer and is_ours else None
    if instance.type.fullname == tables.GROUPS and name in instance.type.names:
        return Function(f"{tables.GROUPS}.{name}", None, None, table, is_bound=True)
    if instance.type.get(name) is not None and name != "values":
        return None
    if name != "values":
        columns.ask_for(frame, table, name)
    return RuleCall(
        frame,
        f"{instance.type.fullname}.{name}",
        lambda call: (
            selection.attribute(call.scope, call.receiver.type, name) if call.receiver else None
        ),
        [],
        table,
        TempNode(ANY, context=place),
    ).result()


def item(frame: Frame, base: Shape, expression: IndexExpr) -> Shape | None:
    """`log["wind"]`, `log.loc[...]` and `field["time"]`. None for what is no table."""
    key = Argument(frame.flow.shapes.get(expression.index, LOST), expression.index)
    if isinstance(base, Number):
        is_coordinate = _name_of(key.shape) is not None and not is_indexer(expression.base)
        is_field = base.value.held_in is Container.DATA_ARRAY
        return frame.unknown("a coordinate") if is_field and is_coordinate else None
    table = as_table(frame, base)
    instance = table and tables.instance_of(table.type)
    if not table or not instance:
        return None
    last = expression.index.items[-1:] if isinstance(expression.index, TupleExpr) else []
    name = frame.flow.shapes.get(last[0]) if last else key.shape
    if last or not is_indexer(expression.base):
        columns.ask_for(frame, table, _name_of(name))
    fullname = f"{instance.type.fullname}.__getitem__"
    rule = rule_for(fullname)
    return rule and RuleCall(frame, fullname, rule, [key], table, expression).result()


def scaled(frame: Frame, symbol: str, left: Shape, right: Shape, place: Context) -> Shape | None:
    """`frame / 1000`, in which each column takes the factor as a series would."""
    table, number = (right, left) if symbol == "*" and isinstance(right, Columns) else (left, right)
    is_table = isinstance(table, Columns) and tables.table_of(table.type) is not None
    if symbol not in ("*", "/") or not is_table or not isinstance(number, Number):
        return None
    if number.constant is None or not isinstance(table, Columns):
        return None
    numbers = {}
    for name, column in table.numbers.items():
        is_scalable = column.unit is not None and column.unit.offset is None
        texts = (None, None)
        result = (
            operations.operate(frame, symbol, column, number, texts, place) if is_scalable else None
        )
        numbers[name] = result if isinstance(result, Number) else Number(Value(None))
    frame.flow.touch()
    return Columns(table.type, numbers=numbers)


def scaled_by_method(
    frame: Frame, call: CallExpr, owner: Shape, arguments: Sequence[Argument]
) -> Shape | None:
    """`power.div(1000)` is a conversion as `power / 1000` is."""
    symbol = _SCALING.get(getattr(call.callee, "name", ""))
    factor = arguments[0].shape if len(arguments) == 1 else None
    if symbol is None or not isinstance(factor, Number) or factor.constant is None:
        return None
    if not isinstance(owner, Number) or not owner.value.held_in:
        return scaled(frame, symbol, owner, factor, call)
    result = operations.operate(frame, symbol, owner, factor, (None, arguments[0].expression), call)
    frame.flow.checked.setdefault(call, []).append(result)
    return result


def _name_of(key: Shape | None) -> str | None:
    texts = try_getting_str_literals_from_type(key.type) if isinstance(key, Thing) else None
    return texts[0] if texts and len(texts) == 1 else None


def is_indexer(expression: Expression) -> bool:
    return isinstance(expression, MemberExpr) and expression.name in INDEXERS


def as_table(frame: Frame, shape: Shape) -> Columns | None:
    """A frame with no schema counts too, in a module that has asked for units in frames."""
    if isinstance(shape, Columns):
        return shape
    instance = tables.instance_of(shape.type) if isinstance(shape, Thing) else None
    table = tables.table_of(instance)
    if (
        instance is None
        or table is None
        or not is_asked_for(frame.flow.scope, instance.type.fullname)
    ):
        return None
    return Columns(tables.type_of_table(frame.flow.scope.types, table))
