"""Correlations that need a unit for their coefficient only because one factor is upside down.

`0.023 * re**0.8 * k * d` passes for W/(m²·K) if 0.023 is in 1/m². With `k / d` it is exact, and a
real fit hardly ever comes that close by chance.
"""

from __future__ import annotations

from collections.abc import Iterator

from mypy.nodes import Argument, Expression, OpExpr, Var

from sitypes._algebra.unit import ONE, Unit
from sitypes._notation.unit_text import parse_unit

from ...algebra.equations import Role, unknowns_in
from ...bridge import syntax
from ...diagnostics import flow_messages
from ..model.flow import Frame
from ..model.shapes import Number
from .expansion import Expansion

_AREA = parse_unit("m^2")


def report(frame: Frame) -> None:
    """At most one error for a function, since one such factor may spoil several formulas."""
    seen: set[Expression] = set()
    for product in reversed(frame.products):
        excess = ONE if product in seen else _excess(frame, product)
        if excess is ONE or unknowns_in(excess):
            continue
        expansion = Expansion(frame, product)
        seen |= expansion.powers.keys()
        is_likely = expansion.has_fitted_sum or (
            frame.has_fitted_exponent and expansion.quantities > 1
        )
        # Without a fitted exponent in the product itself, the number may well be an area.
        if not (expansion.has_fitted_exponent or (is_likely and excess is not _AREA)):
            continue
        if culprits := [*_inverted_for(expansion, excess)]:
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


def _inverted_for(expansion: Expansion, excess: Unit) -> Iterator[OpExpr]:
    """The operations whose other sign would take that unit off the coefficients."""
    for part in expansion.powers:
        if isinstance(part, OpExpr) and part.op in ("*", "/"):
            unit, power = expansion.unit_of(part.right), expansion.powers[part.right]
            if unit.exponents and (excess * unit ** (2 * power)).with_kind(None) is ONE:
                yield part


def _words_for(operation: OpExpr) -> flow_messages.Factor:
    factor = syntax.unwrap(operation.right)
    while isinstance(factor, OpExpr) and factor.op == "**":
        factor = syntax.unwrap(factor.left)
    return flow_messages.Factor(syntax.dotted_name(factor), operation.op == "/", factor.line)
