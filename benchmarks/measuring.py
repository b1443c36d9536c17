"""Measures commands side by side. On a busy machine the least of several runs is the steadiest."""

import os
import subprocess
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple


class Cost(NamedTuple):
    seconds: float
    peak_memory: int
    output: str


class Row(NamedTuple):
    """A ratio, the most that it may be if it has a target, and the figures behind it."""

    measure: str
    ratio: float
    target: float | None
    detail: str

    @property
    def is_missed(self) -> bool:
        return self.target is not None and round(self.ratio, 2) > self.target

    def __str__(self) -> str:
        target = "" if self.target is None else f"≤ {self.target:g}×"
        verdict = ", MISSED" if self.is_missed else ""
        return f"| {self.measure} | {self.ratio:.2f}× | {target}{verdict} | {self.detail} |"


def time_row(measure: str, cost: Cost, baseline: Cost, target: float | None) -> Row:
    detail = f"{cost.seconds:.3f} s against {baseline.seconds:.3f} s"
    return Row(measure, cost.seconds / baseline.seconds, target, detail)


def run(command: Sequence[str], folder: Path) -> Cost:
    """The processor time of a command, which other work on the machine disturbs least."""
    with tempfile.TemporaryFile("w+", encoding="utf-8") as file:
        process = subprocess.Popen(command, cwd=folder, stdout=file, stderr=subprocess.STDOUT)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        file.seek(0)
        output = file.read()
    if process.returncode not in (0, 1):
        raise SystemExit(f"{' '.join(command)} failed:\n{output}")
    return Cost(usage.ru_utime + usage.ru_stime, usage.ru_maxrss, output)


def least(sides: Sequence[Callable[[], Cost]], rounds: int) -> list[Cost]:
    """Each side's quickest run. The sides take turns, in alternating order."""
    costs: list[list[Cost]] = [[] for _ in sides]
    for number in range(rounds):
        for side, own in list(zip(sides, costs, strict=True))[:: -1 if number % 2 else 1]:
            own.append(side())
    return [min(own) for own in costs]
