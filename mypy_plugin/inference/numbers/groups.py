"""Products that look like dimensionless groups, and have a dimension.

A fitted coefficient would hide the mistake. So such a group is an error if the function needs a
coefficient with a unit, and passes if its dimensions work out as they are.
"""

from __future__ import annotations

from mypy.nodes import Context, Expression, NameExpr, OpExpr, Var

from sitypes._algebra.unit import ONE, Unit

from ...algebra.equations import unknowns_in
from ...diagnostics import flow_messages
from ..model.flow import Finding, Frame
from ..model.shapes import Number

_FEWEST_IN_A_GROUP = 3


def doubt_power(frame: Frame, base: Number, text: Expression | None, place: Context) -> None:
    """A fit raises single quantities to odd powers, or else a ratio or a Reynolds number."""
    parts = quantities_in(frame, text)
    is_long = len(parts) >= _FEWEST_IN_A_GROUP
    is_group = is_long or _is_ratio_upside_down(parts)
    if is_group and (finding := _doubt(frame, base, "has a fitted exponent", place)):
        finding.needs_fit, finding.needs_gap = True, is_long


def doubt_beside_one(
    frame: Frame, term: Number, text: Expression | None, place: Context, is_taken_off: bool
) -> None:
    """As in `1 - inner * outer`. What is taken from 1 is a share, with a fit or without."""
    is_ratio = _is_ratio_upside_down(quantities_in(frame, text))
    if is_ratio and (finding := _doubt(frame, term, "stands beside 1", place)):
        finding.needs_fit = not is_taken_off


def _doubt(frame: Frame, group: Number, use: str, place: Context) -> Finding | None:
    equations = frame.equations
    unit = equations.likely(group.unit or ONE)
    if not unit.exponents or unknowns_in(unit):
        return None
    with equations.trial():
        for base in unknowns_in(equations.resolved(group.unit or ONE)):
            if equations.is_fitted(Unit.base(base)):
                equations.relate(Unit.base(base), ONE, is_forced=True)
        # A constant in it, such as g, may have the unit that is missing.
        if equations.is_equal(group.unit or ONE, ONE):
            return None
    return frame.fail(flow_messages.group_with_dimension(use, unit), place)


def _is_ratio_upside_down(parts: dict[object, Unit]) -> bool:
    return len(parts) == 2 and len({unit.exponents for unit in parts.values()}) == 1


def quantities_in(frame: Frame, text: Expression | None) -> dict[object, Unit]:
    """The different values with a dimension that a product, or the name of one, is made of."""
    variable = text.node if isinstance(text, NameExpr) else None
    binding = frame.find(variable) if isinstance(variable, Var) else None
    parts = [binding.source if binding and binding.source else text]
    found: dict[object, Unit] = {}
    for part in parts:
        shape = frame.flow.shapes.get(part) if part else None
        if isinstance(part, OpExpr) and part.op in ("*", "/"):
            parts += (part.left, part.right)
        elif isinstance(shape, Number) and shape.constant is None and shape.unit is not None:
            unit = frame.equations.likely(shape.unit)
            if unit.exponents:
                found[part.node if isinstance(part, NameExpr) else part] = unit
    return found
