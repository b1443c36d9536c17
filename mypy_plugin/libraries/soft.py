"""Marks for the rules that are worth applying where no argument is a quantity."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from mypy.types import Type

from ..algebra.values import Value
from ..operands.call import Call


@dataclass(frozen=True)
class _Marked:
    rule: Callable[[Call], Value | Type | None]

    def __call__(self, call: Call) -> Value | Type | None:
        return self.rule(call)


class Soft(_Marked):
    """The result is a plain float to mypy, and has a unit all the same."""


class Holder(_Marked):
    """The result is an object, such as an empty sparse matrix, that may be given quantities."""
