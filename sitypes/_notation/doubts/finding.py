"""Applies the rules of doubt to unit text, and warns of what they find."""

from __future__ import annotations

import warnings
from collections.abc import Iterable
from functools import lru_cache

from sitypes._algebra.errors import UnitError, UnitWarning
from sitypes._notation.doubts.rules import RULES
from sitypes._notation.doubts.suspect import Doubt, Suspect
from sitypes._notation.unit_text import read_unit_text

_MOST_REPAIRS = 8


@lru_cache(maxsize=4096)
def doubt_about(text: str, start: int = 0) -> Doubt | None:
    """What is doubtful about the unit text from `start` on. None too if it can't be read."""
    doubt = further = _first_doubt(text, start)
    # One suggestion mends every doubtful part, as in `g C/g N`.
    for _ in range(_MOST_REPAIRS):
        if doubt is None or further is None:
            break
        doubt = doubt._replace(likely=further.likely)
        further = _first_doubt(further.likely, start)
    return doubt


def doubts_about(*texts: str) -> tuple[Doubt, ...]:
    return tuple(filter(None, map(doubt_about, dict.fromkeys(texts))))


def warn_of(doubts: Iterable[Doubt]) -> None:
    """For a public function to call: the warning names that function's caller."""
    for doubt in doubts:
        warnings.warn(doubt.message, UnitWarning, stacklevel=3)


def with_doubts(error: UnitError, doubts: Iterable[Doubt]) -> UnitError:
    """The error, followed by the doubts that are its likely cause."""
    return UnitError("; ".join([str(error), *(doubt.message for doubt in doubts)]))


def _first_doubt(text: str, start: int) -> Doubt | None:
    try:
        factors = read_unit_text(text, start).factors
        suspects = [Suspect(text, factors, at) for at, each in enumerate(factors) if each.entry]
        return next(filter(None, (rule(suspect) for suspect in suspects for rule in RULES)), None)
    except UnitError:
        return None
