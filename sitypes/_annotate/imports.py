"""Chooses the names that annotations use, and adds their imports."""

from __future__ import annotations

import re
import sys
from collections.abc import Collection, Iterator, Sequence

import libcst as cst
from libcst.helpers import get_full_name_for_node

from sitypes._annotate.scopes import Survey, docstring_node

ORIGINS = {
    **dict.fromkeys(["Annotated", "Any", "Literal"], "typing"),
    "Quantity": "sitypes",
    "QuantityArray": "sitypes.arrays",
}
Statement = cst.SimpleStatementLine | cst.BaseCompoundStatement
# Comments that speak of the whole file, and so stay at its top.
_FILE_COMMENT = re.compile(
    r"^#!|coding[:=]|^#\s*(type|mypy|ruff|flake8|pylint|pyright|fmt|isort|cython|vim):|^# ///"
    r"|copyright|licen[sc]e|spdx|author",
    re.I,
)


def provides(module: str, name: str) -> bool:
    return module.removesuffix("_extensions") == ORIGINS.get(name)


class Names:
    """The spelling of each name of `ORIGINS` in one file."""

    def __init__(self, module: cst.Module, survey: Survey, contested: Collection[str]) -> None:
        """`contested` names mean something else in a file that a star import ties to this one."""
        self._survey, self._contested = survey, contested
        self._start = 0 if docstring_node(module) is None else 1
        self._end = self._start
        while self._end < len(module.body) and _is_import(module.body[self._end]):
            self._end += 1
        self._preamble = module.body[: self._end]
        stars = sum(isinstance(node, cst.ImportStar) for node in survey.positions)
        self._has_late_star = stars > sum(map(_is_star_import, self._preamble))
        modules = (_imported_module(statement) or "" for statement in module.body)
        self.imports_numpy = any(name.partition(".")[0] == "numpy" for name in modules)
        self._chosen: dict[str, str] = {}
        self._missing: dict[str, str] = {}

    def use(self, name: str) -> str:
        if name not in self._chosen:
            self._chosen[name] = self._imported(name) or self._introduce(name)
        return self._chosen[name]

    def _imported(self, name: str) -> str | None:
        """The name under which the top of the file imports `name`, if nothing rebinds it."""
        scopes = self._survey.root.walk()
        for node in _from_imports(self._preamble):
            if isinstance(node.names, cst.ImportStar) or not provides(_module_of(node), name):
                continue
            for alias in node.names:
                local = alias.evaluated_alias or alias.evaluated_name
                is_bound_once = sum(scope.bindings[local] for scope in scopes) == 1
                if alias.evaluated_name == name and is_bound_once:
                    return local
        return None

    def _introduce(self, name: str) -> str:
        local = name
        if self._survey.names[name] > 0 or name in self._contested or self._has_late_star:
            local = f"_{name}"  # star imports neither bring nor take such a name
            while self._survey.names[local] > 0:
                local += "_"
        self._missing[name] = local
        return local

    def add_imports(self, module: cst.Module) -> cst.Module:
        body, end = list(module.body), self._end
        for origin in dict.fromkeys(ORIGINS.values()):
            aliases = [
                cst.ImportAlias(
                    cst.Name(name), None if local == name else cst.AsName(cst.Name(local))
                )
                for name, local in sorted(self._missing.items())
                if ORIGINS[name] == origin
            ]
            # An import above a star import could be overridden by it.
            stars = [index + 1 for index in range(end) if _is_star_import(body[index])]
            start = max([self._start, *stars])
            if not aliases or _merge(body, range(start, end), origin, aliases):
                continue
            index = _position(body, start, end, origin)
            if index == 0:
                module, body[0] = _split_header(module, body[0])
            name = cst.parse_expression(origin)
            assert isinstance(name, cst.Name | cst.Attribute)
            _insert(body, index, cst.ImportFrom(name, aliases))
            end += 1
        return module.with_changes(body=body)


def _is_import(statement: Statement) -> bool:
    if not isinstance(statement, cst.SimpleStatementLine):
        return False
    return all(isinstance(small, cst.Import | cst.ImportFrom) for small in statement.body)


