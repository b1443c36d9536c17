"""Protocols and overrides, whose members mypy compares without making their units canonical."""

from __future__ import annotations

from mypy.nodes import TypeInfo
from mypy.subtypes import find_member, is_subtype
from mypy.types import CallableType, Instance, Type, get_proper_type
from mypy.typevars import fill_typevars

from .. import names
from ..checked_types import type_tree
from ..checked_types.translate import Translator
from ..checked_types.unit_types import ANY


def protocol_members(given: Type, due: Type) -> list[tuple[Type, Type]]:
    """Each member of a user's protocol, as a class has it and as the protocol does."""
    given, due = get_proper_type(given), get_proper_type(due)
    if not (isinstance(given, Instance) and isinstance(due, Instance) and due.type.is_protocol):
        return []
    if type_tree.is_foreign(due.type) or given.type.has_base(due.type.fullname):
        return []
    pairs = [
        (find_member(name, given, given), find_member(name, due, given))
        for name in due.type.protocol_members
    ]
    found = [(own, required) for own, required in pairs if own and required]
    return found if len(found) == len(pairs) else []


def implements(types: Translator, given: Type, due: Type) -> bool:
    """Whether a class fits a protocol in a way that mypy misses."""
    return any(
        _agree_once_canonical(types, protocol_members(given, item))
        for item in type_tree.alternatives(due)
    )


def overrides_properly(types: Translator, info: TypeInfo, name: str) -> bool:
    """Whether a member fits those of the base classes in a way that mypy misses."""
    return _agree_once_canonical(types, _with_inherited(info, name))


def differs_in_parameters(info: TypeInfo, name: str) -> bool:
    """Whether a method has other parameters than that of a base class, types aside."""
    pairs = [[*map(get_proper_type, pair)] for pair in _with_inherited(info, name)]
    return any(
        not is_subtype(_untyped(own), _untyped(member), ignore_pos_arg_names=True)
        for own, member in pairs
        if isinstance(own, CallableType) and isinstance(member, CallableType)
    )


def _untyped(method: CallableType) -> CallableType:
    return method.copy_modified([ANY] * len(method.arg_types), ret_type=ANY)


def _with_inherited(info: TypeInfo, name: str) -> list[tuple[Type, Type]]:
    instance = fill_typevars(info)
    if not isinstance(instance, Instance) or name not in info.names:
        return []
    own = find_member(name, instance, instance)
    inherited = [find_member(name, base, instance) for base in info.bases if base.type.get(name)]
    return [(own, member) for member in inherited if own and member]


def _agree_once_canonical(types: Translator, pairs: list[tuple[Type, Type]]) -> bool:
    canonical = [(types.normalise(own), types.normalise(required)) for own, required in pairs]
    has_units = type_tree.mentions(names.CHECKED_CLASSES, *(typ for pair in pairs for typ in pair))
    return (
        has_units
        and canonical != pairs
        and all(is_subtype(*pair, ignore_pos_arg_names=True) for pair in canonical)
    )
