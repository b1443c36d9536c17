"""The process that holds mypy's daemon: one JSON request a line in, one reply a line out.

It talks over its pipes, not dmypy's socket and status file, so that it ends whenever the
language server does, however that ends, and leaves nothing on disk.
"""

from __future__ import annotations

import json
import os
import sys
import threading
from queue import SimpleQueue
from typing import Any

from sitypes._lsp.checker import CannotCheck, Checker
from sitypes._lsp.streams import claim_stdout

_RECURSION_LIMIT = 2**14  # As mypy's own commands set it.


def main(config_file: str | None = None) -> None:
    replies = claim_stdout()
    sys.setrecursionlimit(_RECURSION_LIMIT)
    requests: SimpleQueue[bytes] = SimpleQueue()
    threading.Thread(target=_read_until_closed, args=(requests,), daemon=True).start()
    checker = None
    while True:
        request = json.loads(requests.get())
        try:
            checker = checker or Checker(config_file)
            reply = {"result": _answer(checker, request)}
        except CannotCheck as error:
            reply = {"failure": str(error)}
        replies.write(json.dumps(reply).encode() + b"\n")
        replies.flush()


def _read_until_closed(requests: SimpleQueue[bytes]) -> None:
    """In a thread of its own, so that the end of input also ends a check in progress."""
    # Not sys.stdin: its lock, held here, would abort the interpreter's shutdown after a crash.
    for line in os.fdopen(os.dup(0), "rb"):
        requests.put(line)
    os._exit(0)


def _answer(checker: Checker, request: dict[str, Any]) -> Any:
    findings = checker.check(request["texts"])
    if request["ask"] == "findings":
        return [vars(finding) for finding in findings]
    units = checker.units(request["path"])
    if units is None:
        return None
    return units.at(*request["place"]) if request["ask"] == "unit" else units.inferred_variables()


if __name__ == "__main__":
    main(*sys.argv[1:])
