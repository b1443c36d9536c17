"""Correlations that need a unit for their coefficient only because one factor is upside down.

`0.023 * re**0.8 * k * d` passes for W/(m²·K) if 0.023 is in 1/m². With `k / d` it is exact, and a
real fit hardly ever comes that close by chance.
"""

from __future__ import annotations

import math

from mypy.nodes import Argument, CallExpr, Expression, IntExpr, OpExpr, Var

from sitypes._algebra.unit import ONE, Unit
from sitypes._notation.unit_text import parse_unit

from ...algebra.equations import Role, Unknown, unknowns_in
from ...bridge import syntax
from ...diagnostics import flow_messages
from ..model.flow import Frame
from ..model.shapes import Number
from .expansion import Expansion

_AREA = parse_unit("m^2")


def report(frame: Frame) -> None:
    """At most one error for a function, since one such factor may spoil several formulas."""
    seen: set[Expression] = set()
    is_fit = frame.has_fitted_exponent or frame.has_fit
    for product in reversed(frame.products):
        takers = {} if product in seen else _takers(frame, product)
        excess = frame.equations.likely(math.prod(takers.values(), start=ONE)) if takers else ONE
        if excess is ONE or unknowns_in(excess):
            continue
        seem_plain = all(_seems_plain(frame, base) for base in takers)
        if not (is_fit or seem_plain):
            continue
        expansion = Expansion(frame, product)
        seen |= expansion.powers.keys()
        is_likely = expansion.has_fitted_sum or (
            frame.has_fitted_exponent and expansion.quantities > 1
        )
        # Without a fitted exponent in the product itself, the number may well be an area.
        is_likely = is_fit and (expansion.has_fitted_exponent or is_likely and excess is not _AREA)
        if (is_likely or seem_plain) and (culprits := expansion.inverted_for(excess)):
            for finding in frame.flow.findings:
                finding.is_withdrawn |= finding.needs_fit and finding.frame is frame
            frame.fail(flow_messages.inverted_factor([*map(words_for, culprits)]), culprits[0])
            return


def _seems_plain(frame: Frame, base: str) -> bool:
    """A count, one of some short numbers, or what an unknown function makes of plain numbers."""
    unknown = frame.equations.unknowns[base]
    if frame.equations.likely(Unit.base(base)).exponents == _AREA.exponents:
        return False
    if not isinstance(unknown.source, CallExpr):
        return unknown.annotation == "factor" or _is_count(unknown)
    shapes = map(frame.flow.shapes.get, unknown.source.args)
    varying = [s for s in shapes if isinstance(s, Number) and s.constant is None and s.unit]
    known = [frame.equations.likely(s.unit or ONE) for s in varying if s.parts is None]
    return unknown.role is Role.OPEN and bool(known) and all(unit is ONE for unit in known)


def _is_count(unknown: Unknown) -> bool:
    """Declared as an `int`, or with a default of 1."""
    default = unknown.source.initializer if isinstance(unknown.source, Argument) else None
    one = syntax.unwrap(default) if default else None
    return unknown.annotation == "int" or (isinstance(one, IntExpr) and one.value == 1)


def is_artefact(frame: Frame, unit: Unit) -> bool:
    """No real value has such a unit as K^(2/3). It has made up for something in a fit."""
    unit = frame.equations.likely(unit)
    return not unknowns_in(unit) and any(power.denominator > 2 for _, power in unit.exponents)


def has_artefact(frame: Frame) -> bool:
    """Whether an unknown in one of the function's products has had to take such a unit."""
    shapes = map(frame.flow.shapes.get, frame.products)
    units = {shape.unit for shape in shapes if isinstance(shape, Number) and shape.unit}
    return any(is_artefact(frame, Unit.base(b)) for unit in units for b in unknowns_in(unit))


def _takers(frame: Frame, product: Expression) -> dict[str, Unit]:
    """The coefficients of a product, and the groups of unknown unit in it, each to its power."""
    shape, takers = frame.flow.shapes.get(product), {}
    unit = shape.unit if isinstance(shape, Number) else None
    for base, power in unit.exponents if unit and unknowns_in(unit) else ():
        unknown = frame.equations.unknowns.get(base)
        if unknown is None or unknown.role is Role.KNOWN:
            continue
        is_input = isinstance(unknown.source, Argument | Var) and not _is_count(unknown)
        if not is_input or power.denominator > 2 or is_artefact(frame, Unit.base(base)):
            takers[base] = Unit.base(base) ** power
    return takers


def words_for(operation: OpExpr) -> flow_messages.Factor:
    factor = syntax.unwrap(operation.right)
    while isinstance(factor, OpExpr) and factor.op == "**":
        factor = syntax.unwrap(factor.left)
    return flow_messages.Factor(syntax.dotted_name(factor), operation.op == "/", factor.line)
