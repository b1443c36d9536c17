"""Gives mypy's types the units that the pass has found."""

from __future__ import annotations

from mypy.nodes import Context, Var
from mypy.types import (
    AnyType,
    CallableType,
    Instance,
    NoneType,
    PartialType,
    TupleType,
    Type,
    UnionType,
    get_proper_type,
)

from sitypes._algebra.unit import ONE, Unit

from .. import names
from ..algebra.values import BOOLEAN, Value
from ..checked_types import tables, type_tree
from ..operands.handover import AS_TYPED, Outline, TableOutline
from ..operands.scope import Scope

_JOINS = ("builtins.object", f"{names.CHECKED}._Factor")


def refresh_variables(scope: Scope, marker: Context) -> Type:
    """mypy keeps the type that a variable first had, though its unit may have changed since."""
    handover, checker = scope.handover, scope.checker
    statement = handover.markers.get(marker)
    for name, outline, source, is_declared in handover.refreshes.get(statement or marker, ()):
        variable = name.node
        if (
            not isinstance(variable, Var)
            or variable.type is None
            or isinstance(variable.type, PartialType)
        ):
            continue
        narrowed = checker.narrowed_type(name)
        if is_declared:
            if isinstance(get_proper_type(narrowed), AnyType):
                checker.narrow(name, _without_none(variable.type))
            continue
        given = source and checker.known_type(source)
        values = (
            [scope.types.value_of(typ) for typ in type_tree.alternatives(given)] if given else []
        )
        units = {value.unit for value in values if value is not None}
        if given and len(units) > 1:
            variable.type = given
            continue
        if given and not units and not isinstance(get_proper_type(given), AnyType):
            continue
        outline = units.pop() if units else outline
        variable.type = with_units(scope, variable.type, outline)
        if narrowed is not None and (now := with_units(scope, narrowed, outline)) is not narrowed:
            checker.narrow(name, now)
    return NoneType()


def _without_none(typ: Type) -> Type:
    items = type_tree.alternatives(typ)
    return UnionType.make_union([item for item in items if not isinstance(item, NoneType)])


def with_result(scope: Scope, signature: CallableType, context: Context) -> CallableType:
    outline = scope.handover.results.get(context, AS_TYPED)
    value = scope.types.value_of(signature.ret_type)
    if outline is AS_TYPED or value is None or (value.unit is ONE and outline is None):
        return signature
    result = with_units(scope, signature.ret_type, outline)
    return signature if result is signature.ret_type else scope.types.returning(signature, result)


def known_unit(scope: Scope, unit: Unit | None) -> Unit | None:
    """A dimension that only another module names has no type here."""
    try:
        scope.types.argument_for(unit)
    except KeyError:
        return None
    return unit


def with_units(scope: Scope, typ: Type, outline: Outline, is_item: bool = False) -> Type:
    """The type with other units. It is the same object if nothing changes."""
    proper, types = get_proper_type(typ), scope.types
    if outline is AS_TYPED:
        return typ
    if isinstance(proper, UnionType):
        items = [with_units(scope, item, outline, is_item) for item in proper.items]
        return typ if items == proper.items else UnionType.make_union([*dict.fromkeys(items)])
    if isinstance(outline, TableOutline):
        units = {name: known_unit(scope, unit) for name, unit in outline.units}
        is_alike = tables.table_of(proper) or tables.source_of(proper) is not proper
        return tables.with_units(types, outline.type, units) if is_alike else typ
    if outline is None and (table := tables.table_of(proper)) and types.mentions_quantity(proper):
        return tables.type_of_table(types, tables.Table(table.kind))
    if isinstance(proper, TupleType):
        outlines = outline if isinstance(outline, tuple) else (outline,) * len(proper.items)
        if (
            len(outlines) != len(proper.items)
            or proper.partial_fallback.type.fullname != "builtins.tuple"
        ):
            return typ
        items = [
            with_units(scope, *pair, True) for pair in zip(proper.items, outlines, strict=True)
        ]
        return typ if items == proper.items else proper.copy_modified(items=items)
    value = types.value_of(proper)
    if is_item and isinstance(proper, Instance) and proper.type.fullname in _JOINS:
        return (
            types.type_of(Value(None))
            if outline is not ONE and not isinstance(outline, tuple)
            else typ
        )
    if value is not None and not isinstance(outline, tuple):
        is_truth = value.dtype == BOOLEAN or type_tree.is_instance(proper, "builtins.bool")
        # Under `infer`, what mypy takes for plain stays so, and gets mypy's own diagnostics.
        if value.unit is outline or is_truth or (scope.handover.infers and value.unit is ONE):
            return typ
        return types.type_of(value.floating._replace(unit=known_unit(scope, outline)))
    if not isinstance(proper, Instance) or not proper.args or value is not None:
        return typ
    if type_tree.is_foreign(proper.type):
        arguments = [*proper.args[:-1], with_units(scope, proper.args[-1], outline, True)]
    elif outline is None or (isinstance(outline, tuple) and len(outline) == len(proper.args)):
        outline = outline or (None,) * len(proper.args)
        is_unit = type_tree.unit_parameters(proper.type)
        arguments = [
            types.argument_for(known_unit(scope, own))
            if is_unit[index] and (own is None or isinstance(own, Unit))
            else with_units(scope, proper.args[index], own)
            for index, own in enumerate(outline)
        ]
    else:
        return typ
    return typ if tuple(arguments) == proper.args else proper.copy_modified(args=arguments)
