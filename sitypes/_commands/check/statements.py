"""Names the place of an error by its function and its code, which outlast its line number."""

from __future__ import annotations

import ast
import hashlib
import warnings
from collections.abc import Iterator

_LONGEST = 160
_SCOPES = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)


class Statements:
    def __init__(self, lines: list[str]) -> None:
        self._lines = lines
        try:
            with warnings.catch_warnings(action="ignore"):
                self._tree = ast.parse("\n".join(lines))
        except (SyntaxError, ValueError, RecursionError):
            # mypy can read syntax that is newer than the Python that runs it.
            self._tree = ast.Module([], [])

    def at(self, line: int, column: int) -> tuple[str, str]:
        """The dotted name of the function or class, and the statement without its layout."""
        around = list(_nodes_around(self._tree, line, column))
        scope = ".".join(node.name for node in around if isinstance(node, _SCOPES))
        starts = [index for index, node in enumerate(around) if isinstance(node, ast.stmt)]
        if not starts:
            text = self._lines[line - 1] if 0 < line <= len(self._lines) else ""
            return scope, _shortened(" ".join(text.split()))
        # In a long table, an edit of one row should not make the other rows' errors new.
        texts = [_text(node) for node in around[starts[-1] :]]
        return scope, next((text for text in texts if len(text) <= _LONGEST), _shortened(texts[-1]))


def _nodes_around(parent: ast.AST, line: int, column: int) -> Iterator[ast.AST]:
    """From the outermost in. The column decides only among nodes that share the line."""
    on_line = [child for child in _placed_children(parent) if _covers(child, line)]
    for child in on_line:
        if (child.end_lineno or 0, child.end_col_offset or 0) > (line, column):
            yield child
            yield from _nodes_around(child, line, column)
            return


def _placed_children(parent: ast.AST) -> Iterator[ast.stmt | ast.expr]:
    for child in ast.iter_child_nodes(parent):
        if isinstance(child, ast.stmt | ast.expr):
            yield child
        else:
            yield from _placed_children(child)


def _covers(node: ast.stmt | ast.expr, line: int) -> bool:
    first = min(part.lineno for part in (node, *getattr(node, "decorator_list", ())))
    return first <= line <= (node.end_lineno or first)


def _text(node: ast.AST) -> str:
    """Of a compound statement, only its first line."""
    try:
        lines = ast.unparse(node).split("\n")
    except (RecursionError, ValueError):
        return ""
    header = next((line for line in lines if line and not line.startswith("@")), "")
    # Versions of Python choose different quotes.
    return header.replace('"', "'")


def _shortened(text: str) -> str:
    if len(text) <= _LONGEST:
        return text
    digest = hashlib.sha256(text.encode(errors="replace")).hexdigest()[:8]
    return f"{text[:_LONGEST]}... {digest}"
