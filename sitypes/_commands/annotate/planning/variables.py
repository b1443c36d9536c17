"""Plans the annotations of constants, fields and local variables."""

from __future__ import annotations

import ast
import re
from collections.abc import Mapping

from sitypes._commands.annotate.model import Reading, Stated, Unclear, agree
from sitypes._commands.annotate.planning.functions import Signature
from sitypes._commands.annotate.planning.plan import Plan, is_dimensional
from sitypes._commands.annotate.reading.constants import doubt_factor, read_remarks
from sitypes._commands.annotate.reading.documented import read_entry
from sitypes._commands.annotate.source.assignments import Assignment
from sitypes._commands.annotate.source.expressions import (
    is_collection,
    is_none,
    is_number,
    is_other_than_number,
    last_name,
    value_of,
)
from sitypes._commands.annotate.source.scopes import Function, Scope

_TYPE_COMMENT = re.compile(r"#\s*type:(?!\s*ignore)")
_FIELD_MAKERS = ("field", "Field", "ib", "attrib")
_PLAIN_BASES = ("object", "ABC", "Generic", "Exception")
_COMPUTED = "the value is computed from numbers of unknown unit"


def plan_variables(plan: Plan, scope: Scope, signatures: Mapping[Scope, Signature]) -> None:
    _Variables(plan, scope, signatures).plan_all()


class _Variables:
    def __init__(self, plan: Plan, scope: Scope, signatures: Mapping[Scope, Signature]) -> None:
        self.plan, self.scope, self.signatures = plan, scope, signatures
        self.signature = signatures.get(scope, Signature())
        self.is_function = isinstance(scope.node, Function)
        # Names whose unit the checker will know, so that a value made of them can be declared.
        self.known = {
            name for name, reading in self.signature.readings.items() if isinstance(reading, Stated)
        }

    def plan_all(self) -> None:
        for first, *later in by_name(self.scope):
            reading = agree([*map(self._commented, [first, *later]), *self._described(first)])
            reading = self.plan.with_suffix(reading, first.name)
            reading = doubt_factor(reading, first.name, value_of(first.node.value))
            changes, units = self.plan.changes, self.plan.counts["units"]
            if isinstance(first.node, ast.AnnAssign):
                cause = self._refine(first, first.node, reading)
            else:
                cause = self._declare(first, first.node, later, reading)
            self.plan.counts["variables"] += self.plan.changes > changes
            owner = self.scope.parent if first.on_self else self.scope
            if self.plan.counts["units"] > units and owner is not None:
                self.plan.gained.add((owner, first.name))
            if cause:
                line = (reading.line if reading else 0) or first.node.lineno
                self.plan.report(line, first.name, cause)

    def _commented(self, item: Assignment) -> Reading:
        return read_remarks(item.remarks, item.name, self.plan.options.system)

    def _described(self, item: Assignment) -> list[Reading]:
        """What the docstrings and the constructor say of a variable."""
        readings: list[Reading] = []
        owner = self.scope.parent if item.on_self else self.scope
        if owner is None or isinstance(owner.node, Function):
            return readings
        entries = owner.docstring.entries("attributes", item.name)
        constructor = _constructor(owner)
        if constructor is None:
            entries += owner.docstring.entries("parameters", item.name)
        else:
            passed = self.signatures[constructor].readings
            for stored in constructor.assignments:
                value = stored.node.value
                if stored.on_self and stored.name == item.name and isinstance(value, ast.Name):
                    readings.append(passed.get(value.id))
        return readings + [
            read_entry(entry, item.name, self.plan.options.system) for entry in entries
        ]

    def _refine(self, item: Assignment, node: ast.AnnAssign, reading: Reading) -> str | None:
        annotation, value = self.plan.existing(node.annotation), node.value
        if isinstance(annotation, ast.Name | ast.Attribute) and last_name(annotation) == "Final":
            return self._complete_final(item, annotation, reading)
        if self.plan.has_unit(annotation):
            self._learn(item)
        if not self.plan.has_float(annotation, reading):
            return self.plan.obstacle(annotation, reading)
        if cause := self.plan.shadowed(self.scope, ""):
            return cause if is_dimensional(reading) else None
        if not isinstance(reading, Stated):
            if self.signature.has_units:
                # A plain float would reject the quantities that now flow through the function.
                self.plan.refine(annotation, None)
            return reading.cause if reading else None
        is_field = isinstance(value, ast.Call) and last_name(value) in _FIELD_MAKERS
        is_checked = self.is_function and self.signature.has_units and not is_collection(value)
        if value is None or is_none(value) or is_field or is_checked or self._is_declarable(value):
            self.plan.refine(annotation, reading)
            self._learn(item)
            return self.plan.obstacle(annotation, reading)
        if not is_dimensional(reading):
            return None
        self.plan.refine(annotation, None)
        return f'"{reading.text}" is stated, but {_why_not_declarable(value)}'

    def _complete_final(self, item: Assignment, final: ast.expr, reading: Reading) -> str | None:
        cause = self._refusal(item, reading)
        if cause is None and is_dimensional(reading):
            self.plan.replace(final, f"{self.plan.code(final)}[{self.plan.type_for(reading)}]")
            self._learn(item)
        return cause or None

    def _declare(
        self, item: Assignment, node: ast.Assign, later: list[Assignment], reading: Reading
    ) -> str | None:
        if reading is None or not self._may_declare(item):
            return self._unreached(item, reading)
        cause = self._refusal(item, reading)
        if cause is not None or not isinstance(reading, Stated) or not is_dimensional(reading):
            return cause or None
        if cause := clash(self.plan, self.scope, item, later):
            return f'"{reading.text}" is stated, but {cause}'
        self.plan.added[node] = self.plan.type_for(reading)
        self._learn(item)
        return None

    def _may_declare(self, item: Assignment) -> bool:
        """In a function mypy infers most types; only a literal needs to be told its unit."""
        if not self.is_function:
            return not item.on_self
        if not is_number(item.node.value):
            return False
        if not item.on_self:
            return self.signature.has_units and item.name not in self.signature.readings
        owner = self.scope.parent
        return owner is not None and _constructor(owner) is self.scope

    def _unreached(self, item: Assignment, reading: Reading) -> str | None:
        """An attribute whose unit is stated, and which no annotation of this run gives it."""
        owner, value = self.scope.parent, item.node.value
        if not item.on_self or owner is None or _constructor(owner) is not self.scope:
            return None
        if item.name in owner.bindings or not is_dimensional(reading):
            return None
        return None if is_number(value, self.known) else self._refusal(item, reading) or None

    def _refusal(self, item: Assignment, reading: Reading) -> str | None:
        """Why a value cannot take its unit: None if it can, empty if that needs no mention."""
        value = item.node.value
        if is_other_than_number(value) and not is_collection(value):
            return ""
        if isinstance(reading, Unclear):
            return reading.cause
        if reading is None or not is_dimensional(reading):
            return ""
        if not self._is_declarable(value):
            cause: str | None = _why_not_declarable(value)
        elif any(item.name in scope.integers for scope in self.scope.walk()):
            cause = "it is used as an integer"
        else:
            cause = self.plan.shadowed(self.scope, "")
        return cause and f'"{reading.text}" is stated, but {cause}'

    def _is_declarable(self, value: ast.expr | None) -> bool:
        return is_number(value, self.known)

    def _learn(self, item: Assignment) -> None:
        if not item.on_self:
            self.known.add(item.name)


