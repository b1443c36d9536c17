"""The protocol side of the language server."""

from __future__ import annotations

import signal
import sys
from pathlib import Path
from typing import Any

from lsprotocol import types
from pygls.lsp.server import LanguageServer

from sitypes import __version__
from sitypes._commands.lsp import presentation, unit_strings
from sitypes._commands.lsp.documents import Module, Part
from sitypes._commands.lsp.lifecycle import StrictProtocol, end_with
from sitypes._commands.lsp.publisher import Publisher
from sitypes._commands.lsp.session import Session
from sitypes._commands.lsp.streams import claim_stdout
from sitypes._notation.error_details import Span

_WATCHED = "**/{*.py,*.pyi,mypy.ini,.mypy.ini,pyproject.toml,setup.cfg,pyvenv.cfg}"
_NOTEBOOKS = types.NotebookDocumentSyncOptions(
    [types.NotebookDocumentFilterWithCells([types.NotebookCellLanguage("python")])], save=True
)
_EDITS = (types.TEXT_DOCUMENT_DID_CHANGE, types.NOTEBOOK_DOCUMENT_DID_CHANGE)
_OTHER_CHANGES = (
    types.TEXT_DOCUMENT_DID_OPEN,
    types.TEXT_DOCUMENT_DID_SAVE,
    types.TEXT_DOCUMENT_DID_CLOSE,
    types.NOTEBOOK_DOCUMENT_DID_OPEN,
    types.NOTEBOOK_DOCUMENT_DID_SAVE,
    types.NOTEBOOK_DOCUMENT_DID_CLOSE,
    types.WORKSPACE_DID_CHANGE_WATCHED_FILES,
    types.WORKSPACE_DID_CHANGE_WORKSPACE_FOLDERS,
)
_MOST_COMPLETIONS = 300


class UnitServer(LanguageServer):
    publisher: Publisher  # From `initialize` on.

    def __init__(self, config_file: Path | None) -> None:
        super().__init__(
            "sitypes",
            __version__,
            types.TextDocumentSyncKind.Full,
            _NOTEBOOKS,
            protocol_cls=StrictProtocol,
        )
        self.session = Session(config_file)


def serve(config_file: Path | None) -> int:
    protocol_output = claim_stdout()
    # Python's own handler would wait for the thread that is blocked on standard input.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    server = UnitServer(config_file)
    server.feature(types.INITIALIZE)(_initialize)
    server.feature(types.INITIALIZED)(_watch_files)
    server.feature(types.WORKSPACE_DID_CHANGE_CONFIGURATION)(_configure)
    server.feature(types.SHUTDOWN)(lambda _params: server.publisher.stop())
    server.feature(types.TEXT_DOCUMENT_HOVER)(_hover)
    server.feature(types.TEXT_DOCUMENT_INLAY_HINT)(_inlay_hints)
    fixes = types.CodeActionOptions([types.CodeActionKind.QuickFix])
    server.feature(types.TEXT_DOCUMENT_CODE_ACTION, fixes)(_code_actions)
    triggers = types.CompletionOptions(trigger_characters=['"', "'", "/", "*"])
    server.feature(types.TEXT_DOCUMENT_COMPLETION, triggers)(_complete)
    for event in _EDITS:
        server.feature(event)(lambda _params: server.publisher.refresh(retry=False))
    for event in _OTHER_CHANGES:
        server.feature(event)(lambda _params: server.publisher.refresh())
    try:
        server.start_io(sys.stdin.buffer, protocol_output)
    finally:
        server.session.close()
    assert isinstance(server.protocol, StrictProtocol)
    return 0 if server.protocol.is_shut_down else 1


def _initialize(ls: UnitServer, params: types.InitializeParams) -> None:
    ls.publisher = Publisher(ls, ls.session)
    ls.publisher.interpreter = _interpreter_in(params.initialization_options)
    if params.process_id and params.process_id > 0:
        end_with(params.process_id, ls.session.close)


def _configure(ls: UnitServer, params: types.DidChangeConfigurationParams) -> None:
    ls.publisher.interpreter = _interpreter_in(params.settings) or ls.publisher.interpreter
    ls.publisher.refresh()


