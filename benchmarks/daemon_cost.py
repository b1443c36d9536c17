"""What the plugin adds to the daemon's recheck after an edit."""

import itertools
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import workloads
from check_cost import LINES, config
from measuring import Cost, Row, run, time_row, typical

MODULES = 20


@contextmanager
def _daemon(folder: Path, mode: str) -> Iterator[Callable[[], Cost]]:
    """Serves a project of its own, and gives a function that edits a module and rechecks."""
    folder.mkdir()
    for number in range(MODULES):
        imports = f"import part_{number - 1}\n" if number else ""
        source = imports + workloads.scalar_code(LINES // MODULES, seed=number)
        (folder / f"part_{number}.py").write_text(source)
    edited = folder / "part_0.py"
    original, edits = edited.read_text(), itertools.count(1)
    dmypy = [sys.executable, "-m", "mypy.dmypy"]

    def recheck() -> Cost:
        # The file grows each time, since the daemon may not see a change of time alone.
        edited.write_text(original.replace("return ", f"return 1.{'0' * next(edits)} * ", 1))
        start = time.perf_counter()
        cost = run([*dmypy, "recheck"], folder)
        if not cost.output.startswith("Success"):
            raise SystemExit(f"the project should be clean:\n{cost.output[:2000]}")
        # The work is done in another process, so this is the time on the clock.
        return cost._replace(seconds=time.perf_counter() - start)

    run([*dmypy, "start", "--timeout=600", "--", config(folder, mode)], folder)
    try:
        run([*dmypy, "check", "."], folder)
        yield recheck
    finally:
        run([*dmypy, "stop"], folder)


def daemon(folder: Path, rounds: int) -> Iterator[Row]:
    with (
        _daemon(folder / "on", "default") as with_plugin,
        _daemon(folder / "off", "alone") as without,
    ):
        on, off = typical([with_plugin, without], 6 * rounds)
    measure = f"daemon recheck, one edit in {MODULES} modules of {LINES // MODULES} lines"
    yield time_row(measure, on, off, 1.2)
