"""Storing in attributes."""

from __future__ import annotations

from mypy.nodes import Context, Decorator, Expression, MemberExpr, OverloadedFuncDef, TypeInfo, Var

from sitypes._algebra.unit import ONE

from ...algebra import terms
from ...algebra.equations import unknowns_in
from ...algebra.values import Form
from ...bridge import syntax
from ...checked_types import type_tree
from ...diagnostics.value_messages import Place, Role
from ..model import contents, instances, merging
from ..model.fitting import Delivery
from ..model.flow import Binding, Frame
from ..model.shapes import (
    LOST,
    NONE,
    Choice,
    Function,
    Number,
    Shape,
    numbers_in,
)
from . import frame_changes, members, variables


def store(
    frame: Frame, target: MemberExpr, shape: Shape, source: Expression | None, place: Context
) -> None:
    flow, owner = frame.flow, merging.merged(frame, frame.evaluate(target.expr))
    if frame_changes.store_attribute(frame, target, owner, shape, source, place):
        return
    delivery = Delivery(frame, Place(Role.ASSIGNMENT, target.name), source, place, target)
    if (
        isinstance(owner, Number)
        and owner.parts is not None
        and target.name not in members.SAME_UNIT
    ):
        contents.replace_part(frame, owner, f".{target.name}", shape)
        return
    instance = members.instance_of(owner)
    info = instance.type if instance else owner.node if isinstance(owner, Function) else None
    symbol = info.get(target.name) if isinstance(info, TypeInfo) else None
    if not isinstance(info, TypeInfo) or symbol is None:
        merging.settled(frame, shape)
        return
    node = symbol.node
    if isinstance(node, OverloadedFuncDef | Decorator):
        delivery.check(
            shape, members.member(frame, owner, target.name, place) if _is_declared(node) else LOST
        )
    if not isinstance(node, Var):
        return
    node = members.declaring(info, target.name) or node
    if not members.is_undeclared(frame, node):
        declared = members.of_class(frame, info, target.name, owner if instance else None, place)
        if frame.is_owned(target.expr) or any(
            unknowns_in(n.unit) for n in numbers_in(declared) if n.unit
        ):
            flow.owned.update(filter(None, (source, place)))
        delivery.store(shape, declared)
        if shape is LOST and any(number.unit not in (None, ONE) for number in numbers_in(declared)):
            frame.narrowed.add(target.name)
        return
    is_defining = frame.function is not None and flow.steps.definer(node) is frame.function
    earlier = flow.attributes.get(node) if is_defining else flow.steps.attribute(frame, node)
    is_owned = frame.is_owned(source) or (source is None and frame.is_owned(place))
    cell = merging.merged(frame, earlier.shape) if earlier else None
    if (
        cell is None
        or cell is NONE
        or (is_defining and not (isinstance(cell, Number) and cell.marks & terms.BLANK))
    ):
        if earlier is not None and len(frame.layers) > 1:
            shape = merging.either([earlier.shape, shape], place, bool(frame.switches))
        is_owned |= earlier is not None and any(
            n.unit is not ONE for s in (earlier.shape, shape) for n in numbers_in(s)
        )
        define(frame, node, shape, is_owned, place.line)
        if is_owned:
            flow.delivered.update((*syntax.outcomes_of(source), place, target))
        return
    if earlier is not None and earlier.is_owned:
        flow.owned.update(filter(None, (source, place)))
    delivery.store(shape, members.as_seen_in(frame, cell, owner))


def _is_declared(node: OverloadedFuncDef | Decorator) -> bool:
    getter = node.items[0] if isinstance(node, OverloadedFuncDef) else node
    return (
        isinstance(getter, Decorator)
        and getter.func.type is not None
        and type_tree.mentions_quantity(getter.func.type)
    )


def define(frame: Frame, variable: Var, shape: Shape, is_owned: bool, line: int) -> None:
    """Give an undeclared attribute its first value."""
    flow, level = frame.flow, frame.flow.steps.level_of(variable.info)
    shape = merging.merged(frame, shape)
    is_constant = (
        isinstance(shape, Number)
        and shape.constant is not None
        and variable.name not in flow.changing
    )
    if not is_constant or (isinstance(shape, Number) and shape.is_zero):
        shape = variables.kept(frame, shape, variable.name, level)
    if isinstance(shape, Choice) and flow.infers:
        shape = frame.anything(variable.name, level)
    if isinstance(shape, Number) and shape.value.form is not Form.SCALAR:
        shape.marks |= terms.BORROWED * (shape.value.form is Form.ARRAY)
    is_owned |= variables.is_unsettled(shape) or any(
        n.marks & terms.BLANK for n in numbers_in(shape)
    )
    flow.attributes[variable] = Binding(shape, is_owned, line)
    if flow.infers and frame.function is not None:
        instances.keep_in_class(frame, shape, level, variable)
