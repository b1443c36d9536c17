"""Splits a type, as mypy prints it, into names and brackets. All else stays as text."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass, field

_TOKEN = re.compile(
    r"""
    (?P<text> '(?:[^'\\]|\\.)*' | "(?:[^"\\]|\\.)*"
            | def\ \w+(?=[(\[]) | \w+(?=:) )              # a function's or a parameter's name
    | (?P<name> [^\W\d]\w* (?:\.\w+)* (?:@\w+)? ) (?:`-?\d+)? (?P<subscript>\[)?
    | (?P<open> [(\[{] )
    | (?P<close> [)\]}] ) (?:(?<=\])\?)?                  # `Literal[0]?` is an inferred literal
    | .
    """,
    re.VERBOSE | re.DOTALL,
)
_CLOSERS = {"(": ")", "[": "]", "{": "}", "": ""}


@dataclass
class Node:
    """A name, brackets, or a name with brackets."""

    module: str = ""
    name: str = ""
    opener: str = ""
    inside: list[Part] = field(default_factory=list)


Part = Node | str


def parse(text: str) -> list[Part]:
    """Raises ValueError if the text is blank, or its brackets or quotes don't match."""
    open_nodes = [Node()]
    for token in _TOKEN.finditer(text.strip()):
        parts = open_nodes[-1].inside
        if token["close"]:
            if token["close"] != _CLOSERS[open_nodes.pop().opener]:
                raise ValueError("a bracket closes nothing")
        elif token["name"] or token["open"]:
            module, _, name = (token["name"] or "").rpartition(".")
            node = Node(module, name, token["subscript"] or token["open"] or "")
            parts.append(node)
            if node.opener:
                open_nodes.append(node)
        elif token[0] in "'\"":
            raise ValueError("a quote is left open")
        else:
            parts.append(token[0])
    if len(open_nodes) > 1 or not open_nodes[0].inside:
        raise ValueError("the type is incomplete")
    return open_nodes[0].inside


def arguments_of(node: Node) -> list[Node | None]:
    """What stands between the commas; None for an argument that isn't a single node."""
    groups: list[list[Part]] = [[]] if node.inside else []
    for part in node.inside:
        if part == ",":
            groups.append([])
        elif part != " ":
            groups[-1].append(part)
    return [
        group[0] if len(group) == 1 and isinstance(group[0], Node) else None for group in groups
    ]


def write(
    parts: list[Part],
    replace: Callable[[Node, Node | None], str | None] = lambda node, parent: None,
    parent: Node | None = None,
) -> str:
    """The text again, without module names, and with the nodes that `replace` has a text for."""
    pieces = []
    for part in parts:
        if isinstance(part, str):
            pieces.append(part)
        elif (replacement := replace(part, parent)) is not None:
            pieces.append(replacement)
        else:
            inside = write(part.inside, replace, part)
            pieces.append(f"{part.name}{part.opener}{inside}{_CLOSERS[part.opener]}")
    return "".join(pieces)
