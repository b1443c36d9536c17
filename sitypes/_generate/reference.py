"""The generated reference page."""

from collections.abc import Iterable

from sitypes._catalogue import currencies
from sitypes._catalogue.dimensions import DIMENSION_UNITS, DIMENSIONS, SYNONYMS
from sitypes._catalogue.lookup import GROUPS, PREFIXES, Entry, find, words
from sitypes._catalogue.row import SI, Row
from sitypes._catalogue.spellings import AMBIGUOUS, BORROWED
from sitypes._catalogue.ucum_codes import UCUM_CODES
from sitypes._generate.listing import (
    NOTICE,
    amount,
    constant_attributes,
    is_own_dimension,
    unit_attributes,
)

_INTRODUCTION = f"""<!-- {NOTICE} -->

# Units, dimensions and constants

Each spelling below works in [unit text](unit-text.md). Those in `code` are also attributes of
`sitypes.units`, as are their prefixed forms (`km`, `kilometre`, `um`, `kohm`). An attribute is
the unit's size in the coherent SI unit, except that a level is 1.0 in its own unit. Definitions
are exact, and the values beside them are the nearest floats. The dalton, the electron mass, the
bohr and the hartree are measured: they have their CODATA 2022 values.
"""


def _table(title: str, header: list[str], rows: Iterable[Iterable[str]]) -> str:
    lines = [f"| {' | '.join(cells)} |" for cells in (header, ["---"] * len(header), *rows)]
    return "\n".join([f"## {title}", "", *lines, ""])


def _unit_cells(row: Row, attributes: set[str]) -> list[str]:
    def listed(listing: str) -> str:
        return ", ".join(
            f"`{word}`" if word.replace("µ", "μ") in attributes else word
            for word in words(listing)
            if find(word) == Entry(row)
        )

    in_text = row.text_prefixes and f"(in text: {row.text_prefixes})"
    notes = [row.note, row.kind and f"kind: {row.kind}", row.zero and "alone, a point on its scale"]
    return [
        listed(row.symbols),
        listed(row.names),
        row.definition,
        "its own dimension" if is_own_dimension(row) else amount(Entry(row).unit),
        "all" if row.prefixes == SI else f"{row.prefixes} {in_text}".strip(),
        "; ".join(note for note in notes if note),
    ]


def _by_formula(formulas: dict[str, str]) -> list[list[str]]:
    return [
        [formula, ", ".join(word for word in formulas if formulas[word] == formula)]
        for formula in dict.fromkeys(formulas.values())
    ]


def reference_page() -> str:
    attributes = {attribute.name for attribute in unit_attributes()}
    header = ["Symbols", "Names", "Definition", "Value", "Prefixes", "Notes"]
    sections = [
        _table(title, header, (_unit_cells(row, attributes) for row in rows))
        for title, rows in GROUPS.items()
    ]
    prefixes = ([symbol, *prefix] for symbol, prefix in PREFIXES.items())
    refused = ([f"`{word}`", advice] for word, advice in AMBIGUOUS.items())
    dimensions = (
        [f"`{name}`", DIMENSION_UNITS[SYNONYMS.get(name, name)], unit.kind or ""]
        for name, unit in sorted(DIMENSIONS.items())
    )
    constants = ([f"`{each.name}`", each.description] for each in constant_attributes())
    other_codes = ", ".join(currencies.OTHERS.split())
    sections += [
        f"These work in unit text only, with the same prefixes: {other_codes}.\n",
        _table("Other spellings", ["Unit", "Also written"], _by_formula(BORROWED)),
        _table("UCUM codes", ["Unit", "Codes"], _by_formula(UCUM_CODES)),
        _table("Prefixes", ["Symbol", "Name", "Factor"], prefixes),
        _table("Words refused as ambiguous", ["Word", "Write"], refused),
        _table("Dimensions", ["Name in `sitypes`", "Held in", "Kind"], dimensions),
        _table("Constants", ["Name in `sitypes.constants`", "Value"], constants),
    ]
    return "\n".join([_INTRODUCTION, *sections])
