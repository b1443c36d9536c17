"""An operand or an argument: its type, and what its text adds to that."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property

from mypy.nodes import (
    ConditionalExpr,
    Expression,
    GeneratorExpr,
    ListComprehension,
    ListExpr,
    OpExpr,
    SetExpr,
    StarExpr,
    TupleExpr,
)
from mypy.types import AnyType, NoneType, TupleType, Type, get_proper_type

from sitypes._algebra.unit import ONE, Unit

from ..algebra import arithmetic, terms
from ..algebra.conversions import Factors
from ..algebra.equations import Equations
from ..algebra.terms import PLAIN_FACTOR
from ..algebra.values import Form, Value, broadcast
from ..bridge.syntax import unwrap
from ..checked_types import type_tree
from ..diagnostics import messages
from . import constants
from .scope import Facts, Scope

_DEEPEST_NESTING = 8


class Operand:
    """An `arithmetic.Term`. `value` is None unless the type is one number's or one array's."""

    # Set once a rule looks past the type, so that its answer isn't reused for other operands.
    text_was_read = False

    def __init__(self, scope: Scope, typ: Type, expression: Expression | None = None) -> None:
        self.scope = scope
        self.type = typ
        self.expression = expression
        facts = scope.facts_of(typ, None)
        if facts is not None or not scope.has_facts:
            self.facts = facts
        value = scope.types.value_of(typ) if facts is None else facts.value
        if value is not None and value.unit is not None and scope.equations.unknowns:
            value = value._replace(unit=scope.equations.resolved(value.unit))
        self.value = value
        self.unit = value and value.unit

    @cached_property
    def facts(self) -> Facts | None:
        """Only the pass has them. Without it, an operand's text shows a few."""
        return self.scope.facts_of(self.type, self.expression)

    @property
    def equations(self) -> Equations:
        return self.scope.equations

    @property
    def marks(self) -> int:
        if self.facts is not None:
            return self.facts.marks
        return PLAIN_FACTOR if self.expression in self.scope.handover.with_plain_factor else 0

    @property
    def factors(self) -> Factors:
        if self.facts is not None:
            return self.facts.factors
        known = self.scope.handover.factors.get(self.expression) if self.expression else None
        self.text_was_read |= known is not None
        return known or ()

    @property
    def text(self) -> Expression | None:
        self.text_was_read = True
        return self.expression

    @property
    def _number(self) -> constants.Number | None:
        if self.facts is not None:
            return self.facts.constant
        text = self.text if self.unit is ONE else None
        return self.scope.constants.value(text) if text else None

    @property
    def magnitude(self) -> float | None:
        return constants.as_real(self._number)

    @property
    def constant(self) -> float | None:
        is_plain = self.unit is not None and self.equations.likely(self.unit) is ONE
        return self.magnitude if is_plain else None

    @property
    def exponent(self) -> Fraction | None:
        literal = None if self.facts else getattr(self.type, "last_known_value", None)
        if literal is not None and type(literal.value) is int:
            return Fraction(literal.value)
        return constants.as_exponent(self._number)

    @property
    def fits_any_unit(self) -> bool:
        if self.unit is not ONE:
            return False
        if self.facts is not None:
            return constants.fits_any_unit(self.facts.constant)
        text = self.text
        return text is not None and self.scope.constants.fit_any_unit(text)

    @property
    def is_literal(self) -> bool:
        if self.facts is not None:
            return bool(self.facts.marks & terms.LITERAL)
        text = self.text
        return text is not None and constants.is_literal(text)

    @property
    def is_any(self) -> bool:
        return isinstance(get_proper_type(self.type), AnyType)

    @property
    def is_none(self) -> bool:
        return isinstance(get_proper_type(self.type), NoneType)

    @property
    def is_vector(self) -> bool:
        """Whether it is an array with a unit for each entry, which its type shows as a tuple."""
        typ = get_proper_type(self.type)
        name = typ.partial_fallback.type.fullname if isinstance(typ, TupleType) else ""
        return name.startswith("sitypes.") and name.endswith((".Coefficients", ".Vector"))

    @property
    def holds_quantity(self) -> bool:
        if self.value is not None:
            return not self.value.is_plain
        if self.scope.types.mentions_quantity(self.type):
            return True
        # mypy joins the items of `[length, 1.0]` to a type that hides the quantity.
        is_display = isinstance(self.expression, ListExpr | TupleExpr | SetExpr)
        return is_display and any(item.holds_quantity for item in self.items() or ())

    def alternatives(self) -> list[Operand]:
        """One operand for each item of a union."""
        if self.value is not None:
            return [self]
        text = self.expression and unwrap(self.expression)
        branches = [text.if_expr, text.else_expr] if isinstance(text, ConditionalExpr) else []
        zeros = [branch for branch in branches if self.scope.constants.fit_any_unit(branch)]
        operands = [Operand(self.scope, typ, text) for typ in type_tree.alternatives(self.type)]
        if zeros and any(operand.unit is not ONE for operand in operands):
            return [operand for operand in operands if operand.unit is not ONE]
        return operands

    def items(self) -> list[Operand] | None:
        """What iterating gives: each item of a display, else one that stands for all."""
        if self.value is not None:
            if self.value.form is Form.SCALAR:
                return None
            row = self.scope.types.type_of(self.value.item)
            return [Operand(self.scope, row, self.expression)]
        text = self.expression and unwrap(self.expression)
        if isinstance(text, OpExpr) and text.op == "*" and isinstance(text.left, ListExpr):
            text = text.left
        if isinstance(text, ListExpr | TupleExpr | SetExpr):
            return [part for item in text.items for part in self._displayed(item)]
        if self.is_any:
            return [self]
        item = type_tree.item_type(self.type)
        if item is None:
            return None
        source = text if isinstance(text, GeneratorExpr | ListComprehension) else None
        return Operand(self.scope, item, source).alternatives()

    def _displayed(self, item: Expression) -> list[Operand]:
        inner = item.expr if isinstance(item, StarExpr) else item
        operand = Operand(self.scope, self.scope.checker.infer(inner), inner)
        return operand.alternatives() if inner is item else operand.items() or [operand]

    def leaves(self, depth: int = 0) -> list[Operand]:
        """The numbers and arrays within, at any depth of sequences and unions."""
        found = []
        for operand in self.alternatives():
            is_leaf = operand.value is not None or operand.is_any or depth > _DEEPEST_NESTING
            if operand.is_vector:
                whole = self.scope.types.type_of(Value(None, Form.ARRAY))
                operand, is_leaf = Operand(self.scope, whole), True
            items = None if is_leaf else operand.items()
            if items is None:
                found.append(operand)
            else:
                found += [leaf for item in items for leaf in item.leaves(depth + 1)]
        return found

    def as_array(self, action: messages.Action) -> Operand | None:
        """The operand as NumPy takes it: a sequence of numbers in one unit is an array."""
        if self.value is not None:
            return self
        leaves = self.leaves()
        if not leaves or not all(leaf.value or leaf.is_any for leaf in leaves):
            return None
        value = shared_value(leaves, action)
        if self.is_any:
            value = value._replace(form=Form.EITHER)
        elif any(operand.value is None for operand in self.alternatives()):
            value = value._replace(form=Form.ARRAY)
        elif len({leaf.value and leaf.value.form for leaf in leaves}) > 1:
            value = value._replace(form=Form.EITHER)
        array = Operand(self.scope, self.scope.types.type_of(value), self.expression)
        array.value = value
        return array


def combined(operands: Sequence[Operand], unit: Unit | None) -> Value:
    """The result, in the given unit, of an element-wise operation on these operands."""
    return broadcast((operand.value for operand in operands if operand.value), unit)


def shared_value(operands: Sequence[Operand], action: messages.Action) -> Value:
    """The result of an operation whose operands must share a unit, and which keeps that unit."""
    return combined(operands, arithmetic.common_unit(operands, action))


def as_expected(scope: Scope, value: Value) -> Value:
    """The item of an array of open dtype fits anywhere, as the `Any` in NumPy's stubs does."""
    is_open = value.unit is ONE and value.form is Form.EITHER and value.dtype
    units = [due.unit for due in scope.values_due()] if is_open else []
    return value._replace(dtype=None) if units and ONE not in units and None not in units else value
