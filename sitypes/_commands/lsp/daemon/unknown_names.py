"""Unknown names that leave a value without a unit, and how to put them right.

mypy takes what it cannot find for `Any`, so `u.meters` or `Quantity[Lenght]` passes everywhere.
"""

from __future__ import annotations

import ast
import re
from collections.abc import Iterable
from difflib import get_close_matches
from functools import cached_property
from importlib import import_module
from typing import NamedTuple

from sitypes_mypy.diagnostics.advice.imports import Imports
from sitypes_mypy.diagnostics.source.parsed import parsed

from sitypes._catalogue.lookup import find
from sitypes._commands.lsp.daemon.mypy_output import Message
from sitypes._commands.lsp.mending import Mended
from sitypes._notation.error_details import Edit, Fix, Span
from sitypes._public_names import HOMES

_CODES = ("attr-defined", "name-defined", "valid-type")
_QUOTED_NAME = re.compile(r'(?:attribute|Name) "([\w.]+)"')
_MODULES = ("units", "constants", "levels")
_HOMES = {
    **{name: f"sitypes.{name}" for name in (*HOMES, *_MODULES)},
    **{name: f"sitypes.arrays.{name}" for name in ("QuantityArray", "QuantityLike")},
    **{name: f"typing.{name}" for name in ("Literal", "Annotated")},
    "sitypes": "sitypes",
    "u": "sitypes.units",
}
_Node = ast.expr | ast.stmt | ast.alias


class Explained(NamedTuple):
    span: Span
    fixes: tuple[Fix, ...]


class UnknownNames:
    def __init__(self, source: Mended) -> None:
        self._source = source

    def explain(self, message: Message) -> Explained | None:
        """None unless the error is about such a name."""
        if message.code not in _CODES or message.severity != "error":
            return None
        quoted = _QUOTED_NAME.search(message.text)
        *owners, name = quoted[1].split(".") if quoted else [""]
        around = _nodes_on_line(self._source.tree, message.span.line)
        for node in around:
            if isinstance(node, ast.ImportFrom):
                for alias in (alias for alias in node.names if alias.name == name):
                    line, column = alias.lineno, alias.col_offset
                    span = Span(line, column, line, column + len(name.encode()))
                    return Explained(span, _renames(span, _similar(name, node.module or "")))
            elif isinstance(node, ast.Attribute) and node.attr == name:
                module = self._dotted(node.value)
                if module.partition(".")[0] == "sitypes":
                    *_, line, end = whole = _span(node)
                    span = Span(line, end - len(name.encode()), line, end)
                    return Explained(whole, _renames(span, _similar(name, module)))
        in_type = any(self._is_type_at(node, message.span) for node in around)
        if message.code == "name-defined" and not owners:
            names = [n for n in around if isinstance(n, ast.Name) and n.id == name]
            if in_type or self._looks_like_ours(name, around):
                return self._undefined(name, _span(names[0]) if names else None, message)
        is_ours = in_type and (message.code != "valid-type" or "sitypes" in self._roots)
        return Explained(message.span, ()) if is_ours else None

    def _undefined(self, name: str, span: Span | None, message: Message) -> Explained:
        """`span` is None inside a quoted annotation."""
        line = message.span.line
        if name in _HOMES:
            imports = Imports(parsed(self._source.text), line)
            imports.add(_HOMES[name], name)
            fix = Fix(f"Import `{_HOMES[name]}`", tuple(imports.edits()))
            return Explained(span or message.span, (fix,))
        fixes = []
        for right in _similar(name, "sitypes") if span else ():
            imports = Imports(parsed(self._source.text), line)
            edit = Edit(span or message.span, imports.name(_HOMES[right]))
            fixes.append(Fix(f"Change to `{right}`", (*imports.edits(), edit)))
        return Explained(span or message.span, tuple(fixes))

    def _looks_like_ours(self, name: str, around: list[_Node]) -> bool:
        """`u` may be a velocity that is not yet defined, but `u.km` is ours."""
        if name in ("u", *_MODULES):
            return any(
                isinstance(node, ast.Attribute)
                and self._dotted(node.value) == name
                and node.attr in _names_in(f"sitypes.{'units' if name == 'u' else name}")
                for node in around
            )
        return name in _HOMES and (name in ("sitypes", "Quantity") or "sitypes" in self._roots)

    def _is_type_at(self, node: _Node, place: Span) -> bool:
        """Whether the node has an annotation there, or is itself such as `Mul[...]`."""
        types = [getattr(node, "annotation", None), getattr(node, "returns", None)]
        if isinstance(node, ast.Subscript) and self._dotted(node.value).startswith("sitypes."):
            types.append(node)
        if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef):
            types += [each.annotation for each in ast.walk(node.args) if isinstance(each, ast.arg)]
        return any(_span(each)[:2] <= place[:2] < _span(each)[2:] for each in types if each)

    def _dotted(self, node: ast.expr) -> str:
        if isinstance(node, ast.Attribute):
            return f"{self._dotted(node.value)}.{node.attr}"
        return self._imported.get(node.id, node.id) if isinstance(node, ast.Name) else ""

    @cached_property
    def _imported(self) -> dict[str, str]:
        imported: dict[str, str] = {}
        for node in self._source.statements():
            if isinstance(node, ast.ImportFrom):
                imported |= {a.asname or a.name: f"{node.module}.{a.name}" for a in node.names}
            elif isinstance(node, ast.Import):
                imported |= {a.asname or a.name: a.name for a in node.names}
        return imported

    @cached_property
    def _roots(self) -> set[str]:
        return {name.partition(".")[0] for name in self._imported.values()}


def _nodes_on_line(tree: ast.AST, line: int) -> list[_Node]:
    found: list[_Node] = []
    for node in ast.iter_child_nodes(tree):
        if isinstance(node, _Node):
            first = min(each.lineno for each in [node, *getattr(node, "decorator_list", ())])
            if not first <= line <= _span(node).end_line:
                continue
            found.append(node)
        found += _nodes_on_line(node, line)
    return found


def _span(node: _Node) -> Span:
    return Span(node.lineno, node.col_offset, node.end_lineno or 0, node.end_col_offset or 0)


def _names_in(module: str) -> list[str]:
    if module == "sitypes":
        return [*HOMES, *_MODULES]
    if module.removeprefix("sitypes.") not in _MODULES or module in _MODULES:
        return []
    return [name for name in dir(import_module(module)) if not name.startswith("_")]


def _similar(name: str, module: str) -> list[str]:
    known = _names_in(module)
    # A unit that is merely spelt alike may have another size, so one that is the same wins.
    if module == "sitypes.units" and (entry := find(name)):
        known = [each for each in known if find(each) == entry]
        return get_close_matches(name, known, cutoff=0)
    return get_close_matches(name, known, cutoff=0.75)


def _renames(span: Span, names: Iterable[str]) -> tuple[Fix, ...]:
    return tuple(Fix(f"Change to `{name}`", (Edit(span, name),)) for name in names)
