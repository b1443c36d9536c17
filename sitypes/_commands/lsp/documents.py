"""The editor's files, unsaved buffers and notebooks, as modules for mypy."""

from __future__ import annotations

import ast
import os
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from pathlib import Path
from urllib.parse import quote, unquote

from lsprotocol import types
from pygls.uris import to_fs_path
from pygls.workspace import TextDocument, Workspace

from sitypes._commands.check.notebooks import Cell, Notebook, as_python, join_cells
from sitypes._commands.check.sources import Place
from sitypes._commands.lsp.mending import mend
from sitypes._commands.lsp.positions import Positions, plain_text
from sitypes._notation.error_details import Span


@dataclass(frozen=True)
class Part:
    """A text document: the whole of a file, or one cell, which begins after `lines_before`."""

    uri: str
    version: int | None
    text: str
    encoding: str | None
    lines_before: int = 0

    @cached_property
    def positions(self) -> Positions:
        return Positions(self.text, self.encoding)

    def holds(self, line: int) -> bool:
        return 0 < line - self.lines_before <= self.positions.line_count

    def shares_a_line(self, span: Span, chosen: types.Range) -> bool:
        first, last = (self.lines_before + 1 + at.line for at in (chosen.start, chosen.end))
        return self.holds(span.line) and span.line <= last and first <= span.end_line

    def to_mypy(self, position: types.Position) -> tuple[int, int] | None:
        if position.line >= self.positions.line_count:
            return None
        line, column = self.positions.to_mypy(position)
        return line + self.lines_before, column

    def to_editor(self, line: int, column: int) -> types.Position:
        return self.positions.to_editor(line - self.lines_before, column)

    def range(self, span: Span) -> types.Range:
        return types.Range(self.to_editor(*span[:2]), self.to_editor(*span[2:]))


@dataclass(frozen=True)
class Module:
    """`text` is what mypy reads. In a notebook it may begin with lines that no cell has."""

    path: Path
    parts: tuple[Part, ...]
    text: str
    is_notebook: bool = False

    def part_at(self, line: int) -> Part:
        return next((p for p in reversed(self.parts) if p.lines_before < line), self.parts[0])


class Documents:
    """A snapshot of what is open."""

    def __init__(self, workspace: Workspace, earlier: Documents | None = None) -> None:
        self._encoding = workspace.position_encoding
        uris = [*(folder.uri for folder in workspace.folders.values()), workspace.root_uri or ""]
        self.folders = [path.resolve() for path in map(file_of, uris) if path]
        known = earlier.modules if earlier else {}
        # An unchanged module is kept, with the lines that it has split.
        self.modules: dict[Path, Module] = {
            module.path: known[module.path] if known.get(module.path) == module else module
            for module in self._read(workspace)
        }

    def find(self, uri: str) -> tuple[Module, Part] | None:
        parts = ((module, part) for module in self.modules.values() for part in module.parts)
        return next((found for found in parts if unquote(found[1].uri) == unquote(uri)), None)

    def module_at(self, path: Path) -> Module:
        """An open module, or else the file as it is on disk."""
        if path in self.modules:
            return self.modules[path]
        try:
            text = path.read_text(encoding="utf-8-sig", errors="replace")
        except OSError:
            text = ""
        return Module(path, (Part(path.as_uri(), None, text, self._encoding),), text)

    def _read(self, workspace: Workspace) -> Iterator[Module]:
        documents = dict(workspace.text_documents)
        for notebook in workspace.notebook_documents.values():
            cells = [
                document
                for cell in notebook.cells
                if (document := documents.pop(unquote(cell.document), None))
                and cell.kind == types.NotebookCellKind.Code
                and document.language_id == "python"
            ]
            yield from self._read_notebook(self._path(notebook.uri), cells)
        for document in documents.values():
            part = self._part(document, 0)
            yield Module(self._path(document.uri), (part,), plain_text(part.text))

    def _read_notebook(self, path: Path, documents: list[TextDocument]) -> Iterator[Module]:
        """As `sitypes check` does, which may make several modules of it."""
        notebook, cells = Notebook(str(path)), []
        for number, document in enumerate(documents, 1):
            code, tree = _cell_as_python(document.source)
            places = [Place(notebook.path, 1 + index, number, 0) for index in range(len(code))]
            cells.append(Cell(code, code, places, tree))
        join_cells(notebook, cells)
        for name, source in notebook.modules.items():
            starts = {p.cell: n for n, p in enumerate(source.places) if p.cell and p.line == 1}
            parts = tuple(self._part(documents[cell - 1], at) for cell, at in starts.items())
            yield Module(path.with_name(f"{name}.py"), parts, "\n".join(source.code), True)

    def _part(self, document: TextDocument, lines_before: int) -> Part:
        return Part(document.uri, document.version, document.source, self._encoding, lines_before)

    def _path(self, uri: str) -> Path:
        """What has no file is taken to lie in the workspace, so that it can import from there."""
        folder = self.folders[0] if self.folders else Path.cwd()
        return file_of(uri) or folder / f"{quote(uri, safe='')[-200:]}.unsaved"


def file_of(uri: str) -> Path | None:
    """The path as mypy will spell it, with the links in its folders resolved."""
    path = to_fs_path(uri) if uri.startswith("file:") else None
    if not path or "\0" in path:
        return None
    folder, name = os.path.split(path)
    return Path(os.path.realpath(folder), name)


@lru_cache(maxsize=1024)
def _cell_as_python(text: str) -> tuple[list[str], ast.Module]:
    lines = plain_text(text).split("\n")
    code = as_python(lines) or [""] * len(lines)
    return code, mend("\n".join(code), None).tree
