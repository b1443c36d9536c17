"""The scope that the library rules get from the pass, in which types may hold unknown units."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import cast

from mypy.nodes import Context, Expression, FuncItem, MypyFile, TempNode
from mypy.plugin import CheckerPluginInterface
from mypy.types import LiteralType, Type

from sitypes._algebra.unit import ONE, Unit

from ... import names
from ...algebra.values import Form, Value
from ...bridge.private_api import Checker
from ...checked_types.translate import Translator
from ...diagnostics.mismatch import Mismatch
from ...diagnostics.reporting import Past
from ...operands.constants import Constants
from ...operands.constants import Number as Constant
from ...operands.operand import Operand
from ...operands.scope import Facts, Scope
from . import shape_types
from .flow import Argument, Flow
from .shapes import Items, Number, Shape, children, has_unknowns


class _Types(Translator):
    """A unit with unknowns is a literal that only this pass can read."""

    def __init__(self, modules: dict[str, MypyFile]) -> None:
        super().__init__(modules)
        self._units: list[Unit] = []
        self._tokens: dict[Unit, Type] = {}

    def argument_for(self, unit: Unit | None) -> Type:
        if unit is None or unit is ONE:
            return super().argument_for(unit)
        if unit not in self._tokens:
            text = f"{names.UNKNOWN_MARK}{len(self._units)}"
            self._units.append(unit)
            self._tokens[unit] = LiteralType(text, self.instance("builtins.str"))
        is_typed = not any(names.ATOM_MARK in base for base, _ in unit.exponents)
        return (
            super().argument_for(unit) if is_typed and self._is_simple(unit) else self._tokens[unit]
        )

    def _is_simple(self, unit: Unit) -> bool:
        """The powers of a fit, such as 0.69, make scales that are slow to spell."""
        return all(
            exponent.denominator <= 2 for _, exponent in (*unit.exponents, *unit.scale.powers)
        )

    def unit_of(self, argument: Type) -> Unit | None:
        text = argument.value if isinstance(argument, LiteralType) else None
        if isinstance(text, str) and text.startswith(names.UNKNOWN_MARK):
            return self._units[int(text[1:])]
        return super().unit_of(argument)

    def new_type_of(self, value: Value, dtype: Type | None = None) -> Type:
        if value.form is not Form.SCALAR and not self.is_loaded(names.CHECKED_ARRAYS):
            value = Value(value.unit, is_complex=value.is_complex)
        return super().new_type_of(value, dtype)


class _Checker(Checker):
    """Answers from the pass's own results, since mypy has yet to check the code."""

    def __init__(self, api: CheckerPluginInterface, flow: Flow) -> None:
        super().__init__(api)
        self._flow = flow
        self.expected: Type | None = None

    @property
    def module(self) -> MypyFile:
        return self._flow.module

    @property
    def function(self) -> FuncItem | None:
        frame, outermost = self._flow.frame, self._flow.frame.function
        while frame.parent is not None:
            frame = frame.parent
            outermost = frame.function or outermost
        return outermost

    @property
    def due(self) -> Type | None:
        return self.expected

    def known_type(self, expression: Expression) -> Type | None:
        if isinstance(expression, TempNode):
            return expression.type
        shape = self._flow.shapes.get(expression)
        return None if shape is None else shape_types.type_of(self._flow, shape)

    def infer(self, expression: Expression, due: Type | None = None) -> Type:
        known = self.known_type(expression)
        return known or shape_types.type_of(self._flow, self._flow.frame.evaluate(expression))


class _Constants(Constants):
    def __init__(self, checker: Checker, flow: Flow) -> None:
        super().__init__(checker)
        self._flow = flow

    def value(self, expression: Expression) -> Constant | None:
        shape = self._flow.shapes.get(expression)
        if not isinstance(shape, Number):
            return None if shape else super().value(expression)
        unit = shape.unit and self._flow.equations.likely(shape.unit)
        return shape.constant if unit is ONE else None

    def fit_any_unit(self, expression: Expression) -> bool:
        shape = self._flow.shapes.get(expression)
        return super().fit_any_unit(expression) if shape is None else _is_zero(shape)


def _is_zero(shape: Shape) -> bool:
    if isinstance(shape, Items):
        return shape.entries is not None and all(map(_is_zero, children(shape)))
    return isinstance(shape, Number) and shape.is_zero


class RuleScope(Scope):
    has_facts = True

    def __init__(
        self, api: CheckerPluginInterface, modules: dict[str, MypyFile], flow: Flow
    ) -> None:
        super().__init__(api, _Types(modules))
        self._flow = flow
        self.checker = _Checker(api, flow)
        self.constants = _Constants(self.checker, flow)
        self.equations = flow.equations
        self.handover.infers = flow.infers
        self.minds_angles = flow.uses_units

    def expect(self, typ: Type | None) -> None:
        cast(_Checker, self.checker).expected = typ

    def facts_of(self, typ: Type, expression: Expression | None) -> Facts | None:
        known = self._flow.shapes_by_type.get(id(typ))
        if known is not None:
            return known[1] if isinstance(known[1], Number) else None
        whole = self._flow.shapes.get(expression) if expression else None
        value = self.types.value_of(typ)
        # A row of an array, or a list taken as an array, has the factors of the whole.
        while isinstance(whole, Items) and whole.item is not None:
            whole = whole.item
        if isinstance(whole, Number) and value and self._flow.current(whole).unit is value.unit:
            return whole.having(value=value)
        return None

    def report(self, mismatch: Mismatch, context: Context, past: Past = Past.NOTHING) -> None:
        self._flow.frame.fail(mismatch, context)

    def report_unchecked(self, function: str, context: Context) -> None:
        self._flow.frame.gaps.append((context.line, f"{function}()"))

    def result_of_calling(
        self, function: Expression, arguments: Sequence[Type], *, quietly: bool = False
    ) -> Type:
        flow, frame = self._flow, self._flow.frame
        callee = flow.shapes.get(function) or frame.evaluate(function)
        given = [Argument(shape_types.shape_of(frame, typ)) for typ in arguments]
        count = len(flow.findings)
        if any(has_unknowns(argument.shape) for argument in given):
            flow.touch()
            flow.owned.add(function)
        result = flow.steps.call(frame, callee, given, function)
        if quietly:
            del flow.findings[count:]
        return shape_types.type_of(flow, result)

    def touches_quantities(self, context: Context) -> bool:
        return True


class Known(Operand):
    """An operand made from a number at first hand, which is quicker than from its type."""

    def __init__(self, flow: Flow, number: Number, expression: Expression | None = None) -> None:
        self._flow = flow
        self.scope = flow.scope
        self.expression = expression
        self.facts = self.number = flow.current(number)
        self.value = self.number.value
        self.unit = self.value.unit

    @cached_property
    def type(self) -> Type:  # type: ignore[override]
        return shape_types.type_of(self._flow, self.number)
