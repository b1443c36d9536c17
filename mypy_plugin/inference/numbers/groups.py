"""Products that look like dimensionless groups, and have a dimension.

A fitted coefficient would hide the mistake. So such a group is an error if the function needs a
coefficient with a unit, and passes if its dimensions work out as they are.
"""

from __future__ import annotations

import re

from mypy.nodes import Context, Expression, NameExpr, OpExpr, Var

from sitypes._algebra.unit import ONE, Unit

from ...algebra.equations import unknowns_in
from ...bridge import syntax
from ...diagnostics import flow_messages
from ..model.flow import Finding, Frame
from ..model.shapes import Number, Shape
from . import inversions
from .expansion import Expansion

_FEWEST_IN_A_GROUP = 3
_SYMBOL = re.compile(r"(Re|Pr|Nu|Gr|Ra|We|Fr|Bo|Sc|Pe|Bi|Fo|re)(_\w+|[A-Z]|[lgs]o?)?")
_WORD = re.compile(r"(?i)reynolds|prandtl|nusselt|grashof|rayleigh|weber|froude|biot|(\w+_)?ratio")


def doubt_power(frame: Frame, base: Number, text: Expression | None, place: Context) -> None:
    """A fit raises single quantities to odd powers, or else a ratio or a Reynolds number."""
    parts = quantities_in(frame, text)
    is_long = len(parts) >= _FEWEST_IN_A_GROUP
    is_group = is_long or _is_ratio_upside_down(parts)
    if is_group and (finding := _doubt(frame, base, "has a fitted exponent", place)):
        finding.needs_fit, finding.needs_gap = True, is_long
        if text and base.unit and not _culprits(frame, text, base.unit):
            frame.clues.unexplained_groups.append(finding)
    frame.clues.has_power_of_quantity |= len(parts) == 1 and base in frame.parameters.values()


def excuse_dimensional_fit(frame: Frame) -> None:
    """Beside `bore**2.618`, a product with a dimension is no group that has lost a factor."""
    for finding in frame.clues.unexplained_groups if frame.clues.has_power_of_quantity else ():
        finding.is_withdrawn = True


def doubt_name(frame: Frame, name: str, value: Shape, text: Expression | None) -> None:
    """`re = rho * v * bore * mu`: its name calls for a plain number, and one / would make it so."""
    is_symbol = _SYMBOL.fullmatch(name)
    if not (text and isinstance(value, Number) and (is_symbol or _WORD.fullmatch(name))):
        return
    unit = frame.equations.likely(value.unit or ONE)
    for part in (text, *syntax.expressions_in(text)) if unit.exponents else ():
        # `re = x * y` may be a real part, and `Sc = span * chord` an area.
        is_long = len(quantities_in(frame, part)) >= (_FEWEST_IN_A_GROUP if is_symbol else 2)
        if is_long and not unknowns_in(unit) and (culprits := _culprits(frame, part, unit)):
            factors = [*map(inversions.words_for, culprits)]
            frame.clues.named_groups.append(
                (flow_messages.named_group(name, unit, factors), culprits[0])
            )
            return


def report_names(frame: Frame) -> None:
    """Unless a line that uses the value has an error, which says more."""
    own = (f for f in frame.flow.findings if f.frame is frame and not f.is_note)
    if frame.clues.named_groups and all(f.is_withdrawn or f.may_be_fit for f in own):
        frame.fail(*frame.clues.named_groups[0])


def _culprits(frame: Frame, product: Expression, unit: Unit) -> list[OpExpr]:
    return Expansion(frame, product).inverted_for(frame.equations.likely(unit) ** -1)


def doubt_beside_one(
    frame: Frame, term: Number, text: Expression | None, place: Context, is_taken_off: bool
) -> None:
    """As in `1 - inner * outer`. What is taken from 1 is a share, with a fit or without."""
    unit = frame.equations.likely(term.unit or ONE)
    if text is None or not unit.exponents or unknowns_in(unit):
        return
    is_ratio = _is_ratio_upside_down(quantities_in(frame, text)) or (
        not unknowns_in(term.unit or ONE) and _culprits(frame, text, unit)
    )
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
        equations.read_constants(group.unit or ONE, ONE)
        if not equations.likely(group.unit or ONE).exponents:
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
