"""The rules for NumPy and SciPy, and for the methods of arrays."""

from __future__ import annotations

from ... import names
from ...calls import Rule
from . import (
    calculus,
    creation,
    histograms,
    items,
    layout,
    linalg,
    polynomials,
    reductions,
    sampling,
    searching,
    solvers,
    ufuncs,
)

RULES = (
    calculus.RULES
    | creation.RULES
    | histograms.RULES
    | items.RULES
    | layout.RULES
    | linalg.RULES
    | polynomials.RULES
    | reductions.RULES
    | sampling.RULES
    | searching.RULES
    | solvers.RULES
    | ufuncs.RULES
)

# Modules whose functions share their names with numeric ones.
_NAMESAKES = ("numpy._core.defchararray.", "numpy._core.records.", "numpy._core.strings.")
_PUBLIC_MODULES = {"numpy.lib": "numpy", "numpy.random.mtrand": "numpy.random"}


def rule_for(name: str) -> Rule | None:
    return None if name.startswith(_NAMESAKES) else RULES.get(_public_name(name))


def _public_name(name: str) -> str:
    """A name without its private modules, which differ from one release to the next."""
    owner, _, last = name.rpartition(".")
    if owner.startswith(names.CHECKED_ARRAYS) and owner.endswith("Array"):
        return f"{names.NDARRAY}.{last}"
    parts = owner.split(".")
    classes = [parts.pop()] if parts[-1][:1].isupper() else []
    module = ".".join(parts).partition("._")[0]
    return ".".join([_PUBLIC_MODULES.get(module, module), *classes, last])
