"""Assigning names, which may take a new unit."""

from __future__ import annotations

from mypy.nodes import (
    CallExpr,
    Context,
    Expression,
    NameExpr,
    OperatorAssignmentStmt,
    Var,
)
from mypy.types import UnboundType

from sitypes._algebra.unit import ONE, Unit

from ...algebra import agreement, terms
from ...algebra.arithmetic import points_like
from ...bridge import syntax
from ...checked_types import type_tree
from ...diagnostics.value_messages import Place, Role
from ..model import merging, renaming
from ..model.fitting import Delivery
from ..model.flow import Binding, Frame, Read
from ..model.rule_scope import Known
from ..model.shapes import (
    LOST,
    NONE,
    Choice,
    Columns,
    Items,
    Number,
    Pending,
    Shape,
    Table,
    children,
    is_lost,
    numbers_in,
)
from ..numbers import angle_clues, groups, stray_conversions


def assign(
    frame: Frame, name: NameExpr, shape: Shape, source: Expression | None, place: Context
) -> None:
    """`place` is the statement, or whatever else binds the name."""
    variable, flow = name.node, frame.flow
    if not isinstance(variable, Var):
        return
    home = _home(frame, variable, name)
    is_owned = frame.is_owned(source) or source is None and frame.is_owned(place)
    declared = _declared(home, variable)
    if declared is not None:
        _assign_declared(frame, home, name, shape, declared, source, place)
        return
    if flow.infers and isinstance(shape, Items) and _holds_anything(frame, variable):
        shape = Items(shape.kind, None, LOST, shape.level)
    if flow.infers:
        angle_clues.note_copy(frame, name, shape, source)
        groups.doubt_name(frame, name.name, shape, source)
        stray_conversions.note(frame, shape, source)
    earlier = frame.find(variable)
    if home is not frame and earlier is not None:
        # Another function may read it at any time, so it keeps one unit.
        if earlier.shape is NONE or earlier.shape is LOST:
            home.bind(
                variable, Binding(kept(frame, shape, name.name, home.level), True, place.line)
            )
        else:
            Delivery(frame, Place(Role.ASSIGNMENT, name.name), source, place, name).store(
                shape, merging.merged(frame, earlier.shape)
            )
        return
    parameter = frame.parameters.get(variable)
    if (
        isinstance(parameter, Number)
        and isinstance(shape, Number)
        and not flow.infers
        and variable not in flow.rebound
    ):
        # A generic result takes the unit that mypy would give it. A number keeps an unknown one.
        if parameter.unit is None and shape.constant is not None:
            shape = parameter
        elif (
            parameter.unit
            and shape.unit
            and not shape.marks & terms.BLANK
            and isinstance(source, CallExpr)
            and frame.equations.is_open(shape.unit)
        ):
            frame.equations.is_equal(shape.unit, parameter.unit)
            shape = flow.current(shape)
    is_unknown = shape is LOST or (isinstance(shape, Number) and shape.unit is None)
    if (
        is_unknown
        and isinstance(parameter, Number)
        and parameter.marks & terms.DECLARED
        and variable not in flow.rebound
    ):
        # Nothing shows that it has another unit than the declared one.
        _assign_declared(frame, home, name, shape, parameter, source, place)
        return
    given = _as_variable(frame, name, shape, home)
    shape = _in_earlier_unit(frame, given, parameter or (earlier and earlier.shape))
    is_owned |= shape is not given
    # mypy takes the type from the first assignment in the text, even that of another branch.
    first = home.first_bindings.setdefault(variable, earlier or Binding(shape))
    if first.shape is not shape and (
        earlier is None or not _may_differ(frame, earlier.shape, shape)
    ):
        earlier = first
    is_untraceable = (
        is_lost(shape) and source is None and not isinstance(place, OperatorAssignmentStmt)
    )
    if earlier is not None and not is_untraceable and _may_differ(frame, earlier.shape, shape):
        flow.rebound.update([variable] * is_lost(shape))
        if _is_bare(frame, variable, earlier, shape):
            Delivery(frame, Place(Role.ASSIGNMENT, name.name), source, place).check(
                shape, merging.merged(frame, earlier.shape)
            )
            return
        is_owned = True
    if isinstance(shape, Pending | Choice) or is_unsettled(shape):
        is_owned = True
    if is_owned and earlier is not None:
        claimed = (*syntax.outcomes_of(source), place, name)
        flow.delivered.update(claimed)
        flow.owned.update(claimed)
        if not all(
            n.unit is ONE or n.is_soft
            for part in (earlier.shape, shape)
            for n in numbers_in(part)
            if not n.marks & terms.BLANK
        ):
            flow.rebound.add(variable)
        if not is_lost(shape) or any(
            n.is_zero or n.marks & terms.BLANK for n in numbers_in(earlier.shape)
        ):
            frame.reads.append(Read(name, None))
            flow.rebound.update([variable] * is_lost(shape))
    if frame.switches and variable in frame.parameters:
        frame.switched_parameters[variable] = shape
    elif frame.switches:
        frame.switched_variables.add(variable)
    source = source or (
        place.rvalue
        if getattr(place, "op", "") in ("+", "-")
        and isinstance(place, OperatorAssignmentStmt)
        and is_lost(shape)
        else None
    )
    home.bind(variable, Binding(shape, is_owned, place.line, source))


