"""Calls of lambdas, and of values that may be anything."""

from __future__ import annotations

from collections.abc import Sequence

from mypy.nodes import (
    CallExpr,
    Context,
    LambdaExpr,
)

from ..model import contents, merging
from ..model.flow import Argument, Binding, Frame
from ..model.shapes import (
    Function,
    Number,
    Shape,
)
from . import (
    call_arguments,
    containers,
)

_DEEPEST_LAMBDA = 8


def call_of_anything(
    frame: Frame, callee: Number, arguments: Sequence[Argument], *, is_method: bool = False
) -> Shape:
    """A function that is handed in gives one unit for arguments in the units of its first call.

    A method such as `log.write` may take any unit, so one call says nothing of the next's.
    And `read("height")` may be in another unit than `read("speed")`.
    """
    assert callee.parts is not None
    is_first = "()" not in callee.parts
    for position, argument in enumerate(arguments[:10]):
        given = merging.merged(frame, argument.shape)
        if argument.keyword is not None:
            continue
        part = (
            contents.part_of(frame, callee, f"({position}")
            if is_first
            else callee.parts.get(f"({position}")
        )
        if not (isinstance(given, Number) and isinstance(part, Number)):
            continue
        is_telling = given.constant is None and not given.factors
        own, first = given.unit, part.unit
        if not (is_telling and own and first):
            continue
        if is_method and not is_first:
            is_alike = frame.equations.likely(first) is frame.equations.likely(own)
        else:
            is_alike = frame.equations.is_equal(first, own)
        if not is_alike:
            return frame.unknown("value")
    keys = [containers.key_of(frame, argument.expression) for argument in arguments]
    keys = [key for key in keys if isinstance(key, str) or (is_method and key is not None)]
    if keys and is_first:
        callee.parts[f"={keys}"] = contents.part_of(frame, callee, "()")
    return contents.part_of(frame, callee, f"={keys}" if keys else "()")


def call_of_lambda(
    frame: Frame, callee: Function, node: LambdaExpr, arguments: Sequence[Argument], place: Context
) -> Shape:
    """Its body is followed anew for each call. Where it has a name, mistakes show at the call."""
    flow, depth = frame.flow, frame.lambda_depth + 1
    pairs = call_arguments.bound(node.arg_kinds, node.arg_names, arguments)
    if pairs is None or depth > _DEEPEST_LAMBDA or callee.closure is None:
        return frame.unknown("value")
    is_named = place is not node and not (
        isinstance(place, CallExpr) and node in (place.callee, *place.args)
    )
    inner = Frame(flow, callee.closure, node, frame.level)
    inner.lambda_depth, inner.reads, inner.fitted, inner.gaps = (
        depth,
        frame.reads,
        frame.fitted,
        frame.gaps,
    )
    inner.constants, inner.was_read = frame.constants, frame.was_read
    is_owned = is_named or frame.is_owned(place)
    given = {
        index: argument.shape for index, argument in pairs if not node.arg_kinds[index].is_star()
    }
    for index, parameter in enumerate(node.arguments):
        default = parameter.initializer and flow.shapes.get(parameter.initializer)
        inner.bind(
            parameter.variable, Binding(given.get(index) or default or frame.unknown(), is_owned)
        )
    inner.share_doubts(frame)
    count, reads = len(flow.findings), len(frame.reads)
    result = merging.settled(inner, inner.evaluate(node.expr()))
    flow.frame = frame
    frame.has_fit |= inner.has_fit
    for finding in flow.findings[count:]:
        finding.frame = frame
    if is_named:
        flow.touch()
        del frame.reads[reads:]
        earlier = {finding.place for finding in flow.findings[:count]}
        for finding in flow.findings[count:]:
            finding.is_withdrawn |= finding.place in earlier or not frame.is_owned(finding.place)
            finding.place = place
        flow.owned.add(place)
    return result
