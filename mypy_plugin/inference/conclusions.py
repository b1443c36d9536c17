"""What is drawn from a function once it has been followed: its signature, and what to report."""

from __future__ import annotations

from collections.abc import Iterator

from mypy.nodes import Context, Expression, MemberExpr, NameExpr

from sitypes._algebra.unit import ONE, Unit

from ..algebra import terms
from ..algebra.conversions import conversion_factor
from ..algebra.equations import Role, unknowns_in
from ..bridge import syntax
from ..diagnostics import flow_messages, messages
from .model import instances, merging
from .model.flow import Finding, Flow, Frame
from .model.shapes import (
    LOST,
    NONE,
    Choice,
    Function,
    Items,
    Number,
    Shape,
    Signature,
    Table,
    has_unknowns,
)
from .numbers import (
    angle_clues,
    bare_arguments,
    clock_sums,
    groups,
    inversions,
    stray_conversions,
    switches,
    true_zero,
    variable_powers,
    weights,
)

_LONGEST_CHAIN = 3


def close(frame: Frame) -> None:
    """Judge what only the whole function shows, such as the units of its coefficients."""
    equations = frame.equations
    for function, unit, finding in frame.logarithms:
        equations.line = finding.place.line
        is_free = (frame.has_fit or bool(finding.assumption)) and equations.is_open(unit)
        finding.is_withdrawn = finding.is_withdrawn or is_free or equations.is_equal(unit, ONE)
        given = equations.likely(unit)
        finding.mismatch = messages.wrong_unit(
            f'"{function}"', given, ONE, conversion_factor(given, ONE)
        )
    if frame.variable_powers:
        variable_powers.judge(frame)
    inversions.report(frame)
    groups.excuse_dimensional_fit(frame)
    groups.report_names(frame)
    bare_arguments.report_misused_constant(frame)
    bare_arguments.note_converting_parameters(frame)
    if frame.flow.infers:
        angle_clues.report(frame)
        clock_sums.report(frame)
        stray_conversions.report(frame)
    for unit in frame.fitted:
        unknown = equations.unknowns[unknowns_in(unit)[0]]
        solved = equations.likely(unit)
        if solved is not ONE and not unknowns_in(solved) and isinstance(unknown.source, Context):
            frame.assumptions.append(
                (unknown.source, flow_messages.hidden_unit(unknown.name, solved))
            )


def signature_of(frame: Frame) -> Signature | None:
    parameters, switched = dict(frame.open_parameters), switches.parameters_at_two_scales(frame)
    true_zero.mark_parameters(frame)
    weights.mark_steps(frame)
    for index, shape in parameters.items():
        if frame.has_fit and isinstance(shape, Number) and shape.unit:
            shape.marks |= terms.IN_FIT * (not shape.marks & terms.RADIANS)
            solved = frame.equations.resolved(shape.unit)
            if not unknowns_in(solved) and inversions.is_artefact(frame, solved):
                parameters[index] = LOST
        if shape in switched:
            parameters[index] = LOST
        variable = next((v for v, own in frame.parameters.items() if own is shape), None)
        if (
            variable in frame.switched_parameters
            and variable is not None
            and _is_converted(frame, shape, frame.switched_parameters[variable])
        ):
            # A flag says which unit it comes in.
            parameters[index] = LOST
    objects = frame.object_parameters.items()
    parameters |= {index: shape for index, shape in objects if instances.have_units(shape)}
    assert frame.function is not None
    kinds, names = frame.function.arg_kinds, frame.function.arg_names
    signature = Signature(parameters, None, frame.level, kinds, names, (), [*frame.changes.items()])
    if frame.expected is not None:
        if has_unknowns(frame.expected) or instances.have_units(frame.expected):
            return signature._replace(result=frame.expected)
        return signature if parameters else None
    result: Shape = NONE
    if frame.yielded:
        result = Items(
            "iterator",
            None,
            _one(frame, merging.either(frame.yielded, None, frame.returns_by_switch)),
        )
    elif frame.returned:
        result = _one(frame, merging.either(frame.returned, None, frame.returns_by_switch))
    if (
        isinstance(frame.recursive_result, Number)
        and isinstance(result, Number)
        and result.unit
        and frame.recursive_result.unit
        and result.constant is None
    ):
        frame.equations.is_equal(frame.recursive_result.unit, result.unit)
    if isinstance(result, Function) and frame.function.type is not None:
        result = LOST
    return signature._replace(result=result, defaults=frame.defaults)


