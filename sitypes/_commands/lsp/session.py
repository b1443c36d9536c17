"""Send each open file to the daemon of its project."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any, NamedTuple

from sitypes._commands.lsp.analysis import Question, Topic
from sitypes._commands.lsp.daemon_client import DaemonClient
from sitypes._commands.lsp.projects import project_root


class EditorState(NamedTuple):
    """What the editor had at one moment."""

    texts: dict[Path, str]
    workspaces: list[Path]
    interpreter: str | None


class Session:
    """Its methods block, and all but `close` must be called from one thread."""

    def __init__(self, config_file: Path | None) -> None:
        self._config_file = config_file
        self._daemons: dict[Path, DaemonClient] = {}
        self._seen_on_disk: set[Path] = set()

    def ask(self, state: EditorState, file: Path, topic: Topic, place: tuple[int, int]) -> Any:
        """The daemon's answer, or None for a file that was deleted. Raises `CannotCheck`."""
        # A file that was never saved is checked; one that was deleted is not.
        on_disk = set(filter(os.path.isfile, state.texts))
        self._seen_on_disk = (self._seen_on_disk & state.texts.keys()) | on_disk
        deleted = self._seen_on_disk - on_disk
        if file in deleted:
            return None
        texts = {str(path): text for path, text in state.texts.items() if path not in deleted}
        daemon = self._daemon(project_root(file, state.workspaces), state)
        return daemon.ask(Question(str(file), texts, topic, place), state.interpreter)

    def close(self) -> None:
        for daemon in list(self._daemons.values()):
            daemon.close()

    def _daemon(self, root: Path, state: EditorState) -> DaemonClient:
        daemon = self._daemons.pop(root, None)
        if daemon is None:
            # Of the projects with no open file, the one last used stays warm.
            in_use = {project_root(file, state.workspaces) for file in state.texts}
            for idle in [other for other in self._daemons if other not in in_use][:-1]:
                self._daemons.pop(idle).close()
        self._daemons[root] = daemon or DaemonClient(root, self._config_file)
        return self._daemons[root]
