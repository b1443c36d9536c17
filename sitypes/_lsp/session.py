"""Share the open files among daemons: one for each project, more where module names clash."""

from __future__ import annotations

import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from sitypes._lsp.daemon_client import DaemonClient, DaemonError
from sitypes._lsp.findings import Finding
from sitypes._lsp.projects import clash, project_root


@dataclass(frozen=True)
class EditorState:
    """What the editor had at one moment."""

    texts: dict[Path, str]
    workspaces: list[Path]


class Session:
    """Its methods block, and all but `close` must be called from one thread."""

    def __init__(self, config_file: Path | None) -> None:
        self._config_file = config_file
        self._daemons: dict[DaemonClient, list[Path]] = {}
        self._seen_on_disk: set[Path] = set()

    def findings(self, state: EditorState) -> tuple[list[Finding], dict[Path, str]]:
        """The findings, and for each open file that mypy could not take, the reason."""
        self._assign(state)
        findings: list[Finding] = []
        failures: dict[Path, str] = {}
        for daemon, files in self._daemons.items():
            try:
                reply = self._ask(daemon, state, ask="findings") or []
            except DaemonError as error:
                failures |= dict.fromkeys(files, str(error))
                continue
            for finding in (Finding(**fields) for fields in reply):
                path = Path(finding.path)
                # A closed file that blocks mypy leaves a gap in the check, so it is shown too.
                if path in files or (finding.severity == "blocker" and path not in state.texts):
                    findings.append(finding)
        return findings, failures

    def inspect(self, state: EditorState, file: Path, question: dict[str, Any]) -> Any:
        """The answer about one file, or None. Failures are shown with the findings."""
        self._assign(state)
        for daemon, files in self._daemons.items():
            if file in files:
                try:
                    return self._ask(daemon, state, path=str(file), **question)
                except DaemonError:
                    break
        return None

    def close(self) -> None:
        for daemon in list(self._daemons):
            daemon.close()

    def _ask(self, daemon: DaemonClient, state: EditorState, **question: Any) -> Any:
        texts = {str(file): state.texts[file] for file in self._daemons[daemon]}
        return daemon.ask({"texts": texts, **question}) if texts else None

    def _assign(self, state: EditorState) -> None:
        # A file that was never saved is checked; one that was deleted is not.
        on_disk = set(filter(os.path.isfile, state.texts))
        self._seen_on_disk = (self._seen_on_disk & state.texts.keys()) | on_disk
        deleted = self._seen_on_disk - on_disk
        roots = {
            file: project_root(file, state.workspaces)
            for file in state.texts
            if file not in deleted
        }
        for daemon, files in self._daemons.items():
            files[:] = [file for file in files if roots.get(file) == daemon.root]
        placed = {file for files in self._daemons.values() for file in files}
        for file, root in roots.items():
            if file not in placed:
                self._group_for(file, root).append(file)
        # One idle daemon stays warm for the next file.
        for daemon in [daemon for daemon, files in self._daemons.items() if not files][1:]:
            daemon.close()
            del self._daemons[daemon]

    def _group_for(self, file: Path, root: Path) -> list[Path]:
        for daemon, files in self._daemons.items():
            if daemon.root == root and not any(clash(file, other) for other in files):
                return files
        return self._daemons.setdefault(DaemonClient(root, self._config_file), [])
