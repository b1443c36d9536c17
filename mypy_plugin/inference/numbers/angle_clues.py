"""What flags and names say about angles of no declared unit, where the code does otherwise."""

from __future__ import annotations

import re

from mypy.nodes import CallExpr, Context, Expression, NameExpr, OpExpr, TupleExpr, UnaryExpr

from sitypes._algebra.unit import ONE

from ...algebra import terms
from ...algebra.equations import DEGREE
from ...bridge import syntax
from ...diagnostics import angle_messages
from ..model.flow import Frame
from ..model.shapes import Choice, Number, Shape, numbers_in
from . import constants, fits

_FLAG = re.compile(r"(?i)_*((in|as|is|use)_?)?deg(rees)?")
_IN_DEGREES = re.compile(r".+(_deg|_degs|_degrees|[a-z]Deg|[a-z]Degrees)")
_IN_RADIANS = re.compile(r".+(_rad|_radians|[a-z]Rad|[a-z]Radians)")


def _last_name(text: Context | None) -> str:
    name = syntax.dotted_name(text) if isinstance(text, Expression) else None
    return (name or "").rpartition(".")[2]


def report(frame: Frame) -> None:
    """Once the whole function has been followed."""
    if frame.switched_parameters:
        _report_forgotten_angle(frame)
    _report_unread_flag(frame)
    _report_unconverted_copy(frame)


def report_idle_flag(frame: Frame, test: object, cases: list[Shape], place: Context) -> None:
    """`lat if deg else lat`: whichever way a flag for degrees is set, the angle is the same."""
    flag = test.expr if isinstance(test, UnaryExpr) else test
    name = _last_name(flag) if isinstance(flag, Expression) and frame.flow.infers else ""
    first = cases[0]
    is_idle = len(cases) > 1 and all(case is first for case in cases)
    if is_idle and isinstance(first, Number) and first.constant is None and _FLAG.fullmatch(name):
        frame.fail(angle_messages.idle_flag(name), place)


def _report_unread_flag(frame: Frame) -> None:
    for argument in frame.function.arguments if frame.function else ():
        variable, default = argument.variable, _last_name(argument.initializer)
        is_flag = default in ("True", "False") and _FLAG.fullmatch(variable.name)
        if is_flag and frame.parameters[variable] not in frame.was_read and not frame.definitions:
            shapes = (*frame.open_parameters.values(), *frame.returned)
            if any(_is_in_radians(number) for shape in shapes for number in numbers_in(shape)):
                frame.fail(angle_messages.idle_flag(variable.name), argument)


def report_named_degrees(frame: Frame, function: str, angle: Expression) -> None:
    """`cos(lat_deg)`, for a value that nothing has declared or converted."""
    for text in fits.addends(angle) or [syntax.unwrap(angle)]:
        shape, name = frame.flow.shapes.get(text), _last_name(text)
        if not (isinstance(shape, Number) and shape.unit and _IN_DEGREES.fullmatch(name)):
            continue
        # Once its unit is known to be degrees, the rule of the function objects.
        is_as_given = shape.constant is not None or frame.equations.is_open(shape.unit)
        source = frame.sources.get(text)
        if source is not None and syntax.refers_to(source, getattr(text, "node", None)):
            continue
        if is_as_given and not (shape.is_zero or _is_in_radians(shape)):
            frame.fail(angle_messages.named_degrees(function, name), text)
            return


def amplitude_in_degrees(frame: Frame, angle: Expression) -> float | None:
    """The 23.45 of a declination that is `23.45 * sin(x)`, and has not been converted."""
    source = syntax.unwrap(frame.sources.get(angle) or angle)
    shape = frame.flow.shapes.get(source)
    is_product = isinstance(source, OpExpr) and source.op == "*"
    if not (is_product and shape is frame.flow.shapes.get(angle)):
        return None
    assert isinstance(source, OpExpr)
    amplitude, wave = frame.flow.shapes.get(source.left), source.right
    is_wave = isinstance(wave, CallExpr) and _last_name(wave.callee) in ("sin", "cos")
    return (
        constants.in_degrees(frame, amplitude)
        if is_wave and isinstance(amplitude, Number)
        else None
    )


def note_copy(frame: Frame, name: NameExpr, shape: Shape, source: Expression | None) -> None:
    if not (isinstance(source, NameExpr) and _IN_RADIANS.fullmatch(name.name)) or frame.switches:
        return
    if "rad" not in source.name.lower() and shape in frame.open_parameters.values():
        frame.clues.copied_angles.append((name, source))


def _report_unconverted_copy(frame: Frame) -> None:
    """`lon_rad = lon`, in a function that takes its other angles in degrees."""
    for name, source in frame.clues.copied_angles:
        shape = frame.flow.shapes[source]
        others = (frame.flow.current(p) for p in frame.parameters.values() if isinstance(p, Number))
        is_plain = isinstance(shape, Number) and frame.flow.current(shape).unit is ONE
        if is_plain and _is_in_radians(shape) and any(other.unit is DEGREE for other in others):
            frame.fail(angle_messages.unconverted_copy(name.name, source.name), source)


def _report_forgotten_angle(frame: Frame) -> None:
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
            mismatch = angle_messages.forgotten_angle(variable.name, converted[0].name)
            frame.fail(mismatch, argument)
            return


def report_unconverted_result(frame: Frame, result: TupleExpr) -> None:
    """A flag that gives one angle of a result in degrees, and leaves another in radians."""
    shapes = {n.name: frame.flow.shapes.get(n) for n in result.items if isinstance(n, NameExpr)}
    converted = [name for name, shape in shapes.items() if _is_converted_by_switch(shape)]
    for name, shape in shapes.items() if converted else ():
        if shape and _is_in_radians(shape) and "rad" not in name.lower():
            frame.fail(angle_messages.unconverted_angle(name, converted[0]), result)
            return


def _is_converted_by_switch(shape: Shape | None) -> bool:
    options = shape.options if isinstance(shape, Choice) and shape.is_switched else []
    has_degrees = any(isinstance(each, Number) and each.soft is DEGREE for each in options)
    return has_degrees and any(map(_is_in_radians, options))


def _is_in_radians(shape: Shape) -> bool:
    """It comes from `radians`, or has gone to a sine."""
    return isinstance(shape, Number) and bool(shape.marks & terms.RADIANS)
