"""Small changes to the source, from which fixes are made.

A node is one of Python's own parser,
since mypy's positions are not exact: `Site.written` gives it.
"""

from __future__ import annotations

import ast

from mypy.nodes import Context

from sitypes._notation.error_details import Edit, Span

Node = ast.expr | ast.arg | ast.stmt | ast.alias


def span_of(node: Node | Context) -> Span:
    if not isinstance(node, Context):
        return Span(node.lineno, node.col_offset, node.end_lineno or 0, node.end_col_offset or 0)
    line, column = node.line, max(node.column, 0)
    end_column = column + 1 if node.end_column is None else node.end_column
    return Span(line, column, node.end_line or line, end_column)


def replace(node: Node, text: str) -> Edit:
    return Edit(span_of(node), text)


def insert_before(node: Node, text: str) -> Edit:
    line, column, _, _ = span_of(node)
    return Edit(Span(line, column, line, column), text)


def insert_after(node: Node, text: str) -> Edit:
    _, _, line, column = span_of(node)
    return Edit(Span(line, column, line, column), text)


def surround(node: Node, before: str, after: str) -> list[Edit]:
    return [edit for edit in (insert_before(node, before), insert_after(node, after)) if edit.text]