def by_name(scope: Scope) -> list[list[Assignment]]:
    """The assignments to each name, in their order."""
    groups: dict[tuple[str, bool], list[Assignment]] = {}
    for item in scope.assignments:
        groups.setdefault((item.name, item.on_self), []).append(item)
    return list(groups.values())


def clash(plan: Plan, scope: Scope, item: Assignment, later: list[Assignment]) -> str | None:
    """Why a first annotation would change the code's meaning, or be a redefinition."""
    name = item.name
    if _TYPE_COMMENT.search(item.remarks.after):
        return "it has a type comment"
    if any(isinstance(other.node, ast.AnnAssign) for other in later):
        return "it is annotated further down"
    if item.on_self:
        is_declared = scope.parent is not None and name in scope.parent.bindings
        return "the class declares it" if is_declared else None
    if name in scope.foreign:
        return "a global or nonlocal name cannot be annotated here"
    resets = sum(is_number(other.node.value) for other in later)
    if scope.bindings[name] > 1 + resets:
        return "the name is bound more than once"
    if isinstance(scope.node, ast.ClassDef) and not _is_plain(scope, plan.survey.root):
        return "an annotation could make it a field of its class"
    return None


def _why_not_declarable(value: ast.expr | None) -> str:
    if is_collection(value):
        return "the numbers in a collection do not take a declared unit"
    return "the value is None" if is_none(value) else _COMPUTED


def _constructor(owner: Scope) -> Scope | None:
    return next(iter(owner.functions_named("__init__")), None)


def _is_plain(scope: Scope, root: Scope) -> bool:
    """Whether nothing in sight turns this class's annotations into fields.

    Subclasses count too: pydantic collects fields from plain mixins.
    """
    classes = [other.node for other in root.walk() if isinstance(other.node, ast.ClassDef)]
    family, size = {scope.name}, 0
    while size < len(family):
        size = len(family)
        for node in classes:
            names = {node.name, *(last_name(base) for base in node.bases)}
            if names & family:
                family |= names - set(_PLAIN_BASES)
    members = [node for node in classes if node.name in family]
    is_complete = family <= {node.name for node in members}
    return is_complete and not any(node.decorator_list or node.keywords for node in members)
