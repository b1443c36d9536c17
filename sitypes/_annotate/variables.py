"""Plans the annotations of constants, fields and local variables."""

from __future__ import annotations

import re
from collections.abc import Mapping

import libcst as cst

from sitypes._annotate.documented import read_entry
from sitypes._annotate.expressions import is_none, is_number, is_other_than_number
from sitypes._annotate.functions import Signature
from sitypes._annotate.model import Reading, Stated, Unclear, agree
from sitypes._annotate.plan import Plan, has_float, has_unit, is_dimensional, obstacle
from sitypes._annotate.prose import read_comment
from sitypes._annotate.scopes import Assignment, Scope, last_name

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
        self.is_function = isinstance(scope.node, cst.FunctionDef)
        # Names whose unit the checker will know, so that a value made of them can be declared.
        self.known = {
            name for name, reading in self.signature.readings.items() if isinstance(reading, Stated)
        }

    def plan_all(self) -> None:
        groups: dict[tuple[str, bool], list[Assignment]] = {}
        for item in self.scope.assignments:
            groups.setdefault((item.name, item.on_self), []).append(item)
        for first, *later in groups.values():
            reading = agree([*map(self._commented, [first, *later]), *self._described(first)])
            changes = len(self.plan.added) + len(self.plan.replaced)
            units = self.plan.counts["units"]
            if isinstance(first.node, cst.AnnAssign):
                cause = self._refine(first, first.node, reading)
            else:
                cause = self._declare(first, first.node, later, reading)
            has_changed = len(self.plan.added) + len(self.plan.replaced) > changes
            self.plan.counts["variables"] += has_changed
            owner = self.scope.parent if first.on_self else self.scope
            if self.plan.counts["units"] > units and owner is not None:
                self.plan.gained.add((owner, first.name))
            if cause:
                line = (reading.line if reading else 0) or self.plan.survey.line(first.node)
                self.plan.report(line, first.name, cause)

    def _commented(self, item: Assignment) -> Reading:
        return read_comment(item.comment, item.name) if item.comment else None

    def _described(self, item: Assignment) -> list[Reading]:
        """What the name, the docstrings and the constructor say of a variable."""
        readings = [self.plan.suffix(item.name)]
        owner = self.scope.parent if item.on_self else self.scope
        if owner is None or isinstance(owner.node, cst.FunctionDef):
            return readings
        entries = owner.docstring.entries("attributes", item.name)
        constructor = _constructor(owner)
        if constructor is None:
            entries += owner.docstring.entries("parameters", item.name)
        else:
            passed = self.signatures[constructor].readings
            for stored in constructor.assignments:
                value = stored.node.value
                if stored.on_self and stored.name == item.name and isinstance(value, cst.Name):
                    readings.append(passed.get(value.value))
        return readings + [read_entry(entry, item.name) for entry in entries]

    def _refine(self, item: Assignment, node: cst.AnnAssign, reading: Reading) -> str | None:
        annotation, value = self.plan.existing(node.annotation), node.value
        if isinstance(annotation, cst.Name | cst.Attribute) and last_name(annotation) == "Final":
            return self._complete_final(item, annotation, reading)
        if has_unit(annotation):
            self._learn(item)
        if not has_float(annotation):
            return obstacle(self.plan, annotation, reading)
        if cause := self.plan.shadowed(self.scope, ""):
            return cause if is_dimensional(reading) else None
        if not isinstance(reading, Stated):
            if self.signature.has_units:
                # A plain float would reject the quantities that now flow through the function.
                self.plan.refine(annotation, None)
            return reading.cause if reading else None
        is_field = isinstance(value, cst.Call) and last_name(value) in _FIELD_MAKERS
        is_checked = self.is_function and self.signature.has_units and not _is_collection(value)
        if value is None or is_none(value) or is_field or is_checked or self._is_declarable(value):
            self.plan.refine(annotation, reading)
            self._learn(item)
            return obstacle(self.plan, annotation, reading)
        if not is_dimensional(reading):
            return None
        self.plan.refine(annotation, None)
        return f'"{reading.text}" is stated, but {_why_not_declarable(value)}'

    def _complete_final(
        self, item: Assignment, final: cst.BaseExpression, reading: Reading
    ) -> str | None:
        cause = self._refusal(item, reading)
        if cause is None and is_dimensional(reading):
            index = cst.Index(cst.parse_expression(self.plan.type_for(reading)))
            self.plan.replaced[final] = cst.Subscript(final, [cst.SubscriptElement(index)])
            self._learn(item)
        return cause or None

    def _declare(
        self, item: Assignment, node: cst.Assign, later: list[Assignment], reading: Reading
    ) -> str | None:
        if reading is None or not self._may_declare(item):
            return None
        cause = self._refusal(item, reading)
        if cause is not None or not isinstance(reading, Stated) or not is_dimensional(reading):
            return cause or None
        if cause := self._clash(item, later):
            return f'"{reading.text}" is stated, but {cause}'
        self.plan.add(node, self.plan.type_for(reading))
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

    def _refusal(self, item: Assignment, reading: Reading) -> str | None:
        """Why a value cannot take its unit: None if it can, empty if that needs no mention."""
        value = item.node.value
        if is_other_than_number(value) and not _is_collection(value):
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

    def _clash(self, item: Assignment, later: list[Assignment]) -> str | None:
        """Why a first annotation would change the code's meaning, or be a redefinition."""
        scope, name = self.scope, item.name
        if _TYPE_COMMENT.search(item.comment):
            return "it has a type comment"
        if any(isinstance(other.node, cst.AnnAssign) for other in later):
            return "it is annotated further down"
        if item.on_self:
            is_declared = scope.parent is not None and name in scope.parent.bindings
            return "the class declares it" if is_declared else None
        if name in scope.foreign:
            return "a global or nonlocal name cannot be annotated here"
        resets = sum(is_number(other.node.value) for other in later)
        if scope.bindings[name] > 1 + resets:
            return "the name is bound more than once"
        if isinstance(scope.node, cst.ClassDef) and not _is_plain(scope, self.plan.survey.root):
            return "an annotation could make it a field of its class"
        return None

    def _is_declarable(self, value: cst.BaseExpression | None) -> bool:
        return is_number(value, self.known)

    def _learn(self, item: Assignment) -> None:
        if not item.on_self:
            self.known.add(item.name)


