"""Collects the words that the code around an error uses for its units."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from itertools import islice

from mypy import nodes
from mypy.nodes import CallExpr, Expression, OpExpr

from sitypes._algebra.unit import ONE, Unit
from sitypes._notation.spelling.written import WrittenUnits

from ...bridge import syntax
from .site import Declaration, Site

# How many assignments are followed back from the error.
_FURTHEST_DEFINITION = 8
_LARGEST_POWER = 12


def written_units(
    site: Site, first: Iterable[Expression], declared: Declaration | None
) -> WrittenUnits:
    """The words of `declared` and of the expressions in `first` win over the statement's others."""
    reader = _Reader(site)
    reader.declare(declared)
    for expression in first:
        reader.read(expression)
    for expression in sorted(site.parts, key=syntax.start_of):
        reader.read(expression)
    reader.declare(site.function)
    return reader.units


class _Reader:
    def __init__(self, site: Site) -> None:
        self.units = WrittenUnits()
        self._site = site
        self._read: dict[Expression, Unit | None] = {}
        self._depth = 0

    def declare(self, declaration: Declaration | None) -> Unit | None:
        """The last unit that a declaration names."""
        units = [*filter(None, map(self.units.add_text, self._site.texts_of(declaration)))]
        return units[-1] if units else None

    def read(self, expression: Expression) -> Unit | None:
        """Its unit, as far as the text shows. A wrong guess only adds words that go unused."""
        if expression not in self._read:
            self._read[expression] = None
            guess = self._guess(syntax.unwrap(expression))
            self._read[expression] = self._site.unit_of(expression) or guess
        return self._read[expression]

    def _guess(self, expression: Expression) -> Unit | None:
        if isinstance(expression, OpExpr):
            return self._operation(expression)
        if isinstance(expression, nodes.IntExpr | nodes.FloatExpr):
            return ONE
        declared = self.declare(self._site.declaration_of(expression))
        if isinstance(expression, CallExpr):
            return self._call(expression) if declared is None else declared
        if self._depth < _FURTHEST_DEFINITION:
            self._depth += 1
            for value in islice(self._site.values_of(expression), _FURTHEST_DEFINITION):
                declared = self.read(value) or declared
            self._depth -= 1
        inner = [*map(self.read, syntax.expressions_near(expression, self._site.context.line))]
        return declared or next(filter(None, inner), None)

    def _operation(self, operation: OpExpr) -> Unit | None:
        left, right = self.read(operation.left), self.read(operation.right)
        if left and right and operation.op in ("*", "/", "@"):
            return self.units.add_product((left, 1), (right, -1 if operation.op == "/" else 1))
        power = getattr(syntax.unwrap(operation.right), "value", None)
        if left and operation.op == "**" and type(power) in (int, float):
            exponent = Fraction(min(power or 0, _LARGEST_POWER)).limit_denominator(1000)
            return self.units.add_product((left, exponent))
        return left or right

    def _call(self, call: CallExpr) -> Unit | None:
        # The target of `convert` comes last, and is the unit of its result.
        if getattr(call.callee, "fullname", "").startswith("sitypes."):
            texts = [each.value for each in call.args if isinstance(each, nodes.StrExpr)]
            named = [*map(self.units.add_text, texts)]
            if named:
                return named[-1]
        units = [*map(self.read, call.args), self.read(call.callee)]
        for position in range(len(call.args)):
            self.declare(self._site.parameter_for(call, position)[1])
        unit = next(filter(None, units), None)
        if unit and getattr(call.callee, "name", "") == "sqrt":
            return self.units.add_product((unit, Fraction(1, 2)))
        return unit
