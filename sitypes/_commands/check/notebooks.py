"""A Jupyter notebook as Python modules, with the cell and line of each of their lines."""

from __future__ import annotations

import ast
import json
import os
import re
import warnings
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from textwrap import dedent
from typing import Any, NamedTuple

from sitypes._commands.check.findings import Finding
from sitypes._commands.check.sources import Place, Source

SUFFIX = ".ipynb"
_PYTHON_CELL_MAGICS = {"time", "timeit", "capture", "prun", "debug", "python", "python3"}
_TIMED = re.compile(r"(\s*)(%time(?:it)?(?: +-[nrp] ?\d+| +-[qo])* +)(?=[^\s-])")
_ASSIGNED_COMMAND = re.compile(r"(\s*[\w\s,.]+=\s*)[%!]")
_COMMAND = re.compile(
    r"(\s*)(?:[%!?]|[\w.*]+\?\??\s*$|(?:pip|conda|cd|ls|run|matplotlib) +[^\s=(])"
)
_DECLARATIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)


class Unreadable(Exception):
    pass


class Cell(NamedTuple):
    code: list[str]
    shown: list[str]
    places: list[Place]
    tree: ast.Module


@dataclass
class Notebook:
    """`modules` are by name. `skipped` has a note for each cell that is not valid Python."""

    path: str
    modules: dict[str, Source] = field(default_factory=dict)
    skipped: list[tuple[Source, Finding]] = field(default_factory=list)


def read_notebook(path: str) -> Notebook:
    raw, document = _load(path)
    notebook = Notebook(path)
    cells = []
    for shown, places in _code_cells(path, raw, document):
        try:
            if code := as_python(shown):
                cells.append(Cell(code, shown, places, _parse(code)))
        except (SyntaxError, ValueError, RecursionError) as error:
            cause = f"This cell is not checked: {getattr(error, 'msg', error)}"
            line = getattr(error, "lineno", None) or 1
            note = Finding(path, line, "note", cause, is_gap=True)
            notebook.skipped.append((Source(path, shown, shown, places), note))
    join_cells(notebook, cells)
    return notebook


def _load(path: str) -> tuple[str, dict[str, Any]]:
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            raise Unreadable("it is not a regular file")
        data = Path(path).read_bytes()
        raw = data.decode(json.detect_encoding(data))
        document = json.loads(raw)
    except OSError as error:
        raise Unreadable(error.strerror) from None
    except (ValueError, RecursionError) as error:
        raise Unreadable(f"it is not JSON in UTF-8 ({error})") from None
    if not isinstance(document, dict) or not isinstance(document.get("cells"), list):
        raise Unreadable("it has no list of cells; save it in notebook format 4")
    return raw, document


def _code_cells(
    path: str, raw: str, document: dict[str, Any]
) -> Iterator[tuple[list[str], list[Place]]]:
    if _language(document) not in ("python", "python3", "ipython"):
        return
    position, file_line = 0, 1
    for number, cell in enumerate(document["cells"], 1):
        source = cell.get("source", "") if isinstance(cell, dict) else None
        pieces = [source] if isinstance(source, str) else source
        if not isinstance(pieces, list) or not all(isinstance(piece, str) for piece in pieces):
            raise Unreadable(f"cell {number} has no text")
        if cell.get("cell_type") not in ("code", "markdown", "raw"):
            raise Unreadable(f"cell {number} is neither code, Markdown nor raw text")
        file_lines = []
        for piece in pieces:
            for is_escaped in (False, True):
                found = raw.find(json.dumps(piece, ensure_ascii=is_escaped), position)
                if found >= 0:
                    file_line += raw.count("\n", position, found)
                    position = found + 1
                    break
            file_lines += [file_line] * max(piece.count("\n"), 1)
        if cell.get("cell_type") == "code":
            lines = re.split(r"\r\n|\r|\n", "".join(pieces))
            file_lines += [file_line] * len(lines)
            yield lines, [Place(path, n + 1, number, file_lines[n]) for n in range(len(lines))]


