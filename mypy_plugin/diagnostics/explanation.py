"""Completes a mismatch from the code around it."""

from __future__ import annotations

from collections.abc import Iterator

from mypy import nodes
from mypy.nodes import Context, Expression

from sitypes._algebra.unit import ONE, Unit
from sitypes._notation.error_details import Details, Label, Related

from ..bridge import syntax
from ..bridge.private_api import Checker
from ..bridge.source_files import shown_path
from . import wording
from .advice import fixes
from .advice.causes import Advice, Fault
from .edits import span_of
from .messages import joined, remedy
from .mismatch import KnownUnits, Measured, Mismatch, Need
from .places import Place, Role
from .source.site import Declaration, Site, unit_in
from .source.spellings import written_units

_MOST_LABELS = 6


def explained(
    checker: Checker, mismatch: Mismatch, context: Context, known: KnownUnits | None
) -> Details:
    site = Site(checker, context, known)
    need = mismatch.need
    operands = mismatch.operands or ([] if need and need.place else _operands(site, context))
    declaration = _declaration(site, need.place, operands) if need and need.place else None
    units = written_units(site, [operand.expression for operand in operands], declaration)
    with wording.spelled_with(units.text_for):
        message, offered, related = mismatch.message, mismatch.fixes, list(mismatch.related)
        # Words that were added after the message was made are left as they are.
        is_as_made = message == mismatch.args[0]
        if mismatch.reword and is_as_made:
            message = mismatch.reword().message
        if need and not offered:
            advice = _advice(site, need, operands, declaration)
            if advice.words and is_as_made:
                message = joined(message.partition("; ")[0], advice.words)
            offered = [fix for fix in advice.fixes if fix]
        if need and declaration and not _is_shown(site, declaration, related):
            verb = "declared" if declaration.binding.annotation else "first assigned"
            words = f"{wording.describe(need.expected)} is expected, as {verb} here"
            related.append(declaration.related(words))
        labels = tuple(_labels(site, operands))
    related = [item._replace(file=shown_path(item.file)) for item in related]
    return Details(message, site.span, labels, tuple(related), tuple(offered))


def _is_shown(site: Site, declaration: Declaration, related: list[Related]) -> bool:
    lines = {site.context.line, *(item.line for item in related)}
    return declaration.module is site.checker.module and declaration.binding.line in lines


def _operands(site: Site, context: Context) -> list[Measured]:
    parts: list[Expression] = []
    if isinstance(context, nodes.OpExpr):
        parts = [context.left, context.right]
    elif isinstance(context, nodes.OperatorAssignmentStmt | nodes.AssignmentStmt):
        parts = [*syntax.targets_of(context), context.rvalue]
    elif isinstance(context, nodes.ComparisonExpr):
        parts = context.operands
    elif isinstance(context, nodes.CallExpr):
        parts = [item for argument in context.args for item in _items(argument)]
    elif isinstance(site.statement, nodes.AssignmentStmt) and context in site.statement.lvalues:
        parts = [site.statement.rvalue]
    elif isinstance(context, Expression):
        parts = [context]
    return [Measured(part, site.unit_of(part)) for part in parts]


def _items(argument: Expression) -> list[Expression]:
    return argument.items if isinstance(argument, nodes.ListExpr | nodes.TupleExpr) else [argument]


def _advice(
    site: Site, need: Need, operands: list[Measured], declaration: Declaration | None
) -> Advice:
    value = _operand_in(operands, need.given, need.place)
    if need.written is not None:
        # The message says what is wrong with the factors, and no other advice may replace that.
        products = [site.context, *(operand.expression for operand in operands)]
        found = (fixes.corrected(site, site.written(each), need) for each in products)
        return Advice(None, (next(filter(None, found), None),))
    other = _operand_in(operands, need.expected, None) if need.is_mutual else None
    faults = [Fault(site, need, value, declaration)] if value else []
    if other:
        faults.append(Fault(site, need.reversed(), other, None))
    statement = site.statement
    is_updated = isinstance(statement, nodes.OperatorAssignmentStmt) and value is statement.lvalue
    is_scale = need.given.exponents == need.expected.exponents and need.given is not ONE
    if other and (is_updated or (is_scale and _result_unit(site) is need.given)):
        # One side has the unit that the statement must give, so the other must change.
        back = need.reversed()
        advice = faults[-1].cause() or faults[-1].remedy()
        operand = "the right side" if is_updated else f"the {wording.in_scale(back.given)} operand"
        words = advice.words or remedy(back.given, back.expected, back.factor, operand)
        return advice._replace(words=words)
    cause = next(filter(None, (fault.cause() for fault in faults)), None)
    return cause or (faults[0].remedy() if value else Advice())


def _result_unit(site: Site) -> Unit | None:
    """The unit that the statement is declared to return or assign."""
    is_return = isinstance(site.statement, nodes.ReturnStmt)
    return unit_in(
        site.checker.declared_return if is_return else getattr(site.statement, "type", None)
    )


def _operand_in(operands: list[Measured], unit: Unit, place: Place | None) -> Expression | None:
    """The only operand in a unit. With two, a fix for one would not end the error."""
    found = [part for part, own in operands if own is unit or (place and len(operands) == 1)]
    return found[0] if len(found) == 1 else None


def _declaration(site: Site, place: Place, operands: list[Measured]) -> Declaration | None:
    """What set the unit that is expected at a place."""
    statement = site.statement
    value = operands[0].expression if operands else site.context
    if place.role is Role.DEFAULT:
        return site.named(place.name)
    if place.role is Role.ARGUMENT or place.is_in_call:
        found = argument_around(site, value)
        is_other = found and place.function and not site.is_call_of(found[0], place.function)
        return site.parameter_for(*found)[1] if found and not is_other else None
    if place.role in (Role.RETURN, Role.YIELD) or isinstance(statement, nodes.ReturnStmt):
        return None if site.is_in_lambda else site.function
    targets = list(syntax.targets_of(statement)) if statement else []
    named = [target for target in targets if syntax.dotted_name(target) == place.name]
    return site.declaration_of((named or targets)[0]) if len(named or targets) == 1 else None


def argument_around(site: Site, value: Context) -> tuple[nodes.CallExpr, int] | None:
    """The innermost call that has the value in one of its arguments, and which one."""
    start, end = span_of(value)[:2], span_of(value)[2:]
    found = [
        (call, position)
        for call in site.parts
        if isinstance(call, nodes.CallExpr) and not syntax.wrapper_name(call)
        for position, argument in enumerate(call.args)
        if span_of(argument)[:2] <= start and end <= span_of(argument)[2:]
    ]
    return found[-1] if found else None


def _labels(site: Site, operands: list[Measured]) -> Iterator[Label]:
    """The operands; or of a single product, its factors, since one of them is at fault."""
    if len(operands) == 1:
        factors = [Measured(part, site.unit_of(part)) for part in _factors(operands[0].expression)]
        is_known = all(factor.unit for factor in factors)
        operands = factors if is_known and 1 < len(factors) <= _MOST_LABELS else operands
        operands = [each for each in operands if not _is_literal(each.expression)] or operands
    for part, unit in operands[:_MOST_LABELS]:
        if unit is not None and (written := site.written(part)):
            yield Label(span_of(written), wording.in_scale(unit))


def _factors(expression: Context) -> list[Expression]:
    if isinstance(expression, nodes.OpExpr) and expression.op in ("*", "/"):
        return _factors(expression.left) + _factors(expression.right)
    return [expression] if isinstance(expression, Expression) else []


def _is_literal(expression: Expression) -> bool:
    return isinstance(expression, nodes.IntExpr | nodes.FloatExpr)