def _holds_anything(frame: Frame, variable: Var) -> bool:
    """Whether it is declared as `list[Any]` or `list[object]`, whose items need not agree."""
    written = frame.flow.annotations.get(variable)
    arguments = written.args if isinstance(written, UnboundType) else ()
    item = getattr(arguments[0], "name", "") if len(arguments) == 1 else ""
    return item.rpartition(".")[2] in ("Any", "object")


def _home(frame: Frame, variable: Var, name: NameExpr) -> Frame:
    """The frame that a `global` or `nonlocal` name belongs to."""
    outer = frame.parent if name.name in frame.outer_names else None
    while (
        outer is not None
        and outer.parent is not None
        and not any(variable in layer for layer in outer.layers)
    ):
        outer = outer.parent
    return outer or frame


def _declared(frame: Frame, variable: Var) -> Shape | None:
    if variable not in frame.declared:
        is_parameter = variable in frame.parameters
        is_inferred = (
            variable.is_inferred or variable.type is None or variable not in frame.flow.annotations
        )
        if is_parameter or is_inferred:
            return None
        written = frame.flow.annotations[variable]
        if frame.flow.steps.is_open(
            frame, variable.type, written
        ) and not type_tree.mentions_quantity(*filter(None, [variable.type])):
            return None
        frame.declared[variable] = frame.flow.steps.slot(
            frame, variable.type, written, variable.name
        )
    return frame.declared[variable]


def _assign_declared(
    frame: Frame,
    home: Frame,
    name: NameExpr,
    shape: Shape,
    declared: Shape,
    source: Expression | None,
    place: Context,
) -> None:
    assert isinstance(name.node, Var)
    Delivery(frame, Place(Role.ASSIGNMENT, name.name), source, place, name).check(shape, declared)
    shape = merging.merged(frame, shape)
    # Newer mypys take a variable for `Any` once it has been given one.
    is_owned = is_lost(shape) and any(n.unit not in (None, ONE) for n in numbers_in(declared))
    is_lasting = frame.function is not None or name.name not in frame.flow.changing
    if isinstance(declared, Number) and isinstance(shape, Number) and shape.constant is not None:
        is_as_written = (
            shape.marks & terms.UNBOUND or declared.unit is ONE or shape.unit is declared.unit
        )
        if is_lasting and is_as_written and not shape.is_zero and keeps_value(declared.unit):
            factors = shape.factors if declared.unit is ONE else ()
            declared = Number(
                declared.value, shape.constant, factors, terms.DECLARED * (declared.unit is not ONE)
            )
    elif isinstance(declared, Number) and isinstance(shape, Number) and declared.unit is not None:
        marks = shape.marks & (terms.RADIANS | terms.DIFFERENCE | terms.BORROWED) * (
            shape.soft is None
        )
        declared = declared.having(
            marks=declared.marks | marks & ~(terms.DIFFERENCE * bool(shape.marks & terms.COMPUTED))
        )
    elif declared is LOST:
        declared = LOST if isinstance(shape, Number | Items | Table | Choice) else shape
    home.bind(name.node, Binding(declared, is_owned, place.line))


