"""Correlations that need a unit for their coefficient only because one factor is upside down.

`0.023 * re**0.8 * k * d` passes for W/(m²·K) if 0.023 is in 1/m². With `k / d` it is exact, and a
real fit hardly ever comes that close by chance.
"""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction

from mypy.nodes import Argument, CallExpr, Expression, NameExpr, OpExpr, UnaryExpr, Var

from sitypes._algebra.unit import ONE, Unit
from sitypes._notation.unit_text import parse_unit

from ...algebra.equations import Role, unknowns_in
from ...bridge import syntax
from ...diagnostics import flow_messages
from ..model.flow import Frame
from ..model.rule_scope import Known
from ..model.shapes import Number

_AREA = parse_unit("m^2")
_MOST_PARTS = 200


def report(frame: Frame) -> None:
    """At most one error for a function, since one such factor may spoil several formulas."""
    seen: set[Expression] = set()
    for product in reversed(frame.products):
        excess = ONE if product in seen else _excess(frame, product)
        if excess is ONE or unknowns_in(excess):
            continue
        expansion = _Expansion(frame, product)
        seen |= expansion.powers.keys()
        is_likely = expansion.has_fitted_sum or (
            frame.has_fitted_exponent and expansion.quantities > 1
        )
        # Without a fitted exponent in the product itself, the number may well be an area.
        if not (expansion.has_fitted_exponent or (is_likely and excess is not _AREA)):
            continue
        if culprits := [*expansion.inverted_for(excess)]:
            for finding in frame.flow.findings:
                finding.is_withdrawn |= finding.needs_fit and finding.frame is frame
            frame.fail(flow_messages.inverted_factor([*map(_words_for, culprits)]), culprits[0])
            return


def is_artefact(frame: Frame, unit: Unit) -> bool:
    """No real value has such a unit as K^(2/3). It has made up for something in a fit."""
    unit = frame.equations.likely(unit)
    return not unknowns_in(unit) and any(power.denominator > 2 for _, power in unit.exponents)


def has_artefact(frame: Frame) -> bool:
    """Whether an unknown in one of the function's products has had to take such a unit."""
    shapes = map(frame.flow.shapes.get, frame.products)
    units = {shape.unit for shape in shapes if isinstance(shape, Number) and shape.unit}
    return any(is_artefact(frame, Unit.base(b)) for unit in units for b in unknowns_in(unit))


def _excess(frame: Frame, product: Expression) -> Unit:
    """What the coefficients of a product, and the groups of unknown unit in it, have taken on."""
    equations, excess = frame.equations, ONE
    shape = frame.flow.shapes.get(product)
    unit = shape.unit if isinstance(shape, Number) else None
    for base, power in unit.exponents if unit else ():
        unknown = equations.unknowns.get(base)
        if unknown is None or unknown.role is Role.KNOWN:
            continue
        is_input = isinstance(unknown.source, Argument | Var) and unknown.annotation != "int"
        if not is_input or power.denominator > 2 or is_artefact(frame, Unit.base(base)):
            excess *= Unit.base(base) ** power
    return equations.likely(excess)


class _Expansion:
    """The power to which each part of a product counts, through the names that hold parts."""

    def __init__(self, frame: Frame, product: Expression) -> None:
        self._frame = frame
        self.powers: dict[Expression, Fraction] = {}
        self.has_fitted_exponent = self.has_fitted_sum = False
        self.quantities = 0
        pending = [(product, Fraction(1))]
        for part, power in pending:
            if len(pending) > _MOST_PARTS:
                self.powers.clear()
                break
            self.powers[part] = self.powers.get(part, 0) + power
            inner = self._parts_of(part)
            pending += [(each, power * own) for each, own in inner]
            self.quantities += not inner and bool(self._unit_of(part).exponents)
            self.has_fitted_sum |= self._is_fit_of_plain_numbers(part)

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
        if isinstance(part, OpExpr) and part.op in ("+", "-"):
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

    def _unit_of(self, part: Expression) -> Unit:
        """ONE for a constant, and for a value of unknown unit."""
        shape = self._frame.flow.shapes.get(part)
        if not isinstance(shape, Number) or shape.unit is None or shape.constant is not None:
            return ONE
        equations = self._frame.equations
        roles = {equations.unknowns[base].role for base in unknowns_in(shape.unit)}
        return equations.likely(shape.unit) if roles <= {Role.KNOWN} else ONE

    def inverted_for(self, excess: Unit) -> Iterator[OpExpr]:
        """The operations whose other sign would take that unit off the coefficients."""
        for part in self.powers:
            if isinstance(part, OpExpr) and part.op in ("*", "/"):
                unit, power = self._unit_of(part.right), self.powers[part.right]
                if unit.exponents and (excess * unit ** (2 * power)).with_kind(None) is ONE:
                    yield part


def _words_for(operation: OpExpr) -> flow_messages.Factor:
    factor = syntax.unwrap(operation.right)
    while isinstance(factor, OpExpr) and factor.op == "**":
        factor = syntax.unwrap(factor.left)
    return flow_messages.Factor(syntax.dotted_name(factor), operation.op == "/", factor.line)