def _is_collection(value: cst.BaseExpression | None) -> bool:
    if not isinstance(value, cst.List | cst.Tuple | cst.Set | cst.Dict):
        return False
    return any(is_number(element.value) for element in value.elements)


def _why_not_declarable(value: cst.BaseExpression | None) -> str:
    if _is_collection(value):
        return "the numbers in a collection do not take a declared unit"
    return "the value is None" if is_none(value) else _COMPUTED


def _constructor(owner: Scope) -> Scope | None:
    for child in owner.children:
        if isinstance(child.node, cst.FunctionDef) and child.node.name.value == "__init__":
            return child
    return None


def _is_plain(scope: Scope, root: Scope) -> bool:
    """Whether nothing in sight turns this class's annotations into fields.

    Subclasses count too: pydantic collects fields from plain mixins.
    """
    classes = [other.node for other in root.walk() if isinstance(other.node, cst.ClassDef)]
    assert isinstance(scope.node, cst.ClassDef)
    family, size = {scope.node.name.value}, 0
    while size < len(family):
        size = len(family)
        for node in classes:
            names = {node.name.value, *(last_name(base.value) for base in node.bases)}
            if names & family:
                family |= names - set(_PLAIN_BASES)
    members = [node for node in classes if node.name.value in family]
    is_complete = family <= {node.name.value for node in members}
    return is_complete and not any(node.decorators or node.keywords for node in members)
