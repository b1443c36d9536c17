"""An operand or an argument: its type, and what its text adds to that."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property

from mypy.nodes import (
    ConditionalExpr,
    Context,
    Expression,
    GeneratorExpr,
    ListComprehension,
    ListExpr,
    NameExpr,
    OpExpr,
    RefExpr,
    SetExpr,
    StarExpr,
    TupleExpr,
    Var,
)
from mypy.types import AnyType, NoneType, Type, get_proper_type

from sitypes._algebra import ONE, Unit

from . import accumulators, arithmetic, constants, messages, syntax, type_tree
from .scope import Scope
from .syntax import unwrap
from .values import Form, Value, broadcast

_DEEPEST_NESTING = 8


class Operand:
    """An `arithmetic.Term`. `value` is None unless the type is one number's or one array's."""

    # Set once a rule looks past the type, so that its answer isn't reused for other operands.
    text_was_read = False

    def __init__(self, scope: Scope, typ: Type, expression: Expression | None = None) -> None:
        self.scope = scope
        self.type = typ
        self.expression = expression
        self.value = scope.types.value_of(typ)
        self.unit = self.value and self.value.unit

    @property
    def text(self) -> Expression | None:
        self.text_was_read = True
        return self.expression

    @property
    def constant(self) -> float | None:
        text = self.text if self.unit is ONE else None
        return self.scope.constants.real(text, by_convention=True) if text else None

    @property
    def exponent(self) -> Fraction | None:
        """The exact value of a constant that can't be reassigned."""
        literal = getattr(self.type, "last_known_value", None)
        if literal is not None and type(literal.value) is int:
            return Fraction(literal.value)
        text = self.text
        return constants.as_exponent(self.scope.constants.value(text)) if text else None

    @property
    def magnitude(self) -> float | None:
        text = self.text
        return self.scope.constants.magnitude(text) if text else None

    @cached_property
    def factors(self) -> Sequence[float]:
        text = self.text
        return self.scope.factors.of(text) if text else ()

    @property
    def units_due(self) -> list[Unit]:
        self.text_was_read = True
        return [value.unit for value in self.scope.values_due() if value.unit is not None]

    @property
    def unread_factor(self) -> str | None:
        text = self.text
        return self.scope.constants.unread_factor(text) if text else None

    @property
    def fits_any_unit(self) -> bool:
        text = self.text if self.unit is ONE else None
        return text is not None and (
            self.scope.constants.fit_any_unit(text) or accumulators.is_seed(self.scope, text)
        )

    @property
    def is_literal(self) -> bool:
        text = self.text
        return text is not None and constants.is_literal(text)

    @property
    def has_offset_added(self) -> bool:
        text = self.text
        if isinstance(text, RefExpr) and isinstance(text.node, Var):
            text = self.scope.constants.definition(text.node)
        if not isinstance(text, OpExpr) or text.op != "+":
            return False
        values = map(self.scope.value_known_for, (text.left, text.right))
        return any(value and value.unit and value.unit.offset for value in values)

    @property
    def is_any(self) -> bool:
        return isinstance(get_proper_type(self.type), AnyType)

    @property
    def is_none(self) -> bool:
        return isinstance(get_proper_type(self.type), NoneType)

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
            row = self.scope.types.type_of(self.value._replace(form=Form.EITHER))
            return [Operand(self.scope, row, self.expression)]
        if self.is_any:
            return [self]
        text = self.expression and unwrap(self.expression)
        if isinstance(text, OpExpr) and text.op == "*" and isinstance(text.left, ListExpr):
            text = text.left
        if isinstance(text, ListExpr | TupleExpr | SetExpr):
            return [part for item in text.items for part in self._displayed(item)]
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
    unit = arithmetic.common_unit(operands, action)
    adopt(operands, unit)
    return combined(operands, unit)


def adopt(operands: Sequence[Operand], unit: Unit | None) -> None:
    """Give the unit that the operands share to any accumulator among them."""
    if unit is not ONE:
        for operand in operands:
            if operand.unit is ONE and operand.expression is not None:
                value = combined(operands, unit)
                accumulators.adopt(operand.scope, operand.expression, value)


def converted_at_once(left: Operand, right: Operand, unit: Unit, product: Context) -> Unit:
    """`feet * 0.3048` is in metres wherever it stands, unless it goes back into its own name."""
    factor = arithmetic.telltale_factor(unit)
    if factor is None:
        return unit
    left.text_was_read = right.text_was_read = True
    scope = left.scope
    if not isinstance(product, OpExpr) or not scope.factors.has(product, factor):
        return unit
    statement = scope.statement_at(product)
    for target in syntax.targets_of(statement) if statement else ():
        if isinstance(target, NameExpr) and syntax.refers_to(product, target.node):
            return unit
    scope.factors.spend(product, factor)
    return unit.coherent


def settle(scope: Scope, value: Value, expression: Expression) -> Value:
    """The value in the unit that is due, if the expression holds the factor that converts it."""
    unit = value.unit
    units = [due.unit for due in scope.values_due()]
    if unit is None or any(due is None or arithmetic.fits(unit, due) for due in units):
        return value
    if units and unit is ONE and value.form is Form.ARRAY and _is_filled(scope, expression):
        return value._replace(unit=units[0])
    if units and unit is ONE and value.form is Form.EITHER and value.dtype:
        # The item of an array of open dtype fits anywhere, as the `Any` in NumPy's stubs does.
        value = value._replace(dtype=None)
    near = [due for due in units if due and due.exponents == unit.exponents]
    if not near:
        return value
    term = Operand(scope, scope.types.type_of(value), expression)
    for due in near:
        if arithmetic.converts(term, due):
            return value._replace(unit=due)
    if isinstance(expression, OpExpr) and expression.op == "-":
        offset = scope.constants.magnitude(expression.right)
        for due in near:
            if due.offset and due.interval is unit and arithmetic.is_offset(offset, due):
                return value._replace(unit=due)
    arithmetic.refuse_inverted(term, near[0])
    return value


def _is_filled(scope: Scope, array: Expression) -> bool:
    """Whether an array is made as `np.nan * np.ones(n)` is, and so fits any unit."""
    if not isinstance(array, OpExpr):
        return False
    free = [scope.constants.fit_any_unit(part) for part in (array.left, array.right)]
    return any(free) if array.op == "*" else all(free)
