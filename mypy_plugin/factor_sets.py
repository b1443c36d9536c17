"""The constant factors of a product, and the runs of them that may be a conversion."""

from __future__ import annotations

from typing import NamedTuple

from .arithmetic import is_among, is_close

# A conversion may be written in parts, as `* math.pi / 180` is, beside other constants.
_MOST_PARTS = 3


class Factors(NamedTuple):
    """`tails` are the products of the last one, two and more constants; `total` that of all.

    `to_coherent` is the product of those that took a variable to its coherent unit.
    """

    candidates: tuple[float, ...] = ()
    tails: tuple[float, ...] = ()
    total: float = 1.0
    to_coherent: float = 1.0

    @staticmethod
    def of(factor: float) -> Factors:
        return Factors((factor,), (factor,), factor)

    def times(self, other: Factors) -> Factors:
        if not (self.candidates and other.candidates):
            return self if self.candidates else other
        tails = (*other.tails, *(tail * other.total for tail in self.tails))[:_MOST_PARTS]
        total, to_coherent = self.total * other.total, self.to_coherent * other.to_coherent
        candidates = dict.fromkeys((*self.candidates, *other.candidates, *tails, total))
        if to_coherent != 1:
            candidates[to_coherent] = None
        return Factors(tuple(candidates), tails, total, to_coherent)

    def raised(self, exponent: float) -> Factors:
        try:
            candidates = tuple(factor**exponent for factor in self.candidates)
            tails = tuple(tail**exponent for tail in self.tails)
            return Factors(candidates, tails, self.total**exponent, self.to_coherent**exponent)
        except ArithmeticError:
            return Factors()

    def without(self, factor: float) -> Factors:
        """What is left once a factor has done its work as a conversion."""
        rest = self.total / factor
        if is_close(rest, 1):
            return Factors()
        others = (each for each in self.candidates if not is_among(each, (factor, self.total)))
        return Factors((*others, rest), (rest,), rest)
