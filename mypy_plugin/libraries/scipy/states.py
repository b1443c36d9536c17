"""State vectors. One that is written out, as `[x, v]` is, has a unit for each entry."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from mypy.nodes import (
    AssignmentStmt,
    Block,
    CallExpr,
    Context,
    Expression,
    LambdaExpr,
    ListExpr,
    RefExpr,
    ReturnStmt,
    SliceExpr,
    StarExpr,
    TupleExpr,
    Var,
)
from mypy.types import CallableType, TupleType, Type, get_proper_type

from sitypes._algebra.unit import ONE, Unit

from ...algebra.values import Form, Value
from ...bridge.syntax import unwrap
from ...checked_types import type_tree
from ...checked_types.translate import has_atoms
from ...names import package_of
from ...operands.call import Call, NoRule
from ...operands.operand import Operand
from ..common import CHECKED_LIBRARIES, table
from ..numpy.arguments import Arguments
from ..numpy.items import keeps_an_axis
from ..numpy.objects import held_by, made, types_held, unpacking_to
from ..numpy.tables import functions
from .indexing import is_indexed_by_variable
from .open_units import open_unit


class State(NamedTuple):
    """`entries` is empty where all have the unit of `whole`, and that is otherwise unknown."""

    whole: Value
    entries: Sequence[Unit | None] = ()

    def as_vector(self, args: Arguments, form: Form = Form.ARRAY) -> Type:
        if not self.entries:
            return args.type_of(self.whole._replace(form=form))
        return _vector(args, [Value(unit, Form.EITHER) for unit in self.entries])

    def as_matrix(self, args: Arguments, layout: str) -> Type:
        """Many states, whose entries are the "Rows" or the "Columns"."""
        if not self.entries:
            return self.as_vector(args)
        return made(args, layout, args.tuple_of(*(Value(u, Form.ARRAY) for u in self.entries)))

    def as_argument(self, args: Arguments, formal: Type | None) -> Type:
        """It is an array, but many functions declare it as a tuple, a list or one number."""
        formal = get_proper_type(formal)
        if isinstance(formal, TupleType):
            units = self.entries or [self.whole.unit] * len(formal.items)
            return args.tuple_of(*(Value(unit, Form.EITHER) for unit in units))
        if formal is not None and _is_sequence(args, formal):
            return args.types.named("builtins.list", args.type_of(Value(self.whole.unit)))
        return self.as_vector(args, Form.EITHER)

    def pairs(self, args: Arguments, given: Operand) -> list[tuple[Operand, Unit | None]]:
        """The parts of something that has one for each entry, each with that entry's unit."""
        if not self.entries:
            return [(given, self.whole.unit)]
        return list(zip(written_entries(args, given) or (), self.entries, strict=False))


def _vector(args: Arguments, entries: Sequence[Value | Type]) -> Type:
    # mypy would take `state[i]` for the union of all the entries, which fits nothing.
    if is_indexed_by_variable(args.scope, args.call.context):
        args.call.report_unchecked()
        return args.type_of(Value(None, Form.ARRAY))
    return unpacking_to(args, made(args, "Vector"), entries)


def _is_sequence(args: Arguments, formal: Type) -> bool:
    classes = ("builtins.list", "typing.Sequence")
    return any(type_tree.is_instance(formal, name) for name in classes)


def formal_of(function: Operand, position: int) -> Type | None:
    signature = get_proper_type(function.type)
    formals = signature.arg_types if isinstance(signature, CallableType) else []
    return formals[position] if position < len(formals) else None


def read_state(args: Arguments, given: Operand, formal: Type | None) -> State:
    """`formal` is the parameter that receives it, which may say what a zero is a zero of."""
    if given.expression is not None:
        args.call.take_as_checked(given.expression)
    written = written_entries(args, given) or [given]
    entries = [args.loosened(args.as_array(entry)) for entry in written]
    free = [open_unit(args, "state", entry) for entry in written]
    zeros = [not unit and entry.fits_any_unit for unit, entry in zip(free, entries, strict=True)]
    units = [
        unit or (None if is_zero else entry.unit)
        for unit, is_zero, entry in zip(free, zeros, entries, strict=True)
    ]
    is_complex = any(entry.value and entry.value.is_complex for entry in entries)
    has_zero = any(zeros)
    if len(set(units)) == 1 and not has_zero:
        return State(Value(units[0], Form.ARRAY, is_complex))
    declared = args.types.value_of(formal)
    unit = declared and declared.unit
    if unit is not None and unit is not ONE and not has_atoms(unit):
        for entry in entries:
            args.call.require(entry, unit)
        return State(Value(unit, Form.ARRAY, is_complex))
    if isinstance(formal := get_proper_type(formal), TupleType) and len(formal.items) == len(units):
        values = map(args.types.value_of, formal.items)
        units = [own or (value and value.unit) for own, value in zip(units, values, strict=True)]
    if has_zero and None in units:
        args.call.report_unchecked()
    is_flat = all(entry.value and entry.value.form is not Form.ARRAY for entry in entries)
    return State(Value(None, Form.ARRAY), units if is_flat and any(units) else ())


