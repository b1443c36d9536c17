"""Describes a unit, for `sitypes explain`."""

from sitypes._algebra.formula import write_power
from sitypes._algebra.unit import LEVEL_BASE, SI_BASES, Unit
from sitypes._catalogue.dimensions import DIMENSIONS
from sitypes._notation.conversion import exact_ratio
from sitypes._notation.doubts.finding import doubt_about
from sitypes._notation.spelling.spell import spell
from sitypes._notation.unit_text import parse_unit

_BASE_UNITS = {base: base for base in (*SI_BASES, LEVEL_BASE)}
_DIMENSION_SYMBOLS = dict(zip(_BASE_UNITS, [*"LMTIΘNJ", "level"], strict=True))


def explain(text: str) -> dict[str, str]:
    """The facts about a unit, by their labels."""
    unit = parse_unit(text)
    size = float(exact_ratio(unit, unit.coherent))
    facts = {
        "unit": spell(unit),
        "dimension": _product(unit, _DIMENSION_SYMBOLS),
        "base units": _product(unit, _BASE_UNITS),
        "factor": repr(size).removesuffix(".0"),
    }
    if unit.offset is not None:
        facts["zero"] = f"{repr(float(unit.offset)).removesuffix('.0')} {spell(unit.coherent)}"
    if unit.kind:
        facts["kind"] = unit.kind
    names = [name for name, dimension in DIMENSIONS.items() if _fits(unit, dimension)]
    facts["names"] = ", ".join(names) or "none"
    if doubt := doubt_about(text):
        facts["warning"] = doubt.message
    return facts


def _product(unit: Unit, symbols: dict[str, str]) -> str:
    powers = dict(unit.exponents)
    symbols = {base: base for base in powers if base not in symbols} | symbols
    factors = [write_power(symbols[base], powers[base]) for base in symbols if base in powers]
    return "·".join(factors) or "1"


def _fits(unit: Unit, dimension: Unit) -> bool:
    kinds = {unit.kind, dimension.kind} - {None}
    return unit.exponents == dimension.exponents and len(kinds) < 2
