"""Chooses the names that annotations use, and adds their imports."""

from __future__ import annotations

import ast
import re
import sys
from collections.abc import Collection
from dataclasses import dataclass
from itertools import takewhile

from sitypes._commands.annotate.source.scopes import Survey, docstring_node
from sitypes._commands.annotate.source.text import Edit, Source, first_line, last_line

ORIGINS = {
    **dict.fromkeys(["Annotated", "Any", "Literal"], "typing"),
    **dict.fromkeys(["One", "Quantity"], "sitypes"),
    **dict.fromkeys(["QuantityArray", "QuantityLike"], "sitypes.arrays"),
    "QuantitySeries": "sitypes.pandas",
    "QuantityDataArray": "sitypes.xarray",
}
Import = ast.Import | ast.ImportFrom
# Comments that speak of the whole file, and so stay at its top.
_FILE_COMMENT = re.compile(
    r"^#!|coding[:=]|^#\s*(type|mypy|ruff|flake8|pylint|pyright|fmt|isort|cython|vim):|^# ///"
    r"|copyright|licen[sc]e|spdx|author",
    re.I,
)


def provides(module: str, name: str) -> bool:
    return module.removesuffix("_extensions") == ORIGINS.get(name)


@dataclass(frozen=True)
class _Row:
    """A statement at the top of the file, or a new import among them."""

    module: str | None  # None for what is no import
    is_from: bool = True
    node: ast.stmt | None = None
    text: str = ""


class Names:
    """The spelling of each name of `ORIGINS` in one file."""

    def __init__(self, module: ast.Module, survey: Survey, contested: Collection[str]) -> None:
        """`contested` names mean something else in a file that a star import ties to this one."""
        self._survey, self._contested, self._body = survey, contested, module.body
        self._start = 0 if docstring_node(module) is None else 1
        leading = takewhile(lambda node: isinstance(node, Import), module.body[self._start :])
        self._preamble = [node for node in leading if isinstance(node, Import)]
        stars = sum(map(_is_star_import, survey.imports))
        self._has_late_star = stars > sum(map(_is_star_import, self._preamble))
        # What the file can't run without, and what it may use.
        self.required = {_package_of(node) for node in module.body if isinstance(node, Import)}
        self.used = {_package_of(node) for node in survey.imports}
        self._chosen: dict[str, str] = {}
        self._missing: dict[str, str] = {}

    def use(self, name: str) -> str:
        if name not in self._chosen:
            self._chosen[name] = self._imported(name) or self._introduce(name)
        return self._chosen[name]

    def _imported(self, name: str) -> str | None:
        """The name under which the top of the file imports `name`, if nothing rebinds it."""
        for node in self._preamble:
            if isinstance(node, ast.Import) or not provides(_module_of(node), name):
                continue
            for alias in node.names:
                local = alias.asname or alias.name
                is_bound_once = sum(scope.bindings[local] for scope in self._survey.scopes) == 1
                if alias.name == name and is_bound_once:
                    return local
        return None

    def _introduce(self, name: str) -> str:
        local = name
        if name in self._survey.names or name in self._contested or self._has_late_star:
            local = f"_{name}"  # star imports neither bring nor take such a name
            while local in self._survey.names:
                local += "_"
        self._missing[name] = local
        return local

    def import_edits(self) -> list[Edit]:
        source, edits = self._survey.source, []
        # An import above a star import could be overridden by it.
        stars = [index + 1 for index, node in enumerate(self._preamble) if _is_star_import(node)]
        start = self._start + max(stars, default=0)
        end = self._start + len(self._preamble)
        rows = [_row(node) for node in self._body[: end + 1]]
        for origin in dict.fromkeys(ORIGINS.values()):
            aliases = [
                ast.alias(name, None if local == name else local)
                for name, local in sorted(self._missing.items())
                if ORIGINS[name] == origin
            ]
            if not aliases:
                continue
            if merged := _merge(source, self._body[start:end], origin, aliases):
                edits += merged
                continue
            text = f"from {origin} import {', '.join(map(ast.unparse, aliases))}"
            rows.insert(_position(rows, start, origin), _Row(origin, text=text))
        return edits + _insertions(source, rows)