def _display(expression: Expression | None) -> ListExpr | TupleExpr | None:
    """The `[x, v]` that an expression is, or that it makes an array of."""
    expression = expression and unwrap(expression)
    if isinstance(expression, CallExpr) and isinstance(expression.callee, RefExpr):
        name = expression.callee.fullname
        if package_of(name) == "numpy" and name.endswith((".array", ".asarray")):
            return _display(expression.args[0]) if expression.args else None
    if not isinstance(expression, ListExpr | TupleExpr):
        return None
    return None if any(isinstance(item, StarExpr) for item in expression.items) else expression


def written_entries(args: Arguments, given: Operand) -> list[Operand] | None:
    """The entries of a vector that is written out here, or where its name is assigned."""
    text = given.expression
    if isinstance(text, RefExpr) and isinstance(text.node, Var) and text.node.is_inferred:
        display = _display(args.scope.constants.definition(text.node))
        types = [args.scope.checker.known_type(item) for item in display.items] if display else []
        if display and all(types):
            return _operands(args, display, [typ for typ in types if typ])
    display = _display(text)
    return args.entries(Operand(args.scope, given.type, display) if display else given)


def _operands(args: Arguments, display: ListExpr | TupleExpr, types: list[Type]) -> list[Operand]:
    zero = args.type_of(Value(ONE))
    return [
        Operand(args.scope, zero if args.scope.constants.fit_any_unit(item) else typ, item)
        for item, typ in zip(display.items, types, strict=True)
    ]


def results_of(args: Arguments, function: Operand, passed: list[Type]) -> list[Operand] | Operand:
    """What a function gives: each entry where they are told apart, or else the whole."""
    text = function.expression
    display = _display(text.expr()) if isinstance(text, LambdaExpr) else None
    if not isinstance(text, LambdaExpr) or display is None:
        result = args.result_of(function, passed)
        items = result.items() if args.scope.handover.infers and result.value is None else None
        # An inferred list has an alternative for each entry, in their order.
        return args.entries(result) or (items if items and len(items) > 1 else result)
    # The items of a list have one type, so a lambda like it gives them as a tuple.
    entries = TupleExpr([unwrap(item) for item in display.items])
    statement = ReturnStmt(entries)
    alike = LambdaExpr(text.arguments, Block([statement]))
    for node in (entries, statement, alike.body, alike):
        node.set_line(text)
    args.call.take_as_checked(text)
    given = get_proper_type(args.scope.result_of_calling(alike, passed))
    if not isinstance(given, TupleType):
        raise NoRule
    return _operands(args, display, given.items)


def unpacked(args: Arguments, rows: Type, place: Context) -> Type:
    """A tuple of the rows, where they are assigned to one name each."""
    held, statement = held_by(rows, "Rows"), args.scope.statement_at(place)
    is_source = isinstance(statement, AssignmentStmt) and unwrap(statement.rvalue) is place
    targets = statement.lvalues if isinstance(statement, AssignmentStmt) and is_source else []
    return held[0] if held and any(isinstance(t, TupleExpr) for t in targets) else rows


def at_one_time(args: Arguments, matrix: Type) -> Type:
    """One state of many."""
    lines = get_proper_type((held_by(matrix) or [matrix])[0])
    values = map(args.types.value_of, lines.items if isinstance(lines, TupleType) else ())
    return _vector(args, [Value(value and value.unit, Form.EITHER) for value in values])


def _attribute(call: Call) -> Type:
    args = Arguments(call, (), is_method=False)
    return unpacked(args, types_held(args)[0], call.context)


def _is_whole(part: Operand | None) -> bool:
    text = part and part.expression
    if isinstance(text, SliceExpr):
        return not (text.begin_index or text.end_index or text.stride)
    return part is None or type_tree.is_instance(part.type, "types.EllipsisType")


def _item(args: Arguments) -> Value | Type:
    matrix, key = args.call.receiver, args.required("key")
    lines = get_proper_type(types_held(args)[0])
    first, second, *others = [*(args.entries(key) or [key]), None]
    if matrix is None or not isinstance(lines, TupleType) or len(others) > 1:
        raise NoRule
    entry, time = (first, second) if held_by(matrix.type, "Rows") else (second, first)
    is_many = time is None or _is_whole(time) or keeps_an_axis(time)
    if _is_whole(entry):
        return matrix.type if is_many else at_one_time(args, matrix.type)
    index = entry.exponent if entry else None
    if index is None or not -len(lines.items) <= index < len(lines.items):
        return Value(None, Form.EITHER)
    value = args.types.value_of(lines.items[int(index)]) or Value(None)
    return value._replace(form=Form.ARRAY if is_many else Form.EITHER)


METHODS = table(CHECKED_LIBRARIES, {"_Unpackable.__get__": _attribute}) | functions(
    CHECKED_LIBRARIES, {"Rows.__getitem__ Columns.__getitem__ (key)": _item}
)
