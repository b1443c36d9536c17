"""The rules for NumPy, and for the methods of arrays."""

from __future__ import annotations

from .. import names
from ..operands.call import Rule
from .common import public_name
from .numpy import (
    calculus,
    creation,
    histograms,
    items,
    layout,
    linalg,
    masked,
    polynomials,
    reductions,
    sampling,
    scalars,
    searching,
    ufuncs,
)

RULES: dict[str, Rule] = {
    name: rule
    for module in (
        *(calculus, creation, histograms, items, layout, linalg, polynomials, reductions),
        *(sampling, searching, ufuncs),
    )
    for name, rule in module.RULES.items()
}
RULES |= masked.rules_from(RULES)

# Modules whose functions share their names with numeric ones.
_NAMESAKES = ("numpy._core.defchararray.", "numpy._core.records.", "numpy._core.strings.")


def rule_for(name: str) -> Rule | None:
    if name.startswith(scalars.MODULE):
        return scalars.defer_to_quantity
    owner, _, last = name.rpartition(".")
    if owner.startswith(names.CHECKED_ARRAYS) and owner.endswith("Array"):
        return RULES.get(f"{names.NDARRAY}.{last}")
    return None if name.startswith(_NAMESAKES) else RULES.get(public_name(name))