def _row(node: ast.stmt) -> _Row:
    module = _module_of(node) if isinstance(node, Import) else None
    return _Row(module, isinstance(node, ast.ImportFrom), node)


def _is_star_import(node: Import) -> bool:
    return node.names[0].name == "*"


def _module_of(node: Import) -> str:
    if isinstance(node, ast.Import):
        return node.names[0].name
    return "." * node.level + (node.module or "")


def _package_of(node: Import) -> str:
    return _module_of(node).partition(".")[0]


def _section(module: str | None) -> int:
    """The customary order: the future, the standard library, other packages, relative imports."""
    if module is None:
        return -1
    top = module.partition(".")[0]
    return 0 if top == "__future__" else 1 if top in sys.stdlib_module_names else 2 if top else 3


def _position(rows: list[_Row], start: int, origin: str) -> int:
    position = start
    for index, row in enumerate(rows[start:-1], start):
        if (_section(row.module), row.is_from, row.module) <= (_section(origin), True, origin):
            position = index + 1
    return position


def _merge(source: Source, nodes: list[ast.stmt], origin: str, new: list[ast.alias]) -> list[Edit]:
    """Adds names to a `from origin import ...` that has no brackets."""
    for node in nodes:
        if not isinstance(node, ast.ImportFrom) or _module_of(node) != origin:
            continue
        if "(" in source.of(node):
            continue
        edits = []
        for alias in new:
            place = sum(_order(old) < _order(alias) for old in node.names)
            if place < len(node.names):
                offset, text = source.start(node.names[place]), f"{ast.unparse(alias)}, "
            else:
                offset, text = source.end(node), f", {ast.unparse(alias)}"
            edits.append(Edit(offset, offset, text))
        return edits
    return []


def _order(alias: ast.alias) -> tuple[bool, str]:
    return not alias.name.isupper(), alias.name


def _insertions(source: Source, rows: list[_Row]) -> list[Edit]:
    """Puts in the new rows, with blank lines between each and whatever is not of its section."""
    edits: list[Edit] = []
    above: ast.stmt | None = None
    lines: list[str] = []
    for index, row in enumerate(rows):
        is_apart = index > 0 and _section(row.module) != _section(rows[index - 1].module)
        if row.node is None:
            lines += ["", row.text] if is_apart else [row.text]
            continue
        if lines:
            edits.append(_insertion(source, lines, above, row.node, is_apart))
        above, lines = row.node, []
    return edits


def _insertion(
    source: Source, lines: list[str], above: ast.stmt | None, below: ast.stmt, is_apart: bool
) -> Edit:
    if above is not None and last_line(above) == below.lineno:  # joined by a semicolon
        offset = source.start(below)
        return Edit(offset, offset, "".join(f"{line}; " for line in lines if line))
    number = last_line(above) + 1 if above else _below_header(source, first_line(below))
    gap = (source.line(each).strip() for each in range(number, first_line(below)))
    blanks = len(list(takewhile(lambda text: not text, gap)))
    is_definition = hasattr(below, "decorator_list")
    lines += [""] * ((2 if is_definition else int(is_apart)) - blanks)
    offset = source.line_start(number)
    return Edit(offset, offset, "".join(line + source.newline for line in lines))


def _below_header(source: Source, number: int) -> int:
    """Keeps a comment on the file's first statement with it, when an import goes above."""
    comments = source.comments_above(number, 0)
    kept = 0
    for offset, comment in enumerate(comments):
        if _FILE_COMMENT.search(comment):
            is_directive = comment.startswith("#!") or "coding" in comment
            kept = max(kept, offset + 1 if is_directive else len(comments))
    return number - len(comments) + kept
