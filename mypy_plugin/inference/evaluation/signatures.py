"""Calls of functions that have no rule: by their annotations, and by what was inferred of them."""

from __future__ import annotations

from collections.abc import Sequence

from mypy.nodes import Context, TypeInfo
from mypy.types import (
    CallableType,
    Instance,
)

from ...algebra.values import Form
from ...checked_types import type_tree
from ...checked_types.unit_types import ANY
from ..model import merging
from ..model.flow import Argument, Finding, Frame
from ..model.shapes import (
    LOST,
    Choice,
    Function,
    Shape,
    Thing,
)
from . import call_arguments, signature_call

_MOST_OVERLOADS = 12


def call(
    frame: Frame,
    function: Function,
    arguments: Sequence[Argument],
    place: Context,
    result: Shape | None = None,
) -> Shape:
    """`result` is the instance, where the function is a constructor."""
    flow = frame.flow
    inferred = function.inferred or flow.steps.signature(frame, function)
    items: Sequence[CallableType | None] = function.declared.items if function.declared else [None]
    if function.receiver is not None and not function.is_bound:
        arguments = [Argument(function.receiver), *arguments]
    if len(items) > 1:
        return _overloaded(
            frame, function, [item for item in items if item], arguments, place, result
        )
    if items[0] is None and inferred is None:
        is_known = function.node is not None or not function.fullname
        return result or frame.unknown(
            f"{function.fullname.rpartition('.')[2]}()",
            None if is_known and not flow.infers else place,
        )
    return signature_call.SignatureCall(frame, function, items[0], inferred, place).result(
        arguments, result
    )


def as_declared(
    frame: Frame, function: Function, arguments: Sequence[Argument], place: Context
) -> Shape:
    """The result of a call whose units a rule has checked."""
    unchecked = [Argument(LOST, None, argument.keyword) for argument in arguments]
    if isinstance(function.node, TypeInfo):
        return Thing(Instance(function.node, [ANY] * len(function.node.type_vars)))
    undecided = place in frame.flow.undecided
    result = call(frame, function, unchecked, place)
    if not undecided:
        frame.flow.undecided.discard(place)
    return result


def _overloaded(
    frame: Frame,
    function: Function,
    items: list[CallableType],
    arguments: Sequence[Argument],
    place: Context,
    instance: Shape | None,
) -> Shape:
    """Only mypy knows which overload it picks, so the result is known if they all agree."""
    flow = frame.flow
    items = [
        item
        for item in items
        if call_arguments.bound(item.arg_kinds, item.arg_names, arguments) is not None
    ]
    if not type_tree.mentions_quantity(*items) and not any(
        item.variables for item in items[:1] if len(items) == 1
    ):
        values = [flow.scope.types.value_of(item.ret_type) for item in items]
        results = {item.ret_type for item in items}
        if instance is not None or not items or not (len(results) == 1 or all(values)):
            return instance or frame.unknown(
                f"{function.fullname.rpartition('.')[2]}()", place if flow.infers else None
            )
        if len(results) > 1 and all(values) and values[0]:
            items = [
                items[0].copy_modified(
                    ret_type=flow.scope.types.type_of(values[0]._replace(form=Form.EITHER))
                )
            ]
        return signature_call.SignatureCall(frame, function, items[0], None, place).result(
            [], instance, checked=arguments
        )
    outcomes, count = list[Shape](), len(flow.findings)
    failures: list[Finding] = []
    insights, is_owned = (
        frame.equations.insights,
        frame.is_owned(*(a.expression for a in arguments)),
    )
    for item in items[:_MOST_OVERLOADS]:
        with frame.equations.trial() as trial:
            attempt = signature_call.SignatureCall(frame, function, item, None, place)
            outcome = attempt.result(arguments, instance)
            if len(flow.findings) == count and not attempt.has_failed:
                outcomes.append(outcome)
                trial.is_kept = len(outcomes) == 1
        failures = failures or flow.findings[count:]
        del flow.findings[count:]
    flow.checked.pop(place, None)
    if not is_owned and not call_arguments.may_convert(arguments):
        frame.equations.insights = insights
        call_arguments.disown(frame, arguments, place)
    elif not outcomes:
        flow.findings += failures
        flow.owned.update(finding.place for finding in failures)
    else:
        flow.undecided -= {place, *(argument.expression for argument in arguments)}
        flow.around.add(place)
    result = merging.merged(frame, merging.either(outcomes)) if outcomes else LOST
    return frame.unknown() if result is LOST or isinstance(result, Choice) else result
