"""Finds names that a new import would override in another file, through `import *`."""

from __future__ import annotations

import ast
import re
import warnings
from collections.abc import Iterable
from pathlib import Path

from sitypes._commands.annotate.source.imports import ORIGINS, provides

_STAR_IMPORT = re.compile(rb"\bfrom\s+([\w.]+)\s+import\s*\*")
_OUR_NAMES = re.compile("|".join(rf"\b{name}\b" for name in ORIGINS).encode())


def contested_names(files: Iterable[Path]) -> dict[Path, set[str]]:
    """For each file tied to others by star imports, the names of ours that those use otherwise.

    The files beside the given ones are searched too, since a run may cover a part of a package.
    """
    given = set(files)
    beside = {file for folder in {file.parent for file in given} for file in folder.glob("*.py")}
    sources = {file: _read(file) for file in given | beside}
    starred: set[str] = set()
    tied: set[Path] = set()
    for file, source in sources.items():
        for module in _STAR_IMPORT.findall(source):
            tied.add(file)
            starred.add(module.decode().rpartition(".")[2] or "__init__")
    tied |= {file for file in sources if {file.stem, _package(file)} & starred}
    contested = {name for file in tied for name in _other_meanings(sources[file])}
    return dict.fromkeys(tied, contested)


def _package(file: Path) -> str:
    return file.parent.name if file.stem == "__init__" else ""


def _read(file: Path) -> bytes:
    try:
        return file.read_bytes() if file.is_file() else b""
    except OSError:
        return b""  # reported when the file's own turn comes


def _other_meanings(source: bytes) -> set[str]:
    mentioned = {name.decode() for name in _OUR_NAMES.findall(source)}
    if not mentioned:
        return set()
    try:
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(source)
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return mentioned
    used, ours = set(), set()
    for node in ast.walk(tree):
        if isinstance(node, ast.Name):
            used.add(node.id)
        elif isinstance(node, ast.ClassDef | ast.FunctionDef):
            used.add(node.name)
        elif isinstance(node, ast.ImportFrom):
            for alias in node.names:
                used.add(alias.asname or alias.name)
                if not alias.asname and provides(node.module or "", alias.name):
                    ours.add(alias.name)
    return (mentioned & used) - ours
