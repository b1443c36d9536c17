"""Which names are this folder's. Its rules load only for code that has asked for them."""

from __future__ import annotations

from mypy.plugin import AttributeContext
from mypy.types import Type

from ... import names
from ...algebra.values import Value
from ...checked_types import tables
from ...operands.call import Call, Rule
from ...operands.scope import Scope

_CHECKED_MODULES = {"pandas": names.CHECKED_PANDAS, "xarray": names.CHECKED_XARRAY}
_OWN_MODULES = {*_CHECKED_MODULES.values(), tables.CHECKED_LABELLED}
_WITH_COLUMNS = {tables.GROUPS, tables.ROW, names.QUANTITY_DATA_ARRAY, *names.TABLES}


def rule_for(fullname: str) -> Rule | None:
    owner = fullname.rpartition(".")[0]
    if owner in names.LIKES or owner.rpartition(".")[0] in _OWN_MODULES:
        return _checked
    return _undeclared if names.package_of(fullname) in _CHECKED_MODULES else None


def is_asked_for(scope: Scope, fullname: str) -> bool:
    """Whether a name is of pandas or xarray, in a module that has asked for units there."""
    package = names.package_of(fullname)
    return (
        package in _CHECKED_MODULES
        and scope.types.is_loaded(_CHECKED_MODULES[package])
        and tables.is_asked_for(scope.checker.module, package)
    )


def has_columns(fullname: str) -> bool:
    """Whether an attribute may be a column, or a coordinate."""
    return fullname.rpartition(".")[0] in _WITH_COLUMNS


def attribute(fullname: str, scope: Scope, ctx: AttributeContext) -> Type:
    from .selection import attribute

    column = attribute(scope, ctx.type, fullname.rpartition(".")[2])
    return column or scope.types.normalise(ctx.default_attr_type)


def _checked(call: Call) -> Value | Type | None:
    from . import dispatch

    return dispatch.method(call)


def _undeclared(call: Call) -> Value | Type | None:
    module = _CHECKED_MODULES[names.package_of(call.fullname)]
    is_given = any(tables.mentions_module(module, operand.type) for operand in call.operands)
    if not (is_given or is_asked_for(call.scope, call.fullname)):
        return None
    from . import dispatch

    return dispatch.undeclared(call)
