"""An assignment to a name, with the comments and the docstring that stand by it."""

from __future__ import annotations

import ast
from dataclasses import dataclass

from sitypes._commands.annotate.source.text import Source, last_line


@dataclass(frozen=True)
class Remarks:
    after: str = ""  # the comment at the end of its line
    above: tuple[str, ...] = ()  # the comments just above it
    heading: tuple[str, ...] = ()  # those above the run of assignments that it is in
    beside: tuple[str, ...] = ()  # the comments at the ends of that run's lines
    is_alone: bool = False  # no assignment follows that could share the comments above
    docstring: str = ""  # the string just below it


@dataclass(frozen=True)
class Assignment:
    """`name = value`, `name: T = value` or, in a method, the same for `self.name`."""

    node: ast.Assign | ast.AnnAssign
    name: str
    on_self: bool
    remarks: Remarks


def target_of(node: ast.Assign | ast.AnnAssign) -> ast.expr:
    return node.target if isinstance(node, ast.AnnAssign) else node.targets[0]


def assignments_in(block: list[ast.stmt], source: Source, opened: int) -> list[Assignment]:
    """Those among the statements of a block, which is `opened` on that line."""
    found = []
    for run in _runs(block):
        nodes = [node for _, node in run]
        comments = tuple(_comment(node, source) for node in nodes)
        heading: tuple[str, ...] = ()
        for (index, node), comment in zip(run, comments, strict=True):
            limit = last_line(block[index - 1]) if index else opened
            above = tuple(source.comments_above(node.lineno, limit))
            heading = heading or above
            if named := _named(node):
                docstring = _docstring(block[index + 1 : index + 2])
                remarks = Remarks(comment, above, heading, comments, node is nodes[-1], docstring)
                found.append(Assignment(node, *named, remarks))
    return found


def _runs(block: list[ast.stmt]) -> list[list[tuple[int, ast.Assign | ast.AnnAssign]]]:
    """Groups the assignments that follow each other line by line."""
    runs: list[list[tuple[int, ast.Assign | ast.AnnAssign]]] = []
    for index, node in enumerate(block):
        if not isinstance(node, ast.Assign | ast.AnnAssign):
            continue
        if not runs or last_line(runs[-1][-1][1]) + 1 < node.lineno:
            runs.append([])
        runs[-1].append((index, node))
    return runs


def _named(node: ast.Assign | ast.AnnAssign) -> tuple[str, bool] | None:
    target = target_of(node)
    if isinstance(node, ast.Assign) and (node.targets[1:] or target.col_offset != node.col_offset):
        return None  # `a = b = 1` and `(a) = 1` can take no annotation
    match target:
        case ast.Name(id=name):
            return name, False
        case ast.Attribute(value=ast.Name(id="self"), attr=name):
            return name, True
    return None


def _comment(node: ast.Assign | ast.AnnAssign, source: Source) -> str:
    if source.before(node).rstrip().endswith(";"):
        return ""
    comment, value = source.comment_after(node), node.value
    # A formatter moves the comment of a long line into parentheses, with the value. On the last
    # of several lines, a comment speaks of that term only.
    if comment or value is None or isinstance(value, ast.Tuple):
        return comment
    return source.comment_after(value) if value.lineno == last_line(value) else ""


def _docstring(following: list[ast.stmt]) -> str:
    match following:
        case [ast.Expr(value=ast.Constant(value=str(text)))]:
            return text
    return ""
