"""Spells units with the words that some code has used for them."""

from __future__ import annotations

from fractions import Fraction
from functools import lru_cache
from itertools import product

from sitypes._algebra.errors import UnitError
from sitypes._algebra.formula import Exponent, Factors, is_number, write_factors
from sitypes._algebra.unit import ONE, SI_BASES, Unit
from sitypes._catalogue.lookup import find
from sitypes._notation.spelling.coherent import coherent_factors
from sitypes._notation.unit_text import parse_unit
from sitypes._notation.unit_tokens import tokenize

_POWERS = (1, -1, 2, -2, Fraction(1, 2), 3, -3, Fraction(-1, 2))
_MOST_TO_COMBINE = 8


class WrittenUnits:
    """Where two spellings are the same unit, the one that was added first wins."""

    def __init__(self) -> None:
        self._texts: dict[Unit, str] = {}
        self._factors: dict[Unit, Factors] = {}

    def add_text(self, text: str) -> Unit | None:
        """None if the text is no unit."""
        unit = _unit_in(text)
        if unit is None:
            return None
        if unit is not ONE:
            self._texts.setdefault(unit, text.strip())
            if factors := factors_in(text):
                self._factors.setdefault(_bare(unit), factors)
        return unit

    def add_product(self, *powers: tuple[Unit, Exponent]) -> Unit:
        """Multiply powers of units, and remember the words that the result is made of."""
        result = ONE
        for unit, power in powers:
            result *= unit**power
        parts = [(self._factors_of(unit), power) for unit, power in powers]
        if result.scale.powers and all(factors is not None for factors, _ in parts):
            self._factors.setdefault(result, _merged(*((f or [], p) for f, p in parts)))
        return result

    def text_for(self, unit: Unit) -> str | None:
        """None where the code has no words for it, and the usual spelling will do."""
        if unit in self._texts:
            return self._texts[unit]
        if not unit.scale.powers or unit.offset is not None:
            return None
        alike = (text for own, text in self._texts.items() if own.with_kind(None) is unit)
        if unit.kind is None and (text := next(alike, None)):
            return text
        factors = self._factors.get(_bare(unit)) or self._combined(_bare(unit))
        text = write_factors(factors) if factors else None
        # What is built may mean more than its parts: `degF` alone is a point, and `N·m` a torque.
        built = parse_unit(text) if text else None
        is_same = built is unit or (built and not unit.kind and built.with_kind(None) is unit)
        return text if text and is_same else None

    def _factors_of(self, unit: Unit) -> Factors | None:
        unit = _bare(unit)
        if unit in self._factors:
            return self._factors[unit]
        return self._combined(unit) if unit.scale.powers else _coherent(unit)

    def _combined(self, unit: Unit) -> Factors | None:
        """The shortest product of one or two written units, and of coherent ones."""
        scaled = [own for own in self._factors if own.scale.powers][:_MOST_TO_COMBINE]
        singles = [[(own, power)] for power in _POWERS for own in scaled]
        pairs = [[(a, 1), (b, power)] for power in (-1, 1) for a, b in product(scaled, repeat=2)]
        found = []
        for powers in singles + pairs:
            rest = unit
            for own, power in powers:
                rest /= own**power
            if not rest.scale.powers and (coherent := _coherent(rest)) is not None:
                parts = [(self._factors[own], power) for own, power in powers]
                found.append(_merged(*parts, (self._factors.get(rest, coherent), 1)))
        return min(found, key=len, default=None)


@lru_cache(maxsize=1024)
def factors_in(text: str) -> Factors | None:
    """The words of valid unit text, each with its exponent; None if it holds a number too."""
    tokens = [token for token in tokenize(text) if token.role == "word" and find(token.text)]
    words = list(dict.fromkeys(token.text for token in tokens))
    if len(words) > len(SI_BASES) or any(map(is_number, words)):
        return None
    # With a base unit in the place of each word, the dimension tells the exponents.
    bases = dict(zip(words, SI_BASES, strict=False))
    for token in reversed(tokens):
        text = f"{text[: token.start]}({bases[token.text]}){text[token.end :]}"
    try:
        unit = parse_unit(text)
    except UnitError:
        return None
    exponents = dict(unit.exponents)
    factors: Factors = [
        (word, exponents[base]) for word, base in bases.items() if base in exponents
    ]
    return None if unit.scale.powers else factors


def _bare(unit: Unit) -> Unit:
    return unit.interval.with_kind(None)


def _coherent(unit: Unit) -> Factors | None:
    return coherent_factors(unit) if all(base in SI_BASES for base, _ in unit.exponents) else None


def _merged(*parts: tuple[Factors, Exponent]) -> Factors:
    """Two words for one unit, such as `h` and `hour`, cancel each other."""
    powers: dict[object, tuple[str, Exponent]] = {}
    for factors, outer in parts:
        for word, power in factors:
            first, total = powers.get(find(word), (word, 0))
            powers[find(word)] = first, total + power * outer
    return [(word, power) for word, power in powers.values() if power]


@lru_cache(maxsize=1024)
def _unit_in(text: str) -> Unit | None:
    """Remembers failures too, since each one looks for a likely spelling."""
    try:
        return parse_unit(text)
    except UnitError:
        return None
