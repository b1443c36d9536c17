"""Whether a wrong unit in a function would be reported, and if not, where and why."""

from __future__ import annotations

from collections.abc import Iterator
from enum import StrEnum
from typing import NamedTuple

from mypy.nodes import FuncDef

from sitypes._algebra.unit import ONE

from ...algebra import terms
from ...algebra.equations import unknowns_in
from ...bridge import syntax
from ...diagnostics import codes
from ..model.flow import Frame
from ..model.shapes import Shape, numbers_in
from ..report import Report
from . import causes, planting
from .sites import Site, Use, is_unfollowed, sites_in, statements_of

# Each site costs one more pass over the function.
_MOST_SITES = 400
_ENOUGH_CAUSES = 3
# The codes under which a wrong unit may be reported.
_CODES = frozenset(
    {codes.DIMENSION.code, codes.UNIT_SCALE.code, codes.QUANTITY_KIND.code, codes.BARE_NUMBER.code}
    | {"arg-type", "return-value", "assignment", "operator", "call-overload", "misc"}
    | {"list-item", "dict-item", "typeddict-item"}
)
NO_UNIT = "no declared unit reaches it"
_UNREACHABLE = "mypy takes this code to be unreachable"
_HAS_ERROR = "an error here may hide others"


class Status(StrEnum):
    CHECKED = "checked"
    ASSUMED = "assumed"
    PARTLY = "partly checked"
    UNCHECKED = "unchecked"


class Cause(NamedTuple):
    line: int
    text: str


class Verdict(NamedTuple):
    status: Status
    causes: tuple[Cause, ...] = ()


def verdict_on(
    report: Report, function: FuncDef, error_lines: list[int], skipped_lines: list[int]
) -> Verdict:
    """The lines are the function's: those with a unit error, and those that mypy can't reach."""
    frame = report.functions[function]
    if report.flow.scope.checker.api.options.ignore_errors:
        return Verdict(Status.UNCHECKED, (Cause(function.line, "ignore_errors is set"),))
    if function in report.flow.skipped:
        return Verdict(Status.UNCHECKED, (Cause(function.line, "it is too long to follow"),))
    if not error_lines and not _meets_a_unit(frame, function):
        return Verdict(Status.UNCHECKED, (Cause(function.line, NO_UNIT),))
    sites = list(sites_in(frame, function))
    gaps = [Cause(line, _HAS_ERROR) for line in error_lines] + [*_silenced(frame, function)]
    if not report.flow.infers:
        gaps += [Cause(line, _UNREACHABLE) for line in skipped_lines]
    if not error_lines:
        operands = [site for site in sites if site.use is Use.OPERAND]
        gaps += [cause for site in sites for cause in _plain_gaps(frame, site, operands)]
    gaps += [
        Cause(line, "a flag chooses between units") for line, why in frame.gaps if why == "a switch"
    ]
    assumptions = [
        Cause(place.line, causes.as_noted(why.message)) for place, why in frame.assumptions
    ]
    if not gaps:
        _try_planting(report, frame, sites, gaps, assumptions)
    status = Status.PARTLY if gaps else Status.ASSUMED if assumptions else Status.CHECKED
    first_lines = {text: line for line, text in sorted(gaps or assumptions, reverse=True)}
    return Verdict(status, tuple(sorted(Cause(line, text) for text, line in first_lines.items())))


def _meets_a_unit(frame: Frame, function: FuncDef) -> bool:
    flow = frame.flow
    shapes: list[Shape | None] = [*frame.parameters.values(), frame.expected]
    shapes += [
        flow.shapes.get(e) for s in statements_of(function) for e in syntax.expressions_in(s)
    ]
    for number in (number for shape in shapes if shape for number in numbers_in(shape)):
        if number.unit is None or number.value.dtype == "numpy.bool":
            continue
        # Without `infer` every float is declared a plain number, which says nothing.
        is_declared = flow.infers and number.marks & terms.DECLARED
        is_known = number.unit is not ONE and not unknowns_in(number.unit) and not number.is_soft
        if is_declared or is_known:
            return True
    return False


def _silenced(frame: Frame, function: FuncDef) -> Iterator[Cause]:
    flow = frame.flow
    for line, ignored in flow.module.ignored_lines.items():
        is_within = function.line <= line <= (function.end_line or function.line)
        if is_within and (not ignored or not _CODES.isdisjoint(ignored)):
            yield Cause(line, '"type: ignore" hides errors')
    for code in flow.scope.checker.api.options.disabled_error_codes:
        if code.code in _CODES:
            yield Cause(function.line, f'the error code "{code.code}" is disabled')


def _plain_gaps(frame: Frame, site: Site, operands: list[Site]) -> Iterator[Cause]:
    """Those that show without planting."""
    line, equations = site.expression.line, frame.equations
    if site.shape is None:
        yield Cause(line, _UNREACHABLE)
    elif is_unfollowed(site):
        # An operand that is not known explains a formula that is not.
        if not any(other.parent is site.expression and is_unfollowed(other) for other in operands):
            yield Cause(line, causes.not_known(site.expression))
    else:
        for number in numbers_in(site.shape):
            for base in unknowns_in(equations.likely(number.unit)) if number.unit else ():
                yield Cause(line, causes.undeclared(frame, site, equations.unknowns[base]))


def _try_planting(
    report: Report, frame: Frame, sites: list[Site], gaps: list[Cause], assumptions: list[Cause]
) -> None:
    assert frame.function is not None
    if len(sites) > _MOST_SITES:
        gaps.append(Cause(frame.function.line, "it is too long to try a wrong unit in each place"))
        return
    as_written = planting.plant(report.analysis, frame, None)
    if as_written.error_lines:
        gaps += [Cause(line, "its units can't be followed") for line in as_written.error_lines[:1]]
        return
    is_strict = codes.HIDDEN_UNIT in frame.flow.scope.checker.api.options.enabled_error_codes
    # A missing declaration of the result explains most gaps, and shows at the last sites.
    for site in reversed(sites):
        outcome = planting.plant(report.analysis, frame, site.expression)
        line = site.expression.line
        if outcome.error_lines or (is_strict and outcome.assumptions > as_written.assumptions):
            continue
        if assumption := causes.assumed(frame, site, outcome):
            # The function's own notes already name its fits.
            assumptions += [] if as_written.assumptions else [Cause(line, assumption)]
            continue
        gaps.append(Cause(line, causes.unnoticed(frame, site, outcome)))
        if len(gaps) >= _ENOUGH_CAUSES:
            return
