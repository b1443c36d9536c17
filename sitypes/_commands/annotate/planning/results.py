"""Matches what a docstring says a function returns with what its code returns."""

from __future__ import annotations

import ast
import re

from sitypes._commands.annotate.model import Form, Reading, Unclear, agree
from sitypes._commands.annotate.planning.plan import Plan
from sitypes._commands.annotate.planning.slots import Slot
from sitypes._commands.annotate.reading.docstrings import Entry
from sitypes._commands.annotate.reading.documented import (
    read_entry,
    split_members,
)
from sitypes._commands.annotate.reading.documented_types import DocumentedType, documented_type
from sitypes._commands.annotate.reading.unit_phrases import PREPOSITION
from sitypes._commands.annotate.source.annotations import Leaf, is_bare_tuple, tuple_members
from sitypes._commands.annotate.source.expressions import (
    is_none,
    is_other_than_number,
    last_name,
)
from sitypes._commands.annotate.source.scopes import Function, Scope

_MISMATCH = "the docstring and the code disagree on how many values are returned"
_COLLECTIONS = ("tuple", "list", "dict", "zip", "divmod", "sorted", "DataFrame", "OrderedDict")


def result_slots(
    plan: Plan, scope: Scope, takes_arrays: bool = False, *, is_tuple: bool = False
) -> list[Slot]:
    """One slot for the whole result, or one for each member of a tuple that is described.

    With `is_tuple`, the members need no description.
    """
    assert scope.parent is not None
    function, entries = scope.function, _entries(plan, scope)
    annotation = plan.existing(function.returns) if function.returns else None
    members = tuple_members(annotation) if annotation is not None else None
    is_open = annotation is None or is_bare_tuple(annotation)
    size = len(members) if members else _tuple_size(scope) if is_open else None
    subject, line = f"{scope.title}() result", function.lineno
    described = _members(plan, entries, size) if size is not None and size > 1 else None
    if is_tuple and size and not described:
        described = [(None, DocumentedType())] * size
    if described:
        slots = [
            Slot(plan, f"{subject} {index + 1}", line, reading, documented=documented)
            for index, (reading, documented) in enumerate(described)
        ]
        for index, slot in enumerate(slots):
            slot.annotation = members[index] if members else None
            slot.refusal = plan.shadowed(scope.parent, "tuple")
            slot.form = _form(plan, slot.documented, takes_arrays)
        return slots
    system = plan.options.system
    reading = agree(read_entry(entry, entry.name or scope.name, system) for entry in entries)
    reading = plan.with_suffix(reading, scope.name)
    is_mixed = members is not None and any(
        part.leaf is Leaf.OTHER for member in members for part in plan.parts(member)
    )
    if reading is not None and (len(entries) > 1 or is_mixed):
        reading = Unclear(_MISMATCH, line=reading.line)
    elif reading is not None and members and not _describes_all(entries):
        reading = Unclear("one unit is stated for a tuple of values", line=reading.line)
    slot = Slot(plan, subject, line, reading, annotation)
    slot.documented = documented_type(entries[0]) if len(entries) == 1 else DocumentedType()
    template = slot.documented.template or ""
    slot.refusal = _refusal(plan, scope, entries, template) or plan.shadowed(scope.parent, template)
    slot.optional = _may_return_none(scope)
    slot.form = _form(plan, slot.documented, takes_arrays)
    slot.respect_evidence()
    return [slot]


def _form(plan: Plan, documented: DocumentedType, takes_arrays: bool) -> Form:
    """A result follows the form of the arguments, whatever one word its docstring has for it."""
    if takes_arrays and documented.template == "{}":
        return Form.LIKE
    # `QuantitySeries` would make pandas-stubs a new need of the project.
    is_exact = documented.form in (Form.SCALAR, Form.ARRAY) and plan.may_write(documented.form)
    return documented.form if is_exact else Form.LIKE


def write_result(plan: Plan, scope: Scope, slots: list[Slot]) -> None:
    function = scope.function
    if slots[0].annotation is not None:
        for slot in slots:
            assert slot.annotation is not None
            plan.refine(slot.annotation, slot.reading)
    elif len(slots) == 1:
        if annotation := slots[0].new_annotation():
            plan.added[function] = annotation
    elif any(written := [slot.new_annotation() for slot in slots]):
        pairs = zip(written, slots, strict=True)
        members = ", ".join(text or _other_type(plan, slot) for text, slot in pairs)
        if function.returns is not None:
            bare = plan.existing(function.returns)
            plan.replace(bare, f"{plan.code(bare)}[{members}]")
        else:
            plan.added[function] = f"tuple[{members}]{' | None' * _may_return_none(scope)}"


def _other_type(plan: Plan, slot: Slot) -> str:
    text = slot.documented.text
    return text if text in ("int", "bool", "str") else plan.names.use("Any")


