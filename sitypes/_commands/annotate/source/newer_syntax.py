"""Lets this Python parse a file written for a newer one. LibCST finds the syntax to hide."""

from __future__ import annotations

import re

import libcst as cst
from libcst.metadata import MetadataWrapper, PositionProvider

from sitypes._commands.annotate.source.text import Edit, Source, apply_edits


def without_newer_syntax(text: str) -> str:
    """The text with older syntax of the same length and lines in place of the newer."""
    try:
        module = cst.parse_module(text)
    except (cst.ParserSyntaxError, cst.CSTValidationError):
        return text
    positions = MetadataWrapper(module, unsafe_skip_copy=True).resolve(PositionProvider)
    source, edits = Source(text), []
    pending: list[cst.CSTNode] = [module]
    caught: set[cst.CSTNode | None] = set()  # `except A, B:` needs no brackets since 3.14
    while pending:
        node = pending.pop()
        filling = "()" if node in caught else _filling(node)
        if isinstance(node, cst.ExceptHandler | cst.ExceptStarHandler):
            caught.add(node.type if isinstance(node.type, cst.Tuple) else None)
        if filling is None:
            pending += node.children
            continue
        span = positions[node]
        start, end = (source.line_start(at.line) + at.column for at in (span.start, span.end))
        edits.append(Edit(start, end, _filled(text[start:end], filling)))
    return apply_edits(text, edits)


def _filling(node: cst.CSTNode) -> str | None:
    """The brackets to leave in place of a node; None if the node stays."""
    match node:
        case cst.TypeParameters():
            return ""
        case cst.ConcatenatedString(evaluated_value=str() | bytes()) | cst.SimpleString():
            return None
        case cst.TypeAlias() | cst.BaseString():
            return "{}"
    return None


def _filled(old: str, brackets: str) -> str:
    blank = re.sub(r"[^\r\n]", " ", old)
    if brackets:
        return brackets[0] + blank[1:-1] + brackets[1]
    return re.sub(r" (?=\r|\n)", "\\\\", blank)  # the brackets that joined these lines are gone
