"""Says why a wrong unit in one place would not be reported."""

from __future__ import annotations

from mypy import nodes
from mypy.nodes import Argument, CallExpr, Context, Expression, FuncDef, Var

from ...algebra.equations import Role, Unknown, unknowns_in
from ...bridge import syntax
from ..model.flow import Frame
from ..model.shapes import Number, is_lost
from .planting import Outcome
from .sites import Site, Use

_UNDECLARED_RESULT = "the result has no declared unit"


def as_noted(message: str) -> str:
    """The statement in a note, without its advice."""
    return message[0].lower() + message[1:].partition(";")[0]


def assumed(frame: Frame, site: Site, outcome: Outcome) -> str | None:
    """Where it is a number in the code that fits itself to the wrong unit."""
    if any(_is_declarable(frame, unknown) for unknown in outcome.absorbers):
        return None
    if isinstance(site.parent, nodes.ComparisonExpr):
        for other in site.parent.operands:
            shape = frame.flow.shapes.get(other)
            if other is not site.expression and isinstance(shape, Number) and shape.constant:
                limit = syntax.dotted_name(other) or f"{complex(shape.constant).real:g}"
                return f"{limit} is taken to be in the unit of {_named(site.expression)}"
    if fit := next((each for each in outcome.absorbers if each.role is Role.FITTED), None):
        return f"{fit.name} is taken for a fitted coefficient, which may have any unit"
    return "this is taken for a fitted formula" if outcome.assumptions else None


def unnoticed(frame: Frame, site: Site, outcome: Outcome) -> str:
    if unknown := next((each for each in outcome.absorbers if _is_declarable(frame, each)), None):
        return undeclared(frame, site, unknown)
    is_returned = outcome.is_returned or site.use is Use.RESULT
    if is_returned and (frame.expected is None or is_lost(frame.expected)):
        return _UNDECLARED_RESULT
    for unknown in outcome.absorbers:
        if origin := _origin(frame, site, unknown):
            return not_known(origin)
    if site.use is Use.ARGUMENT and isinstance(site.parent, CallExpr):
        return f"a wrong unit passes through {_named(site.parent)} unnoticed"
    if isinstance(site.parent, nodes.AssignmentStmt) and not outcome.absorbers:
        return f"{_named(site.parent.lvalues[0])} has no declared unit"
    return f"nothing compares {_named(site.expression)} with a declared unit"


def undeclared(frame: Frame, site: Site, unknown: Unknown) -> str:
    if unknown.role is not Role.OPEN:
        return f'the constant "{unknown.name}" has no declared unit'
    if isinstance(unknown.source, FuncDef):
        return _UNDECLARED_RESULT
    if isinstance(unknown.source, Argument | Var):
        return f'"{unknown.name}" has no declared unit'
    if isinstance(unknown.source, CallExpr):
        return not_known(unknown.source)
    return not_known(_origin(frame, site, unknown) or site.expression)


def not_known(expression: Expression) -> str:
    return f"the unit of {_named(expression)} is not known"


def _is_declarable(frame: Frame, unknown: Unknown) -> bool:
    if isinstance(unknown.source, Argument):
        return frame.find(unknown.source.variable) is not None
    is_open = unknown.role is Role.OPEN
    return unknown.role is Role.NAMED or (is_open and isinstance(unknown.source, Var | CallExpr))


def _origin(frame: Frame, site: Site, unknown: Unknown) -> Expression | None:
    """The innermost part of the site whose unit has an unknown of this name."""
    unknowns, found = frame.equations.unknowns, None
    for part in (site.expression, *syntax.expressions_in(site.expression)):
        shape = frame.flow.shapes.get(part)
        bases = unknowns_in(shape.unit) if isinstance(shape, Number) and shape.unit else ()
        if unknown.role is Role.OPEN and any(unknowns[b].name == unknown.name for b in bases):
            found = part
    return found


def _named(node: Context) -> str:
    if isinstance(node, CallExpr):
        name = getattr(node.callee, "name", None)
        return f"{name}()" if name else "a call"
    if isinstance(node, nodes.IndexExpr) and (name := syntax.dotted_name(node.base)):
        key = repr(node.index.value) if isinstance(node.index, nodes.StrExpr) else "..."
        return f'"{name}[{key}]"'
    if isinstance(node, nodes.OpExpr):
        return "this power" if node.op == "**" else "this formula"
    name = syntax.dotted_name(node) if isinstance(node, Expression) else None
    return f'"{name}"' if name else "this value"
