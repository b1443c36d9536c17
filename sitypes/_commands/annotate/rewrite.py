"""From the text of one file to its annotated text."""

from __future__ import annotations

import ast
from collections import Counter
from collections.abc import Callable, Collection
from dataclasses import dataclass
from pathlib import Path

from sitypes._commands.annotate.edits import annotation_edits
from sitypes._commands.annotate.model import Finding, Options, SkippedFile
from sitypes._commands.annotate.planning.functions import plan_function
from sitypes._commands.annotate.planning.neighbours import loosen_fields, loosen_neighbour
from sitypes._commands.annotate.planning.plan import Plan
from sitypes._commands.annotate.planning.variables import plan_variables
from sitypes._commands.annotate.source.aliases import Aliases
from sitypes._commands.annotate.source.imports import Names
from sitypes._commands.annotate.source.parsing import compiles, parse
from sitypes._commands.annotate.source.scopes import Function, survey
from sitypes._commands.annotate.source.text import apply_edits


@dataclass(frozen=True)
class Rewritten:
    source: str
    findings: list[Finding]  # at their lines in the original text
    counts: Counter[str]
    functions: frozenset[int]  # the places, among the file's scopes, of those that changed


def plan_stated(plan: Plan) -> None:
    """Plans the annotations for the units that the file states in words."""
    scopes = plan.survey.scopes
    signatures = {
        scope: plan_function(plan, scope) for scope in scopes if isinstance(scope.node, Function)
    }
    for scope in scopes:
        plan_variables(plan, scope, signatures)
    if plan.options.infer:
        return  # a `float` is then no claim to be a plain number
    for scope in scopes:
        if isinstance(scope.node, ast.ClassDef):
            loosen_fields(plan, scope)
    for scope, signature in signatures.items():
        if not signature.is_begun:
            loosen_neighbour(plan, scope)


def annotate_source(
    text: str,
    options: Options,
    contested: Collection[str] = (),
    file: Path | None = None,
    planner: Callable[[Plan], None] = plan_stated,
) -> Rewritten:
    try:
        module, source = parse(text)
        found = survey(module, source)
        plan = Plan(found, options, Names(module, found, contested), Aliases(module, file))
        planner(plan)
        if plan.changes:
            edits = [*plan.names.import_edits(), *annotation_edits(plan)]
            if not compiles(apply_edits(source.parsed, edits)) and compiles(source.parsed):
                raise SkippedFile("the annotated code would not compile")
            text = apply_edits(text, edits)
    except (RecursionError, MemoryError):
        raise SkippedFile("an expression is nested too deeply") from None
    changed = (index for index, scope in enumerate(found.scopes) if scope in plan.functions)
    return Rewritten(text, sorted(plan.findings), plan.counts, frozenset(changed))
