"""Names for the text of a fix, with the imports that they need."""

from __future__ import annotations

import ast
import re
from itertools import count, takewhile

from sitypes._catalogue.dimensions import DIMENSIONS
from sitypes._notation.error_details import Edit, Span

from .. import edits
from ..source.parsed import Source

_HOMES = {"Literal": "typing", "QuantityArray": "sitypes.arrays"} | dict.fromkeys(
    ("Quantity", "Mul", "Div", "Pow", "Sqrt", *DIMENSIONS), "sitypes"
)
_CUSTOMARY = {"sitypes.units": "u", "numpy": "np"}
_NAME_OR_TEXT = re.compile(r'"[^"]*"|[\w.]+')


class Imports:
    """Ask for each name of one fix, and then for the edits."""

    def __init__(self, source: Source, line: int) -> None:
        self._source = source
        self._line = line
        self._present = [each for each in source.imports if each.lineno < line]
        self._missing: dict[str, str] = {}

    def name(self, fullname: str) -> str:
        """How to write `sitypes.convert`, say, or the module `math`."""
        module, _, name = fullname.rpartition(".")
        imported = dict(self._imported())
        if fullname in imported:
            return imported[fullname]
        if f"{module}.*" in imported and name != "units" and self._is_free(name):
            return name
        if module in imported and fullname not in _CUSTOMARY:
            return f"{imported[module]}.{name}"
        numbered = (f"{name}_{number}" for number in count(1))
        usual = filter(self._is_unused, (_CUSTOMARY.get(fullname, name), name))
        chosen = next(usual, None) or next(filter(self._is_unused, numbered))
        return self._missing.setdefault(fullname, chosen)

    def add(self, fullname: str, name: str) -> None:
        """Import it under a name that the code already uses."""
        self._missing[fullname] = name

    def annotation(self, text: str) -> str:
        """An annotation as messages write it, in this module's names."""

        def renamed(word: re.Match[str]) -> str:
            home = _HOMES.get(word[0])
            return self.name(f"{home}.{word[0]}") if home else word[0]

        return _NAME_OR_TEXT.sub(renamed, text)

    def edits(self) -> list[Edit]:
        found, lines = [], []
        for fullname, chosen in sorted(self._missing.items()):
            module, _, name = fullname.rpartition(".")
            entry = name if name == chosen else f"{name} as {chosen}"
            statement = self._import_from(module) if name == chosen else None
            if statement is None:
                lines.append(f"from {module} import {entry}\n" if module else f"import {entry}\n")
            elif later := next((alias for alias in statement.names if alias.name > name), None):
                found.append(edits.insert_before(later, f"{entry}, "))
            else:
                found.append(edits.insert_after(statement.names[-1], f", {entry}"))
        line = self._line_for_imports()
        return found + [Edit(Span(line, 0, line, 0), "".join(lines))] * bool(lines)

    def _imported(self) -> list[tuple[str, str]]:
        pairs = [
            (
                alias.name if isinstance(each, ast.Import) else f"{each.module}.{alias.name}",
                alias.asname or alias.name,
            )
            for each in self._present
            if not getattr(each, "level", 0)
            for alias in each.names
        ]
        return [(fullname, name) for fullname, name in pairs if self._is_free(name)]

    def _is_free(self, name: str) -> bool:
        """Whether no variable, parameter or function hides an import of this name."""
        scopes = self._source.scopes_at(self._line)
        return not any(prefix + name in self._source.bindings for prefix in scopes)

    def _is_unused(self, name: str) -> bool:
        return name not in self._source.names

    def _import_from(self, module: str) -> ast.ImportFrom | None:
        for statement in self._present:
            is_from = isinstance(statement, ast.ImportFrom) and not statement.level
            if is_from and isinstance(statement, ast.ImportFrom) and statement.module == module:
                first = statement.names[0]
                if first.name != "*" and not first.asname:
                    return statement
        return None

    def _line_for_imports(self) -> int:
        """After the docstring and the imports that the module begins with."""
        body = self._source.tree.body
        start = ast.get_docstring(self._source.tree) is not None
        head = [*body[:start], *takewhile(self._present.__contains__, body[start:])]
        if head:
            return (head[-1].end_lineno or 0) + 1
        decorators = getattr(body[0], "decorator_list", ())
        return min(node.lineno for node in (body[0], *decorators))
