"""The rules for library functions, found by full name. Each table loads when first needed."""

from __future__ import annotations

from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING, cast

from mypy.nodes import CallExpr, Expression, IndexExpr, MemberExpr, RefExpr
from mypy.types import Type

from ..algebra.values import Value
from ..names import CHECKED_ARRAYS, package_of
from ..operands.call import Call, Rule
from ..operands.scope import Scope
from .common import CHECKED_LIBRARIES
from .labelled import lookup as labelled
from .soft import Holder, Soft

if TYPE_CHECKING:
    from .scipy.constants import NamedConstant

_TIMED = """
    time timeit datetime genericpath asyncio concurrent threading _thread queue _queue
    multiprocessing subprocess socket _socket socketserver ssl select selectors signal sched
    faulthandler sqlite3 _sqlite3 urllib http ftplib imaplib poplib smtplib
"""
# The module here whose `RULES` are for each package.
_TABLES = dict.fromkeys(_TIMED.split(), "stdlib.times") | {
    "builtins": "stdlib.builtin",
    "math": "stdlib.maths",
    "cmath": "stdlib.maths",
    "statistics": "stdlib.statistical",
    "random": "stdlib.statistical",
    "operator": "stdlib.functional",
    "_operator": "stdlib.functional",
    "functools": "stdlib.functional",
    "itertools": "stdlib.functional",
    "bisect": "stdlib.searches",
    "_bisect": "stdlib.searches",
    "requests": "web_clients",
    "httpx": "web_clients",
    "sitypes": "own_functions",
}
# The module here whose `rule_for` knows the names that begin so.
_LOOKUPS = {
    "numpy.": "array_lookup",
    CHECKED_ARRAYS: "array_lookup",
    "scipy.": "scipy.lookup",
    CHECKED_LIBRARIES: "scipy.lookup",
    "pint.": "unit_objects",
    "astropy.": "unit_objects",
}
_TELLING_METHODS = {
    "total_seconds": "datetime.timedelta.total_seconds",
    "m_as": "pint.Quantity.m_as",
    "to_value": "astropy.Quantity.to_value",
}
WITH_FUNCTION_OBJECTS = ("numpy", "scipy")


@cache
def rule_for(fullname: str) -> Rule | None:
    package = package_of(fullname)
    lookup = next((module for start, module in _LOOKUPS.items() if fullname.startswith(start)), "")
    if package == "pandas" and fullname.endswith((".Timedelta", ".to_timedelta")):
        return cast("Rule | None", import_module(".stdlib.times", __package__).RULES.get(fullname))
    rule = labelled.rule_for(fullname)
    if rule is not None:
        return rule
    if lookup:
        rule = import_module(f".{lookup}", __package__).rule_for(fullname)
    elif fullname.endswith(".__contains__"):
        rule = import_module(".stdlib.searches", __package__).RULES.get(fullname)
    elif package in _TABLES:
        rule = import_module(f".{_TABLES[package]}", __package__).RULES.get(fullname)
    if rule is None and package in WITH_FUNCTION_OBJECTS and fullname.endswith(".__call__"):
        return _by_name_of_callee
    return rule


def _by_name_of_callee(call: Call) -> Value | Type | None:
    """Some stubs declare a function, such as `zeros`, as an object of a private class."""
    callee = call.context.callee if isinstance(call.context, CallExpr) else None
    if not isinstance(callee, RefExpr) or package_of(callee.fullname) not in WITH_FUNCTION_OBJECTS:
        return None
    call.name = callee.fullname.rpartition(".")[2]
    rule = rule_for(callee.fullname)
    return None if rule is None else rule(call)


def name_of_untyped(scope: Scope, callee: Expression) -> str | None:
    """The name of the rule for a callee whose type isn't known, where its own name tells."""
    name = getattr(callee, "name", "")
    if name == "Quantity":
        from .unit_objects import is_from_astropy

        return "astropy.Quantity" if is_from_astropy(scope.checker.module, callee) else None
    return _TELLING_METHODS.get(name) if isinstance(callee, MemberExpr) else None


def soft_value_at(scope: Scope, expression: Expression) -> Value | None:
    """The value of an item or an attribute whose unit is in literal text beside it."""
    if isinstance(expression, IndexExpr) and isinstance(expression.base, IndexExpr):
        name = getattr(expression.base.base, "fullname", "")
        if name.startswith("scipy.constants.") and name.endswith(".physical_constants"):
            from .scipy.constants import entry_at

            return entry_at(scope, expression.base.index, expression.index)
    if isinstance(expression, MemberExpr) and isinstance(expression.expr, CallExpr):
        from .unit_objects import magnitude_at

        return magnitude_at(scope, expression.expr, expression.name)
    return None


def constant_named(fullname: str) -> NamedConstant | None:
    """The number that a library's name stands for, such as `scipy.constants.g`."""
    if not fullname.startswith("scipy.constants."):
        return None
    from .scipy.constants import CONSTANTS

    return CONSTANTS.get(fullname.rpartition(".")[2])


def gives_soft(fullname: str) -> bool:
    """Whether a function's result may have a unit though no argument has, as a clock's does."""
    return isinstance(rule_for(fullname), Soft)


def makes_holder(fullname: str) -> bool:
    """Whether a function makes an object that may be given quantities later."""
    is_candidate = fullname.startswith(("scipy.sparse.", "scipy.integrate._ode."))
    return is_candidate and isinstance(rule_for(fullname), Holder)
