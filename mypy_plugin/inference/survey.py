"""What must be known of a whole module before any of it is followed."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field

from mypy import nodes
from mypy.nodes import (
    AssignmentStmt,
    ClassDef,
    FuncDef,
    MemberExpr,
    MypyFile,
    NameExpr,
    Statement,
    Var,
)
from mypy.types import Type, UnboundType

from ..bridge import syntax


@dataclass
class Survey:
    # Globals that a function assigns, and attributes that are assigned in more than one place.
    changing: set[str] = field(default_factory=set)
    nonlocals: set[str] = field(default_factory=set)
    annotations: dict[Var, Type | None] = field(default_factory=dict)
    # The method that first assigns each attribute.
    definers: dict[Var, FuncDef] = field(default_factory=dict)
    sizes: Counter[FuncDef | None] = field(default_factory=Counter)


def of(module: MypyFile) -> Survey:
    found, stores = Survey(), Counter[str]()
    pending: list[tuple[Statement, FuncDef | None, bool]] = [(s, None, False) for s in module.defs]
    while pending:
        statement, function, is_in_class = pending.pop()
        found.sizes[function] += 1
        if isinstance(statement, nodes.GlobalDecl | nodes.NonlocalDecl):
            found.changing.update(statement.names)
            found.nonlocals.update(
                statement.names if isinstance(statement, nodes.NonlocalDecl) else ()
            )
        for target in syntax.targets_of(statement):
            variable = getattr(target, "def_var", None) or getattr(target, "node", None)
            if isinstance(target, MemberExpr) or (is_in_class and isinstance(target, NameExpr)):
                stores[target.name] += not isinstance(
                    getattr(statement, "rvalue", None), nodes.TempNode
                )
            if not isinstance(variable, Var):
                continue
            if isinstance(target, MemberExpr) and target.is_new_def and function is not None:
                found.definers[variable] = function
            if isinstance(statement, AssignmentStmt) and _is_declaration(statement.unanalyzed_type):
                found.annotations[variable] = statement.unanalyzed_type
        if isinstance(statement, FuncDef | ClassDef):
            is_in_class = isinstance(statement, ClassDef)
            function = statement if isinstance(statement, FuncDef) else function
        pending += [(inner, function, is_in_class) for inner in syntax.substatements(statement)]
    found.changing.update(name for name, count in stores.items() if count > 1)
    return found


def _is_declaration(annotation: Type | None) -> bool:
    is_bare = isinstance(annotation, UnboundType) and not annotation.args
    return annotation is not None and not (
        is_bare and getattr(annotation, "name", "").endswith(("Final", "ClassVar"))
    )