def _language(document: dict[str, Any]) -> str:
    for table, key in (("kernelspec", "language"), ("language_info", "name")):
        try:
            return str(document["metadata"][table][key]).lower()
        except (KeyError, TypeError):
            continue
    return "python"


def as_python(shown: list[str]) -> list[str] | None:
    """A cell with IPython's commands set aside, line for line; None if it is no Python at all.

    Its own syntax errors remain.
    """
    lines = list(shown)
    for index, line in enumerate(lines):
        if magic := re.match(r"\s*%%(\w+)", line):
            if magic[1] not in _PYTHON_CELL_MAGICS:
                return None
            lines[index] = ""
        elif line.strip():
            break
    lines = dedent("\n".join(lines)).split("\n")
    # Only the parser can tell a command from a line of a string, or from a continued `%`.
    while True:
        try:
            _parse(lines)
            return lines
        except SyntaxError as error:
            index = min(error.lineno or 1, len(lines)) - 1
            if not _set_aside(lines, index):
                return lines
        except (ValueError, RecursionError):
            return lines


def _set_aside(lines: list[str], index: int) -> bool:
    line = lines[index]
    if timed := _TIMED.match(line):
        lines[index] = timed[1] + "pass;".ljust(len(timed[2])) + line[timed.end() :]
        return True
    if assigned := _ASSIGNED_COMMAND.match(line):
        lines[index] = f'{assigned[1]}eval("")'
    elif command := _COMMAND.match(line):
        lines[index] = f"{command[1]}pass"
    else:
        return False
    while line.endswith("\\") and index + 1 < len(lines):
        index += 1
        line, lines[index] = lines[index], ""
    return True


def _parse(lines: list[str]) -> ast.Module:
    """Compiling, which runs nothing, also finds the faults that would stop mypy after parsing."""
    with warnings.catch_warnings(action="ignore"):
        compile("\n".join(lines), "<cell>", "exec", ast.PyCF_ALLOW_TOP_LEVEL_AWAIT, True)
        return ast.parse("\n".join(lines))


def join_cells(notebook: Notebook, cells: list[Cell]) -> None:
    """mypy keeps the first of two declarations, so a cell with a second one begins a module."""
    stem = _module_name(Path(notebook.path).stem)
    bound: set[str] = set()
    stars: list[str] = []
    name = ""
    for cell in cells:
        declared = _declared(cell.tree)
        if not name or declared & bound:
            kept = ", ".join(f"{old} as {old}" for old in sorted(bound - declared))
            opening = [*stars, *([f"from {name} import {kept}"] if kept else [])]
            name = f"{stem}_{cell.places[0].cell}" if name else stem
            places = cell.places[:1] * len(opening)
            notebook.modules[name] = Source(notebook.path, opening, list(opening), places)
        module = notebook.modules[name]
        module.code += cell.code
        module.shown += cell.shown
        module.places += cell.places
        bound.update(_bound(cell.tree))
        stars += [
            ast.unparse(statement)
            for statement in cell.tree.body
            if isinstance(statement, ast.ImportFrom) and statement.names[0].name == "*"
        ]


def _module_name(stem: str) -> str:
    """Distinct for `a-b` and `a b`, and one that `import` takes."""
    name = re.sub(r"^\d|[^A-Za-z0-9_]", lambda match: f"_{ord(match[0]):x}_", stem)
    return f"{name}_ipynb"


def _declared(tree: ast.Module) -> set[str]:
    return {
        node.name if isinstance(node, _DECLARATIONS) else ast.unparse(node.target)
        for node in tree.body
        if isinstance(node, (*_DECLARATIONS, ast.AnnAssign))
    }


def _bound(node: ast.AST) -> Iterator[str]:
    """The names that a cell binds at its top level."""
    if isinstance(node, _DECLARATIONS):
        yield node.name
    elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
        yield node.id
    elif isinstance(node, ast.alias) and node.name != "*":
        yield node.asname or node.name.partition(".")[0]
    elif not isinstance(node, ast.expr) or isinstance(node, ast.Tuple | ast.List | ast.Starred):
        for child in ast.iter_child_nodes(node):
            yield from _bound(child)
