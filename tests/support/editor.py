"""A blocking wrapper around pygls's language client, talking to a real server over stdio."""

import asyncio
import subprocess
import time
from itertools import accumulate

from lsprotocol import types
from pygls.lsp.client import LanguageClient
from pygls.protocol import default_converter
from support.commands import SITYPES, environment, write

PATIENCE = 180


class Editor:
    def __init__(
        self, folder, command=(*SITYPES, "lsp"), encoding="utf-16", variables=None, **initialize
    ):
        self.folder = folder
        self.texts = {}
        self.diagnostics = {}
        self.messages = []
        self._versions = {}
        self._published_versions = {}
        self._clock = 0
        self._loop = asyncio.new_event_loop()
        self._client = LanguageClient("test editor", "1", converter_factory=_converter)
        self._client.feature(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)(lambda p: self._receive(p))
        self._client.feature(types.WINDOW_SHOW_MESSAGE)(lambda p: self.messages.append(p.message))
        variables = environment(VIRTUAL_ENV="", CONDA_PREFIX="") | (variables or {})
        self._wait(self._client.start_io(*command, cwd=folder, env=variables))
        self.process = self._client._server
        general = types.GeneralClientCapabilities(position_encodings=[encoding])
        self._wait(
            self._client.initialize_async(
                types.InitializeParams(
                    types.ClientCapabilities(general=general),
                    root_uri=folder.as_uri(),
                    **initialize,
                )
            )
        )
        self._client.initialized(types.InitializedParams())

    def __enter__(self):
        return self

    def __exit__(self, *_):
        if self.process.returncode is None:
            self.process.kill()
        self._wait(self._client.stop())
        self._loop.close()

    def open(self, name, text, *, on_disk=True, wait=True):
        if on_disk:
            write(self.folder, {name: text})
        item = types.TextDocumentItem(self._uri(name), "python", self._revise(name, text), text)
        self._client.text_document_did_open(types.DidOpenTextDocumentParams(item))
        return self._published(name) if wait else None

    def type(self, name, text):
        document = types.VersionedTextDocumentIdentifier(self._revise(name, text), self._uri(name))
        change = types.TextDocumentContentChangeWholeDocument(text)
        self._client.text_document_did_change(types.DidChangeTextDocumentParams(document, [change]))

    def edit(self, name, text):
        """Type, and wait for the diagnostics."""
        self.type(name, text)
        return self._published(name)

    def open_notebook(self, name, cells):
        """`cells` has each cell's text by a name that begins with `cell:`."""
        items = [self._cell_item(cell, text) for cell, text in cells.items()]
        listed = [types.NotebookCell(types.NotebookCellKind.Code, cell) for cell in cells]
        notebook = types.NotebookDocument(self._uri(name), "jupyter-notebook", 1, listed)
        self._client.notebook_document_did_open(
            types.DidOpenNotebookDocumentParams(notebook, items)
        )
        return [self._published(cell) for cell in cells]

    def replace_cell(self, name, index, old, new, text):
        cell = types.NotebookCell(types.NotebookCellKind.Code, new)
        structure = types.NotebookDocumentCellChangeStructure(
            types.NotebookCellArrayChange(index, 1, [cell]),
            did_open=[self._cell_item(new, text)],
            did_close=[self._document(old)],
        )
        del self.texts[old]
        self._change_notebook(name, structure=structure)
        return self._published(new)

    def edit_cell(self, name, cell, text):
        document = types.VersionedTextDocumentIdentifier(self._revise(cell, text), cell)
        changes = [types.TextDocumentContentChangeWholeDocument(text)]
        content = types.NotebookDocumentCellContentChanges(document, changes)
        self._change_notebook(name, text_content=[content])
        return self._published(cell)

    def close_notebook(self, name, cells):
        notebook = types.NotebookDocumentIdentifier(self._uri(name))
        params = types.DidCloseNotebookDocumentParams(notebook, list(map(self._document, cells)))
        self._client.notebook_document_did_close(params)
        for cell in cells:
            del self.texts[cell]

    def configure(self, settings):
        params = types.DidChangeConfigurationParams(settings)
        self._client.workspace_did_change_configuration(params)

    def save(self, name, text=None):
        text = self.texts[name] if text is None else text
        self.type(name, text)
        write(self.folder, {name: text})
        self._client.text_document_did_save(types.DidSaveTextDocumentParams(self._document(name)))
        return self._published(name)

    def close(self, name):
        del self.texts[name]
        self._client.text_document_did_close(types.DidCloseTextDocumentParams(self._document(name)))

    def delete(self, name):
        (self.folder / name).unlink()
        event = types.FileEvent(self._uri(name), types.FileChangeType.Deleted)
        self._client.workspace_did_change_watched_files(types.DidChangeWatchedFilesParams([event]))

    def hover_at(self, name, line, character):
        params = types.HoverParams(self._document(name), types.Position(line, character))
        return self._wait(self._client.text_document_hover_async(params))

    def hover(self, name, fragment):
        """The hover's text at the start of the first `fragment` of an ASCII line."""
        at = self._position(name, self.texts[name].index(fragment))
        hover = self.hover_at(name, at.line, at.character)
        return hover and hover.contents.value

    def completions(self, name, after):
        at = self._position(name, self.texts[name].index(after) + len(after))
        params = types.CompletionParams(self._document(name), at)
        found = self._wait(self._client.text_document_completion_async(params))
        return sorted(found.items, key=lambda item: item.sort_text) if found else []

    def fixes(self, name, fragment):
        """The text after each fix that is offered at the start of `fragment`, by its title."""
        at = self._position(name, self.texts[name].index(fragment))
        context = types.CodeActionContext([])
        params = types.CodeActionParams(self._document(name), types.Range(at, at), context)
        return {
            action.title: _edited(self.texts[name], action.edit.changes[self._uri(name)])
            for action in self._wait(self._client.text_document_code_action_async(params))
        }

    def hints(self, name, first=0, last=100_000):
        shown = types.Range(types.Position(first, 0), types.Position(last + 1, 0))
        params = types.InlayHintParams(text_document=self._document(name), range=shown)
        hints = self._wait(self._client.text_document_inlay_hint_async(params))
        return [(hint.position.line, hint.position.character, hint.label) for hint in hints]

    def quit(self):
        self._wait(self._client.shutdown_async(None))
        self._client.exit(None)
        return self._wait(self.process.wait())

    def until(self, condition):
        deadline = time.monotonic() + PATIENCE
        while not condition():
            assert time.monotonic() < deadline, f"gave up waiting; have {self.diagnostics}"
            self._wait(asyncio.sleep(0.002))

    def daemons(self):
        return [pid for pid, parent in live_processes().items() if parent == self.process.pid]

    def _receive(self, params):
        name = next((name for name in self._versions if self._uri(name) == params.uri), None)
        name = name or params.uri.removeprefix(self.folder.as_uri() + "/")
        self.diagnostics[name] = list(params.diagnostics)
        self._published_versions[name] = params.version

    def _published(self, name):
        self.until(
            lambda: (
                self._published_versions.get(name) == self._versions[name]
                or self.process.returncode is not None
            )
        )
        assert self.process.returncode is None, self._wait(self.process.stderr.read()).decode()
        return self.diagnostics[name]

    def _position(self, name, offset):
        lines = self.texts[name][:offset].split("\n")
        return types.Position(len(lines) - 1, len(lines[-1]))

    def _cell_item(self, cell, text):
        return types.TextDocumentItem(cell, "python", self._revise(cell, text), text)

    def _change_notebook(self, name, **changes):
        notebook = types.VersionedNotebookDocumentIdentifier(self._clock, self._uri(name))
        event = types.NotebookDocumentChangeEvent(
            cells=types.NotebookDocumentCellChanges(**changes)
        )
        params = types.DidChangeNotebookDocumentParams(notebook, event)
        self._client.notebook_document_did_change(params)

    def _revise(self, name, text):
        self._clock += 1
        self.texts[name], self._versions[name] = text, self._clock
        return self._clock

    def _uri(self, name):
        return name if name.startswith(("untitled:", "cell:")) else (self.folder / name).as_uri()

    def _document(self, name):
        return types.TextDocumentIdentifier(self._uri(name))

    def _wait(self, awaitable):
        asyncio.set_event_loop(self._loop)
        return self._loop.run_until_complete(asyncio.wait_for(awaitable, PATIENCE))


def _edited(text, edits):
    starts = [0, *accumulate(len(line) + 1 for line in text.split("\n"))]
    for edit in sorted(edits, key=lambda edit: edit.range.start)[::-1]:
        start, end = (starts[at.line] + at.character for at in (edit.range.start, edit.range.end))
        text = text[:start] + edit.new_text + text[end:]
    return text


def _converter():
    """lsprotocol cannot read the notebook filters that ty and pyrefly announce."""
    converter = default_converter()
    converter.register_structure_hook(
        types.NotebookDocumentSyncOptions, lambda *_: types.NotebookDocumentSyncOptions([])
    )
    return converter


def live_processes():
    """The parent of each process that has not ended."""
    table = subprocess.check_output(["ps", "-A", "-o", "pid=,ppid=,stat="], text=True)
    rows = (line.split() for line in table.splitlines())
    return {int(pid): int(parent) for pid, parent, state in rows if not state.startswith("Z")}


def codes(diagnostics):
    return [(diagnostic.range.start.line, diagnostic.code) for diagnostic in diagnostics]
