"""Turns a plan's annotations into edits of the text, which leave all else as it is."""

from __future__ import annotations

import ast
import re
from collections.abc import Iterator

from sitypes._commands.annotate.planning.plan import Plan
from sitypes._commands.annotate.source.annotations import subscript_items
from sitypes._commands.annotate.source.expressions import last_name
from sitypes._commands.annotate.source.scopes import Function
from sitypes._commands.annotate.source.text import Edit, Located, Source, apply_edits

_COMMENT_OR_MARK = re.compile(r"#[^\r\n]*|[):]")
_TIGHT_EQUALS = re.compile(r"[ \t]*=(?=\S)")


def annotation_edits(plan: Plan) -> Iterator[Edit]:
    source = plan.survey.source
    for node, text in plan.added.items():
        if isinstance(node, ast.arg):
            yield from _parameter_edits(source, node, text)
        elif isinstance(node, ast.Assign):
            end = source.end(node.targets[0])
            yield Edit(end, end, f": {text}")
        else:
            end = _end_of_parameters(source, node)
            yield Edit(end, end, f" -> {text}")
    for annotation in plan.refined:
        yield from _inner_edits(plan, annotation)


def _parameter_edits(source: Source, node: ast.arg, text: str) -> Iterator[Edit]:
    end = source.end(node)
    if node.annotation is None:
        yield Edit(end, end, f": {text}")
    else:
        yield Edit(source.start(node.annotation), source.end(node.annotation), text)
    if equals := _TIGHT_EQUALS.match(source.text, end):
        yield Edit(end, equals.end(), " = ")  # `x=1` becomes `x: T = 1`, as PEP 8 has it


def _end_of_parameters(source: Source, function: Function) -> int:
    """Past the header's last node there are only brackets, commas and comments up to the colon."""
    bounds = [getattr(each, "bound", None) for each in getattr(function, "type_params", [])]
    nodes = [*ast.iter_child_nodes(function.args), *bounds]
    ends = (source.end(node) for node in nodes if isinstance(node, Located))
    end = max(ends, default=source.start(function))
    for mark in _COMMENT_OR_MARK.finditer(source.parsed, end):
        if mark[0] == ":":
            break
        end = mark.end() if mark[0] == ")" else end
    return end


def _inner_edits(plan: Plan, node: ast.expr) -> Iterator[Edit]:
    source = plan.survey.source
    text = plan.replaced.get(node) or _without_dropped(plan, node)
    if text is not None:
        yield Edit(source.start(node), source.end(node), text)
        return
    for child in ast.iter_child_nodes(node):
        if isinstance(child, ast.expr):
            yield from _inner_edits(plan, child)


def _without_dropped(plan: Plan, node: ast.expr) -> str | None:
    """The text of a union that loses a member; None for anything else."""
    if isinstance(node, ast.BinOp):
        members = [node.left, node.right]
    elif isinstance(node, ast.Subscript) and last_name(node) == "Union":
        members = subscript_items(node)
    else:
        return None
    kept = [member for member in members if member not in plan.dropped]
    if not kept or kept == members:
        return None
    source = plan.survey.source
    texts = [
        apply_edits(source.of(each), _inner_edits(plan, each), source.start(each)) for each in kept
    ]
    if isinstance(node, ast.Subscript) and texts[1:]:
        return f"{source.of(node.value)}[{', '.join(texts)}]"
    return texts[0]
