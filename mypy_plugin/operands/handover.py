"""What the pass has found in a module, for the hooks that run when mypy checks it."""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import Enum
from typing import Final, Literal, NamedTuple, TypeAlias

from mypy.nodes import Context, Expression, NameExpr, OpExpr, Statement
from mypy.types import Type

from sitypes._algebra.unit import Unit

from ..algebra.conversions import Factors


class _Typed(Enum):
    AS_TYPED = "mypy's type is right"


AS_TYPED: Final = _Typed.AS_TYPED


@dataclass(frozen=True)
class TableOutline:
    """A frame or a dataset, whose columns may differ from those of its first type."""

    type: Type
    units: tuple[tuple[str, Unit | None], ...]


# The unit of every number in a value, which is None if unknown, or one outline for each member.
Outline: TypeAlias = "Unit | None | TableOutline | Literal[_Typed.AS_TYPED] | tuple[Outline, ...]"
Span = tuple[int, int, int | None, int | None]


class Refresh(NamedTuple):
    """`source` is the value that was assigned, where only mypy knows its type."""

    name: NameExpr
    outline: Outline
    source: Expression | None
    is_declared: bool


@dataclass
class Handover:
    infers: bool = False
    # The operations and calls that the pass has checked, with the units of their results.
    results: dict[Context, Outline] = field(default_factory=dict)
    updates: dict[Context, Context] = field(default_factory=dict)
    # For where the pass couldn't follow a value, or its use, and mypy's types decide.
    factors: dict[Expression, Factors] = field(default_factory=dict)
    with_plain_factor: set[Expression] = field(default_factory=set)
    silenced: set[Context] = field(default_factory=set)
    # Where mypy's own errors about units are the pass's to make, and where they are not.
    values: set[Span] = field(default_factory=set)
    calls: set[Span] = field(default_factory=set)
    undecided: set[Span] = field(default_factory=set)
    # The lines that first assign a variable whose unit the pass has found.
    declarations: set[int] = field(default_factory=set)
    # The lines of the functions that the pass has left out.
    unchecked: set[int] = field(default_factory=set)
    # Methods that differ from those of their base classes only where a unit is left open.
    fitting_overrides: set[str] = field(default_factory=set)
    # Likewise the objects that are given where a protocol is expected.
    conforming: set[Span] = field(default_factory=set)
    refreshes: dict[Context, list[Refresh]] = field(default_factory=dict)
    blocks: dict[int, list[Statement]] = field(default_factory=dict)
    # The statement after each call that was put in to refresh variables.
    markers: dict[Context, Context] = field(default_factory=dict)

    def written(self, context: Context) -> Context:
        """mypy checks `x += y` as an `x + y` of its own making."""
        return self.updates.get(context.right, context) if type(context) is OpExpr else context

    def has_checked(self, context: Context) -> bool:
        return self.written(context) in self.silenced or self.has_checked_all(span(context))

    def has_checked_all(self, place: Span) -> bool:
        return self.infers and place not in self.undecided and place[0] not in self.unchecked


def span(node: Context) -> Span:
    return node.line, node.column, node.end_line, node.end_column
