"""A call as a rule sees it."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from mypy.nodes import (
    ARG_NAMED,
    ARG_POS,
    ARG_STAR,
    ArgKind,
    CallExpr,
    Context,
    Expression,
    LambdaExpr,
)
from mypy.typeops import try_getting_str_literals_from_type
from mypy.types import TupleType, Type, get_proper_type

from sitypes._algebra.unit import Unit

from ..algebra import arithmetic
from ..algebra.values import Value
from ..checked_types.unit_types import ANY
from ..diagnostics import messages
from .operand import Operand, shared_value
from .scope import Scope


class Call:
    """`name` is the function's short name, for messages. `receiver` is a method's object."""

    def __init__(
        self,
        scope: Scope,
        fullname: str,
        context: Context,
        arguments: Sequence[Expression],
        receiver: Operand | None = None,
    ) -> None:
        self.scope = scope
        self.types = scope.types
        self.fullname = fullname
        self.name = fullname.rpartition(".")[2]
        self.context = context
        self.receiver = receiver
        self.expressions = arguments
        # Indexing and assignment to an item are calls with no `CallExpr`.
        is_written = isinstance(context, CallExpr) and context.args is arguments
        self._kinds: Sequence[ArgKind] = [ARG_POS] * len(arguments)
        self._keywords: Sequence[str | None] = [None] * len(arguments)
        if is_written and isinstance(context, CallExpr):
            self._kinds, self._keywords = context.arg_kinds, context.arg_names
        self.operands = [self._operand(expression) for expression in arguments]
        self.checked: set[Expression] = set()
        self._has_open_star = False
        self.positionals = self._spread()

    def _operand(self, expression: Expression) -> Operand:
        # A lambda has no type until its parameters have.
        typ = ANY if isinstance(expression, LambdaExpr) else self.scope.checker.infer(expression)
        return Operand(self.scope, typ, expression)

    def _spread(self) -> list[Operand]:
        """The positional arguments. Of `*values`, one operand may stand for any number."""
        positionals = []
        for operand, kind in zip(self.operands, self._kinds, strict=True):
            typ = get_proper_type(operand.type)
            if kind == ARG_POS:
                positionals.append(operand)
            elif kind == ARG_STAR and isinstance(typ, TupleType):
                positionals += [Operand(self.scope, item) for item in typ.items]
            elif kind == ARG_STAR:
                self._has_open_star = True
                positionals += operand.items() or [Operand(self.scope, ANY)]
        return positionals

    @property
    def has_quantity(self) -> bool:
        """Whether a quantity, or a collection with one, is among the arguments."""
        operands = self.operands if self.receiver is None else [self.receiver, *self.operands]
        return any(operand.holds_quantity for operand in operands)

    @property
    def mixing(self) -> messages.Action:
        return messages.mixing(self.name)

    def argument(self, position: int | None, keyword: str | None = None) -> Operand | None:
        """The argument for a parameter, or None if the call leaves it out."""
        for operand, kind, name in zip(self.operands, self._kinds, self._keywords, strict=True):
            if kind == ARG_NAMED and name == keyword:
                return operand
        if position is None:
            return None
        if position < len(self.positionals):
            return self.positionals[position]
        return self.positionals[-1] if self._has_open_star and position < 2 else None

    def given(self, position: int | None, keyword: str | None = None) -> Operand:
        """The argument for a required parameter. Without it the rule ends, and mypy objects."""
        operand = self.argument(position, keyword)
        if operand is None:
            raise NoRule
        return operand

    def number(self, position: int | None, keyword: str | None = None) -> Operand:
        """A required argument that is a number or an array, a union of them, or `Any`."""
        operand = self.given(position, keyword)
        if operand.value is not None or operand.is_any:
            return operand
        value = self.share(operand.alternatives())
        return Operand(self.scope, self.types.type_of(value), operand.expression)

    def items(self, position: int | None, keyword: str | None = None) -> list[Operand]:
        """The items of a required argument that is a collection."""
        items = self.given(position, keyword).items()
        if items is None:
            raise NoRule
        return items

    def text(self, position: int | None, keyword: str | None = None) -> str | None:
        """An argument's value, if it is literal text."""
        operand = self.argument(position, keyword)
        texts = operand and try_getting_str_literals_from_type(operand.type)
        return texts[0] if texts and len(texts) == 1 else None

    def share(self, operands: Sequence[Operand | None]) -> Value:
        """Check that numbers have one unit, and give it. Absent arguments and None are skipped."""
        present = [operand for operand in operands if operand is not None and not operand.is_none]
        numbers = [number for operand in present for number in operand.alternatives()]
        if not all(number.value is not None or number.is_any for number in numbers):
            raise NoRule
        return shared_value(numbers, self.mixing)

    def require(self, operand: Operand | None, unit: Unit | None, keyword: str = "") -> None:
        """Check that an argument, if it is given, is in one particular unit."""
        if operand is not None and unit is not None:
            needer = f'Argument "{keyword}" of "{self.name}"' if keyword else f'"{self.name}"'
            for leaf in operand.leaves():
                arithmetic.require(leaf, unit, needer)

    def take_as_checked(self, expression: Expression) -> None:
        """Keep mypy from checking an argument, such as a function that the rule has applied."""
        self.checked.add(expression)

    def report_unchecked(self) -> None:
        self.scope.report_unchecked(self.name, self.context)


class NoRule(Exception):
    """A rule has nothing to say of a call, as when it returns None."""


# A rule gives the call's result, or None to leave the call to mypy. It raises a
# `messages.Mismatch` where the units are wrong.
Rule = Callable[[Call], Value | Type | None]
