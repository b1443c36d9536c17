"""Functions and fields that state no unit, beside a name that has just got one."""

from __future__ import annotations

import ast

from sitypes._commands.annotate.planning.functions import annotations_of, untouchable
from sitypes._commands.annotate.planning.plan import Plan
from sitypes._commands.annotate.source.annotations import Leaf
from sitypes._commands.annotate.source.scopes import Scope
from sitypes._commands.annotate.source.text import last_line


def loosen_neighbour(plan: Plan, scope: Scope) -> None:
    """Its floats become unknown, since `float` would now claim that they are plain numbers."""
    used = _new_quantities(plan, scope)
    annotations = [plan.existing(node) for node in annotations_of(scope)] if used else []
    if any(map(plan.has_unit, annotations)):
        return  # its author chose between quantities and floats
    loose = [annotation for annotation in annotations if _has_open_float(plan, annotation)]
    if not loose or untouchable(plan, scope):
        return
    for annotation in loose:
        plan.refine(annotation, None)
    plan.functions.add(scope)
    cause = f"no unit is stated, but it uses {min(used)}, which has one"
    plan.report(scope.function.lineno, f"{scope.title}()", cause)


def loosen_fields(plan: Plan, scope: Scope) -> None:
    """The same for the float fields of a class whose other fields have got units."""
    fields = [
        (item, plan.existing(item.node.annotation))
        for item in scope.assignments
        if isinstance(item.node, ast.AnnAssign)
    ]
    gained = [item.name for item, _ in fields if (scope, item.name) in plan.gained]
    if not gained or any(plan.has_unit(annotation) for _, annotation in fields):
        return
    assert isinstance(scope.node, ast.ClassDef)
    span = range(scope.node.lineno, last_line(scope.node) + 1)
    listed = {each.subject for each in plan.findings if each.line in span}
    for item, annotation in fields:
        if _has_open_float(plan, annotation):
            plan.refine(annotation, None)
            plan.counts["variables"] += 1
            if item.name not in listed:
                cause = f"no unit is stated, but the field {gained[0]} beside it has one"
                plan.report(item.node.lineno, item.name, cause)


def _has_open_float(plan: Plan, annotation: ast.expr) -> bool:
    return any(
        part.leaf is Leaf.FLOAT and plan.may_write(part.form)
        for part in plan.parts(annotation)
        if part.node not in plan.replaced and part.node not in plan.settled
    )


def _may_override(scope: Scope, owner: ast.ClassDef, name: str) -> bool:
    """Whether `scope` is the method `name` of a class that may be related to `owner`."""
    assert scope.parent is not None
    own = scope.parent.node
    if not isinstance(own, ast.ClassDef) or scope.name != name or name == "__init__":
        return False
    return bool(own.bases or owner.bases)


def _new_quantities(plan: Plan, scope: Scope) -> set[str]:
    used = set()
    for owner, name in plan.gained:
        if isinstance(owner.node, ast.ClassDef):
            if name in scope.attributes or _may_override(scope, owner.node, name):
                used.add(f"{owner.title}.{name}")
            used |= {owner.name} & scope.called
        elif name in scope.names and scope.owner_of(name) is owner:
            used.add(name)
    return used
