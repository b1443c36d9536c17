"""The units that a module's arithmetic proves beyond doubt, for `sitypes annotate --infer`."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from mypy.errorcodes import RETURN_VALUE
from mypy.nodes import CallExpr, Context, Expression, MemberExpr, NameExpr

from sitypes._algebra.unit import ONE, Unit
from sitypes._notation.error_details import Span

from ..algebra import conversions, known_numbers
from ..algebra.equations import unknowns_in
from ..diagnostics import codes
from .model.shapes import Number, Shape
from .numbers import constants
from .report import Report, Solved


class Proved(NamedTuple):
    """`line` is that of a `def` or an assignment. A result has no name, or its place in a tuple."""

    line: int
    name: str | int | None
    unit: Unit
    is_scalar: bool


class Returned(NamedTuple):
    """A value with an error that may say that it is not in the unit of its function's result."""

    function_line: int
    span: Span
    member: int | None
    unit: Unit
    factor: float


class Proofs(Report):
    def __init__(self, report: Report) -> None:
        super().__init__(report.analysis, [each for each in report.findings if not each.is_note])
        self.doubted: set[str] = set()  # names of functions

    def solved(self, shape: Shape | None) -> Solved:
        """Factors such as 1/2 and π convert nothing, so they leave the unit certain."""
        if not isinstance(shape, Number) or not shape.factors:
            return super().solved(shape)
        solved = super().solved(shape.having(factors=()))
        return solved._replace(is_exact=solved.is_exact and _factor_of(shape) == 1)

    def proved(self) -> Iterator[Proved]:
        doubted = {finding.place.line for finding in self.findings} | self._lines_that_convert()
        named: list[tuple[int, str | int | None, Solved]] = [
            (variable.line, variable.name, solved)
            for variable, solved in self.variables().items()
            if variable.line not in doubted
        ]
        for function, frame in self.functions.items():
            is_assumed = frame.switched_parameters or frame.returns_by_switch or frame.has_fit
            if not (is_assumed or function.name in self.doubted) and doubted.isdisjoint(
                _lines_of(function)
            ):
                slots = [*self.parameters(function).items(), *_members(self.result(function))]
                named += [(function.line, name, solved) for name, solved in slots]
        for line, name, solved in named:
            if solved.is_exact and solved.unit is not None:
                yield Proved(line, name, solved.unit, solved.is_scalar)

    def _lines_that_convert(self) -> set[int]:
        """A sum or a call may lose track of a factor, as in `a / 1000 + b / 100`."""
        return {
            expression.line
            for expression, shape in self.flow.shapes.items()
            if isinstance(shape, Number)
            and shape.factors
            and conversions.attempted(shape.factors, 10)
            and not constants.is_plain_constant(self.analysis.top, shape)
            and _factor_of(shape) != 1
        }

    def wrongly_returned(self) -> Iterator[Returned]:
        for finding in self.findings:
            function, place = finding.frame.function, finding.place
            is_returned = finding.mismatch.code in (RETURN_VALUE, codes.UNIT_SCALE)
            if function is None or not is_returned or not isinstance(place, Expression):
                continue
            span = Span(place.line, place.column, place.end_line or 0, place.end_column or 0)
            shape = self.flow.shapes.get(place)
            factor = _factor_of(shape) if isinstance(shape, Number) else 1
            for member, solved in _members(self.solved(shape)):
                if solved.unit is not None and not unknowns_in(solved.unit):
                    yield Returned(function.line, span, member, solved.unit, factor)


def proofs_of(reports: Iterable[Report]) -> list[Proofs]:
    """An error may be in what was inferred for a function that it involves, or for its callers."""
    found = [Proofs(report) for report in reports]
    doubted: set[str] = set()
    callers: dict[str, set[str]] = defaultdict(set)
    for proofs in found:
        names: dict[int, set[str]] = defaultdict(set)
        for expression in proofs.flow.shapes:
            if isinstance(expression, CallExpr) and isinstance(
                expression.callee, NameExpr | MemberExpr
            ):
                for line in _lines_of(expression):
                    names[line].add(expression.callee.name)
        faults = {finding.place.line for finding in proofs.findings}
        for finding in proofs.findings:
            if finding.mismatch.code != RETURN_VALUE:
                doubted |= names[finding.place.line]
        for function in proofs.functions:
            for name in set().union(*(names[line] for line in _lines_of(function))):
                callers[name].add(function.name)
            if not faults.isdisjoint(_lines_of(function)):
                doubted.add(function.name)
    undeclared = {
        function.name
        for proofs in found
        for function, frame in proofs.functions.items()
        if frame.open_parameters or frame.expected is None
    }
    pending = [*doubted & undeclared]
    while pending:
        fresh = callers[pending.pop()] - doubted
        doubted |= fresh
        pending += fresh & undeclared
    for proofs in found:
        proofs.doubted = doubted
    return found


def _lines_of(node: Context) -> range:
    return range(node.line, (node.end_line or node.line) + 1)


def _members(result: Solved) -> list[tuple[int | None, Solved]]:
    return [*enumerate(result.members)] or [(None, result)]


def _factor_of(number: Number) -> float:
    """What it was multiplied by, apart from the numbers that are known to convert nothing."""
    size = abs(constants.real(number) or 0)
    values = (each.value for each in number.factors if each.value != size or number.unit is ONE)
    return math.prod(
        value
        for value in values
        if not (known_numbers.is_simple(value) or known_numbers.is_fitted(value))
    )