def _entries(plan: Plan, scope: Scope) -> list[Entry]:
    docstring = scope.docstring
    entries = docstring.entries("yields") if scope.is_generator else []
    entries = entries or docstring.entries("returns")
    if (
        not entries
        and docstring.summary
        and {"property", "cached_property"} & set(scope.decorators)
    ):
        # A property is documented as the value it gives, perhaps after its type.
        typed = re.match(r"([\w.\[\], ]+): ", docstring.summary[0].text)
        is_type = typed is not None and " " not in re.sub(r"\[.*\]| or | of ", "", typed[1])
        return [Entry("", typed[1] if typed and is_type else "", docstring.summary)]
    if not entries and _summary_names_result(plan, scope):
        return [Entry("", "", docstring.summary)]
    return entries


def _summary_names_result(plan: Plan, scope: Scope) -> bool:
    """Whether a unit in the summary of a function that gives a float can only be the result's."""
    returns, summary = (
        scope.function.returns,
        " ".join(line.text for line in scope.docstring.summary),
    )
    if returns is None or not summary or ". " in summary:
        return False
    parts = plan.parts(plan.existing(returns))
    if len(parts) != 1 or parts[0].leaf in (Leaf.OTHER, Leaf.LOOSE):
        return False
    group = scope.function.args
    names = {node.arg for node in (*group.posonlyargs, *group.args, *group.kwonlyargs)}
    if names <= {"self", "cls"}:
        return True
    return re.match("Returns? ", summary) is not None and not PREPOSITION.search(summary)


def returned_values(scope: Scope) -> list[ast.expr]:
    """The returned expressions, with both arms of each conditional one."""
    pending = [value or ast.Constant(None) for value in scope.returned]
    values = []
    while pending:
        value = pending.pop()
        if isinstance(value, ast.IfExp):
            pending += [value.body, value.orelse]
        else:
            values.append(value)
    return values


def _may_return_none(scope: Scope) -> bool:
    return any(map(is_none, returned_values(scope)))


def _assigned(scope: Scope, value: ast.expr) -> ast.expr:
    """The tuple that a name holds, if it is assigned nothing else; or else the value itself."""
    if not isinstance(value, ast.Name) or scope.bindings[value.id] != 1:
        return value
    held = (
        item.node.value for item in scope.assignments if item.name == value.id and not item.on_self
    )
    return next((each for each in held if isinstance(each, ast.Tuple)), value)


def _tuple_size(scope: Scope) -> int | None:
    """The length of the tuple that every `return` gives, as far as syntax shows."""
    values = [_assigned(scope, value) for value in returned_values(scope) if not is_none(value)]
    sizes = {len(value.elts) for value in values if isinstance(value, ast.Tuple)}
    if scope.is_generator or not all(isinstance(value, ast.Tuple | ast.Call) for value in values):
        return None
    if not sizes and len(entries := scope.docstring.entries("returns")) > 1:
        # An abstract method has no values; a call may give a table in place of a tuple.
        is_declared = is_bare_tuple(scope.function.returns)
        return len(entries) if not values or is_declared else None
    return sizes.pop() if len(sizes) == 1 else None


def _members(
    plan: Plan, entries: list[Entry], size: int
) -> list[tuple[Reading, DocumentedType]] | None:
    if len(entries) == size:
        return [
            (read_entry(entry, entry.name, plan.options.system), documented_type(entry))
            for entry in entries
        ]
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


def _refusal(plan: Plan, scope: Scope, entries: list[Entry], template: str) -> str | None:
    """Evidence in the code that a result without annotation is not what its docs suggest."""
    values = [value for value in returned_values(scope) if not is_none(value)]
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
        if any(isinstance(value, ast.Name) and value.id == item.name for value in values)
    ]
    values += filter(None, assigned)
    is_unpacked = scope.name in plan.survey.unpacked and scope.parent is plan.survey.root
    if is_unpacked or any(
        is_other_than_number(each) or _gives_several(scope, each) for each in values
    ):
        return "the function does not return a single number"
    return None


def _gives_several(scope: Scope, value: ast.expr) -> bool:
    """Whether this is a call that is known to give a tuple or another collection."""
    if not isinstance(value, ast.Call):
        return False
    name = last_name(value.func)
    match value.func:
        case ast.Name():
            owner = scope.owner_of(name)
        case ast.Attribute(value=ast.Name(id="self" | "cls")):
            owner = scope.parent
        case _:
            owner = None
    if owner is None:
        return name in _COLLECTIONS
    return any(
        not isinstance(callee.node, Function)
        or last_name(callee.node.returns).lower() in _COLLECTIONS
        or any(map(is_other_than_number, returned_values(callee)))
        for callee in owner.children
        if callee.name == name
    )
