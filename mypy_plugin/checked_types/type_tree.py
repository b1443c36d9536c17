"""Walking and rebuilding mypy's types."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from mypy.maptype import map_instance_to_supertype
from mypy.nodes import PlaceholderNode, SymbolNode, TypeAlias, TypeInfo, TypeVarExpr
from mypy.subtypes import find_member
from mypy.typeops import tuple_fallback
from mypy.types import (
    CallableType,
    Instance,
    LiteralType,
    Overloaded,
    Parameters,
    PlaceholderType,
    TupleType,
    Type,
    TypeAliasType,
    TypedDictType,
    TypeType,
    TypeVarId,
    TypeVarType,
    UnionType,
    UnpackType,
    flatten_nested_unions,
    get_proper_type,
)

from .. import names


def walk(*roots: Type) -> Iterator[Type]:
    """Each type within these. Aliases are entered once, not expanded, so recursion is safe."""
    pending = list(roots)
    entered: set[TypeAlias] = set()
    while pending:
        typ = pending.pop()
        yield typ
        if isinstance(typ, TypeAliasType):
            pending += typ.args
            if typ.alias is not None and typ.alias not in entered:
                entered.add(typ.alias)
                pending.append(typ.alias.target)
        elif isinstance(typ, Instance):
            pending += typ.args
        elif isinstance(typ, CallableType):
            pending += typ.arg_types
            pending.append(typ.ret_type)
        elif isinstance(typ, UnionType | Overloaded):
            pending += typ.items
        elif isinstance(typ, TupleType):
            pending += typ.items
            if typ.partial_fallback.type.fullname != "builtins.tuple":
                pending += typ.partial_fallback.args
        elif isinstance(typ, TypedDictType):
            pending += typ.items.values()
        elif isinstance(typ, TypeVarType):
            pending.append(typ.upper_bound)
        elif isinstance(typ, TypeType):
            pending.append(typ.item)
        elif isinstance(typ, UnpackType):
            pending.append(typ.type)
        elif isinstance(typ, Parameters):
            pending += typ.arg_types


def mentions(classes: frozenset[str], *types: Type) -> bool:
    return any(isinstance(typ, Instance) and typ.type.fullname in classes for typ in walk(*types))


def mentions_quantity(*types: Type) -> bool:
    return mentions(names.CHECKED_CLASSES, *types)


def alternatives(typ: Type) -> list[Type]:
    """The items of a union, or else the type alone."""
    return flatten_nested_unions([typ])


Replace = Callable[[Instance | TypeVarType], Type | None]


def rebuild(typ: Type, replace: Replace, entered: tuple[TypeAlias | None, ...] = ()) -> Type:
    """The type with each instance or variable replaced, where `replace` gives something for it.

    A type in which nothing changes comes back as the same object.
    """

    def changed(types: Sequence[Type]) -> list[Type] | None:
        rebuilt = [rebuild(item, replace, entered) for item in types]
        return rebuilt if any(new is not old for new, old in zip(rebuilt, types)) else None  # noqa: B905

    if isinstance(typ, TypeAliasType):
        if typ.alias in entered:
            return typ
        expanded = get_proper_type(typ)
        rebuilt = rebuild(expanded, replace, (*entered, typ.alias))
        return typ if rebuilt is expanded else rebuilt
    if isinstance(typ, TypeVarType):
        return replace(typ) or typ
    if isinstance(typ, Instance):
        replacement = replace(typ)
        if replacement is not None:
            return replacement
        if arguments := changed(typ.args):
            return typ.copy_modified(args=arguments)
    elif isinstance(typ, CallableType):
        if parts := changed([*typ.arg_types, typ.ret_type]):
            return typ.copy_modified(arg_types=parts[:-1], ret_type=parts[-1])
    elif isinstance(typ, Overloaded):
        if items := changed(typ.items):
            return Overloaded([item for item in items if isinstance(item, CallableType)])
    elif isinstance(typ, UnionType):
        if items := changed(typ.items):
            return UnionType(items, typ.line, typ.column)
    elif isinstance(typ, TupleType):
        if parts := changed([*typ.items, typ.partial_fallback]):
            fallback = parts[-1] if isinstance(parts[-1], Instance) else typ.partial_fallback
            return typ.copy_modified(items=parts[:-1], fallback=fallback)
    elif isinstance(typ, TypedDictType):
        if items := changed(list(typ.items.values())):
            return typ.copy_modified(item_types=items)
    elif isinstance(typ, TypeType) and (items := changed([typ.item])):
        return TypeType.make_normalized(items[0])
    return typ


def is_foreign(info: TypeInfo) -> bool:
    return names.package_of(info.fullname) in names.FOREIGN_PACKAGES


def item_type(typ: Type) -> Type | None:
    """What iterating over a collection gives. Text counts as no collection."""
    typ = get_proper_type(typ)
    if isinstance(typ, TypeVarType):
        return item_type(typ.upper_bound)
    if isinstance(typ, TupleType) and not any(isinstance(i, UnpackType) for i in typ.items):
        return UnionType.make_union(list(dict.fromkeys(typ.items))) if typ.items else None
    if isinstance(typ, UnionType):
        items = [item for member in typ.items if (item := item_type(member)) is not None]
        return UnionType.make_union(items) if items else None
    if isinstance(typ, TupleType):
        typ = tuple_fallback(typ)
    if not isinstance(typ, Instance) or typ.type.has_base("builtins.str"):
        return None
    for base in typ.type.mro:
        if base.fullname == "typing.Iterable":
            return map_instance_to_supertype(typ, base).args[0]
    # Classes such as `map` and `zip` are iterable by their methods alone.
    iterate = get_proper_type(find_member("__iter__", typ, typ))
    iterator = get_proper_type(iterate.ret_type) if isinstance(iterate, CallableType) else None
    if not isinstance(iterator, Instance):
        return None
    step = get_proper_type(find_member("__next__", iterator, iterator))
    return step.ret_type if isinstance(step, CallableType) else None


def is_instance(typ: Type, fullname: str) -> bool:
    proper = get_proper_type(typ)
    return isinstance(proper, Instance) and proper.type.fullname == fullname


def text_of(typ: Type) -> str | None:
    proper = get_proper_type(typ)
    return (
        proper.value if isinstance(proper, LiteralType) and isinstance(proper.value, str) else None
    )


def has_placeholder(typ: Type) -> bool:
    return any(isinstance(part, PlaceholderType) for part in walk(typ))


def may_name_type(node: SymbolNode | None) -> bool:
    return isinstance(node, TypeInfo | TypeAlias | TypeVarExpr | PlaceholderNode)


def unit_variables(*types: Type) -> set[TypeVarId]:
    """The type variables that stand for units, or for factors of units, in these types."""
    found = set()
    for typ in walk(*types):
        if isinstance(typ, Instance) and typ.args:
            if typ.type.fullname in names.WITH_UNIT:
                units: Sequence[Type] = typ.args[:1]
            elif typ.type.fullname in names.COMPOUND_UNITS:
                units = typ.args
            else:
                continue
            found |= {unit.id for unit in units if isinstance(unit, TypeVarType)}
    return found


def unit_parameters(info: TypeInfo) -> list[bool]:
    """For each type parameter of a class, whether it stands for a unit."""
    members = [symbol.type for symbol in info.names.values() if symbol.type is not None]
    variables = unit_variables(*members)
    for base in info.bases:
        if base.args and not is_foreign(base.type):
            pairs = zip(base.args, unit_parameters(base.type), strict=False)
            inherited = walk(*(argument for argument, is_unit in pairs if is_unit))
            variables |= {part.id for part in inherited if isinstance(part, TypeVarType)}
    return [variable.id in variables for variable in info.defn.type_vars]
