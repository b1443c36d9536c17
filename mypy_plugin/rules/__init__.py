"""The rules for library functions, found by full name. Each table loads when first needed."""

from __future__ import annotations

from functools import cache
from importlib import import_module

from ..calls import Rule
from ..names import CHECKED_ARRAYS, package_of

# The module here that has the rules for each package.
_MODULES = {
    "builtins": "builtin",
    "math": "maths",
    "cmath": "maths",
    "statistics": "statistical",
    "random": "statistical",
    "operator": "functional",
    "_operator": "functional",
    "functools": "functional",
    "itertools": "functional",
    "bisect": "lookups",
    "_bisect": "lookups",
    "sitypes": "conversions",
}


@cache
def rule_for(fullname: str) -> Rule | None:
    package = package_of(fullname)
    rule: Rule | None = None
    if package in ("numpy", "scipy") or fullname.startswith(CHECKED_ARRAYS):
        rule = import_module(".numpy", __name__).rule_for(fullname)
    elif fullname.endswith(".__contains__"):
        rule = import_module(".lookups", __name__).RULES.get(fullname)
    elif package in _MODULES:
        rule = import_module(f".{_MODULES[package]}", __name__).RULES.get(fullname)
    return rule
