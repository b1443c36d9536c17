"""Between shapes and mypy's types, both ways."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction

from mypy.maptype import map_instance_to_supertype
from mypy.nodes import ARG_STAR, ARG_STAR2
from mypy.types import (
    AnyType,
    CallableType,
    FunctionLike,
    Instance,
    LiteralType,
    NoneType,
    TupleType,
    Type,
    TypedDictType,
    TypeVarId,
    TypeVarType,
    UnionType,
    UnpackType,
    get_proper_type,
)

from sitypes._algebra.unit import ONE

from ... import names
from ...algebra import terms
from ...algebra.values import BOOLEAN, INTEGER, Form, broadcast
from ...checked_types import type_tree
from ...checked_types.unit_types import ANY
from . import columns
from .flow import Flow, Frame
from .shapes import (
    LOST,
    NONE,
    Choice,
    Columns,
    Function,
    Hole,
    Items,
    Number,
    Shape,
    Table,
    Thing,
    children,
)

_DEEPEST = 6
_MOST_OPTIONS = 8
_ITERABLES = {
    **dict.fromkeys(("builtins.list", "typing.MutableSequence", "collections.deque"), "list"),
    **dict.fromkeys(("builtins.tuple", "typing.Sequence", "typing.Collection"), "tuple"),
    **dict.fromkeys(("builtins.set", "builtins.frozenset", "typing.AbstractSet"), "set"),
    **dict.fromkeys(("typing.Iterable", "typing.Iterator", "typing.Generator"), "iterator"),
    **dict.fromkeys(("typing.AsyncIterable", "typing.AsyncIterator"), "iterator"),
    **dict.fromkeys(("builtins.map", "builtins.filter", "builtins.zip"), "iterator"),
}
_MAPPINGS = frozenset(
    {"builtins.dict", "typing.Mapping", "typing.MutableMapping"}
    | {"collections.defaultdict", "collections.OrderedDict"}
)


class Reader:
    """Makes shapes from types.

    With a `name`, each plain number and each `Any` gets an unknown unit. With `is_vague`, a plain
    float is of unknown unit for good. `is_declared` marks the shapes as fixed by an annotation.
    """

    def __init__(
        self,
        frame: Frame,
        *,
        name: str | None = None,
        level: int | None = None,
        source: object = None,
        is_declared: bool = False,
        is_vague: bool = False,
        holes: Mapping[TypeVarId, Hole] = {},
    ) -> None:
        self._frame = frame
        self._types = frame.flow.scope.types
        self._name = name
        self._level = frame.level if level is None else level
        self._source = source
        self._is_declared = is_declared
        self._is_vague = is_vague
        self._holes = holes

    def read(self, typ: Type | None, depth: int = 0) -> Shape:
        known = self._frame.flow.shapes_by_type.get(id(typ))
        if known is not None:
            return known[1]
        typ = get_proper_type(typ)
        if isinstance(typ, TypeVarType) and typ.id in self._holes:
            return self._holes[typ.id]
        if typ is None or isinstance(typ, AnyType) or depth > _DEEPEST:
            return self._anything()
        if isinstance(typ, NoneType):
            return NONE
        if isinstance(typ, UnionType):
            return self._union(typ, depth)
        if (number := self._number(typ)) is not None:
            return number
        if isinstance(typ, TypeVarType):
            return self._anything() if self._name else self.read(typ.upper_bound, depth + 1)
        if isinstance(typ, TupleType):
            if any(isinstance(item, UnpackType) for item in typ.items):
                return LOST
            info = typ.partial_fallback.type
            entries = [self.read(item, depth + 1) for item in typ.items]
            named = None if info.fullname == "builtins.tuple" else info
            return Items("tuple", entries, None, self._level, self._is_declared, named)
        if isinstance(typ, TypedDictType):
            fields: dict[object, Shape] = {k: self.read(t, depth + 1) for k, t in typ.items.items()}
            return Table(fields, level=self._level, is_declared=True)
        if isinstance(typ, FunctionLike):
            if (
                self._name
                and isinstance(typ, CallableType)
                and not type_tree.mentions_quantity(typ)
            ):
                return self._anything()
            return Function("", declared=typ)
        return self._instance(typ, depth) if isinstance(typ, Instance) else Thing(typ)

    def _anything(self) -> Shape:
        return self._frame.anything(self._name, self._level, self._source) if self._name else LOST

    def _number(self, typ: Type) -> Number | None:
        value = self._types.value_of(typ)
        if value is None:
            return None
        is_truth = value.dtype == BOOLEAN or type_tree.is_instance(typ, "builtins.bool")
        literal = typ.last_known_value if isinstance(typ, Instance) else typ
        if isinstance(literal, LiteralType) and type(literal.value) is int and not self._name:
            return Number(value, Fraction(literal.value))
        if is_truth:
            return Number(value._replace(dtype=BOOLEAN))
        if self._name and value.unit in (None, ONE):
            kind = (
                ""
                if not self._is_declared or value.unit is None
                else "int"
                if value.dtype == INTEGER
                else "float"
            )
            unit = self._frame.new_unit(self._name, self._level, self._source, kind)
            return Number(
                value._replace(unit=unit), parts=None if value.form is Form.SCALAR else {}
            )
        if value.unit is None or (self._is_vague and value.unit is ONE and value.dtype != INTEGER):
            return Number(value._replace(unit=None), marks=terms.UNFOLLOWED)
        return Number(value, marks=terms.DECLARED if self._is_declared else 0)

    def _instance(self, typ: Instance, depth: int) -> Shape:
        fullname = typ.type.fullname
        if table := columns.read(self._frame.flow, typ, lambda field: self.read(field, depth + 1)):
            return table
        if fullname in _ITERABLES and typ.args:
            item = self.read(typ.args[0], depth + 1)
            return Items(_ITERABLES[fullname], None, item, self._level, self._is_declared)
        if fullname in _MAPPINGS and len(typ.args) == 2:
            keys, rest = (self.read(argument, depth + 1) for argument in typ.args)
            # What a dict of anything holds may differ from key to key.
            if self._name and isinstance(rest, Number) and not self._types.mentions_quantity(typ):
                return self._anything()
            return Table({}, rest, keys, self._level, self._is_declared)
        is_opaque = fullname == "builtins.object" or typ.type.fallback_to_any
        is_table = names.package_of(fullname) in ("pandas", "xarray", "polars")
        if self._name and (is_opaque and type_tree.is_foreign(typ.type) or is_table):
            return self._anything()
        return Thing(typ)

    def _union(self, union: UnionType, depth: int) -> Shape:
        options = [typ for typ in type_tree.alternatives(union) if not isinstance(typ, NoneType)]
        if len(options) == 1:
            return self.read(options[0], depth)
        if self._name and not self._types.mentions_quantity(union):
            return self._anything()
        values = [value for value in map(self._types.value_of, options) if value is not None]
        others = [typ for typ in options if self._types.value_of(typ) is None]
        units = {value.unit for value in values}
        if self._name and len(units) > 1:
            units -= {ONE}
        # A scalar or a sequence of it, as NumPy takes either.
        items = [self._types.value_of(type_tree.item_type(typ)) for typ in others]
        is_array_like = all(item and item.unit in units for item in items)
        if len(units) == 1 and is_array_like:
            value = broadcast(values, units.pop())
            is_one_form = not others and len({each.form for each in values}) == 1
            marks = terms.DECLARED if self._is_declared else 0
            return Number(value if is_one_form else value._replace(form=Form.EITHER), marks=marks)
        # Which of them it is may depend on `isinstance`, which only mypy follows.
        return LOST


def shape_of(frame: Frame, typ: Type | None) -> Shape:
    return Reader(frame).read(typ)


def type_of(flow: Flow, shape: Shape, depth: int = 0) -> Type:
    """A type of its own for a shape, from which `shape_of` gets that shape back."""
    if isinstance(shape, Number):
        shape = flow.current(shape)
    if isinstance(shape, Columns):
        return columns.type_of(flow, shape, lambda number: type_of(flow, number, depth + 1))
    if isinstance(shape, Thing):
        return shape.type
    typ = _new_type(flow, shape, depth) if depth <= _DEEPEST else ANY
    if typ is not ANY:
        flow.shapes_by_type[id(typ)] = (typ, shape)
    return typ


def _new_type(flow: Flow, shape: Shape, depth: int) -> Type:
    types = flow.scope.types

    def either(shapes: list[Shape]) -> Type:
        options = [type_of(flow, part, depth + 1) for part in shapes[: _MOST_OPTIONS**2]]
        return options[0] if len(options) == 1 else UnionType(options) if options else ANY

    if isinstance(shape, Number):
        return _number_type(flow, shape)
    if isinstance(shape, Items):
        if shape.kind == "tuple" and shape.entries is not None:
            entries = [type_of(flow, entry, depth + 1) for entry in shape.entries]
            fallback = shape.info and Instance(shape.info, [ANY] * len(shape.info.type_vars))
            return TupleType(entries, fallback or types.instance("builtins.tuple"))
        return types.named("builtins.list", either(children(shape)))
    if isinstance(shape, Table):
        keys = type_of(flow, shape.keys, depth + 1) if shape.keys else ANY
        values = [*shape.entries.values(), *filter(None, [shape.rest])]
        return types.named("builtins.dict", keys, either(values))
    if isinstance(shape, Choice):
        return UnionType([type_of(flow, option, depth + 1) for option in shape.options])
    if isinstance(shape, Function):
        if isinstance(shape.declared, CallableType) and not flow.infers and not shape.receiver:
            return shape.declared.copy_modified()
        function = types.instance("builtins.function")
        return CallableType([ANY, ANY], [ARG_STAR, ARG_STAR2], [None, None], ANY, function)
    return ANY


def _number_type(flow: Flow, number: Number) -> Type:
    types, value = flow.scope.types, number.value
    if value.unit is ONE and value.form is Form.SCALAR and value.dtype in (INTEGER, BOOLEAN):
        is_truth = value.dtype == BOOLEAN
        typ = types.instance("builtins.bool" if is_truth else "builtins.int")
        if isinstance(number.constant, Fraction) and number.constant.denominator == 1:
            literal = bool(number.constant) if is_truth else int(number.constant)
            typ.last_known_value = LiteralType(literal, typ.copy_modified())
        return typ
    whole = get_proper_type(types.new_type_of(value))
    return whole.copy_modified() if isinstance(whole, Instance) else whole


def as_instance_of(typ: Instance, other: Instance) -> Instance | None:
    return map_instance_to_supertype(typ, other.type) if other.type in typ.type.mro else None
