"""Start a project's daemon, put questions to it, and replace it when it dies."""

from __future__ import annotations

import pickle
import subprocess
import threading
from contextlib import suppress
from pathlib import Path
from typing import Any

from sitypes._commands.lsp.analysis import CannotCheck, Question
from sitypes._commands.lsp.environments import daemon_interpreter, find_interpreter
from sitypes._commands.lsp.projects import configuration

_PATIENCE_SECONDS = 600


class DaemonClient:
    def __init__(self, root: Path, config_file: Path | None) -> None:
        self._root = root
        self._config_file = config_file
        self._setup: object = None
        self._process: subprocess.Popen[bytes] | None = None
        self._closed = False

    def ask(self, question: Question, chosen_interpreter: str | None) -> Any:
        """Blocks. Only one thread may ask; any may `close`."""
        interpreter = find_interpreter(self._root, chosen_interpreter)
        setup = interpreter, configuration(self._root, self._config_file)
        if setup != self._setup:
            self._setup = setup
            self._stop()
        # Questions carry all the state, so a new process can take over from a dead one.
        for _ in range(2):
            if self._closed:
                break
            try:
                answer = self._exchange(question, interpreter)
            except (OSError, EOFError, pickle.UnpicklingError):
                self._stop()
                continue
            if isinstance(answer, CannotCheck):
                self._stop()
                raise answer
            return answer
        raise CannotCheck("mypy stopped unexpectedly; run `sitypes check` to see why")

    def close(self) -> None:
        self._closed = True
        if process := self._process:
            process.kill()
            process.wait()

    def _exchange(self, question: Question, interpreter: str) -> object:
        process = self._process = self._process or self._start(interpreter)
        assert process.stdin and process.stdout
        watchdog = threading.Timer(_PATIENCE_SECONDS, process.kill)
        watchdog.daemon = True
        watchdog.start()
        try:
            pickle.dump(question, process.stdin)
            process.stdin.flush()
            return pickle.load(process.stdout)
        finally:
            watchdog.cancel()

    def _start(self, interpreter: str) -> subprocess.Popen[bytes]:
        # -P: a `json.py` in the project must not be imported in place of the real one.
        command = [daemon_interpreter(interpreter), "-P", "-m", "sitypes._commands.lsp.daemon"]
        command += [str(self._config_file or ""), interpreter]
        try:
            return subprocess.Popen(
                command, cwd=self._root, stdin=subprocess.PIPE, stdout=subprocess.PIPE
            )
        except OSError as error:
            raise CannotCheck(f"cannot start mypy: {error}") from error

    def _stop(self) -> None:
        process, self._process = self._process, None
        if process:
            # Leaving the block closes the pipes and reaps the process.
            with suppress(OSError), process:
                process.kill()
