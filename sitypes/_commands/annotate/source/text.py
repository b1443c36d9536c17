"""The text of a file, and the places of its syntax tree's nodes in it."""

from __future__ import annotations

import ast
import re
from collections.abc import Iterable
from itertools import accumulate
from typing import NamedTuple

_LINE = re.compile(r"[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+")
Located = ast.expr | ast.stmt | ast.arg | ast.alias


class Edit(NamedTuple):
    start: int
    end: int
    text: str


def split_lines(text: str) -> list[str]:
    """Lines as Python counts them; `str.splitlines` also splits at form feeds."""
    return _LINE.findall(text)


def apply_edits(text: str, edits: Iterable[Edit], offset: int = 0) -> str:
    """`offset` is the place of `text` in the file. Edits at one place keep their order."""
    pieces, done = [], 0
    for edit in sorted(edits, key=lambda edit: (edit.start, edit.end)):
        pieces += [text[done : edit.start - offset], edit.text]
        done = edit.end - offset
    return "".join([*pieces, text[done:]])


class Source:
    def __init__(self, text: str, parsed: str | None = None) -> None:
        """`parsed` is what the tree was made from: `text`, with newer syntax blanked out."""
        self.text = text
        self.parsed = text if parsed is None else parsed
        self._lines = split_lines(self.parsed)
        self._starts = [0, *accumulate(map(len, self._lines))]
        ending = re.search(r"\r\n|\r|\n", text)
        self.newline = ending[0] if ending else "\n"

    def line(self, number: int) -> str:
        """A line without its ending; empty outside the file."""
        return self._lines[number - 1].rstrip("\r\n") if 0 < number <= len(self._lines) else ""

    def line_start(self, number: int) -> int:
        return self._starts[min(number - 1, len(self._lines))]

    def start(self, node: Located) -> int:
        return self._offset(node.lineno, node.col_offset)

    def end(self, node: Located) -> int:
        return self._offset(last_line(node), node.end_col_offset or 0)

    def _offset(self, number: int, column: int) -> int:
        line = self._lines[number - 1]
        if not line.isascii():  # the tree counts the bytes of UTF-8
            column = len(line.encode()[:column].decode())
        return self._starts[number - 1] + column

    def of(self, node: Located) -> str:
        return self.text[self.start(node) : self.end(node)]

    def before(self, node: Located) -> str:
        """What stands before a node on its first line."""
        return self.parsed[self.line_start(node.lineno) : self.start(node)]

    def after(self, node: Located) -> str:
        """What stands after a node on its last line."""
        return self.parsed[self.end(node) : self.line_start(last_line(node) + 1)].rstrip("\r\n")

    def comment_after(self, node: Located, between: str = "") -> str:
        """The comment that follows a node, with at most the characters `between` before it."""
        rest = self.after(node).lstrip(f" \t\f{between}")
        return rest if rest.startswith("#") else ""

    def comments_above(self, number: int, limit: int) -> list[str]:
        """The comments on the lines just above a line, and below the line `limit`."""
        first = number
        while first - 1 > limit and self.line(first - 1).lstrip().startswith("#"):
            first -= 1
        return [self.line(each).strip() for each in range(first, number)]


def last_line(node: Located) -> int:
    return node.end_lineno or node.lineno


def first_line(node: ast.stmt) -> int:
    """A definition begins at its first decorator."""
    decorators: list[ast.expr] = getattr(node, "decorator_list", [])
    return decorators[0].lineno if decorators else node.lineno
