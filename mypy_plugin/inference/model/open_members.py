"""Compares members of two classes, one of which may leave open what the other declares.

To mypy an open `float` is a plain number, so it refuses a quantity in its place.
"""

from __future__ import annotations

from mypy.nodes import Context, Var
from mypy.subtypes import find_member, is_subtype
from mypy.types import CallableType, Instance

from ...checked_types import type_tree
from ...checked_types.unit_types import ANY
from .flow import Frame
from .shapes import Function, Signature, Thing

RESULT = -1


def positions_in(signature: Signature | None) -> set[int]:
    """Those of the open parameters, and `RESULT` if the result is open."""
    if signature is None:
        return set()
    return {*signature.parameters, *([RESULT] if signature.result is not None else [])}


def fits(own: CallableType, theirs: CallableType, open_positions: set[int]) -> bool:
    """Whether a method fits another, but for quantities in positions that either leaves open."""
    pairs = dict(enumerate(zip(own.arg_types, theirs.arg_types, strict=False)))
    pairs[RESULT] = own.ret_type, theirs.ret_type
    blanks = {i for i in open_positions if type_tree.mentions_quantity(*pairs.get(i, ()))}
    blanks |= {0} if own.arg_names[:1] in (["self"], ["cls"]) else set()
    return is_subtype(_blanked(own, blanks), _blanked(theirs, blanks), ignore_pos_arg_names=True)


def _blanked(method: CallableType, blanks: set[int]) -> CallableType:
    types = [ANY if index in blanks else typ for index, typ in enumerate(method.arg_types)]
    return method.copy_modified(types, ret_type=ANY if RESULT in blanks else method.ret_type)


def implements(frame: Frame, given: Instance, protocol: Instance, place: Context) -> bool:
    if type_tree.is_foreign(protocol.type):
        return False
    for name in protocol.type.protocol_members:
        own, theirs = find_member(name, given, given), find_member(name, protocol, given)
        if own is None or theirs is None:
            return False
        if not is_subtype(own, theirs) and not _member_fits(frame, given, protocol, name, place):
            return False
    return True


def _member_fits(frame: Frame, given: Instance, protocol: Instance, name: str, at: Context) -> bool:
    steps = frame.flow.steps
    nodes = [getattr(each.type.get(name), "node", None) for each in (given, protocol)]
    if all(isinstance(node, Var) for node in nodes):
        types = [find_member(name, each, given) for each in (given, protocol)]
        has_open = any(
            isinstance(node, Var)
            and typ
            and not type_tree.mentions_quantity(typ)
            and steps.attribute(frame, node)
            for node, typ in zip(nodes, types, strict=True)
        )
        return has_open and all(map(frame.flow.scope.types.value_of, types))
    methods = [steps.member(frame, Thing(each), name, at) for each in (given, protocol)]
    match methods:
        case [
            Function(declared=CallableType() as own),
            Function(declared=CallableType() as theirs),
        ]:
            signatures = (steps.signature(frame, m) for m in methods if isinstance(m, Function))
            return fits(own, theirs, set().union(*map(positions_in, signatures)))
    return False
