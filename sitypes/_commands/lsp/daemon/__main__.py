"""The daemon's loop: one pickled question in, one pickled answer out.

It talks over its pipes, not dmypy's socket and status file, so that it ends whenever the
language server does, however that ends, and leaves nothing on disk.
"""

from __future__ import annotations

import os
import pickle
import sys
import threading
from queue import Empty, SimpleQueue

from sitypes._commands.lsp.analysis import CannotCheck, Question
from sitypes._commands.lsp.daemon.checker import Checker
from sitypes._commands.lsp.daemon.live_build import NeedsRestart
from sitypes._commands.lsp.streams import claim_stdout
from sitypes._notation import error_details

_RECURSION_LIMIT = 2**14  # As mypy's own commands set it.
_IDLE_SECONDS = 2


def main(config_file: str, interpreter: str) -> None:
    answers = claim_stdout()
    sys.setrecursionlimit(_RECURSION_LIMIT)
    os.environ[error_details.REQUEST] = "1"
    questions: SimpleQueue[Question] = SimpleQueue()
    threading.Thread(target=_read_until_closed, args=(questions,), daemon=True).start()
    checker: Checker | None = None
    while True:
        question = _next(questions, checker)
        answer: object
        try:
            checker = checker or Checker(config_file, interpreter)
            answer = checker.answer(question)
        except CannotCheck as failure:
            checker, answer = None, failure
        except NeedsRestart:
            os._exit(0)  # The server asks a new process.
        pickle.dump(answer, answers)
        answers.flush()


def _next(questions: SimpleQueue[Question], checker: Checker | None) -> Question:
    """Wait for a question, and use the pauses to read libraries that a later file may need."""
    while checker:
        try:
            return questions.get(timeout=_IDLE_SECONDS)
        except Empty:
            if not checker.read_ahead():
                break
    return questions.get()


def _read_until_closed(questions: SimpleQueue[Question]) -> None:
    """In a thread of its own, so that the end of input also ends a check in progress."""
    # Not sys.stdin: its lock, held here, would abort the interpreter's shutdown after a crash.
    stream = os.fdopen(os.dup(0), "rb")
    try:
        while True:
            questions.put(pickle.load(stream))
    finally:
        os._exit(0)


if __name__ == "__main__":
    main(*sys.argv[1:])
