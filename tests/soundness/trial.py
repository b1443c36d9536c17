"""Checks programs with real mypy, and compares its verdicts with the oracle's."""

import re
import shutil
import subprocess
import sys
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

from .generator import HEADER, NUMPY_HEADER, Program
from .oracle import MIXED, UNDECIDED, first_mistake

PROGRAMS_PER_MODULE = 50
SECONDS_PER_RUN = 900
WITH_PLUGIN = "[mypy]\nplugins = sitypes.mypy\ncache_dir = on\n[sitypes]\nannotated = true\n"
ERROR = re.compile(r"^(\w+)\.py:(\d+): error: (.*)$", re.MULTILINE)
ABOUT_UNITS = re.compile(
    r"Quantity|^Cannot |\" (must return|needs) |\[(dimension|unit-\w+|quantity-kind|bare-number)\]$"
)


@dataclass(frozen=True)
class Outcome:
    """`mistake` is the oracle's and `errors` are mypy's, each as a line and a text.

    `set_aside` are errors that name no quantity and that mypy gives without the plugin too, such as
    NumPy's `floating[Any]` for a `float`. They count neither as a catch nor as a false error.
    """

    program: Program
    mistake: tuple[int, str] | None
    errors: list[tuple[int, str]]
    set_aside: tuple[tuple[int, str], ...] = ()

    @property
    def fault(self):
        if any("internal error" in text.lower() for _, text in self.errors):
            return "crash"
        if not self.errors:
            return "miss" if self.mistake and not self.is_undecided else None
        line = min(self.errors)[0]
        if self.program.original:
            # With less declared, a conflict may first show on any line.
            return None if self.mistake else "false error"
        if not self.mistake or line < self.mistake[0]:
            return "false error"
        # A list or a conditional may mix units; the error is due only where its value is used.
        may_be_late = self.mistake[1] == MIXED or self.is_undecided
        return "miss" if line > self.mistake[0] and not may_be_late else None

    @property
    def is_undecided(self):
        return self.mistake is not None and self.mistake[1] == UNDECIDED

    def __str__(self):
        lines = [f"{self.fault}, seed {self.program.seed}:"]
        for number, line in enumerate(self.program.source.splitlines(), 1):
            lines.append(f"    {line}")
            if self.mistake and self.mistake[0] == number:
                lines.append(f"    # ^ oracle: {self.mistake[1]}")
            lines += [f"    # ^ mypy: {text}" for place, text in self.errors if place == number]
        return "\n".join(lines)


def judge(programs, folder):
    """The outcomes of programs that are all stripped, or none. A folder keeps mypy's cache."""
    shutil.copy(Path(__file__).with_name("library.py"), folder)
    infers = any(program.original for program in programs)
    (folder / "on.ini").write_text(WITH_PLUGIN + "infer = true\n" * infers)
    (folder / "off.ini").write_text("[mypy]\ncache_dir = off\n")
    errors = _errors(programs, folder, "on.ini")
    doubted = [
        program
        for program in programs
        if not all(ABOUT_UNITS.search(text) for _, text in errors[program.seed])
    ]
    without_plugin = _errors(doubted, folder, "off.ini")
    outcomes = []
    for program in programs:
        found = errors[program.seed]
        anyway = set(map(_gist, without_plugin[program.seed]))
        shared = tuple(
            each for each in found if _gist(each) in anyway and not ABOUT_UNITS.search(each[1])
        )
        own = [each for each in found if each not in shared]
        outcomes.append(Outcome(program, verdict(program), own, shared))
    return outcomes


def verdict(program):
    try:
        return _verdict(program)
    except ArithmeticError:
        # The oracle works with sample numbers, which may overflow or divide by zero.
        return 1, UNDECIDED


def _verdict(program):
    """A stripped program is right if its original is, and wrong if that can still be proved."""
    mistake = first_mistake(program.original or program.source)
    if not (mistake and program.original):
        return mistake
    proof = first_mistake(program.marked, infer=True)
    return proof if proof and proof[1] != MIXED else (mistake[0], UNDECIDED)


def _gist(error):
    return error[0], error[1].split()[0], error[1].rpartition("  [")[2]


def _errors(programs, folder, configuration):
    errors = defaultdict(list)
    if not programs:
        return errors
    owners = _write_modules(programs, folder)
    files = sorted({f"{module}.py" for module, _ in owners})
    command = [sys.executable, "-m", "mypy", "--show-traceback", "--config-file", configuration]
    run = subprocess.run(
        command + files, cwd=folder, capture_output=True, encoding="utf-8", timeout=SECONDS_PER_RUN
    )
    if run.returncode not in (0, 1) or run.stderr:
        if len(programs) == 1:
            return errors | {programs[0].seed: [(1, f"internal error\n{run.stdout}{run.stderr}")]}
        half = len(programs) // 2
        for part in (programs[:half], programs[half:]):
            errors |= _errors(part, folder, configuration)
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
