"""Keep the editor's diagnostics current: the edited file at once, and all in the next pause."""

from __future__ import annotations

import asyncio
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from typing import Any

from lsprotocol import types
from pygls.lsp.server import LanguageServer

from sitypes._commands.lsp.analysis import Analysis, CannotCheck, Finding, Topic, whole_line
from sitypes._commands.lsp.documents import Documents, Module
from sitypes._commands.lsp.presentation import diagnostic
from sitypes._commands.lsp.session import EditorState, Session

_SHORTEST_PAUSE = 0.4
_LONGEST_PAUSE = 3.0


class Publisher:
    def __init__(self, server: LanguageServer, session: Session) -> None:
        self.documents = Documents(server.workspace)
        self.interpreter: str | None = None
        self._server = server
        self._session = session
        self._mypy_thread = ThreadPoolExecutor(max_workers=1)
        self._urgent: dict[Path, None] = {}
        self._waiting: set[Path] = set()
        self._current: set[Path] = set()
        self._pause = _SHORTEST_PAUSE
        self._event = asyncio.Event()
        self._analyses: dict[Path, tuple[Module, Analysis]] = {}
        self._published: dict[str, types.PublishDiagnosticsParams] = {}
        self._failures: dict[Path, str] = {}
        self._task = asyncio.create_task(self._keep_current())

    def refresh(self, *, retry: bool = True) -> None:
        """Something changed. Without `retry`, a mypy that could not run is not started again."""
        earlier, self.documents = self.documents, Documents(self._server.workspace, self.documents)
        modules = self.documents.modules
        edited = [path for path in modules if modules[path] is not earlier.modules.get(path)]
        self._urgent = {path: None for path in (*self._urgent, *edited) if path in modules}
        self._waiting, self._current = set(modules), set()
        self._analyses = {path: kept for path, kept in self._analyses.items() if path in modules}
        if retry:
            self._failures = {}
        if earlier.modules.keys() - modules.keys():
            self._publish()
        self._event.set()

    def stop(self) -> None:
        self._task.cancel()
        self._session.close()

    async def analysis(self, module: Module) -> Analysis:
        if module.path in self._current:  # No need to wait for a daemon that is reading ahead.
            return self._analyses[module.path][1]
        return await self.ask(module, "quick analysis") or Analysis()

    async def ask(self, module: Module, topic: Topic, place: tuple[int, int] = (0, 0)) -> Any:
        """The daemon's answer, or None. Failures are shown with the diagnostics."""
        if module.path in self._failures:
            return None
        texts = {path: each.text for path, each in self.documents.modules.items()}
        state = EditorState(texts, self.documents.folders, self.interpreter)
        try:
            return await asyncio.wrap_future(
                self._mypy_thread.submit(self._session.ask, state, module.path, topic, place)
            )
        except CannotCheck as failure:
            self._failures[module.path] = f"Units are not checked: {failure}"
            return None

    async def _keep_current(self) -> None:
        while True:
            await self._event.wait()
            self._event.clear()
            try:
                await self._catch_up()
            except Exception as error:  # Or diagnostics would stop for good, without a word.
                self._show(f"Units may be out of date, after an internal error: {error!r}")

    async def _catch_up(self) -> None:
        while self._urgent:
            await self._check(self._urgent.popitem()[0], "quick analysis")
        with suppress(TimeoutError):
            await asyncio.wait_for(self._event.wait(), self._pause)
        slowest = 0.0
        while self._waiting and not self._event.is_set():
            start = time.monotonic()
            await self._check(self._waiting.pop(), "analysis")
            slowest = max(slowest, time.monotonic() - start)
            # A keystroke has to wait for a check that has begun, so a slow one needs a real pause.
            self._pause = min(max(2 * slowest, _SHORTEST_PAUSE), _LONGEST_PAUSE)

    async def _check(self, path: Path, topic: Topic) -> None:
        module = self.documents.modules[path]
        self._waiting.discard(path)
        analysis = await self.ask(module, topic) or Analysis()
        if self.documents.modules.get(path) is not module:
            return  # Its places belong to a text that the editor no longer has.
        self._current |= {path} - self._waiting
        if topic == "quick analysis":
            self._waiting.add(path)
        if failure := self._failures.get(path):
            analysis = Analysis((Finding(str(path), whole_line(1), "error", failure),))
            if not any(each.message == failure for each in self._findings()):
                self._show(failure)
        checked, before = self._analyses.get(path, (module, analysis))
        self._analyses[path] = module, analysis
        self._publish()
        # An editor asks again by itself only for the document that was edited.
        if (checked is module or module.is_notebook) and before.hints != analysis.hints:
            workspace = self._server.client_capabilities.workspace
            if workspace and workspace.inlay_hint and workspace.inlay_hint.refresh_support:
                self._server.workspace_inlay_hint_refresh(None)

    def _findings(self) -> list[Finding]:
        return [each for _, analysis in self._analyses.values() for each in analysis.findings]

    def _publish(self) -> None:
        current = self._current_diagnostics()
        for uri in [uri for uri in self._published if uri not in current]:
            if self._published[uri].version is None or not self.documents.find(uri):
                del self._published[uri]
                self._send(types.PublishDiagnosticsParams(uri, []))
        for uri, params in current.items():
            if self._published.get(uri) != params:
                self._published[uri] = params
                self._send(params)

    def _current_diagnostics(self) -> dict[str, types.PublishDiagnosticsParams]:
        """For each open module that has been checked as it stands, and for closed ones."""
        documents = self.documents
        found: dict[Path, list[Finding]] = {}
        for path, (module, analysis) in self._analyses.items():
            if documents.modules[path] is module:
                found[path] = [each for each in analysis.findings if Path(each.path) == path]
        for finding in dict.fromkeys(self._findings()):
            if Path(finding.path) not in documents.modules:
                found.setdefault(Path(finding.path), []).append(finding)
        current = {}
        for path, findings in found.items():
            module = documents.module_at(path)
            for part in module.parts:
                own = [each for each in findings if part.holds(each.span.line)]
                diagnostics = [diagnostic(each, module, documents) for each in own]
                current[part.uri] = types.PublishDiagnosticsParams(
                    part.uri, diagnostics, part.version
                )
        return current

    def _show(self, error: str) -> None:
        self._server.window_show_message(types.ShowMessageParams(types.MessageType.Error, error))

    def _send(self, params: types.PublishDiagnosticsParams) -> None:
        self._server.text_document_publish_diagnostics(params)
