"""Find the modules that a file needs, and how each one stands now."""

from __future__ import annotations

import ast
import os
import tokenize
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from sitypes._commands.lsp.daemon.buffers import BufferedFiles, is_library
from sitypes._commands.lsp.mending import Fault, Mended, mend, set_aside


class Version(NamedTuple):
    """While this stays the same, mypy need not read a module again."""

    path: str
    content: object
    imports: tuple[str, ...] = ()


class _Import(NamedTuple):
    level: int
    module: str
    names: tuple[str, ...]


@dataclass
class _File:
    stamp: object
    mended: Mended
    imports: list[_Import] = field(init=False)

    def __post_init__(self) -> None:
        self.imports = list(_imports(self.mended))


class ProjectFiles:
    """The project's own modules, from the editor or else from the disk, and always parsable."""

    def __init__(self, view: BufferedFiles, find: Callable[[str], str | None]) -> None:
        self._view = view
        self._find = find
        self._open: dict[str, str] = {}
        self._files: dict[str, _File] = {}
        self.unresolved: set[str] = set()  # The imports that `needed_by` last failed to find.

    def set_open(self, texts: dict[str, str]) -> None:
        self._open = texts
        self._view.set_open(texts)

    def mended(self, path: str) -> Mended | None:
        """None for a library's file."""
        file = self._files.get(path)
        return file.mended if file else None

    def set_aside(self, path: str, fault: Fault) -> bool:
        """Take out a statement that stops mypy. False if there is nothing left to take out."""
        file = self._files.get(path)
        if file is None:
            return False
        self._files[path] = _File(file.stamp, set_aside(file.mended, fault))
        return self._files[path].mended.text != file.mended.text

    def needed_by(self, module: str, path: str) -> dict[str, Version]:
        """The module and all that it imports, as far as the libraries' doors. Imports go first."""
        needed: dict[str, Version] = {}
        paths = {module: path}
        self.unresolved = set()

        def visit(name: str, path: str) -> None:
            file = None if is_library(path) else self._read(path)
            if file is None:
                needed[name] = Version(path, self._time(path))
                return
            found = []
            for imported in dict.fromkeys(self._candidates(name, path, file.imports)):
                if imported not in paths and (place := self._find(imported)):
                    paths[imported] = place
                    visit(imported, place)
                if imported in paths:
                    found.append(imported)
                else:
                    self.unresolved.add(imported)
            needed[name] = Version(path, file.mended.text, tuple(found))

        visit(module, path)
        return needed

    def _candidates(self, name: str, path: str, imports: list[_Import]) -> Iterator[str]:
        yield from _with_parents(name)[:-1]
        package = name.split(".") if _is_init(path) else name.split(".")[:-1]
        for level, module, names in imports:
            if level > len(package):
                continue
            start = package[: len(package) - level + 1] if level else []
            base = ".".join([*start, module] if module else start)
            yield from _with_parents(base)
            if names and (submodules := self._submodules(base)):
                yield from (f"{base}.{each}" for each in names if each in submodules)

    def _submodules(self, package: str) -> frozenset[str]:
        path = self._find(package)
        folder = path and (os.path.dirname(path) if _is_init(path) else path)
        if not folder or not self._view.isdir(folder):
            return frozenset()
        return _stems(tuple(self._view.listdir(folder)))

    def _time(self, path: str) -> object:
        status = self._view.stat_or_none(path)
        return (status.st_mtime_ns, status.st_size) if status and self._view.isfile(path) else None

    def _read(self, path: str) -> _File | None:
        stamp = self._open[path] if path in self._open else _disk_stamp(path)
        if stamp is None:
            return None
        file = self._files.get(path)
        if file is None or file.stamp != stamp:
            text = self._open[path] if path in self._open else _read_text(path)
            file = self._files[path] = _File(stamp, mend(text, file.mended if file else None))
        self._view.texts[path] = file.mended.text
        return file


def _disk_stamp(path: str) -> object:
    try:
        status = os.stat(path)
    except OSError:
        return None
    return None if os.path.isdir(path) else (status.st_mtime_ns, status.st_ctime_ns, status.st_size)


def _read_text(path: str) -> str:
    try:
        with tokenize.open(path) as file:
            return file.read()
    except (OSError, ValueError, SyntaxError):
        pass
    try:
        with open(path, encoding="utf-8-sig", errors="replace") as file:
            return file.read()
    except OSError:
        return ""


def _is_init(path: str) -> bool:
    return path.endswith((f"{os.sep}__init__.py", f"{os.sep}__init__.pyi"))


@lru_cache(maxsize=256)
def _stems(entries: tuple[str, ...]) -> frozenset[str]:
    return frozenset(entry.partition(".")[0] for entry in entries)


@lru_cache(maxsize=4096)
def _with_parents(module: str) -> tuple[str, ...]:
    parts = module.split(".")
    return tuple(".".join(parts[:count]) for count in range(1, len(parts) + 1))


def _imports(source: Mended) -> Iterator[_Import]:
    for node in source.statements():
        if isinstance(node, ast.Import):
            yield from (_Import(0, alias.name, ()) for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield _Import(node.level, node.module or "", tuple(alias.name for alias in node.names))
