"""Calls of a class, and of a named tuple or a TypedDict."""

from __future__ import annotations

from collections.abc import Sequence

from mypy.nodes import Context, TypeInfo
from mypy.types import (
    CallableType,
    Instance,
    Type,
)

from ...checked_types import type_tree
from ...checked_types.unit_types import ANY
from ...diagnostics.value_messages import Place, Role
from ..model import shape_types
from ..model.fitting import Delivery
from ..model.flow import Argument, Frame
from ..model.shapes import (
    Function,
    Items,
    Shape,
    Table,
    Thing,
)
from . import call_arguments, members, signatures


def _field(frame: Frame, typ: Type, given: Argument | None, where: Place, place: Context) -> Shape:
    """A field of a record. Under `infer`, one with no declared unit holds what it is given."""
    if frame.flow.infers and not type_tree.mentions_quantity(typ):
        return given.shape if given else frame.unknown(where.name)
    declared = shape_types.Reader(frame, is_declared=True).read(typ)
    if given is not None:
        Delivery(frame, where, given.expression, place).check(given.shape, declared)
    return declared


def construct(frame: Frame, info: TypeInfo, arguments: Sequence[Argument], place: Context) -> Shape:
    flow = frame.flow
    flow.steps.prepare_class(frame, info)
    if info.typeddict_type is not None:
        by_name = {argument.keyword: argument for argument in arguments}
        fields: dict[object, Shape] = {
            key: _field(frame, typ, by_name.get(key), Place(Role.FIELD, key), place)
            for key, typ in info.typeddict_type.items.items()
        }
        return Table(fields, level=frame.level, is_declared=True)
    own_type = Instance(info, list(info.defn.type_vars))
    instance = Thing(Instance(info, [ANY] * len(info.type_vars)))
    name = min(
        ("__init__", "__new__"),
        key=lambda each: next((i for i, base in enumerate(info.mro) if each in base.names), 0),
    )
    method = members.member(frame, Function(info.fullname, info), name, place)
    if not isinstance(method, Function) or info.is_enum:
        return instance
    method.receiver, method.fullname = (
        instance,
        method.fullname if "." in method.fullname else f"{info.fullname}.{name}",
    )
    if info.type_vars and isinstance(method.declared, CallableType):
        if info.get_containing_type_info(name) is not info:
            return instance
        variables = [*info.defn.type_vars, *method.declared.variables]
        method.declared = method.declared.copy_modified(
            ret_type=info.tuple_type or own_type, variables=variables
        )
    if info.tuple_type is None:
        result = signatures.call(frame, method, arguments, place, instance)
        return result if isinstance(result, Thing) else instance
    if flow.infers and isinstance(method.declared, CallableType) and not info.type_vars:
        pairs = call_arguments.bound(
            method.declared.arg_kinds[1:], method.declared.arg_names[1:], arguments
        )
        given = dict(pairs or [])
        entries = [
            _field(
                frame, typ, given.get(index), Place(Role.ARGUMENT, str(index + 1), info.name), place
            )
            for index, typ in enumerate(info.tuple_type.items)
        ]
        return Items("tuple", entries, None, frame.level, False, info)
    result = signatures.call(frame, method, arguments, place, None if info.type_vars else instance)
    row = (
        result
        if info.type_vars
        else shape_types.Reader(frame, is_declared=True).read(info.tuple_type)
    )
    if isinstance(row, Items):
        row.info = info
    return row