def _as_variable(frame: Frame, name: NameExpr, shape: Shape, home: Frame) -> Shape:
    if shape is LOST and frame.flow.infers:
        return frame.anything(name.name, source=name)
    if isinstance(shape, Number):
        is_shared = name.name in frame.flow.changing and (
            home.is_module or name.name in frame.flow.nonlocals
        )
        if shape.constant is not None and is_shared:
            return merging.thawed(frame, shape, name.name, home.level)
        if shape.marks & terms.DECLARED and shape.value.form.value == 0:
            return shape.having(marks=shape.marks & ~terms.DECLARED)
        if shape.constant is not None and not frame.flow.infers:
            return shape.having(marks=shape.marks & ~terms.UNBOUND)
    return shape


def _in_earlier_unit(frame: Frame, shape: Shape, earlier: Shape | None) -> Shape:
    """A variable that is given a product stays a torque, say, and one given feet stays feet."""
    if not (isinstance(shape, Number) and isinstance(earlier, Number) and earlier.unit):
        return shape
    number, unit = frame.flow.current(shape), earlier.unit
    if unit.kind and number.unit is unit.with_kind(None):
        return number.in_unit(unit)
    if not earlier.marks & terms.DECLARED or number.unit is None or number.constant is not None:
        return shape
    if number.is_soft and number.unit is unit:
        return number.having(soft=None)
    term = Known(frame.flow, number)
    if number.factors and agreement.converts(term, unit):
        return Number(
            number.value._replace(unit=unit), None, agreement.factors_in(term, unit) or ()
        )
    return shape


def keeps_value(unit: Unit | None) -> bool:
    """Whether the number in a constant matters: as a factor, or as the offset of a scale."""
    return unit is ONE or (
        unit is not None
        and unit.offset is None
        and bool(points_like(unit))
        and unit is unit.coherent
    )


def kept(frame: Frame, shape: Shape, name: str, level: int) -> Shape:
    """A value as the first content of something that others may change."""
    shape = merging.settled(frame, merging.merged(frame, shape))
    if isinstance(shape, Number):
        shape = (
            merging.thawed(frame, shape, name, level)
            if shape.constant is not None
            else shape.having(marks=shape.marks & ~terms.DECLARED)
        )
    elif shape is LOST and frame.flow.infers:
        shape = frame.anything(name, level)
    return renaming.lifted(frame, shape, level)


def _may_differ(frame: Frame, earlier: Shape, shape: Shape) -> bool:
    """Whether mypy, which keeps a variable's first type, may object for the sake of units."""
    if any(isinstance(part, Columns) or is_lost(part) for part in (earlier, shape)):
        return True
    if isinstance(earlier, Number) and isinstance(shape, Number):
        return earlier.unit is not shape.unit or earlier.is_zero or shape.soft is not None
    return any(
        number.unit is not ONE for part in (earlier, shape) for number in numbers_in(part)
    ) or isinstance(shape, Pending)


def _is_bare(frame: Frame, variable: Var, earlier: Binding, shape: Shape) -> bool:
    """Whether a parameter that has a unit is given a number that has none."""
    if frame.flow.infers or variable not in frame.parameters or not isinstance(shape, Number):
        return False
    before = merging.merged(frame, earlier.shape)
    is_literal = shape.constant is not None and shape.unit is ONE and not shape.is_zero
    return is_literal and isinstance(before, Number) and before.unit not in (None, ONE)


def is_unsettled(shape: Shape) -> bool:
    """Whether it holds zeros, nothing yet, or several units."""
    if isinstance(shape, Number):
        return shape.is_zero or shape.soft is not None
    if not isinstance(shape, Items | Table) or shape.is_declared:
        return False
    parts = children(shape)
    is_tuple = isinstance(shape, Items) and shape.kind == "tuple"
    if not is_tuple and (
        not parts or len({part.unit for part in parts if isinstance(part, Number)}) > 1
    ):
        return True
    return any(map(is_unsettled, parts[:50]))
