"""The arguments of a method, as they bear on one series or on one column of a table."""

from __future__ import annotations

from collections.abc import Sequence

from mypy.nodes import (
    ARG_NAMED,
    ARG_STAR2,
    CallExpr,
    DictExpr,
    ListExpr,
    SetExpr,
    StarExpr,
    TupleExpr,
)
from mypy.typeops import try_getting_str_literals_from_type
from mypy.types import Instance, TypedDictType, get_proper_type

from ...algebra.values import Value
from ...checked_types import tables
from ...checked_types.tables import Table
from ...operands.call import Call
from ...operands.operand import Operand
from ...operands.scope import Scope
from ..numpy.arguments import Arguments, Computed, Parameter, literal_of


class Applied(Arguments):
    """`subject` stands for the method's object. With `column`, each argument is cut down to it."""

    def __init__(
        self, call: Call, parameters: Sequence[str], subject: Operand, column: str | None = None
    ) -> None:
        super().__init__(call, ("self", *parameters), is_method=True)
        self.subject = subject
        self._column = column

    def optional(self, parameter: Parameter) -> Operand | None:
        if parameter in (0, "self"):
            return self.subject
        operand = super().optional(parameter)
        if operand is None:
            return None
        if self._column is not None and (table := tables.table_of(operand.type)):
            return column_of(self.scope, table, self._column)
        if self._column is not None and (entries := entries_of(operand)) is not None:
            return entries.get(self._column)
        return as_number(operand)

    def as_array(self, operand: Operand) -> Operand:
        """A function, a table or a span of time is an operand of unknown unit."""
        leaves = [as_number(leaf) for leaf in operand.leaves() if not leaf.is_none]
        if operand.value is None and not all(leaf.value or leaf.is_any for leaf in leaves):
            return Computed(self.scope, Value(None))
        if operand.value is None and any(map(tables.undeclared_value, _types_in(operand))):
            return Computed(self.scope, Value(None))
        return super().as_array(operand)


def _types_in(operand: Operand) -> list[Instance]:
    instances = (tables.instance_of(option.type) for option in operand.alternatives())
    return [instance for instance in instances if instance]


def as_number(operand: Operand) -> Operand:
    """The libraries' own series and data arrays are of unknown unit."""
    value = tables.undeclared_value(operand.type)
    return operand if value is None else Computed(operand.scope, value)


def column_of(scope: Scope, table: Table, name: str | None) -> Operand:
    return Computed(scope, tables.column_value(scope.types, table, name))


def name_in(operand: Operand | None) -> str | None:
    """The text, if it is known before the program runs."""
    texts = operand and try_getting_str_literals_from_type(operand.type)
    return texts[0] if texts and len(texts) == 1 else None


def names_in(operand: Operand | None) -> list[str] | None:
    """One name or several, if all are known before the program runs."""
    if operand is None:
        return None
    if (name := name_in(operand)) is not None:
        return [name]
    text = operand.expression
    if not isinstance(text, ListExpr | TupleExpr | SetExpr):
        return None
    if any(isinstance(item, StarExpr) for item in text.items):
        return None
    scope = operand.scope
    found = [name_in(Operand(scope, scope.checker.infer(item), item)) for item in text.items]
    return None if None in found else [name for name in found if name is not None]


def entries_of(operand: Operand | None) -> dict[str, Operand] | None:
    """The values of a dict by name, if every key is known before the program runs."""
    if operand is None:
        return None
    scope, typ = operand.scope, get_proper_type(operand.type)
    if isinstance(typ, TypedDictType):
        return {name: Operand(scope, item) for name, item in typ.items.items()}
    text = operand.expression
    if isinstance(text, CallExpr) and getattr(text.callee, "fullname", "") == "builtins.dict":
        named = {key: value for key, value in zip(text.arg_names, text.args, strict=True) if key}
        given = {key: Operand(scope, scope.checker.infer(v), v) for key, v in named.items()}
        return given if len(given) == len(text.args) else None
    if not isinstance(text, DictExpr):
        return None
    entries = {}
    for key, value in text.items:
        name = name_in(Operand(scope, scope.checker.infer(key), key)) if key else None
        if name is None:
            return None
        entries[name] = Operand(scope, scope.checker.infer(value), value)
    return entries


def keywords_of(call: Call) -> dict[str, Operand] | None:
    """The arguments that are given by name; None if `**` hides some."""
    written = call.context
    if not isinstance(written, CallExpr) or written.args is not call.expressions:
        return {}
    found: dict[str, Operand] = {}
    for operand, kind, name in zip(
        call.operands, written.arg_kinds, written.arg_names, strict=True
    ):
        if kind == ARG_NAMED and name is not None:
            found[name] = operand
        elif kind == ARG_STAR2:
            entries = entries_of(operand)
            if entries is None:
                return None
            found |= entries
    return found


def is_along_columns(call: Call, position: int | None = None) -> bool | None:
    """Whether `axis` names the columns; None if that is known only at run time."""
    axis = call.argument(position, "axis")
    if axis is None:
        return False
    literal = literal_of(axis.type)
    return None if literal is None else literal in (1, "columns")


def is_set(call: Call, keyword: str, *, default: bool = False) -> bool | None:
    switch = call.argument(None, keyword)
    literal = default if switch is None else literal_of(switch.type)
    return None if literal is None else bool(literal)
