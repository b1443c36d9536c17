"""Tells mypy's hooks what the pass has found, so that the two never disagree."""

from __future__ import annotations

from mypy.nodes import CallExpr, OperatorAssignmentStmt, OpExpr, Statement, Var
from mypy.types import AnyType, Instance, Type, get_proper_type

from sitypes._algebra.unit import ONE, Unit

from ..algebra import terms
from ..algebra.equations import unknowns_in
from ..checked_types.unit_types import NotAUnit
from ..operands.handover import AS_TYPED, Handover, Outline, Refresh, TableOutline, span
from .model import shape_types
from .model.flow import Flow, Frame
from .model.shapes import (
    Choice,
    Columns,
    Items,
    Number,
    Pending,
    Shape,
    Table,
    Thing,
    children,
    is_lost,
)

_DEEPEST = 4


def handover_of(flow: Flow) -> Handover:
    frame = flow.frames[0]
    handover = Handover(infers=flow.infers, fitting_overrides=flow.fitting_overrides)
    for node, results in flow.checked.items():
        if flow.infers or node in flow.owned:
            outlines = {
                _outline(frame, result)
                if isinstance(result, Number | Pending | Choice) and not is_lost(result)
                else AS_TYPED
                for result in results
            }
            handover.results[node] = (
                outlines.pop() if len(outlines) == 1 else None if outlines else AS_TYPED
            )
    handover.updates = {
        n.rvalue: n for n in handover.results if isinstance(n, OperatorAssignmentStmt)
    }
    for expression, shape in flow.shapes.items():
        if type(shape) is Number and shape.factors and shape.constant is None:
            handover.factors[expression] = shape.factors
            if shape.marks & terms.PLAIN_FACTOR:
                handover.with_plain_factor.add(expression)
    # To have compared a call's value with what is expected is not to have checked the call.
    passed_on = {
        node
        for node in (*flow.delivered, *flow.around)
        if node not in flow.delivered or not isinstance(node, CallExpr | OpExpr)
    }
    handover.silenced = ({*handover.results} | passed_on) - flow.undecided
    handover.conforming = {span(node) for node in flow.conforming}
    handover.undecided = {span(node) for node in flow.undecided}
    handover.values = {
        span(n)
        for n in (*flow.delivered, *flow.around)
        if n in flow.delivered or not isinstance(n, CallExpr)
    }
    handover.calls = {span(node) for node in (*handover.silenced, *flow.around)}
    left_out = (*flow.skipped, *flow.left_to_types)
    handover.unchecked = {n for f in left_out for n in range(f.line, (f.end_line or f.line) + 1)}
    _add_refreshes(flow, frame, handover)
    return handover


def _add_refreshes(flow: Flow, frame: Frame, handover: Handover) -> None:
    """Before each statement, give the variables that it names the units that they have there."""
    found: dict[Statement, dict[Var, Refresh]] = {}
    moving: set[Var] = set()
    for statement, (_, reads) in flow.reads.items():
        for name, binding in reads:
            variable = name.node
            if variable not in flow.owned_variables or not isinstance(variable, Var):
                continue
            outline = None if binding is None else _outline(frame, binding.shape)
            is_unfollowed = binding is not None and is_lost(
                getattr(binding.shape, "merged", None) or binding.shape
            )
            source = binding.source if binding and is_unfollowed else None
            outline = (
                outline if not is_unfollowed else None if binding and binding.is_owned else AS_TYPED
            )
            if (
                outline is AS_TYPED
                and variable in flow.annotations
                and binding
                and binding.is_owned
            ):
                outline = None
            earlier = found.setdefault(statement, {}).get(variable)
            if earlier is not None and earlier.outline != outline:
                outline = None
            is_declared = variable in flow.annotations
            found[statement][variable] = Refresh(name, outline, source, is_declared)
            if binding is not None and not _is_plain(outline) and not is_unfollowed:
                moving.add(variable)
    moving |= flow.rebound
    handover.declarations = {variable.line for variable in moving}
    for statement, refreshes in found.items():
        needed = [
            refresh
            for variable, refresh in refreshes.items()
            if variable in moving and refresh.outline is not AS_TYPED
        ]
        if needed:
            block = flow.reads[statement][0]
            handover.refreshes[statement] = needed
            handover.blocks[id(block)] = block


def _is_plain(outline: Outline) -> bool:
    return (
        all(map(_is_plain, outline))
        if isinstance(outline, tuple)
        else outline is ONE or outline is AS_TYPED
    )


def _outline(frame: Frame, shape: Shape, depth: int = 0) -> Outline:
    shape = shape.merged or shape if isinstance(shape, Choice) else shape
    if isinstance(shape, Number):
        number = frame.flow.current(shape)
        if number.is_soft or (number.constant is not None and number.marks & terms.FREE):
            return ONE
        if number.unit is None or (number.soft is not None and number.marks & terms.DROPPABLE):
            return None
        unit = frame.equations.likely(number.unit)
        # Zeros that nothing was stored in are still plain.
        is_unused = number.marks & terms.BLANK and unit.exponents == tuple(
            e for e in unit.exponents if e[0] in unknowns_in(unit)
        )
        return unit if not unknowns_in(unit) else ONE if is_unused else None
    if isinstance(shape, Pending) or depth > _DEEPEST:
        return None
    if isinstance(shape, Items) and shape.kind == "tuple" and shape.entries is not None:
        return tuple(_outline(frame, entry, depth + 1) for entry in shape.entries)
    if isinstance(shape, Columns):
        units = ((name, _outline(frame, number)) for name, number in shape.numbers.items())
        return TableOutline(
            shape.type, tuple((n, u if isinstance(u, Unit) else None) for n, u in units)
        )
    if isinstance(shape, Thing):
        typ = get_proper_type(shape.type)
        return (
            tuple(_of_argument(frame, argument, depth) for argument in typ.args)
            if isinstance(typ, Instance) and typ.args
            else AS_TYPED
        )
    parts = (
        [*shape.entries.values(), *filter(None, [shape.rest])]
        if isinstance(shape, Table)
        else children(shape)
    )
    parts = [part for part in parts if not (isinstance(part, Number) and part.is_zero)] or parts
    outlines = {_outline(frame, part, depth + 1) for part in parts[:64]}
    if isinstance(shape, Table) and shape.is_declared or not outlines:
        return AS_TYPED
    if isinstance(shape, Choice):
        outlines.discard(AS_TYPED)
    return (
        outlines.pop()
        if len(outlines) == 1
        else AS_TYPED
        if AS_TYPED in outlines or not outlines
        else None
    )


def _of_argument(frame: Frame, argument: Type, depth: int) -> Outline:
    if isinstance(get_proper_type(argument), AnyType):
        return AS_TYPED
    try:
        unit = frame.flow.scope.types.unit_of(argument)
    except NotAUnit:
        return _outline(frame, shape_types.shape_of(frame, argument), depth + 1)
    unit = unit and frame.equations.likely(unit)
    return None if unit is None or unknowns_in(unit) else unit
