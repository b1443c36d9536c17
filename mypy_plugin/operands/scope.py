"""What every hook needs while one module is checked."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import Protocol

from mypy.nodes import (
    ARG_POS,
    CallExpr,
    Context,
    Expression,
    FuncItem,
    MemberExpr,
    MypyFile,
    RefExpr,
    Statement,
    TempNode,
    Var,
)
from mypy.plugin import CheckerPluginInterface
from mypy.types import Instance, TupleType, Type, get_proper_type

from ..algebra.conversions import Factors
from ..algebra.equations import Equations
from ..algebra.values import Value
from ..bridge import syntax
from ..bridge.private_api import Checker
from ..checked_types import type_tree
from ..checked_types.translate import Translator
from ..diagnostics import codes
from ..diagnostics.messages import Mismatch, unchecked
from ..diagnostics.reporting import Past, report
from .constants import Constants
from .handover import Handover


class Facts(Protocol):
    """What the pass knows of a number, besides its type."""

    value: Value
    constant: Fraction | float | complex | None
    factors: Factors
    marks: int


class Scope:
    # Whether the module asks for soft angles to be checked.
    minds_angles = False
    has_facts = False

    def __init__(self, api: CheckerPluginInterface, types: Translator) -> None:
        self.checker = Checker(api)
        self.constants = Constants(self.checker)
        self.types = types
        self.equations = Equations()
        self.handover = Handover()
        self._finals = self.constants
        self._with_quantities: dict[FuncItem | Statement, bool] = {}

    @property
    def body(self) -> FuncItem | MypyFile:
        return self.checker.body

    def statement_at(self, place: Context) -> Statement | None:
        return syntax.statement_at(self.body, place.line, place.column)

    def report(self, mismatch: Mismatch, context: Context, past: Past = Past.NOTHING) -> None:
        is_about_values = mismatch.code not in (codes.UNIT_SYNTAX, codes.UNCHECKED_DIMENSION)
        if not (is_about_values and self.handover.has_checked(context)):
            report(self.checker, mismatch, context, past)

    def facts_of(self, typ: Type, expression: Expression | None) -> Facts | None:
        return None

    def is_final(self, expression: Expression) -> bool:
        """Whether it is made of literals and `Final` names alone."""
        return self._finals.value(expression) is not None

    def report_unchecked(self, function: str, context: Context) -> None:
        mismatch = unchecked(function)
        if self.checker.is_enabled(mismatch.code):
            self.report(mismatch, context, Past.OVERLOADS)

    def values_due(self) -> list[Value]:
        """The numbers and arrays that would fit where the current expression stands."""
        due = self.checker.due
        if due is None:
            return []
        value = self.types.value_of(due)
        if value is not None:
            return [value]
        values = map(self.types.value_of, type_tree.alternatives(due))
        return [value for value in values if value is not None]

    def value_known_for(self, expression: Expression) -> Value | None:
        return self.types.value_of(self.checker.known_type(expression))

    def variable_of(self, expression: Expression) -> Var | None:
        """The variable or the attribute that an expression names."""
        node = expression.node if isinstance(expression, RefExpr) else None
        if node is None and isinstance(expression, MemberExpr):
            owner = get_proper_type(self.checker.known_type(expression.expr))
            owner = owner.partial_fallback if isinstance(owner, TupleType) else owner
            symbol = owner.type.get(expression.name) if isinstance(owner, Instance) else None
            node = symbol.node if symbol else None
        return node if isinstance(node, Var) else None

    def result_of_calling(
        self, function: Expression, arguments: Sequence[Type], *, quietly: bool = False
    ) -> Type:
        """The type of a call that isn't written out, as `map` or an integrator would make it."""
        actuals: list[Expression] = [TempNode(typ, context=function) for typ in arguments]
        call = CallExpr(function, actuals, [ARG_POS] * len(actuals), [None] * len(actuals))
        call.set_line(function)
        return self.checker.infer_quietly(call) if quietly else self.checker.infer(call)

    def touches_quantities(self, context: Context) -> bool:
        """Whether the function or top-level statement around a place has to do with quantities."""
        unit = self.checker.function or self.statement_at(context)
        if unit is None:
            return False
        if unit not in self._with_quantities:
            self._with_quantities[unit] = self._finds_quantity(unit)
        return self._with_quantities[unit]

    def _finds_quantity(self, unit: FuncItem | Statement) -> bool:
        statements = syntax.statements_in(unit) if isinstance(unit, FuncItem) else [unit]
        nodes = {
            expression.node
            for statement in statements
            for expression in syntax.expressions_in(statement)
            if isinstance(expression, RefExpr)
        }
        types = [typ for node in (unit, *nodes) if (typ := getattr(node, "type", None))]
        classes = {typ.type for typ in type_tree.walk(*types) if isinstance(typ, Instance)}
        fields = [
            symbol.node.type
            for info in classes
            for base in info.mro
            if not type_tree.is_foreign(base)
            for symbol in base.names.values()
            if isinstance(symbol.node, Var) and symbol.node.type
        ]
        generic = (info for info in classes if info.type_vars and not type_tree.is_foreign(info))
        has_unit_argument = any(any(type_tree.unit_parameters(info)) for info in generic)
        return has_unit_argument or type_tree.mentions_quantity(*types, *fields)
