"""The rules for NumPy and SciPy, and for the methods of arrays."""

from __future__ import annotations

from mypy.nodes import CallExpr, RefExpr
from mypy.types import Type

from ... import names
from ...calls import Call, Rule
from ...values import Value
from . import (
    calculus,
    creation,
    fitting,
    histograms,
    items,
    layout,
    linalg,
    odes,
    polynomials,
    reductions,
    sampling,
    scalars,
    searching,
    signals,
    solvers,
    special,
    ufuncs,
)

RULES = (
    calculus.RULES
    | creation.RULES
    | fitting.RULES
    | histograms.RULES
    | items.RULES
    | layout.RULES
    | linalg.RULES
    | odes.RULES
    | polynomials.RULES
    | reductions.RULES
    | sampling.RULES
    | searching.RULES
    | signals.RULES
    | solvers.RULES
    | special.RULES
    | ufuncs.RULES
)

_PACKAGES = ("numpy", "scipy")
# Modules whose functions share their names with numeric ones.
_NAMESAKES = ("numpy._core.defchararray.", "numpy._core.records.", "numpy._core.strings.")
_PUBLIC_MODULES = {"numpy.lib": "numpy", "numpy.random.mtrand": "numpy.random"}


def rule_for(name: str) -> Rule | None:
    if name in fitting.METHODS:
        return fitting.METHODS[name]
    if name.startswith(scalars.MODULE):
        return scalars.defer_to_quantity
    if name.endswith(".__call__"):
        return _by_name_of_callee
    return None if name.startswith(_NAMESAKES) else RULES.get(_public_name(name))


def _by_name_of_callee(call: Call) -> Value | Type | None:
    """Some stubs declare a function, such as `zeros`, as an object of a private class."""
    callee = call.context.callee if isinstance(call.context, CallExpr) else None
    if not isinstance(callee, RefExpr) or names.package_of(callee.fullname) not in _PACKAGES:
        return None
    name = _public_name(callee.fullname)
    call.name = name.rpartition(".")[2]
    rule = RULES.get(name)
    return None if rule is None else rule(call)


def _public_name(name: str) -> str:
    """A name without its private modules, which differ from one release to the next."""
    owner, _, last = name.rpartition(".")
    if owner.startswith(names.CHECKED_ARRAYS) and owner.endswith("Array"):
        return f"{names.NDARRAY}.{last}"
    parts = owner.split(".")
    classes = [parts.pop()] if parts[-1][:1].isupper() else []
    module = ".".join(parts).partition("._")[0]
    return ".".join([_PUBLIC_MODULES.get(module, module), *classes, last])
