"""A factor of unit text as the rules of doubt see it, and what they can say of it."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from sitypes._algebra.unit import Exponents, Unit
from sitypes._catalogue.lookup import PREFIXES, words
from sitypes._notation.unit_kinds import Factor
from sitypes._notation.unit_text import parse_unit, product_of
from sitypes._notation.unit_tokens import quote

EXPONENT = r"(?:(?:\^|\*\*)?(?:[-−]?[0-9]+|[({][-−]?[0-9]+[)}])|⁻?[⁰¹²³⁴-⁹]+)?"
_BETWEEN = rf"{EXPONENT}[-\s*·⋅.(\[]*"


class Doubt(NamedTuple):
    """`likely` is the whole text as it was probably meant."""

    text: str
    reason: str
    likely: str
    to_keep: str

    @property
    def message(self) -> str:
        return (
            f"in {quote(self.text)}, {self.reason}; did you mean {quote(self.likely)}?"
            f" If not, write {self.to_keep}"
        )


@cache
def _dimensions(listing: str) -> frozenset[Exponents]:
    return frozenset(parse_unit(text).exponents for text in listing.split(","))


def measures(unit: Unit, listing: str) -> bool:
    """Whether it has the dimension of one of these units, which commas separate."""
    return unit.exponents in _dimensions(listing)


def is_electrical(factor: Factor) -> bool:
    return "A" in dict(factor.unit.exponents)


class Suspect:
    """One factor, among the others."""

    def __init__(self, text: str, factors: Sequence[Factor], place: int) -> None:
        self.text, self.factors, self.factor = text, factors, factors[place]
        self.word, self.exponent = self.factor.token.text, self.factor.exponent
        self.others = [each for each in factors if each is not self.factor and each.entry]
        self.start, self.end = self.factor.token.start, self.factor.token.end
        # The unit that this one directly follows, on the same side of the solidus.
        self.after = None
        if place and (before := factors[place - 1]).entry and before.exponent == self.exponent:
            is_next = re.fullmatch(_BETWEEN, text[before.token.end : self.start])
            self.after = before if is_next else None

    def doubt(self, rival: str, start: int | None = None, end: int | None = None) -> Doubt:
        """The doubt that the word, or the text between two places, stands for the rival."""
        entry = self.factor.entry
        assert entry is not None
        name = (PREFIXES[entry.prefix].name if entry.prefix else "") + words(entry.row.names)[0]
        start = self.start if start is None else start
        likely = self.text[:start] + rival + self.text[end or self.end :]
        reason = f"{quote(self.word)} is the {name.replace('_', ' ')}"
        return Doubt(self.text, reason, likely, f"{quote(name)} in full")

    def product_with(self, rival: str) -> Unit:
        return product_of(self.others) * parse_unit(rival) ** self.exponent

    def end_of(self, pattern: str) -> int:
        match = re.compile(pattern).match(self.text, self.end)
        return match.end() if match else self.end

    @property
    def follows_solidus(self) -> bool:
        return self.text[: self.start].rstrip().endswith("/")

    def end_of_remark(self, before: Factor) -> int:
        """The word's end, or that of its brackets, as in `kPa (g)`."""
        gap = self.text[before.token.end : self.start]
        return self.end_of(r"\s*[)\]]") if "(" in gap or "[" in gap else self.end
