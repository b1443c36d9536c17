"""The objects of the stub `_checked_libraries`, whose type arguments say what they hold."""

from __future__ import annotations

from collections.abc import Sequence

from mypy.types import Instance, TupleType, Type, get_proper_type

from ...algebra.values import Value
from ...operands.call import NoRule
from ..common import CHECKED_LIBRARIES
from .arguments import Arguments


def made(args: Arguments, name: str, *held: Value | Type) -> Instance:
    if not args.types.is_loaded(CHECKED_LIBRARIES):
        raise NoRule
    return args.types.instance(f"{CHECKED_LIBRARIES}.{name}", *map(args.type_of, held))


def unpacking_to(args: Arguments, record: Instance, items: Sequence[Value | Type]) -> Type:
    """An object that is a tuple too."""
    return TupleType([args.type_of(item) for item in items], record)


def held_by(typ: Type, name: str = "") -> Sequence[Type] | None:
    """The type arguments of such an object; with a name, only of that class."""
    typ = get_proper_type(typ)
    typ = typ.partial_fallback if isinstance(typ, TupleType) else typ
    is_ours = isinstance(typ, Instance) and typ.type.module_name == CHECKED_LIBRARIES
    return (
        typ.args if isinstance(typ, Instance) and is_ours and name in ("", typ.type.name) else None
    )


def types_held(args: Arguments) -> Sequence[Type]:
    """Those of the object whose method is called."""
    held = args.call.receiver and held_by(args.call.receiver.type)
    if not held:
        raise NoRule
    return held


def values_held(args: Arguments) -> list[Value]:
    values = [args.types.value_of(typ) for typ in types_held(args)]
    if None in values:
        raise NoRule
    return [value for value in values if value is not None]