def _is_converted(frame: Frame, before: Shape, after: Shape) -> bool:
    if not (
        isinstance(before, Number) and isinstance(after, Number) and before.unit and after.unit
    ):
        return False
    likely = frame.equations.likely
    return after.constant is None and (
        likely(before.unit) is not likely(after.unit) or bool(after.factors)
    )


def _one(frame: Frame, shape: Shape, depth: int = 0) -> Shape:
    """A result that differs from path to path is of unknown unit to callers."""
    shape = merging.settled(frame, merging.merged(frame, shape))
    if isinstance(shape, Choice) or depth > 4 or (isinstance(shape, Function) and shape.closure):
        return LOST
    if isinstance(shape, Items):
        entries = (
            None if shape.entries is None else [_one(frame, e, depth + 1) for e in shape.entries]
        )
        return Items(
            shape.kind,
            entries,
            shape.item and _one(frame, shape.item, depth + 1),
            frame.level,
            False,
            shape.info,
        )
    if isinstance(shape, Table):
        fields = {key: _one(frame, entry, depth + 1) for key, entry in shape.entries.items()}
        return Table(fields, shape.rest and _one(frame, shape.rest, depth + 1), None, frame.level)
    return shape


def to_report(flow: Flow) -> Iterator[Finding]:
    """Each mistake once, with the lines that led to it, and then the notes."""
    seen: set[object] = set()
    switched: set[Frame] = set()
    for finding in (*flow.findings, *flow.final_findings):
        frame, place = finding.frame, finding.place
        if finding.is_withdrawn or not (finding.is_note or frame.is_owned(place)):
            continue
        if finding.needs_fit and not (_hides_a_unit(frame) or (finding.needs_gap and frame.gaps)):
            continue
        is_excused = (finding.may_be_fit and frame.has_fit) or finding.assumption
        if is_excused and flow.infers and place.line not in frame.lines_with_constants:
            frame.assumptions.append((place, finding.assumption or flow_messages.used_as_number()))
            continue
        key = (
            frame
            if finding.is_note
            else (place.line, place.column, place.end_column, finding.mismatch.code)
        )
        if key in seen or (finding.is_scale and flow.infers and frame in switched):
            continue
        seen.add(key)
        if finding.is_scale and flow.infers and not finding.is_note:
            switched.add(frame)
            finding.mismatch.related.append(
                flow_messages.under_a_switch(flow.module.path, finding.switch_line)
            )
        finding.mismatch.related += _chain(flow, finding)
        yield finding
    for frame in flow.frames:
        body = frame.function or flow.module
        for place, mismatch in frame.assumptions:
            statement = syntax.statement_at(body, place.line, place.column) or place
            if statement not in seen:
                seen.add(statement)
                yield Finding(mismatch, place, frame, is_note=True)


def _hides_a_unit(frame: Frame) -> bool:
    equations = frame.equations
    units = (number.unit for number in frame.constants.values() if number.unit)
    has_named = any(
        equations.unknowns[base].role is Role.NAMED and equations.likely(unit) is not ONE
        for unit in units
        for base in unknowns_in(unit)
    )
    is_used_as_number = frame.has_fit and any(
        finding.may_be_fit and finding.frame is frame and not finding.is_withdrawn
        for finding in (*frame.flow.findings, *frame.flow.final_findings)
    )
    return (
        bool(frame.assumptions) or has_named or is_used_as_number or inversions.has_artefact(frame)
    )


def unit_of(flow: Flow, expression: Expression) -> Unit | None:
    """For the labels, the spelling and the fixes of an error."""
    shape = flow.shapes.get(expression)
    unit = flow.equations.likely(shape.unit) if isinstance(shape, Number) and shape.unit else None
    return None if unit is None or unknowns_in(unit) else unit


def _chain(flow: Flow, finding: Finding) -> list[flow_messages.Related]:
    place, links = finding.place, {}
    for part in (place, *syntax.expressions_in(place)):
        name = syntax.dotted_name(part) if isinstance(part, NameExpr | MemberExpr) else None
        shape = flow.shapes.get(part) if isinstance(part, Expression) else None
        if name is None or not isinstance(shape, Number) or shape.unit is None:
            continue
        unit = flow.equations.likely(shape.unit)
        line = flow.equations.line_of(shape.unit) or flow.assigned_at.get(part)
        if (
            line
            and line != place.line
            and not unknowns_in(unit)
            and (unit is not ONE or (shape.constant is None and shape.unit is not ONE))
        ):
            links[name] = flow_messages.because_of(flow.module.path, name, unit, line)
    return sorted(links.values(), key=lambda link: link.line)[:_LONGEST_CHAIN]
