"""Matches what a docstring says a function returns with what its code returns."""

from __future__ import annotations

import re

import libcst as cst

from sitypes._annotate.docstrings import Entry
from sitypes._annotate.documented import (
    DocumentedType,
    documented_type,
    read_entry,
    split_members,
)
from sitypes._annotate.expressions import (
    Leaf,
    is_none,
    is_other_than_number,
    parts_of,
    tuple_members,
)
from sitypes._annotate.model import Reading, Unclear, agree
from sitypes._annotate.plan import Plan
from sitypes._annotate.scopes import Scope, last_name
from sitypes._annotate.slots import Slot
from sitypes._annotate.unit_phrases import PREPOSITION

_MISMATCH = "the docstring and the code disagree on how many values are returned"


def result_slots(plan: Plan, scope: Scope) -> list[Slot]:
    """One slot for the whole result, or one for each member of a tuple."""
    function = scope.node
    assert isinstance(function, cst.FunctionDef)
    name, line = function.name.value, plan.survey.line(function.name)
    entries = _entries(scope)
    annotation = plan.existing(function.returns) if function.returns else None
    members = tuple_members(annotation) if annotation is not None else None
    size = len(members) if members else _tuple_size(scope) if annotation is None else None
    subject = f"{scope.title}() result"
    if size is not None and size > 1 and (described := _members(entries, size)):
        slots = [
            Slot(f"{subject} {index + 1}", line, reading, members[index] if members else None, kind)
            for index, (reading, kind) in enumerate(described)
        ]
        if annotation is None and scope.parent and (cause := plan.shadowed(scope.parent, "tuple")):
            for slot in slots:
                slot.refusal = cause
        return slots
    readings = [read_entry(entry, entry.name or name) for entry in entries]
    reading = agree([*readings, plan.suffix(name)])
    is_mixed = members is not None and any(
        part.leaf is Leaf.OTHER for member in members for part in parts_of(member)
    )
    if reading is not None and (len(entries) > 1 or is_mixed):
        reading = Unclear(_MISMATCH, line=reading.line)
    elif reading is not None and members and not _describes_all(entries):
        reading = Unclear("one unit is stated for a tuple of values", line=reading.line)
    slot = Slot(subject, line, reading, annotation)
    if annotation is None and scope.parent is not None:
        slot.documented = documented_type(entries[0]) if len(entries) == 1 else DocumentedType()
        template = slot.documented.template or ""
        slot.refusal = _refusal(scope, entries, template) or plan.shadowed(scope.parent, template)
        slot.optional = _may_return_none(scope)
    return [slot]


def write_result(plan: Plan, scope: Scope, slots: list[Slot]) -> None:
    function = scope.node
    assert isinstance(function, cst.FunctionDef)
    if function.returns is not None:
        for slot in slots:
            assert slot.annotation is not None
            plan.refine(slot.annotation, slot.reading)
    elif len(slots) == 1:
        if annotation := slots[0].new_annotation(plan):
            plan.add(function, annotation)
    elif any(slot.is_float for slot in slots):
        members = [slot.new_annotation(plan) or _other_type(plan, slot) for slot in slots]
        optional = " | None" if _may_return_none(scope) else ""
        plan.add(function, f"tuple[{', '.join(members)}]{optional}")


def _other_type(plan: Plan, slot: Slot) -> str:
    text = slot.documented.text
    return text if text in ("int", "bool", "str") else plan.names.use("Any")


def _entries(scope: Scope) -> list[Entry]:
    assert isinstance(scope.node, cst.FunctionDef)
    docstring = scope.docstring
    entries = docstring.entries("yields") if scope.is_generator else []
    entries = entries or docstring.entries("returns")
    decorators = [last_name(node.decorator) for node in scope.node.decorators]
    if not entries and docstring.summary and {"property", "cached_property"} & set(decorators):
        # A property is documented as the value it gives, perhaps after its type.
        typed = re.match(r"([\w.\[\], ]+): ", docstring.summary[0].text)
        is_type = typed is not None and " " not in re.sub(r"\[.*\]| or | of ", "", typed[1])
        return [Entry("", typed[1] if typed and is_type else "", docstring.summary)]
    if not entries and _summary_names_result(scope):
        return [Entry("", "", docstring.summary)]
    return entries


def _summary_names_result(scope: Scope) -> bool:
    """Whether a unit in the summary of a function that gives a float can only be the result's."""
    assert isinstance(scope.node, cst.FunctionDef)
    returns, summary = scope.node.returns, " ".join(line.text for line in scope.docstring.summary)
    if returns is None or not summary or ". " in summary:
        return False
    parts = list(parts_of(returns.annotation))
    if len(parts) != 1 or parts[0].leaf is Leaf.OTHER:
        return False
    group = scope.node.params
    names = {
        node.name.value for node in (*group.posonly_params, *group.params, *group.kwonly_params)
    }
    if names <= {"self", "cls"}:
        return True
    return re.match("Returns? ", summary) is not None and not PREPOSITION.search(summary)


def _values(scope: Scope) -> list[cst.BaseExpression]:
    """The returned expressions, with both arms of each conditional one."""
    pending = [value or cst.Name("None") for value in scope.returned]
    values = []
    while pending:
        value = pending.pop()
        if isinstance(value, cst.IfExp):
            pending += [value.body, value.orelse]
        else:
            values.append(value)
    return values


def _may_return_none(scope: Scope) -> bool:
    return any(map(is_none, _values(scope)))


def _tuple_size(scope: Scope) -> int | None:
    """The length of the tuple that every `return` gives, as far as syntax shows."""
    values = [value for value in _values(scope) if not is_none(value)]
    sizes = {len(value.elements) for value in values if isinstance(value, cst.Tuple)}
    if scope.is_generator or not all(isinstance(value, cst.Tuple | cst.Call) for value in values):
        return None
    if not values and len(entries := scope.docstring.entries("returns")) > 1:
        return len(entries)  # an abstract method
    return sizes.pop() if len(sizes) == 1 else None


def _members(entries: list[Entry], size: int) -> list[tuple[Reading, DocumentedType]] | None:
    if len(entries) == size:
        return [(read_entry(entry, entry.name), documented_type(entry)) for entry in entries]
    if len(entries) != 1:
        return None
    documented = documented_type(entries[0])
    if documented.template is None and documented.text.lower() != "tuple":
        return None
    readings = split_members(entries[0], size)
    return readings and [(reading, DocumentedType()) for reading in readings] or None


def _describes_all(entries: list[Entry]) -> bool:
    """ "Position [m]" covers a whole tuple; "The count and the length [m]" may not."""
    return not any(re.search(r"\band\b|, (?![\[(]|in )", entry.description) for entry in entries)


def _refusal(scope: Scope, entries: list[Entry], template: str) -> str | None:
    """Evidence in the code that a result without annotation is not what its docs suggest."""
    values = [value for value in _values(scope) if not is_none(value)]
    if scope.is_generator:
        return "the function is a generator"
    if len(entries) > 1:
        return _MISMATCH
    if not values and (scope.returned or not entries):
        return "the function returns nothing"
    if template.startswith("tuple"):
        fits = _tuple_size(scope) == template.count("{}") and _describes_all(entries)
        return None if fits else _MISMATCH
    if template != "{}":
        return None
    assigned = [
        item.node.value
        for item in scope.assignments
        if any(isinstance(value, cst.Name) and value.value == item.name for value in values)
    ]
    if any(map(is_other_than_number, [*values, *assigned])):
        return "the function does not return a single number"
    return None
