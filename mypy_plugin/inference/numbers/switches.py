"""Undeclared parameters whose unit depends on a flag, such as `deg` or `is_imperial`."""

from __future__ import annotations

from mypy.nodes import CallExpr, Context, NameExpr

from ...bridge import syntax
from ...diagnostics import codes, flow_messages
from ..model.flow import Finding, Frame
from ..model.shapes import Number, Shape


def parameters_at_two_scales(frame: Frame) -> set[Shape]:
    """Those that one case of a switch uses in one unit and another in another: only a note."""
    found: set[Shape] = set()
    undeclared, flow = {*frame.open_parameters.values()}, frame.flow
    for finding in flow.findings if undeclared else ():
        if finding.is_scale and finding.frame is frame and not finding.is_withdrawn:
            shapes = {flow.shapes.get(name) for name in _names_behind(frame, finding.place)}
            own = {s for s in undeclared & shapes if _was_settled_by_other_case(s, finding)}
            if own:
                finding.mismatch = flow_messages.switched_units(finding.switch_line)
                finding.is_note, finding.may_be_fit = True, False
                frame.gaps.append((finding.place.line, "a switch"))
            found |= own
    for finding in flow.findings if found else ():
        is_error = finding.frame is frame and not finding.is_note
        if is_error and finding.mismatch.code is codes.UNIT_SCALE:
            # Such an error only follows from the case that was taken for both.
            finding.is_withdrawn |= _reads_case(finding)
    return found


def _names_behind(frame: Frame, place: Context) -> list[NameExpr]:
    """The names in an expression, and those in the values that they were just given."""
    names = [p for p in (place, *syntax.expressions_in(place)) if isinstance(p, NameExpr)]
    sources = filter(None, map(frame.sources.get, names))
    behind = [part for each in sources for part in (each, *syntax.expressions_in(each))]
    return names + [part for part in behind if isinstance(part, NameExpr)]


def _reads_case(finding: Finding) -> bool:
    """Whether the place reads a value that each case of the switch has worked out in its way."""
    frame = finding.frame
    names = _names_behind(frame, finding.place)
    return any(name.node in frame.switched_variables for name in names)


def _was_settled_by_other_case(parameter: Shape, finding: Finding) -> bool:
    frame, place = finding.frame, finding.place
    unit = parameter.unit if isinstance(parameter, Number) else None
    line = unit and frame.equations.line_of(unit)
    # In `radians(radians(x))` the line contradicts itself.
    operands = place.args if isinstance(place, CallExpr) else [place]
    is_direct = any(isinstance(operand, NameExpr) for operand in operands)
    return line in frame.switched_lines and (line != place.line or is_direct)
