"""Undeclared parameters whose unit depends on a flag, such as `deg` or `is_imperial`."""

from __future__ import annotations

from mypy.nodes import CallExpr, NameExpr

from ...algebra import terms
from ...bridge import syntax
from ...diagnostics import flow_messages
from ..model.flow import Finding, Frame
from ..model.shapes import Number, Shape


def parameters_at_two_scales(frame: Frame) -> set[Shape]:
    """Those that one case of a switch uses in one unit and another in another: only a note."""
    found: set[Shape] = set()
    undeclared, flow = {*frame.open_parameters.values()}, frame.flow
    for finding in flow.findings if undeclared else ():
        if finding.is_scale and finding.frame is frame and not finding.is_withdrawn:
            parts = (finding.place, *syntax.expressions_in(finding.place))
            shapes = {flow.shapes.get(part) for part in parts if isinstance(part, NameExpr)}
            own = {s for s in undeclared & shapes if _was_settled_by_other_case(s, finding)}
            if own:
                finding.mismatch = flow_messages.switched_units(finding.switch_line)
                finding.is_note, finding.may_be_fit = True, False
                frame.gaps.append((finding.place.line, "a switch"))
            found |= own
    return found


def _was_settled_by_other_case(parameter: Shape, finding: Finding) -> bool:
    frame, place = finding.frame, finding.place
    unit = parameter.unit if isinstance(parameter, Number) else None
    line = unit and frame.equations.line_of(unit)
    # In `radians(radians(x))` the line contradicts itself.
    operands = place.args if isinstance(place, CallExpr) else [place]
    is_direct = any(isinstance(operand, NameExpr) for operand in operands)
    return line in frame.switched_lines and (line != place.line or is_direct)


def report_forgotten_angle(frame: Frame) -> None:
    """A flag that converts some of a function's angles from degrees, and not another."""
    converted = [
        variable
        for variable, shape in frame.switched_parameters.items()
        if shape is not frame.parameters[variable] and _is_in_radians(shape)
    ]
    undeclared = frame.open_parameters.values()
    for argument in frame.function.arguments if converted and frame.function else ():
        variable = argument.variable
        shape = frame.parameters[variable]
        is_forgotten = variable not in converted and shape in undeclared and _is_in_radians(shape)
        if is_forgotten and "rad" not in variable.name.lower():
            mismatch = flow_messages.forgotten_angle(variable.name, converted[0].name)
            frame.fail(mismatch, argument)
            return


def _is_in_radians(shape: Shape) -> bool:
    """It comes from `radians`, or has gone to a sine."""
    return isinstance(shape, Number) and bool(shape.marks & terms.RADIANS)
