"""What is said of each parameter of a function, and what its use in the code allows."""

from __future__ import annotations

import ast
from typing import NamedTuple

from sitypes._commands.annotate.model import Form, Reading, Stated, agree
from sitypes._commands.annotate.planning.plan import Plan, is_dimensional
from sitypes._commands.annotate.planning.results import result_slots
from sitypes._commands.annotate.planning.slots import Slot
from sitypes._commands.annotate.reading.docstrings import Entry
from sitypes._commands.annotate.reading.documented import read_entry
from sitypes._commands.annotate.reading.documented_types import DocumentedType, documented_type
from sitypes._commands.annotate.reading.prose import read_comment
from sitypes._commands.annotate.source.annotations import alternatives
from sitypes._commands.annotate.source.expressions import (
    is_collection,
    is_name,
    is_none,
    is_number,
    is_other_than_number,
)
from sitypes._commands.annotate.source.scopes import Scope

_ARRAY_PACKAGES = frozenset(["numpy", "pandas", "xarray", "scipy"])


class Parameter(NamedTuple):
    node: ast.arg
    default: ast.expr | None = None
    is_starred: bool = False

    @property
    def name(self) -> str:
        return self.node.arg


def parameters_of(scope: Scope) -> list[Parameter]:
    group = scope.function.args
    positional = [*group.posonlyargs, *group.args]
    defaults = [*[None] * (len(positional) - len(group.defaults)), *group.defaults]
    every = [
        *map(Parameter, positional, defaults),
        *map(Parameter, group.kwonlyargs, group.kw_defaults),
        *(Parameter(node, is_starred=True) for node in (group.vararg, group.kwarg) if node),
    ]
    return [each for each in every if each.name not in ("self", "cls")]


def parameter_slots(plan: Plan, scope: Scope) -> dict[ast.arg, Slot]:
    return {each.node: _slot(plan, scope, each) for each in parameters_of(scope)}


def entries_of(scope: Scope, name: str) -> list[Entry]:
    assert scope.parent is not None
    entries = scope.docstring.entries("parameters", name) or scope.docstring.entries("loose", name)
    if scope.name in ("__init__", "__new__"):
        entries += scope.parent.docstring.entries("parameters", name)
        if any(item.on_self and item.name == name for item in scope.assignments):
            entries = entries or scope.parent.docstring.entries("attributes", name)
    return entries


def report_strays(plan: Plan, scope: Scope) -> None:
    """Lists the units that a docstring gives to parameters that the function does not have."""
    names = {each.name for each in parameters_of(scope)}
    for entry in scope.docstring.entries("parameters"):
        reading = (
            None if entry.name in names else read_entry(entry, entry.name, plan.options.system)
        )
        if isinstance(reading, Stated) and is_dimensional(reading):
            cause = f'"{reading.text}" is stated, but no parameter has this name'
            plan.report(reading.line, f"{scope.title}({entry.name})", cause)


def _slot(plan: Plan, scope: Scope, parameter: Parameter) -> Slot:
    assert scope.parent is not None
    node, name = parameter.node, parameter.name
    entries = entries_of(scope, name)
    readings = [read_entry(entry, name, plan.options.system) for entry in entries]
    readings += [_own_comment(plan, scope, parameter), _from_getter(plan, scope)]
    types = [found for found in map(documented_type, entries) if found != DocumentedType()]
    slot = Slot(
        plan,
        subject=f"{scope.title}({name})",
        line=node.lineno,
        reading=plan.with_suffix(agree(readings), name),
        annotation=plan.existing(node.annotation) if node.annotation else None,
        documented=types[0] if types else DocumentedType(),
        optional=is_none(parameter.default),
    )
    if slot.documented.template is not None:
        slot.form = _form(plan, scope, parameter, slot.documented)
        is_loose = slot.annotation is not None and slot.takes_arrays
        slot.refusal = _refusal(
            scope, parameter, slot.documented, Form.LIKE if is_loose else slot.form
        )
        slot.refusal = slot.refusal or plan.shadowed(scope.parent, slot.documented.template)
    if _is_too_narrow(scope, name, slot):
        assert slot.annotation is not None
        slot.optional |= any(map(is_none, alternatives(slot.annotation)))
        slot.annotation = None
    slot.respect_evidence()
    return slot


def _form(plan: Plan, scope: Scope, parameter: Parameter, documented: DocumentedType) -> Form:
    """Callers pass lists for arrays and arrays for series, so any of these takes all."""
    name = parameter.name
    if documented.template != "{}":
        return Form.SCALAR
    if documented.form is not Form.SCALAR or name in scope.arrays:
        return Form.LIKE
    if parameter.is_starred or _ARRAY_PACKAGES.isdisjoint(plan.names.used):
        return Form.SCALAR
    is_vectorised = name in scope.vectorised and not documented.text
    return Form.LIKE if is_vectorised or name in scope.containers else Form.SCALAR


def _is_too_narrow(scope: Scope, name: str, slot: Slot) -> bool:
    """Tools that infer annotations from test calls write `int` or `None` for a documented float."""
    if slot.annotation is None or not slot.plan.is_declared(slot.reading):
        return False
    return (
        all(is_none(member) or is_name(member, "int") for member in alternatives(slot.annotation))
        and slot.documented.template == "{}"
        and "float" in slot.documented.text.lower()
        and name not in scope.integers
        and not slot.refusal
    )


def _refusal(
    scope: Scope, parameter: Parameter, documented: DocumentedType, form: Form
) -> str | None:
    """Evidence in the code that a parameter is not what its docs suggest."""
    name, default = parameter.name, parameter.default
    if documented.template != "{}":
        fits = not parameter.is_starred and not is_number(default)
        return None if fits else f"it is not used as a {documented.text}"
    if is_other_than_number(default) and not (form is Form.LIKE and is_collection(default)):
        return "its default is not a number"
    is_container = name in scope.containers and form is Form.SCALAR
    if (is_container or name in scope.called) and not parameter.is_starred:
        return "it is used as a sequence or an object, not as a float"
    if name in scope.keyed and not documented.text:
        return "it is used as a table, not as a float"
    if name in scope.integers and not documented.is_float:
        return "it is used as an integer"
    return None


def _own_comment(plan: Plan, scope: Scope, parameter: Parameter) -> Reading:
    """The comment after a parameter that has a line to itself."""
    node = parameter.node
    if scope.source.before(node).strip(" \t*"):
        return None
    comment = scope.source.comment_after(parameter.default or node, between=",):")
    return read_comment(comment, parameter.name, plan.options.system) if comment else None


def _from_getter(plan: Plan, scope: Scope) -> Reading:
    """A property's setter takes what its getter gives."""
    if "setter" not in scope.decorators or scope.parent is None:
        return None
    getters = [
        each for each in scope.parent.functions_named(scope.name) if "property" in each.decorators
    ]
    slots = result_slots(plan, getters[0]) if getters else []
    return slots[0].reading if len(slots) == 1 else None
