"""Plans the annotations of a function's parameters and return value."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

import libcst as cst

from sitypes._annotate.docstrings import Entry
from sitypes._annotate.documented import DocumentedType, documented_type, read_entry
from sitypes._annotate.expressions import (
    alternatives,
    is_name,
    is_none,
    is_number,
    is_other_than_number,
)
from sitypes._annotate.model import Reading, agree
from sitypes._annotate.plan import Plan, is_dimensional
from sitypes._annotate.prose import read_comment
from sitypes._annotate.results import result_slots, write_result
from sitypes._annotate.scopes import Scope, last_name
from sitypes._annotate.slots import Slot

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
    function = scope.node
    assert isinstance(function, cst.FunctionDef)
    parameters = {node: _parameter_slot(plan, scope, node) for node in _parameters(scope)}
    results = result_slots(plan, scope)
    slots = [*parameters.values(), *results]
    is_begun = any(slot.is_settled for slot in slots)
    if is_begun and (cause := untouchable(plan, scope)):
        if any(slot.gains_unit for slot in slots):
            plan.report(plan.survey.line(function.name), scope.title, cause)
        return Signature()
    for slot in slots:
        slot.report(plan, is_begun=is_begun)
    if not is_begun:
        return Signature()
    changes, units = len(plan.added) + len(plan.replaced), plan.counts["units"]
    for node, slot in parameters.items():
        if slot.annotation is not None:
            plan.refine(slot.annotation, slot.reading)
        elif (annotation := slot.new_annotation(plan)) is not None:
            plan.add(node, annotation)
    write_result(plan, scope, results)
    plan.counts["functions"] += len(plan.added) + len(plan.replaced) > changes
    if plan.counts["units"] > units and scope.parent is not None:
        plan.gained.add((scope.parent, function.name.value))
    return Signature(
        is_begun=True,
        has_units=any(slot.carries_unit for slot in slots),
        readings={node.name.value: slot.reading for node, slot in parameters.items()},
    )


def annotations_of(scope: Scope) -> list[cst.Annotation]:
    """Those that a function has, in its signature and on its local variables."""
    assert isinstance(scope.node, cst.FunctionDef)
    found = [*(node.annotation for node in _parameters(scope)), scope.node.returns]
    for item in scope.assignments:
        if isinstance(item.node, cst.AnnAssign):
            found.append(item.node.annotation)
    return [annotation for annotation in found if annotation is not None]


def _parameters(scope: Scope) -> list[cst.Param]:
    assert isinstance(scope.node, cst.FunctionDef)
    group = scope.node.params
    every = [*group.posonly_params, *group.params, group.star_arg, *group.kwonly_params]
    found = [node for node in [*every, group.star_kwarg] if isinstance(node, cst.Param)]
    return [node for node in found if node.name.value not in ("self", "cls")]


def _decorators(scope: Scope) -> list[str]:
    nodes = () if isinstance(scope.node, cst.Module) else scope.node.decorators
    return [last_name(node.decorator) for node in nodes]


def _namesakes(scope: Scope) -> list[Scope]:
    """The other definitions of a function's name: its overloads, or its property's getter."""
    assert scope.parent is not None and isinstance(scope.node, cst.FunctionDef)
    name = scope.node.name.value
    if scope.parent.bindings[name] < 2:
        return []
    return [
        other
        for other in scope.parent.children
        if isinstance(other.node, cst.FunctionDef) and other.node.name.value == name
    ]


def untouchable(plan: Plan, scope: Scope) -> str | None:
    """Why no annotation of a function may change, if so."""
    function = scope.node
    assert isinstance(function, cst.FunctionDef) and scope.parent is not None
    for decorator in _decorators(scope):
        if _ANNOTATION_READERS.fullmatch(decorator):
            return f"@{decorator} may act on annotations at run time"
    if any("overload" in _decorators(other) for other in _namesakes(scope)):
        return "it has overloads"
    header = range(plan.survey.line(function.name), plan.survey.line(function.body) + 1)
    if any(_TYPE_COMMENT.match(plan.survey.comments.get(line, "")) for line in header):
        return "it has type comments"
    return plan.shadowed(scope.parent, "")


def _entries(scope: Scope, name: str) -> list[Entry]:
    assert isinstance(scope.node, cst.FunctionDef) and scope.parent is not None
    entries = scope.docstring.entries("parameters", name)
    if scope.node.name.value in ("__init__", "__new__"):
        entries += scope.parent.docstring.entries("parameters", name)
        if any(item.on_self and item.name == name for item in scope.assignments):
            entries = entries or scope.parent.docstring.entries("attributes", name)
    return entries


def _parameter_slot(plan: Plan, scope: Scope, node: cst.Param) -> Slot:
    assert isinstance(scope.node, cst.FunctionDef) and scope.parent is not None
    name, line = node.name.value, plan.survey.line(node.name)
    entries = _entries(scope, name)
    readings = [read_entry(entry, name) for entry in entries]
    readings += [_own_comment(plan, scope, node), plan.suffix(name), _from_getter(plan, scope)]
    types = [documented_type(entry) for entry in entries]
    slot = Slot(
        subject=f"{scope.title}({name})",
        line=line,
        reading=agree(readings),
        annotation=plan.existing(node.annotation) if node.annotation else None,
        documented=next((found for found in types if found.text), DocumentedType()),
        optional=is_none(node.default),
    )
    if _is_too_narrow(scope, node, slot):
        assert slot.annotation is not None
        slot.optional |= any(map(is_none, alternatives(slot.annotation)))
        slot.annotation = None
    if slot.annotation is None and slot.documented.template is not None:
        slot.refusal = _refusal(scope, node, slot.documented)
        slot.refusal = slot.refusal or plan.shadowed(scope.parent, slot.documented.template)
    return slot


def _is_too_narrow(scope: Scope, node: cst.Param, slot: Slot) -> bool:
    """Tools that infer annotations from test calls write `int` or `None` for a documented float."""
    if slot.annotation is None or not is_dimensional(slot.reading):
        return False
    return (
        all(is_none(member) or is_name(member, "int") for member in alternatives(slot.annotation))
        and slot.documented.template == "{}"
        and "float" in slot.documented.text.lower()
        and node.name.value not in scope.integers
        and not _refusal(scope, node, slot.documented)
    )


def _refusal(scope: Scope, node: cst.Param, documented: DocumentedType) -> str | None:
    """Evidence in the code that a parameter without annotation is not what its docs suggest."""
    if documented.template != "{}":
        fits = not node.star and not is_number(node.default)
        return None if fits else f"it is not used as a {documented.text}"
    name = node.name.value
    if is_other_than_number(node.default):
        return "its default is not a number"
    if name in scope.containers and not node.star:
        return "it is used as a sequence or an object, not as a float"
    if name in scope.integers and not documented.is_float:
        return "it is used as an integer"
    return None


def _own_comment(plan: Plan, scope: Scope, node: cst.Param) -> Reading:
    """The comment after a parameter that has a line to itself."""
    assert isinstance(scope.node, cst.FunctionDef)
    line = plan.survey.line(node.name)
    comment = plan.survey.comments.get(line)
    if comment is None or line == plan.survey.line(scope.node.name):
        return None
    neighbours = [other for other in _parameters(scope) if plan.survey.line(other.name) == line]
    return read_comment(comment, node.name.value) if len(neighbours) == 1 else None


def _from_getter(plan: Plan, scope: Scope) -> Reading:
    """A property's setter takes what its getter gives."""
    if "setter" not in _decorators(scope):
        return None
    getters = [other for other in _namesakes(scope) if "property" in _decorators(other)]
    slots = result_slots(plan, getters[0]) if getters else []
    return slots[0].reading if len(slots) == 1 else None
