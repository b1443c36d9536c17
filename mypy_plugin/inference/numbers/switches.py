"""Undeclared parameters whose unit depends on a flag, such as `deg` or `is_imperial`."""

from __future__ import annotations

from mypy.nodes import CallExpr, NameExpr, TupleExpr

from ...algebra import terms
from ...algebra.equations import DEGREE
from ...bridge import syntax
from ...diagnostics import flow_messages
from ..model.flow import Finding, Frame
from ..model.shapes import Choice, Number, Shape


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


def report_unconverted_result(frame: Frame, result: TupleExpr) -> None:
    """A flag that gives one angle of a result in degrees, and leaves another in radians."""
    shapes = {n.name: frame.flow.shapes.get(n) for n in result.items if isinstance(n, NameExpr)}
    converted = [name for name, shape in shapes.items() if _is_converted_by_switch(shape)]
    for name, shape in shapes.items() if converted else ():
        if shape and _is_in_radians(shape) and "rad" not in name.lower():
            frame.fail(flow_messages.unconverted_angle(name, converted[0]), result)
            return


def _is_converted_by_switch(shape: Shape | None) -> bool:
    options = shape.options if isinstance(shape, Choice) and shape.is_switched else []
    has_degrees = any(isinstance(each, Number) and each.soft is DEGREE for each in options)
    return has_degrees and any(map(_is_in_radians, options))


def _is_in_radians(shape: Shape) -> bool:
    """It comes from `radians`, or has gone to a sine."""
    return isinstance(shape, Number) and bool(shape.marks & terms.RADIANS)
