"""Functions and fields that state no unit, beside a name that has just got one."""

from __future__ import annotations

import libcst as cst

from sitypes._annotate.expressions import Leaf, parts_of
from sitypes._annotate.functions import annotations_of, untouchable
from sitypes._annotate.plan import Plan, has_unit
from sitypes._annotate.scopes import Scope


def loosen_neighbour(plan: Plan, scope: Scope) -> None:
    """Its floats become unknown, since `float` would now claim that they are plain numbers."""
    assert isinstance(scope.node, cst.FunctionDef)
    used = _new_quantities(plan, scope)
    annotations = [plan.existing(node) for node in annotations_of(scope)] if used else []
    if any(map(has_unit, annotations)):
        return  # its author chose between quantities and floats
    loose = [annotation for annotation in annotations if _has_open_float(plan, annotation)]
    if not loose or untouchable(plan, scope):
        return
    for annotation in loose:
        plan.refine(annotation, None)
    plan.counts["functions"] += 1
    cause = f"no unit is stated, but it uses {min(used)}, which has one"
    plan.report(plan.survey.line(scope.node.name), f"{scope.title}()", cause)


def loosen_fields(plan: Plan, scope: Scope) -> None:
    """The same for the float fields of a class whose other fields have got units."""
    fields = [
        (item, plan.existing(item.node.annotation))
        for item in scope.assignments
        if isinstance(item.node, cst.AnnAssign)
    ]
    gained = [item.name for item, _ in fields if (scope, item.name) in plan.gained]
    if not gained or any(has_unit(annotation) for _, annotation in fields):
        return
    span = plan.survey.positions[scope.node]
    listed = {
        each.subject for each in plan.findings if span.start.line <= each.line <= span.end.line
    }
    for item, annotation in fields:
        if _has_open_float(plan, annotation):
            plan.refine(annotation, None)
            plan.counts["variables"] += 1
            if item.name not in listed:
                cause = f"no unit is stated, but the field {gained[0]} beside it has one"
                plan.report(plan.survey.line(item.node), item.name, cause)


def _has_open_float(plan: Plan, annotation: cst.BaseExpression) -> bool:
    return any(
        part.leaf is Leaf.FLOAT and plan.may_refine(part)
        for part in parts_of(annotation)
        if part.node not in plan.replaced and part.node not in plan.settled
    )


def _may_override(scope: Scope, owner: cst.ClassDef, name: str) -> bool:
    """Whether `scope` is the method `name` of a class that may be related to `owner`."""
    assert isinstance(scope.node, cst.FunctionDef) and scope.parent is not None
    own = scope.parent.node
    if not isinstance(own, cst.ClassDef) or scope.node.name.value != name or name == "__init__":
        return False
    return bool(own.bases or owner.bases)


def _new_quantities(plan: Plan, scope: Scope) -> set[str]:
    used = set()
    for owner, name in plan.gained:
        if isinstance(owner.node, cst.ClassDef):
            if name in scope.attributes or _may_override(scope, owner.node, name):
                used.add(f"{owner.title}.{name}")
            used |= {owner.node.name.value} & scope.called
        elif name in scope.names and scope.owner_of(name) is owner:
            used.add(name)
    return used
