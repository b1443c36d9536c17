"""Follows a function again with one value in a wrong unit, to see whether that is noticed."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from mypy.nodes import Expression, FuncDef

from sitypes._algebra.unit import Unit

from ...algebra import terms
from ...algebra.equations import Unknown
from ...algebra.values import BOOLEAN
from ...names import ATOM_MARK
from .. import conclusions
from ..analysis import Analysis
from ..model.flow import Frame
from ..model.shapes import Number, Shape, numbers_in, rebuilt
from ..project import Project, _Imports

_WRONG = f"wrong{ATOM_MARK}0"


class Outcome(NamedTuple):
    """`absorbers` are the unknowns that took on the wrong unit, so that the equations held."""

    error_lines: list[int]
    assumptions: int
    absorbers: list[Unknown]
    is_returned: bool


def plant(analysis: Analysis, frame: Frame, target: Expression | None) -> Outcome:
    """With no target, the function is followed as it stands. The analysis is left as it was."""
    function, flow = frame.function, analysis.flow
    assert isinstance(function, FuncDef)
    evaluate = analysis.evaluate

    def evaluate_wrongly(inner: Frame, expression: Expression) -> Shape:
        shape = evaluate(inner, expression)
        if expression is target:
            flow.shapes[expression] = shape = rebuilt(shape, lambda part: _spoiled(inner, part))
        return shape

    with _as_before(analysis, frame, function), _replaced(analysis, evaluate=evaluate_wrongly):
        analysis.analyse(function)
        # Without `infer` the pass leaves most of its findings to mypy, which makes them too.
        flow.owned = {finding.place for finding in flow.final_findings}
        findings = list(conclusions.to_report(flow))
        again, equations = flow.frames[0], flow.equations
        return Outcome(
            [finding.place.line for finding in findings if not finding.is_note],
            len({place.line for each in flow.frames for place, _ in each.assumptions}),
            [
                equations.unknowns[base]
                for base, (unit, _) in equations._solutions.items()
                if _is_wrong(unit)
            ],
            any(
                number.unit is not None and _is_wrong(equations.resolved(number.unit))
                for shape in (*again.returned, *again.yielded)
                for number in numbers_in(shape)
            ),
        )


def _is_wrong(unit: Unit) -> bool:
    return any(base == _WRONG for base, _ in unit.exponents)


def _spoiled(frame: Frame, shape: Shape) -> Shape | None:
    if not isinstance(shape, Number) or shape.unit is None or shape.value.dtype == BOOLEAN:
        return None
    unit = frame.equations.resolved(shape.unit).interval * Unit.base(_WRONG)
    marks = shape.marks & terms.COMPUTED
    return Number(shape.value._replace(unit=unit), None, shape.factors, marks, shape.soft)


@contextmanager
def _as_before(analysis: Analysis, frame: Frame, function: FuncDef) -> Iterator[None]:
    """Forgets what was learned from the function, which would else contradict any change in it."""
    flow, equations = analysis.flow, analysis.flow.equations
    lines = range(function.line, (function.end_line or function.line) + 1)
    project = analysis._others
    assert isinstance(project, Project)
    project._imports.setdefault(flow, _Imports())
    solutions = {
        base: solution
        for base, solution in equations._solutions.items()
        if solution[1] not in lines
    }
    attributes = {
        variable: binding
        for variable, binding in flow.attributes.items()
        if variable in flow.annotations or binding.line not in lines
    }
    signatures = {f: each for f, each in analysis.signatures.items() if f.line not in lines}
    with (
        _replaced(equations, _solutions=solutions, _resolved={}, _lately_resolved=[]),
        _replaced(analysis, signatures=signatures, _parents=dict(analysis._parents)),
        _replaced(flow, attributes=attributes, frames=[], findings=[], shapes={}, owned=set()),
        _replaced(flow, checked={}, reads={}, shapes_by_type={}, final_findings=[]),
    ):
        yield


@contextmanager
def _replaced(owner: object, **values: object) -> Iterator[None]:
    before = {name: getattr(owner, name) for name in values}
    vars(owner).update(values)
    try:
        yield
    finally:
        vars(owner).update(before)
