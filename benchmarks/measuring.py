"""Measures commands side by side. Each is compared with those that ran next to it in time."""

import os
import subprocess
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path
from statistics import median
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


def typical(sides: Sequence[Callable[[], Cost]], rounds: int) -> list[Cost]:
    """Each side's median cost. The sides take turns, in alternating order, after a warm-up.

    A shared machine's speed drifts, so a run counts by its share of its own round's time.
    """
    table = []
    for number in range(rounds + 1):
        order = -1 if number % 2 else 1
        table.append([side() for side in sides[::order]][::order])
    del table[0]
    totals = [sum(cost.seconds for cost in row) for row in table]
    return [
        own[0]._replace(
            seconds=median(totals)
            * median(cost.seconds / total for cost, total in zip(own, totals, strict=True))
        )
        for own in zip(*table, strict=True)
    ]
