"""Answers for a name that `sitypes.units` or `sitypes.constants` does not have."""

import unicodedata
from difflib import get_close_matches
from typing import Any

from sitypes._algebra.unit import Unit
from sitypes._catalogue.lookup import find
from sitypes._catalogue.spellings import AMBIGUOUS
from sitypes._notation.spelling.spell import spell
from sitypes._notation.unit_advice import as_products, either, misspellings_of, same_but_for_case

# The nearest spelling, G, is another constant.
_CONSTANTS = {"g": "g_n", "g0": "g_n", "g_0": "g_n"}
# `Nm` is far more likely a torque than a miscased nanometre.
_RUN_TOGETHER = ("N", "kN", "MN", "Pa", "mPa", "ft", "lbf")


def resolve(name: str, namespace: dict[str, Any]) -> float:
    """The value, if the name only lacks Python's normalisation of identifiers (µm, for one)."""
    value = namespace.get(unicodedata.normalize("NFKC", name))
    if isinstance(value, float):
        return value
    message = f"module {namespace['__name__']!r} has no attribute {name!r}"
    advice = _advice(name, namespace)
    # An explicit name of None keeps the interpreter from adding a guess of its own.
    raise AttributeError(f"{message}; {advice}" if advice else message, name=None)


def _advice(name: str, namespace: dict[str, Any]) -> str:
    known = [each for each, value in namespace.items() if isinstance(value, float)]
    recased = [each for each in known if each.lower() == name.lower()]
    if namespace["__name__"] == "sitypes.units":
        if name in AMBIGUOUS:
            return f"it is ambiguous: use {AMBIGUOUS[name]}"
        entry = find(name)
        products = [text for text in as_products(name) if text.split()[0] in _RUN_TOGETHER]
        if products and (entry is None or entry.row.is_run_together):
            return f"for a product write {products[0].replace(' ', ' * ')}, each from this module"
        if entry is not None:
            likely = [each for each in known if find(each) == entry]
            return f"did you mean {either(likely)}?" if likely else _for_text_only(name, entry.unit)
        likely = same_but_for_case(name, recased) or misspellings_of(name, known)
    else:
        likely = [_CONSTANTS[name]] if name in _CONSTANTS else recased
        likely = likely or get_close_matches(name, known)
    return f"did you mean {either(likely)}?" if likely else ""


def _for_text_only(name: str, unit: Unit) -> str:
    return f"it is unit text only: write convert(x, {name!r}, {spell(unit.coherent)!r})"
