"""Answers for a name that `sitypes.units` or `sitypes.constants` does not have."""

import unicodedata
from difflib import get_close_matches
from typing import Any

from sitypes._catalogue import AMBIGUOUS, find
from sitypes._unit_advice import as_products, either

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
    likely = []
    if namespace["__name__"] == "sitypes.units":
        if name in AMBIGUOUS:
            return f"it is ambiguous: use {AMBIGUOUS[name]}"
        if entry := find(name):
            likely = [each for each in known if find(each) == entry]
        elif products := [text for text in as_products(name) if text.split()[0] in _RUN_TOGETHER]:
            return f"for a product write {products[0].replace(' ', ' * ')}, each from this module"
    elif name in _CONSTANTS:
        likely = [_CONSTANTS[name]]
    likely = likely or [each for each in known if each.lower() == name.lower()]
    likely = likely or get_close_matches(name, known)
    return f"did you mean {either(likely)}?" if likely else ""
