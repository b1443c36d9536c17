"""What a function's lines show under `infer`, to be judged once all of them have been followed."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from mypy.nodes import Context, Expression, NameExpr, OpExpr

from ...diagnostics.mismatch import Mismatch
from .shapes import Number

if TYPE_CHECKING:
    from .flow import Finding


@dataclass(eq=False, slots=True)
class Clues:
    sums: list[OpExpr] = field(default_factory=list)
    # What it returns, where no unit is declared for that.
    results: list[Expression] = field(default_factory=list)
    # Values with constant factors, which may never come to where a unit is needed.
    converted: list[tuple[Number, Expression]] = field(default_factory=list)
    # Each `x_rad = x`, for an undeclared parameter.
    copied_angles: list[tuple[NameExpr, NameExpr]] = field(default_factory=list)
    # Products that should be plain numbers: by their names, or with no one factor to blame.
    named_groups: list[tuple[Mismatch, Context]] = field(default_factory=list)
    unexplained_groups: list[Finding] = field(default_factory=list)
    has_power_of_quantity: bool = False