def _from_imports(statements: Sequence[Statement]) -> Iterator[cst.ImportFrom]:
    for statement in statements:
        if isinstance(statement, cst.SimpleStatementLine):
            yield from (small for small in statement.body if isinstance(small, cst.ImportFrom))


def _is_star_import(statement: Statement) -> bool:
    return any(isinstance(node.names, cst.ImportStar) for node in _from_imports([statement]))


def _module_of(node: cst.Import | cst.ImportFrom) -> str:
    if isinstance(node, cst.Import):
        return node.names[0].evaluated_name
    name = get_full_name_for_node(node.module) if node.module else ""
    return "." * len(node.relative) + (name or "")


def _imported_module(statement: Statement) -> str | None:
    if isinstance(statement, cst.SimpleStatementLine):
        first = statement.body[0]
        if isinstance(first, cst.Import | cst.ImportFrom):
            return _module_of(first)
    return None


def _section(module: str) -> int:
    """The customary order: the future, the standard library, other packages, relative imports."""
    top = module.partition(".")[0]
    return 0 if top == "__future__" else 1 if top in sys.stdlib_module_names else 2 if top else 3


def _position(body: list[Statement], start: int, end: int, origin: str) -> int:
    position = start
    for index in range(start, end):
        module = _imported_module(body[index]) or ""
        is_from_import = any(_from_imports([body[index]]))
        if (_section(module), is_from_import, module) <= (_section(origin), True, origin):
            position = index + 1
    return position


def _merge(body: list[Statement], span: range, origin: str, new: list[cst.ImportAlias]) -> bool:
    """Adds names to a `from origin import ...` that stands on one line."""
    for index in span:
        for node in _from_imports([body[index]]):
            if _module_of(node) != origin or node.lpar or isinstance(node.names, cst.ImportStar):
                continue
            names = list(node.names)
            for alias in new:
                key = (not alias.evaluated_name.isupper(), alias.evaluated_name)
                earlier = [(not old.evaluated_name.isupper(), old.evaluated_name) for old in names]
                names.insert(sum(other < key for other in earlier), alias)
            merged = body[index].deep_replace(node, node.with_changes(names=names))
            assert isinstance(merged, cst.SimpleStatementLine)
            body[index] = merged
            return True
    return False


def _split_header(module: cst.Module, first: Statement) -> tuple[cst.Module, Statement]:
    """Keeps a comment on the file's first statement with it, when an import goes above."""
    header, cut = list(module.header), len(module.header)
    while cut and header[cut - 1].comment is not None:
        cut -= 1
    comments = [line.comment.value for line in header[cut:] if line.comment]
    for offset, comment in enumerate(comments):
        if _FILE_COMMENT.search(comment):
            is_directive = comment.startswith("#!") or "coding" in comment
            kept = offset + 1 if is_directive else len(comments)
            cut = max(cut, len(header) - len(comments) + kept)
    moved = first.with_changes(leading_lines=[*header[cut:], *first.leading_lines])
    return module.with_changes(header=header[:cut]), moved


def _insert(body: list[Statement], index: int, node: cst.ImportFrom) -> None:
    """Inserts an import, with blank lines between it and whatever is not of its section."""
    section = _section(_module_of(node))

    def is_apart(neighbour: Statement) -> bool:
        module = _imported_module(neighbour)
        return module is None or _section(module) != section

    following = body[index]
    blanks = next(
        (count for count, line in enumerate(following.leading_lines) if line.comment),
        len(following.leading_lines),
    )
    is_definition = isinstance(following, cst.FunctionDef | cst.ClassDef)
    wanted = 2 if is_definition else int(is_apart(following))
    padding = [cst.EmptyLine()] * (wanted - blanks)
    body[index] = following.with_changes(leading_lines=[*padding, *following.leading_lines])
    leading = [cst.EmptyLine()] if index and is_apart(body[index - 1]) else []
    body.insert(index, cst.SimpleStatementLine([node], leading_lines=leading))
