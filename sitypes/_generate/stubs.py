"""The generated stubs."""

from collections.abc import Iterable

from sitypes._algebra.unit import ONE, Unit
from sitypes._catalogue.dimensions import DIMENSION_UNITS, DIMENSIONS, SYNONYMS, in_words
from sitypes._generate.listing import NOTICE, Attribute, constant_attributes, unit_attributes
from sitypes._generate.modules import CONSTANTS_DOC, UNITS_DOC, dimension_doc
from sitypes._notation.spelling.spell import spell


def units_stub() -> str:
    return _stub(f'"""{UNITS_DOC}"""\n\n# {NOTICE}\n# ruff: noqa: E741\n', unit_attributes())


def constants_stub() -> str:
    return _stub(f'"""{CONSTANTS_DOC}"""\n\n# {NOTICE}\n', constant_attributes())


def _stub(header: str, attributes: Iterable[Attribute]) -> str:
    """Each type gets an alias, so that mypy analyses it once."""
    aliases: dict[Unit, str] = {ONE: "float"}
    definitions, declarations = [], []
    for name, _, unit, description in attributes:
        if unit not in aliases:
            dimension = _dimension_name(unit)
            aliases[unit] = f"_{dimension or 'UnitOf_' + name}"
            argument = f"_names.{dimension}" if dimension else f'Literal["{spell(unit)}"]'
            definitions.append(f"{aliases[unit]}: TypeAlias = Quantity[{argument}]")
        declarations.append(f'{name}: {aliases[unit]}\n"""{description}"""')
    imports = [
        "from typing import Literal, TypeAlias\n",
        "from sitypes import _dimension_names as _names",
        "from sitypes._annotations import Quantity\n",
    ]
    return "\n".join([header, *imports, *definitions, "", *declarations, ""])


def _dimension_name(unit: Unit) -> str | None:
    return next((name for name, known in DIMENSIONS.items() if known is unit), None)


def dimensions_stub() -> str:
    lines = [f'"""The named dimensions."""\n\n# {NOTICE}\n\nfrom typing import final\n']
    lines += [
        f'@final\nclass {name}:\n    """{dimension_doc(name)}"""\n' for name in DIMENSION_UNITS
    ]
    lines += [
        f'{synonym} = {name}\n"""Another name for {in_words(name)}."""'
        for synonym, name in SYNONYMS.items()
    ]
    return "\n".join([*lines, ""])
