"""Leave out the functions that a keystroke did not touch, for a quick answer in a long file.

What was found in them before still stands, near enough: a thorough check follows in the next pause.
"""

from __future__ import annotations

import ast
import re
from collections.abc import Iterator
from typing import NamedTuple

from sitypes._commands.lsp.mending import Mended

# Fewer lines than this are checked in a few milliseconds anyway.
_WORTH_LEAVING_OUT = 60
# A body that sets attributes or globals, or that yields, tells mypy about more than itself.
_REACHES_OUT = re.compile(
    r"\.\w+[ ,)\]]*(?::[^=\n]*)?=(?!=)|\b(?:(?:for|as) +\w+\.|global\b|yield\b)"
)


class Hollowed(NamedTuple):
    """`left_out` has the lines of whole functions, though their headers are still in the text."""

    text: str
    left_out: frozenset[int]


class _Body(NamedTuple):
    name: str
    lines: range
    indent: str
    header: int


def hollowed(source: Mended, before: str, *, keep_callees: bool) -> Hollowed | None:
    """None unless the edit since `before` lies within one function, and moved no line."""
    lines, old = source.text.split("\n"), before.split("\n")
    if len(lines) != len(old):
        return None
    changed = [n for n, (a, b) in enumerate(zip(lines, old, strict=True), 1) if a != b]
    bodies = list(_bodies(source.tree.body, lines))
    edited = [each for each in bodies if changed and {changed[0], changed[-1]} <= {*each.lines}]
    if not edited:
        return None
    texts = {each: "\n".join(lines[each.lines.start - 1 : each.lines.stop - 1]) for each in bodies}
    needless = {each for each in bodies if not _REACHES_OUT.search(texts[each])} - {*edited}
    while keep_callees and (called := _mentioned_outside(needless, lines)):
        needless -= called
    left_out = frozenset(number for body in needless for number in body.lines)
    if len(left_out) < _WORTH_LEAVING_OUT:
        return None
    kept = ["" if number in left_out else line for number, line in enumerate(lines, 1)]
    for body in needless:
        kept[body.lines.start - 1] = f"{body.indent}raise NotImplementedError"
    headers = {number for body in needless for number in range(body.header, body.lines.start)}
    return Hollowed("\n".join(kept), left_out | headers)


def _bodies(statements: list[ast.stmt], lines: list[str]) -> Iterator[_Body]:
    for node in statements:
        if isinstance(node, ast.ClassDef):
            yield from _bodies(node.body, lines)
        elif isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef):
            first = node.body[0]
            indent = lines[first.lineno - 1][: first.col_offset]
            if indent.isspace() and not getattr(first, "decorator_list", None):
                yield _Body(
                    node.name, range(first.lineno, (node.end_lineno or 0) + 1), indent, node.lineno
                )


def _mentioned_outside(bodies: set[_Body], lines: list[str]) -> set[_Body]:
    """Special methods count too: an operator calls one without its name."""
    inside = {number for body in bodies for number in body.lines}
    rest = "\n".join(line for number, line in enumerate(lines, 1) if number not in inside)
    words = set(re.findall(r"(?<!def )\b\w+", rest))
    return {body for body in bodies if body.name in words or body.name.startswith("__")}
