"""The generated run-time modules: literals only, so that importing them costs next to nothing."""

from collections.abc import Iterable

from sitypes._catalogue.dimensions import DIMENSION_UNITS, SYNONYMS, in_words
from sitypes._generate.listing import NOTICE, Attribute, constant_attributes, unit_attributes

UNITS_DOC = "Units as plain floats: each is its size in the coherent SI unit."
CONSTANTS_DOC = "Physical constants as plain floats, in coherent SI units."

_MISSING_NAMES = """

def __getattr__(name: str) -> float:
    if name.startswith("_"):
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from sitypes._notation.missing_names import resolve

    return resolve(name, globals())
"""


def units_module() -> str:
    return _module(f'"""{UNITS_DOC}"""\n\n# {NOTICE}\n# ruff: noqa: E741\n', unit_attributes())


def constants_module() -> str:
    return _module(f'"""{CONSTANTS_DOC}"""\n\n# {NOTICE}\n', constant_attributes())


def _module(header: str, attributes: Iterable[Attribute]) -> str:
    names: dict[tuple[str, float], list[str]] = {}
    for attribute in attributes:
        names.setdefault((attribute.description, attribute.value), []).append(attribute.name)
    lines = [
        f"{' = '.join(group)} = {repr(value).replace('e+', 'e')}"
        for (_, value), group in names.items()
    ]
    return "\n".join([header, *lines]) + "\n" + _MISSING_NAMES


def dimension_doc(name: str) -> str:
    unit = DIMENSION_UNITS[name]
    if name == "One":
        return "Dimension one: a plain number."
    return f"{in_words(name).capitalize()}, held in {unit}."


def dimensions_module() -> str:
    lines = [f'"""The named dimensions."""\n\n# {NOTICE}\n']
    lines += [
        f'\nclass {name}:\n    """{dimension_doc(name)}"""\n\n    __module__ = "sitypes"\n'
        for name in DIMENSION_UNITS
    ]
    lines += ["", *(f"{synonym} = {name}" for synonym, name in SYNONYMS.items())]
    return "\n".join([*lines, ""])


def public_names() -> dict[str, list[str]]:
    """The names of the top-level package, by the private module that defines them."""
    return {
        "_annotations": ["ComplexQuantity", "Dimension", "Div", "Mul", "Pow", "Quantity", "Sqrt"],
        "_dimension_names": sorted([*DIMENSION_UNITS, *SYNONYMS], key=str.lower),
        "_algebra.errors": ["UnitError", "UnitWarning"],
        "_notation.conversion": ["convert", "factor"],
        "_notation.quantity_format": ["format_quantity"],
        "_notation.quantity_text": ["parse_quantity"],
    }


def public_names_module() -> str:
    lines = [
        f'"""The module that defines each name of the package."""\n\n# {NOTICE}\n',
        "HOMES = {",
    ]
    lines += [
        f'    "{name}": "{home}",' for home, names in public_names().items() for name in names
    ]
    return "\n".join([*lines, "}", ""])
