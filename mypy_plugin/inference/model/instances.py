"""Under `infer`, each object has its own units for the attributes that its class leaves open."""

from __future__ import annotations

from mypy.nodes import Context, Var
from mypy.types import Instance, get_proper_type

from ...checked_types import type_tree
from . import renaming
from .flow import Frame
from .shapes import Items, Shape, Thing, children

_MOST_ATTRIBUTES = 40


def held_by(shape: Shape | None) -> list[Thing]:
    """The object of one of the user's classes, or those in a list or tuple of nothing else."""
    parts = children(shape) if isinstance(shape, Items) else [shape]
    found = [part for part in parts if type(part) is Thing and _is_of_own_class(part)]
    return found if len(found) == len(parts) else []


def _is_of_own_class(thing: Thing) -> bool:
    typ = get_proper_type(thing.type)
    if not isinstance(typ, Instance) or typ.args or typ.type.is_protocol or typ.type.is_enum:
        return False
    return not type_tree.is_foreign(typ.type)


def have_units(shape: Shape | None) -> bool:
    """Whether the code has shown anything of them."""
    return any(thing.units != {} for thing in held_by(shape))


def keep_in_class(frame: Frame, shape: Shape, level: int, place: Context) -> None:
    """The units of an object that an attribute holds become unknowns of that attribute's class."""
    body = Frame(frame.flow, None, None, level)
    for thing in held_by(shape):
        typ = get_proper_type(thing.type)
        assert isinstance(typ, Instance)
        names = [
            name
            for base in typ.type.mro[:-1]
            for name, symbol in base.names.items()
            if isinstance(symbol.node, Var) and not symbol.node.is_property
        ]
        for name in names[:_MOST_ATTRIBUTES] if thing.units is not None else ():
            frame.flow.steps.member(body, thing, name, place)
        for unit in (thing.units or {}).values():
            renaming.lift(frame, unit, level)
    frame.flow.frame = frame


def give_as_result(frame: Frame, given: Thing, result: Thing, *, is_whole: bool) -> None:
    """A unit that differs from one `return` to the next is unknown to callers."""
    units, likely = result.units, frame.equations.likely
    if units is None:
        return
    if given.units is None and is_whole and not units:
        result.units = None
    for base, unit in (given.units or {}).items():
        if likely(units.setdefault(base, unit)) is not likely(unit):
            units[base] = frame.new_unit("result")
