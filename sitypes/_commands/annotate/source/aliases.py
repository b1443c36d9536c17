"""Follows a type alias, such as `Number = Any`, to its definition in this file or another."""

from __future__ import annotations

import ast
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path

from sitypes._commands.annotate import files
from sitypes._commands.annotate.model import Form, SkippedFile
from sitypes._commands.annotate.source.annotations import Leaf, alternatives, parts_of
from sitypes._commands.annotate.source.expressions import is_name, is_none
from sitypes._commands.annotate.source.parsing import parse

_NUMBERS = (Leaf.FLOAT, Leaf.LOOSE, Leaf.SPARE_INT)


class Aliases:
    def __init__(self, module: ast.Module, file: Path | None) -> None:
        self._statements, self._file = list(_top_level(module.body)), file
        self._forms: dict[str, Form | None] = {}

    def form(self, node: ast.expr) -> Form | None:
        """The form of the numbers that a name stands for; None if it may stand for more."""
        match node:
            case ast.Name(id=name):
                return self._form_of_name(name)
            case ast.Attribute(value=ast.Name(id=module), attr=name):
                for imported, local, level in self._imports():
                    if local == module:
                        return self._form_elsewhere(f"{imported}.{name}", level)
        return None

    def _form_of_name(self, name: str) -> Form | None:
        if name not in self._forms:
            self._forms[name] = None  # an alias may name itself
            forms = {self._form_of_type(value) for value in self._definitions(name)}
            for imported, local, level in self._imports():
                if local == name:
                    forms.add(self._form_elsewhere(imported, level))
            self._forms[name] = _joined(forms)
        return self._forms[name]

    def _definitions(self, name: str) -> Iterator[ast.expr]:
        for node in self._statements:
            value = getattr(node, "value", None)
            targets = getattr(node, "targets", None) or [
                getattr(node, "target", None) or getattr(node, "name", None)
            ]
            if value is not None and is_name(targets[0], name):
                yield value

    def _imports(self) -> Iterator[tuple[str, str, int]]:
        for node in self._statements:
            if isinstance(node, ast.Import | ast.ImportFrom):
                module, level = getattr(node, "module", None), getattr(node, "level", 0)
                for one in node.names:
                    full = f"{module}.{one.name}" if module else one.name
                    yield full, one.asname or one.name, level

    def _form_of_type(self, value: ast.expr) -> Form | None:
        members = alternatives(value)
        parts = list(parts_of(value, self.form))
        # `list[float]` and `float | None` say more than a quantity in their place would.
        if any(map(is_none, members)) or [part.node for part in parts] != members:
            return None
        return _joined({part.form if part.leaf in _NUMBERS else None for part in parts})

    def _form_elsewhere(self, dotted: str, level: int) -> Form | None:
        *path, name = dotted.split(".")
        if path in (["typing"], ["numpy", "typing"]):
            return Form.LIKE if name in ("Any", "ArrayLike") else None
        if self._file is None:
            return None
        for folder in (
            self._file.parents[level - 1 : level] if level else [files.import_root(self._file)]
        ):
            stem = folder.joinpath(*path)
            for file in (stem / "__init__.py", stem.with_name(f"{stem.name}.py") if path else stem):
                if aliases := _aliases_in(file):
                    return aliases.form(ast.Name(name))
        return None


def _joined(forms: set[Form | None]) -> Form | None:
    if not forms or None in forms:
        return None
    return Form.SCALAR if forms == {Form.SCALAR} else Form.LIKE


def _top_level(block: list[ast.stmt]) -> Iterator[ast.stmt]:
    for node in block:
        if isinstance(node, ast.If | ast.Try):
            yield from _top_level([*node.body, *node.orelse])
        else:
            yield node


@lru_cache(maxsize=64)
def _aliases_in(file: Path) -> Aliases | None:
    try:
        return Aliases(parse(files.read_source(file)[1])[0], file)
    except (SkippedFile, RecursionError, MemoryError):
        return None
