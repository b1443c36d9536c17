"""Start a daemon process, put questions to it, and replace it when it dies."""

from __future__ import annotations

import json
import subprocess
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

from sitypes._lsp.projects import configuration

_PATIENCE_SECONDS = 600
_LEAST_PATIENCE_SECONDS = 3


class DaemonError(Exception):
    """The daemon could not answer, for the reason given."""


class DaemonClient:
    def __init__(self, root: Path, config_file: Path | None) -> None:
        self.root = root
        self._config_file = config_file
        self._configuration: object = None
        self._process: subprocess.Popen[bytes] | None = None
        self._closed = False
        self._update_seconds: float = _PATIENCE_SECONDS

    def ask(self, request: dict[str, Any]) -> Any:
        """Blocks. Only one thread may ask; any may `close`."""
        current = configuration(self.root, self._config_file)
        if current != self._configuration:
            self._configuration = current
            self._stop()
        # Requests carry all the state, so a new process can take over from a dead one.
        reply = self._exchange(request) or self._exchange(request)
        if reply is None:
            raise DaemonError("mypy stopped unexpectedly; run `sitypes check` to see why")
        if "failure" in reply:
            self._stop()
            raise DaemonError(reply["failure"])
        return reply["result"]

    def close(self) -> None:
        self._closed = True
        if process := self._process:
            process.kill()
            process.wait()

    def _exchange(self, request: dict[str, Any]) -> dict[str, Any] | None:
        if self._closed:
            return None
        is_new, start = self._process is None, time.monotonic()
        process = self._process = self._process or self._start()
        assert process.stdin and process.stdout
        watchdog = threading.Timer(
            _PATIENCE_SECONDS if is_new else self._update_seconds, process.kill
        )
        watchdog.daemon = True
        watchdog.start()
        try:
            process.stdin.write(json.dumps(request).encode() + b"\n")
            process.stdin.flush()
            reply: dict[str, Any] = json.loads(process.stdout.readline())
        except (OSError, ValueError):
            self._stop()
            return None
        finally:
            watchdog.cancel()
        if is_new:
            # An update adds or drops modules one by one, which for NumPy takes minutes where
            # starting afresh takes seconds. So no update may take much longer than a start.
            self._update_seconds = max(_LEAST_PATIENCE_SECONDS, 1.5 * (time.monotonic() - start))
        return reply

    def _start(self) -> subprocess.Popen[bytes]:
        # -P: a `json.py` in the project must not be imported in place of the real one.
        command = [sys.executable, "-P", "-m", "sitypes._lsp.daemon"]
        if self._config_file:
            command.append(str(self._config_file))
        try:
            return subprocess.Popen(
                command, cwd=self.root, stdin=subprocess.PIPE, stdout=subprocess.PIPE
            )
        except OSError as error:
            raise DaemonError(f"cannot start mypy: {error}") from error

    def _stop(self) -> None:
        process, self._process = self._process, None
        if process:
            # Leaving the block closes the pipes and reaps the process.
            with suppress(OSError), process:
                process.kill()
