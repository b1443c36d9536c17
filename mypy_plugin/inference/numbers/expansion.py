"""Takes a product apart."""

from __future__ import annotations

from fractions import Fraction

from mypy.nodes import CallExpr, Expression, NameExpr, OpExpr, UnaryExpr

from sitypes._algebra.unit import ONE, Unit

from ...algebra.equations import Role, unknowns_in
from ...bridge import syntax
from ..model.flow import Frame
from ..model.rule_scope import Known
from ..model.shapes import Number

_MOST_PARTS = 200


class Expansion:
    """The power to which each part of a product counts, through the names that hold parts.

    With `through_sums`, `x + 5` counts as `x`.
    """

    def __init__(self, frame: Frame, product: Expression, *, through_sums: bool = True) -> None:
        self._frame = frame
        self._through_sums = through_sums
        self.powers: dict[Expression, Fraction] = {}
        self.has_fitted_exponent = self.has_fitted_sum = False
        self.quantities = 0
        self.leaves: list[Expression] = []
        pending = [(product, Fraction(1))]
        for part, power in pending:
            if len(pending) > _MOST_PARTS:
                self.powers.clear()
                break
            self.powers[part] = self.powers.get(part, 0) + power
            inner = self._parts_of(part)
            pending += [(each, power * own) for each, own in inner]
            self.leaves += [] if inner else [part]
            self.quantities += not inner and bool(self.unit_of(part).exponents)
            self.has_fitted_sum |= self._is_fit_of_plain_numbers(part)

    def inverted_for(self, excess: Unit) -> list[OpExpr]:
        """The operations whose other sign would make up for a unit that the product lacks."""
        return [
            part
            for part in self.powers
            if isinstance(part, OpExpr) and part.op in ("*", "/")
            for unit in [self.unit_of(part.right)]
            if unit.exponents
            and (excess * unit ** (2 * self.powers[part.right])).with_kind(None) is ONE
        ]

    def _is_fit_of_plain_numbers(self, part: Expression) -> bool:
        """As `1.557 - 1.84 * clearness`, which hardly stands for a quantity."""
        shape = self._frame.flow.shapes.get(part)
        is_product = isinstance(part, OpExpr) and part.op in ("*", "/", "**")
        if is_product or isinstance(part, NameExpr | UnaryExpr) or not isinstance(shape, Number):
            return False
        return shape.constant is None and self._frame.equations.is_fitted(shape.unit or ONE)

    def _parts_of(self, part: Expression) -> list[tuple[Expression, Fraction | int]]:
        flow, part = self._frame.flow, syntax.unwrap(part)
        if isinstance(part, OpExpr) and part.op in ("*", "/"):
            return [(part.left, 1), (part.right, 1 if part.op == "*" else -1)]
        if isinstance(part, OpExpr) and part.op == "**":
            exponent = flow.shapes.get(part.right)
            power = Known(flow, exponent).exponent if isinstance(exponent, Number) else None
            self.has_fitted_exponent |= power is None or power.denominator > 2
            return [(part.left, power)] if power else []
        if isinstance(part, OpExpr) and part.op in ("+", "-") and self._through_sums:
            sides = ((side, flow.shapes.get(side)) for side in (part.left, part.right))
            varying = [s for s, shape in sides if getattr(shape, "constant", None) is None]
            return [(varying[0], 1)] if len(varying) == 1 else []
        if isinstance(part, UnaryExpr):
            return [(part.expr, 1)]
        if isinstance(part, CallExpr) and getattr(part.callee, "name", "") == "sqrt":
            return [(argument, Fraction(1, 2)) for argument in part.args]
        source = self._frame.sources.get(part) if isinstance(part, NameExpr) else None
        is_same = source is not None and flow.shapes.get(source) is flow.shapes.get(part)
        return [(source, 1)] if source and is_same else []

    def unit_of(self, part: Expression) -> Unit:
        """ONE for a constant, and for a value of unknown unit."""
        shape = self._frame.flow.shapes.get(part)
        if not isinstance(shape, Number) or shape.unit is None or shape.constant is not None:
            return ONE
        equations = self._frame.equations
        roles = {equations.unknowns[base].role for base in unknowns_in(shape.unit)}
        return equations.likely(shape.unit) if roles <= {Role.KNOWN} else ONE
