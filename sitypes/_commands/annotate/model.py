"""The values that pass between the steps of annotating."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum

from sitypes._algebra.unit import Unit


class Style(Enum):
    QUANTITY = "quantity"
    ANNOTATED = "annotated"


class System(Enum):
    """Which half of "°F [IP] or °C [SI]" to read."""

    SI = "si"
    IP = "ip"


class Form(Enum):
    """What holds the numbers, by the name of the annotation that gives it a unit."""

    SCALAR = "Quantity"
    LIKE = "QuantityLike"
    ARRAY = "QuantityArray"
    SERIES = "QuantitySeries"
    DATA_ARRAY = "QuantityDataArray"


@dataclass(frozen=True)
class Options:
    style: Style = Style.QUANTITY
    suffixes: bool = False
    infer: bool = False
    system: System | None = None


@dataclass(frozen=True, order=True)
class Finding:
    """Something that was left alone, and why."""

    line: int
    subject: str
    cause: str


@dataclass(frozen=True)
class Stated:
    """A unit that the text states beyond doubt. `text` is empty for a plain number."""

    text: str
    unit: Unit
    line: int = 0


@dataclass(frozen=True)
class Unclear:
    """Text that may state a unit. If it is `weak`, a unit stated elsewhere overrules it."""

    cause: str
    weak: bool = False
    line: int = 0


Reading = Stated | Unclear | None


def agree(readings: Iterable[Reading]) -> Reading:
    """What several statements about one value amount to."""
    present = [reading for reading in readings if reading is not None]
    doubts = [reading for reading in present if isinstance(reading, Unclear)]
    stated = [reading for reading in present if isinstance(reading, Stated)]
    for doubt in doubts:
        if not doubt.weak:
            return doubt
    if not stated:
        return doubts[0] if doubts else None
    first = stated[0]
    for other in stated:
        if other.unit is not first.unit:
            cause = f'conflicting units "{first.text or "-"}" and "{other.text or "-"}"'
            return Unclear(cause, line=first.line or other.line)
    return first


def with_suffix(described: Reading, suffix: Reading) -> Reading:
    """A name may end in a unit of something else, as `exposure_days` for a flow does."""
    if isinstance(described, Stated) and not (
        isinstance(suffix, Stated)
        and described.text
        and suffix.unit.exponents == described.unit.exponents
    ):
        return described
    return agree([described, suffix])


class SkippedFile(Exception):
    """A file that cannot be read, parsed or written; it stays as it is."""

    def __init__(self, cause: str, line: int | None = None) -> None:
        super().__init__(cause)
        self.line = line
