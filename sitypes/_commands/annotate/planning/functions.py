"""Plans the annotations of a function's parameters and return value."""

from __future__ import annotations

import ast
import re
from dataclasses import dataclass, field

from sitypes._commands.annotate.model import Reading
from sitypes._commands.annotate.planning.parameters import (
    parameter_slots,
    parameters_of,
    report_strays,
)
from sitypes._commands.annotate.planning.plan import Plan
from sitypes._commands.annotate.planning.results import result_slots, write_result
from sitypes._commands.annotate.planning.slots import Slot
from sitypes._commands.annotate.planning.switches import doubt_switched
from sitypes._commands.annotate.source.scopes import Scope
from sitypes._commands.annotate.source.text import first_line

# These act on a function's annotations at run time: they convert, validate or dispatch.
_ANNOTATION_READERS = re.compile(
    r"validate_call|validate_arguments|beartype|typechecked|register|dispatch|multimethod"
    r"|command|callback|route|get|post|put|patch|delete|tool|script|kernel|cfunc|ccall|wraps_units"
    r"|quantity_input|computed_field"
)
_TYPE_COMMENT = re.compile(r"#\s*type:(?!\s*ignore)")


@dataclass
class Signature:
    """What planning a function found out, for the variables in and around it."""

    is_begun: bool = False  # its text states a unit, if only that of a plain number
    has_units: bool = False
    readings: dict[str, Reading] = field(default_factory=dict)


def plan_function(plan: Plan, scope: Scope) -> Signature:
    parameters = parameter_slots(plan, scope)
    takes_arrays = any(slot.takes_arrays for slot in parameters.values())
    results = result_slots(plan, scope, takes_arrays)
    slots = [*parameters.values(), *results]
    doubt_switched(scope, slots)
    report_strays(plan, scope)
    is_begun = any(slot.is_settled for slot in slots)
    if is_begun and (cause := untouchable(plan, scope)):
        if any(slot.gains_unit for slot in slots):
            plan.report(scope.function.lineno, scope.title, cause)
        return Signature()
    for slot in slots:
        slot.report(is_begun=is_begun)
    if not is_begun:
        return Signature()
    units = plan.counts["units"]
    write_signature(plan, scope, parameters, results)
    if plan.counts["units"] > units and scope.parent is not None:
        plan.gained.add((scope.parent, scope.name))
    return Signature(
        is_begun=True,
        has_units=any(slot.carries_unit for slot in slots),
        readings={node.arg: slot.reading for node, slot in parameters.items()},
    )


def write_signature(
    plan: Plan, scope: Scope, parameters: dict[ast.arg, Slot], results: list[Slot]
) -> None:
    changes = plan.changes
    for node, slot in parameters.items():
        if slot.annotation is not None:
            plan.refine(slot.annotation, slot.reading)
        elif (annotation := slot.new_annotation()) is not None:
            plan.added[node] = annotation
    write_result(plan, scope, results)
    if plan.changes > changes:
        plan.functions.add(scope)


def annotations_of(scope: Scope) -> list[ast.expr]:
    """Those that a function has, in its signature and on its local variables."""
    found = [*(each.node.annotation for each in parameters_of(scope)), scope.function.returns]
    for item in scope.assignments:
        if isinstance(item.node, ast.AnnAssign):
            found.append(item.node.annotation)
    return [annotation for annotation in found if annotation is not None]


def untouchable(plan: Plan, scope: Scope) -> str | None:
    """Why no annotation of a function may change, if so."""
    function = scope.function
    assert scope.parent is not None
    for decorator in scope.decorators:
        if _ANNOTATION_READERS.fullmatch(decorator):
            return f"@{decorator} may act on annotations at run time"
    if scope.parent.bindings[scope.name] > 1 and any(
        "overload" in other.decorators for other in scope.parent.functions_named(scope.name)
    ):
        return "it has overloads"
    header = range(function.lineno, max(first_line(function.body[0]), function.lineno + 1))
    if any(_TYPE_COMMENT.search(scope.source.line(number)) for number in header):
        return "it has type comments"
    return plan.shadowed(scope.parent, "")
