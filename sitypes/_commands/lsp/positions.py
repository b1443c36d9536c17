"""Columns: mypy counts UTF-8 bytes, and an editor counts in the encoding that it negotiated."""

from __future__ import annotations

import re

from lsprotocol import types

# Not str.splitlines: a form feed or U+2028 ends a line neither in Python nor in the protocol.
_LINE_BREAK = re.compile(r"\r\n|\r|\n")
_CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}


def plain_text(text: str) -> str:
    """As Python reads it: one kind of line break, and no byte order mark."""
    return _LINE_BREAK.sub("\n", text.removeprefix("\ufeff"))


class Positions:
    """Translate between the editor's positions and mypy's (lines from 1, bytes from 0)."""

    def __init__(self, text: str, encoding: str | None) -> None:
        self._lines = _LINE_BREAK.split(text)
        self.line_count = len(self._lines)
        self._codec, self._width = _CODECS.get(encoding or "utf-16", _CODECS["utf-16"])

    def to_mypy(self, position: types.Position) -> tuple[int, int]:
        text = self._lines[position.line] if position.line < len(self._lines) else ""
        units = text.encode(self._codec, "replace")[: position.character * self._width]
        before = units.decode(self._codec, "ignore")
        return position.line + 1, len(before.removeprefix("\ufeff").encode())

    def to_editor(self, line: int, column: int) -> types.Position:
        index = min(max(line, 1), len(self._lines)) - 1
        text = self._lines[index]
        # mypy drops a byte order mark before it counts.
        column += 3 * text.startswith("\ufeff")
        before = text.encode("utf-8", "replace")[:column].decode("utf-8", "ignore")
        return types.Position(index, len(before.encode(self._codec)) // self._width)
