"""Checks programs with real mypy, and compares its verdicts with the oracle's."""

import re
import shutil
import subprocess
import sys
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

from .generator import HEADER, NUMPY_HEADER, Program
from .oracle import first_mistake

PROGRAMS_PER_MODULE = 50
SECONDS_PER_RUN = 900
ERROR = re.compile(r"^(\w+)\.py:(\d+): error: (.*)$", re.MULTILINE)


@dataclass(frozen=True)
class Outcome:
    """`mistake` is the oracle's and `errors` are mypy's, each as a line and a text."""

    program: Program
    mistake: tuple[int, str] | None
    errors: list[tuple[int, str]]

    @property
    def fault(self):
        if any("internal error" in text.lower() for _, text in self.errors):
            return "crash"
        if not self.errors:
            return "miss" if self.mistake else None
        # mypy may notice later than the oracle: it lets a list mix units until an item is used.
        is_early = not self.mistake or min(self.errors)[0] < self.mistake[0]
        return "false error" if is_early else None

    def __str__(self):
        lines = [f"{self.fault}, seed {self.program.seed}:"]
        for number, line in enumerate(self.program.source.splitlines(), 1):
            lines.append(f"    {line}")
            if self.mistake and self.mistake[0] == number:
                lines.append(f"    # ^ oracle: {self.mistake[1]}")
            lines += [f"    # ^ mypy: {text}" for place, text in self.errors if place == number]
        return "\n".join(lines)


def judge(programs, folder):
    """The outcome of each program. Later calls with the same folder reuse mypy's cache."""
    shutil.copy(Path(__file__).with_name("library.py"), folder)
    (folder / "mypy.ini").write_text("[mypy]\nplugins = sitypes.mypy\n")
    errors = _errors(programs, folder)
    return [Outcome(each, first_mistake(each.source), errors[each.seed]) for each in programs]


def _errors(programs, folder):
    owners = _write_modules(programs, folder)
    files = sorted({f"{module}.py" for module, _ in owners})
    command = [sys.executable, "-m", "mypy", "--show-traceback", *files]
    run = subprocess.run(
        command, cwd=folder, capture_output=True, encoding="utf-8", timeout=SECONDS_PER_RUN
    )
    errors = defaultdict(list)
    if run.returncode not in (0, 1) or run.stderr:
        if len(programs) == 1:
            return {programs[0].seed: [(1, f"internal error\n{run.stdout}{run.stderr}")]}
        half = len(programs) // 2
        for part in (programs[:half], programs[half:]):
            errors |= _errors(part, folder)
        return errors
    for module, line, text in ERROR.findall(run.stdout):
        assert (module, int(line)) in owners, f"outside the programs: {module}:{line}: {text}"
        seed, own_line = owners[module, int(line)]
        errors[seed].append((own_line, text))
    return errors


def _write_modules(programs, folder):
    """Maps each module's lines to the seed of their program and their number in it."""
    owners = {}
    for start in range(0, len(programs), PROGRAMS_PER_MODULE):
        batch, module = programs[start : start + PROGRAMS_PER_MODULE], f"programs_{start}"
        lines = (NUMPY_HEADER * any(each.uses_numpy for each in batch) + HEADER).splitlines()
        for program in batch:
            for number, line in enumerate(program.source.splitlines(), 1):
                lines.append(line)
                owners[module, len(lines)] = program.seed, number
        (folder / f"{module}.py").write_text("\n".join(lines) + "\n")
    return owners
