"""The protocol side of the language server."""

from __future__ import annotations

import asyncio
import os
import signal
import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from importlib import metadata
from pathlib import Path
from typing import Any, TypeVar

from lsprotocol import types
from pygls.lsp.server import LanguageServer
from pygls.uris import to_fs_path

from sitypes._lsp.findings import END_OF_LINE, Finding
from sitypes._lsp.positions import Positions
from sitypes._lsp.session import EditorState, Session
from sitypes._lsp.streams import claim_stdout

_Result = TypeVar("_Result")
_SEVERITIES = {
    "error": types.DiagnosticSeverity.Error,
    "note": types.DiagnosticSeverity.Information,
    "blocker": types.DiagnosticSeverity.Information,
}
_WATCHED = "**/{*.py,*.pyi,mypy.ini,.mypy.ini,pyproject.toml,setup.cfg}"


class UnitServer(LanguageServer):
    def __init__(self, config_file: Path | None) -> None:
        super().__init__("sitypes", _version(), types.TextDocumentSyncKind.Full)
        self.session = Session(config_file)
        self.was_shut_down = False
        self._mypy_thread = ThreadPoolExecutor(max_workers=1)
        self._publisher: asyncio.Task[None] | None = None
        self._outdated = False
        self._published: set[str] = set()
        self._shown_failures: set[str] = set()

    def refresh(self) -> None:
        """Check again soon. Events that arrive during a check share the next one."""
        self._outdated = True
        if self._publisher is None or self._publisher.done():
            self._publisher = asyncio.create_task(self._publish_until_current())

    async def inspect(self, uri: str, question: dict[str, Any]) -> Any:
        file = _file(uri)
        if file is None:
            return None
        return await self._in_mypy_thread(self.session.inspect, self._state(), file, question)

    def positions(self, uri: str) -> Positions:
        document = self.workspace.text_documents.get(uri) or self.workspace.get_text_document(uri)
        try:
            text = document.source
        except (OSError, ValueError):
            text = ""
        return Positions(text, self.workspace.position_encoding)

    def _open_files(self) -> dict[str, Path]:
        uris = [document.uri for document in self.workspace.text_documents.values()]
        return {uri: file for uri in uris if (file := _file(uri))}

    def _state(self) -> EditorState:
        workspace = self.workspace
        texts = {
            file: workspace.get_text_document(uri).source
            for uri, file in self._open_files().items()
        }
        folders = [folder.uri for folder in workspace.folders.values()] + [workspace.root_uri or ""]
        return EditorState(texts, [path.resolve() for path in map(_file, folders) if path])

    async def _in_mypy_thread(self, function: Callable[..., _Result], *arguments: Any) -> _Result:
        return await asyncio.wrap_future(self._mypy_thread.submit(function, *arguments))

    async def _publish_until_current(self) -> None:
        while self._outdated and not self.was_shut_down:
            self._outdated = False
            state = self._state()
            findings, failures = await self._in_mypy_thread(self.session.findings, state)
            if self.was_shut_down:
                return
            if state != self._state():
                # The positions belong to a text that the editor no longer has.
                self._outdated = True
                continue
            self._publish(findings + self._failure_findings(failures))
        workspace = self.client_capabilities.workspace
        if workspace and workspace.inlay_hint and workspace.inlay_hint.refresh_support:
            self.workspace_inlay_hint_refresh(None)

    def _failure_findings(self, failures: dict[Path, str]) -> list[Finding]:
        texts = {file: f"Units are not checked: {reason}" for file, reason in failures.items()}
        for text in set(texts.values()) - self._shown_failures:
            self.window_show_message(types.ShowMessageParams(types.MessageType.Error, text))
        self._shown_failures = set(texts.values())
        first_line = (1, 0, 1, END_OF_LINE)
        return [Finding(str(file), first_line, "error", text) for file, text in texts.items()]

    def _publish(self, findings: list[Finding]) -> None:
        files = self._open_files()
        for path in {Path(finding.path) for finding in findings} - set(files.values()):
            files[path.as_uri()] = path
        for uri in self._published - files.keys():
            self.text_document_publish_diagnostics(types.PublishDiagnosticsParams(uri, []))
        self._published = set(files)
        for uri, file in files.items():
            positions = self.positions(uri)
            diagnostics = [
                types.Diagnostic(
                    range=positions.range(*finding.span),
                    message=finding.message,
                    severity=_SEVERITIES[finding.severity],
                    code=finding.code,
                    source="sitypes",
                )
                for finding in findings
                if Path(finding.path) == file
            ]
            version = self.workspace.get_text_document(uri).version
            self.text_document_publish_diagnostics(
                types.PublishDiagnosticsParams(uri=uri, diagnostics=diagnostics, version=version)
            )


def serve(config_file: Path | None) -> int:
    protocol_output = claim_stdout()
    # Python's own handler would wait for the thread that is blocked on standard input.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    server = UnitServer(config_file)
    server.feature(types.INITIALIZED)(_watch_files)
    server.feature(types.SHUTDOWN)(_shut_down)
    server.feature(types.TEXT_DOCUMENT_HOVER)(_hover)
    server.feature(types.TEXT_DOCUMENT_INLAY_HINT)(_inlay_hints)
    for event in (
        types.TEXT_DOCUMENT_DID_OPEN,
        types.TEXT_DOCUMENT_DID_SAVE,
        types.TEXT_DOCUMENT_DID_CLOSE,
        types.WORKSPACE_DID_CHANGE_WATCHED_FILES,
    ):
        server.feature(event)(lambda _params: server.refresh())
    try:
        server.start_io(sys.stdin.buffer, protocol_output)
    finally:
        server.session.close()
    return 0 if server.was_shut_down else 1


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


def _shut_down(ls: UnitServer, _params: None) -> None:
    ls.was_shut_down = True
    ls.session.close()


async def _hover(ls: UnitServer, params: types.HoverParams) -> types.Hover | None:
    positions = ls.positions(params.text_document.uri)
    question = {"ask": "unit", "place": positions.to_mypy(params.position)}
    answer = await ls.inspect(params.text_document.uri, question)
    if answer is None:
        return None
    span, unit = answer
    return types.Hover(
        types.MarkupContent(types.MarkupKind.PlainText, unit), positions.range(*span)
    )


async def _inlay_hints(ls: UnitServer, params: types.InlayHintParams) -> list[types.InlayHint]:
    positions = ls.positions(params.text_document.uri)
    variables = await ls.inspect(params.text_document.uri, {"ask": "variables"}) or []
    hints = [
        types.InlayHint(positions.to_editor(line, column), f": {unit}", types.InlayHintKind.Type)
        for line, column, unit in variables
    ]
    return [hint for hint in hints if params.range.start <= hint.position <= params.range.end]


def _file(uri: str) -> Path | None:
    """The path as mypy will spell it, with the links in its folders resolved."""
    path = to_fs_path(uri) if uri.startswith("file:") else None
    if not path:
        return None
    folder, name = os.path.split(path)
    return Path(os.path.realpath(folder), name)


def _version() -> str:
    try:
        return metadata.version("sitypes")
    except metadata.PackageNotFoundError:
        return "unknown"
