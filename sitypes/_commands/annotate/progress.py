"""Standard error, with a bar of progress once a run has become long."""

from __future__ import annotations

import shutil
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_QUIET_SECONDS = 2.0
_REDRAW_SECONDS = 0.1
_WATCH_SECONDS = 0.5
_LOG_INTERVAL_SECONDS = 10.0
_BAR_WIDTH = 24


class Report:
    def __init__(self) -> None:
        self._due = time.monotonic() + _QUIET_SECONDS
        self._status = ""
        self._stream = sys.stderr  # a check puts a reader of its own in that place

    def progress(self, task: str, done: int, total: int) -> None:
        now = time.monotonic()
        if now < self._due:
            return
        status = f"{task} file {min(done + 1, total)} of {total}"
        if not self._stream.isatty():
            self._due = now + _LOG_INTERVAL_SECONDS
            self.say(status)
            return
        self._due = now + _REDRAW_SECONDS
        bar = f"[{'#' * (_BAR_WIDTH * done // total):-<{_BAR_WIDTH}}] {status}"
        self._status = bar.ljust(len(self._status))[: shutil.get_terminal_size().columns - 1]
        print(f"\r{self._status}", end="", file=self._stream, flush=True)

    @contextmanager
    def watching(self, task: str, count_done: Callable[[], int], total: int) -> Iterator[None]:
        """Shows the progress of work that can't tell of it itself."""
        ended = threading.Event()

        def watch() -> None:
            while not ended.wait(_WATCH_SECONDS):
                if total > 1 or self._stream.isatty():  # a log gains nothing from "1 of 1"
                    self.progress(task, count_done(), total)

        thread = threading.Thread(target=watch, daemon=True)
        thread.start()
        try:
            yield
        finally:
            ended.set()
            thread.join()

    def clear(self) -> None:
        if self._status:
            print(f"\r{' ' * len(self._status)}\r", end="", file=self._stream, flush=True)
            self._status = ""

    def say(self, line: str) -> None:
        self.clear()
        print(line, file=self._stream, flush=True)