def _interpreter_in(settings: Any) -> str | None:
    """Ours, or `python.pythonPath`, which editors' environment pickers set for other servers."""
    for keys in (["interpreter"], ["sitypes", "interpreter"], ["python", "pythonPath"]):
        value = settings
        for key in keys:
            value = value.get(key) if isinstance(value, dict) else None
        if value and isinstance(value, str):
            return value
    return None


def _watch_files(ls: UnitServer, _params: types.InitializedParams) -> None:
    workspace = ls.client_capabilities.workspace
    watching = workspace and workspace.did_change_watched_files
    if watching and watching.dynamic_registration:
        options = types.DidChangeWatchedFilesRegistrationOptions(
            [types.FileSystemWatcher(_WATCHED)]
        )
        registration = types.Registration(
            "sitypes-files", types.WORKSPACE_DID_CHANGE_WATCHED_FILES, options
        )
        ls.client_register_capability(types.RegistrationParams([registration]))


async def _hover(ls: UnitServer, params: types.HoverParams) -> types.Hover | None:
    found = ls.publisher.documents.find(params.text_document.uri)
    place = found and found[1].to_mypy(params.position)
    if not found or not place:
        return None
    module, part = found
    text = unit_strings.unit_string_at(module.text, _offset(module, *place))
    if text and (meaning := unit_strings.describe(text.text)):
        answer = _span(module, text.start, text.start + len(text.text)), meaning
    else:
        answer = await ls.publisher.ask(module, "unit", place)
    if answer is None:
        return None
    span, words = answer
    return types.Hover(types.MarkupContent(types.MarkupKind.PlainText, words), part.range(span))


async def _inlay_hints(ls: UnitServer, params: types.InlayHintParams) -> list[types.InlayHint]:
    found = ls.publisher.documents.find(params.text_document.uri)
    if not found:
        return []
    analysis = await ls.publisher.analysis(found[0])
    return list(presentation.inlay_hints(analysis, found[1], params.range))


async def _code_actions(ls: UnitServer, params: types.CodeActionParams) -> list[types.CodeAction]:
    documents, kinds = ls.publisher.documents, params.context.only
    found = documents.find(params.text_document.uri)
    if not found or (kinds and types.CodeActionKind.QuickFix not in kinds):
        return []
    module, part = found
    analysis = await ls.publisher.analysis(module)
    actions = list(presentation.fixes_for_errors(analysis, module, part, params.range, documents))
    for header in analysis.signatures:
        if part.shares_a_line(header, params.range):
            fixes = await ls.publisher.ask(module, "signature", header[:2]) or []
            actions += [presentation.code_action(fix, module) for fix in fixes]
    # Edits for a text that has changed meanwhile would land in the wrong places.
    return actions if ls.publisher.documents.modules.get(module.path) is module else []


def _complete(ls: UnitServer, params: types.CompletionParams) -> types.CompletionList | None:
    found = ls.publisher.documents.find(params.text_document.uri)
    place = found and found[1].to_mypy(params.position)
    return _completions(*found, _offset(found[0], *place)) if found and place else None


def _completions(module: Module, part: Part, offset: int) -> types.CompletionList | None:
    text = unit_strings.unit_string_at(module.text, offset)
    if text is None:
        return None
    typed, units = unit_strings.completions(text, offset)
    replaced = part.range(_span(module, offset - typed, offset))
    items = [
        types.CompletionItem(
            label,
            kind=types.CompletionItemKind.Unit,
            detail=detail,
            sort_text=f"{rank:04}",
            text_edit=types.TextEdit(replaced, label),
        )
        for rank, (label, detail) in enumerate(units[:_MOST_COMPLETIONS])
    ]
    return types.CompletionList(is_incomplete=len(items) < len(units), items=items)


def _offset(module: Module, line: int, column: int) -> int:
    *above, own = module.text.split("\n")[:line]
    before = own.encode(errors="replace")[:column].decode(errors="ignore")
    return sum(len(each) + 1 for each in above) + len(before)


def _span(module: Module, start: int, end: int) -> Span:
    def place(offset: int) -> tuple[int, int]:
        *above, own = module.text[:offset].split("\n")
        return len(above) + 1, len(own.encode(errors="replace"))

    return Span(*place(start), *place(end))
