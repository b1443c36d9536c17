"""The coverage of a project, as data."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from sitypes_mypy.inference.coverage.labels import Label
from sitypes_mypy.inference.coverage.verdicts import Cause
from sitypes_mypy.inference.coverage.verdicts import Status as Status

from sitypes._commands.check.sources import Place, Source


class Function(NamedTuple):
    """`lines`, and those of the causes, count as in `Source.code`."""

    name: str
    place: Place
    lines: range
    status: Status
    causes: tuple[Cause, ...]


class Module(NamedTuple):
    source: Source
    labels: list[Label]
    functions: list[Function]


class Suggestion(NamedTuple):
    place: Place
    name: str
    function: str
    settles: int

    @property
    def subject(self) -> str:
        return f'"{self.name}" of {self.function}()' if self.function else f'"{self.name}"'


class Coverage(NamedTuple):
    modules: list[Module]
    suggestions: list[Suggestion]
    infers: bool

    @property
    def functions(self) -> list[Function]:
        return [function for module in self.modules for function in module.functions]


def counts_of(functions: Sequence[Function]) -> Counter[Status]:
    return Counter(function.status for function in functions)


def percent_checked(functions: Sequence[Function]) -> float:
    """Code with no function has 0, so that a gate doesn't pass on the wrong folder."""
    return 100 * counts_of(functions)[Status.CHECKED] / max(len(functions), 1)
