"""Pairs the units in a parameter's type with those in its argument's."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from mypy.constraints import SUPERTYPE_OF, infer_constraints
from mypy.nodes import ListExpr, SetExpr, TupleExpr
from mypy.types import (
    CallableType,
    Instance,
    TupleType,
    Type,
    TypeVarId,
    TypeVarType,
    get_proper_type,
)

from sitypes._algebra.unit import Unit

from .. import names
from ..algebra.values import Container
from ..checked_types import type_tree
from ..checked_types.unit_types import ANY, NotAUnit
from ..operands.operand import Operand
from ..operands.scope import Scope
from . import conformance


class Equation(NamedTuple):
    """`operand` is the argument or item that has the unit, where it is a number or an array."""

    pattern: Unit
    unit: Unit | None
    operand: Operand | None = None


class Matcher:
    def __init__(self, scope: Scope, variables: set[TypeVarId]) -> None:
        self._scope = scope
        self._types = scope.types
        self._variables = variables

    def is_generic(self, typ: Type) -> bool:
        parts = type_tree.walk(typ)
        return any(isinstance(part, TypeVarType) and part.id in self._variables for part in parts)

    def match(self, formal: Type, actual: Operand, depth: int = 0) -> Iterator[Equation]:
        for due in filter(self.is_generic, type_tree.alternatives(formal)):
            value = self._types.value_of(due) if not isinstance(due, TypeVarType) else None
            # A `QuantityLike` takes lists too.
            is_like = value is not None and value.container is Container.LIKE
            for given in actual.leaves() if is_like else actual.alternatives():
                if value is not None:
                    if value.unit is not None and (given.value is not None or given.is_any):
                        yield Equation(value.unit, given.unit, given)
                elif given.is_any:
                    yield from (Equation(unit, None) for unit in self._template(due)[1].values())
                else:
                    yield from self._match_structure(get_proper_type(due), given, depth)

    def _match_structure(self, due: Type, given: Operand, depth: int) -> Iterator[Equation]:
        typ = get_proper_type(given.type)
        is_display = isinstance(given.expression, ListExpr | SetExpr | TupleExpr)
        is_collection = isinstance(due, Instance) and type_tree.is_foreign(due.type)
        if isinstance(due, TupleType) and isinstance(given.expression, TupleExpr):
            for item, operand in zip(due.items, given.items() or (), strict=False):
                yield from self.match(item, operand, depth)
        elif (
            is_collection and (is_display or given.value) and (item_due := type_tree.item_type(due))
        ):
            for operand in given.items() or ():
                yield from self.match(item_due, operand, depth)
        elif depth < 2 and (members := conformance.protocol_members(typ, due)):
            for own, required in members:
                yield from self.match(required, Operand(self._scope, own), depth + 1)
        else:
            yield from self._match_by_constraints(due, typ)

    def _match_by_constraints(self, due: Type, given: Type) -> Iterator[Equation]:
        template, patterns = self._template(due)
        for constraint in infer_constraints(template, given, SUPERTYPE_OF):
            pattern = patterns.get(constraint.type_var)
            for target in type_tree.alternatives(constraint.target) if pattern else ():
                operand = Operand(self._scope, target)
                if pattern and operand.value is not None:
                    is_item = not isinstance(due, CallableType)
                    yield Equation(pattern, operand.unit, operand if is_item else None)
                elif pattern:
                    try:
                        yield Equation(pattern, self._types.unit_of(target))
                    except NotAUnit:
                        continue

    def _template(self, formal: Type) -> tuple[Type, dict[TypeVarId, Unit]]:
        """The type with a new variable for each generic quantity or unit, for mypy to match."""
        patterns: dict[TypeVarId, Unit] = {}

        def replace(typ: Instance | TypeVarType) -> Type | None:
            unit = self.pattern_of(typ)
            if unit is None:
                return None
            identity = TypeVarId(len(patterns) + 1, meta_level=1, namespace=names.CHECKED)
            patterns[identity] = unit
            return TypeVarType("U", "U", identity, [], self._types.named("builtins.object"), ANY)

        return type_tree.rebuild(formal, replace), patterns

    def pattern_of(self, typ: Instance | TypeVarType) -> Unit | None:
        """The unit of a quantity or of a type argument, if it holds one of the variables."""
        unit: Type = typ
        if isinstance(typ, Instance):
            if typ.type.fullname in names.WITH_UNIT:
                unit = typ.args[0]
            elif typ.type.fullname not in names.COMPOUND_UNITS:
                return None
        try:
            return self._types.unit_of(unit) if self.is_generic(unit) else None
        except NotAUnit:
            return None
