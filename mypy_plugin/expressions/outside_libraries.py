"""Handing quantities to an installed library that knows nothing of units.

Its `float` or `ndarray` says nothing of a unit, yet no quantity fits it. Such a parameter becomes
`Any`, and `unknown_results` then makes the numbers in the result unknown.
"""

from __future__ import annotations

from collections.abc import Container

from mypy.erasetype import erase_typevars
from mypy.nodes import Expression, LambdaExpr, MypyFile, RefExpr
from mypy.subtypes import is_subtype
from mypy.types import (
    CallableType,
    Instance,
    NoneType,
    Type,
    TypedDictType,
    TypeVarLikeType,
    TypeVarType,
    get_proper_type,
)

from sitypes._algebra.unit import ONE

from .. import names
from ..bridge import syntax
from ..bridge.modules import module_defining
from ..bridge.per_call import SigContext
from ..checked_types import type_tree
from ..checked_types.unit_types import ANY
from ..operands.operand import Operand
from ..operands.scope import Scope
from . import installed, unknown_results

# These compute with, or hold, whatever they are given: functions of quantities too.
_TAKE_EVERYTHING = frozenset({"scipy", "pandas", "polars", "xarray"})
_FLOATS = frozenset({"builtins.float", "builtins.complex", names.NDARRAY})


def defining_name(fullname: str, receiver: Type | None) -> str:
    """A method's name in the class that defines it; mypy names it by the class of its object."""
    method = fullname.rpartition(".")[2]
    owner = isinstance(receiver, Instance) and receiver.type.get_containing_type_info(method)
    return f"{owner.fullname}.{method}" if owner else fullname


def is_outside(scope: Scope, fullname: str) -> bool:
    """Whether a function is of an installed library that doesn't use sitypes."""
    module = _installed_module(scope, fullname)
    return module is not None and not installed.uses_sitypes(module)


def _installed_module(scope: Scope, fullname: str) -> MypyFile | None:
    name = names.package_of(fullname)
    if name in names.STANDARD_PACKAGES or name == names.package_of(scope.checker.module.fullname):
        return None
    module = module_defining(scope.checker, fullname)
    return module if module is not None and installed.is_installed(module) else None


def taking_quantities(scope: Scope, fullname: str, ctx: SigContext) -> CallableType | None:
    """The signature with `Any` for each parameter that refuses its argument only for the unit.

    None where there is no such parameter, or the function is of no such library.
    """
    signature, receiver = ctx.default_signature, getattr(ctx, "type", None)
    package = names.package_of(fullname)
    is_numeric = package in names.ARRAY_LIBRARIES
    if signature.param_spec() is not None:
        return None
    if not is_numeric:
        fullname = defining_name(fullname, receiver)
        if _installed_module(scope, fullname) is None or _has_callers_float(receiver):
            return None
    is_open = package in _TAKE_EVERYTHING
    formals = [
        ANY
        if (is_numeric or _is_fixed(formal))
        and any(_is_handed_over(scope, item, formal, is_open) for item in given)
        else formal
        for formal, given in zip(signature.arg_types, ctx.args, strict=True)
    ]
    if formals == signature.arg_types or not (is_numeric or is_outside(scope, fullname)):
        return None
    if any(captures_quantity(scope, item) for given in ctx.args for item in given):
        scope.report_unchecked(fullname.rpartition(".")[2], ctx.context)
        result = unknown_results.without_knowledge(scope.types, signature)
        signature = scope.types.returning(signature, result or signature.ret_type)
    elif package == "scipy" and isinstance(get_proper_type(signature.ret_type), NoneType):
        # The object keeps the numbers, and its type can't say so.
        scope.report_unchecked(fullname.rpartition(".")[2], ctx.context)
    return _with_formals(signature, formals)


def as_for_plain_numbers(
    scope: Scope, ctx: SigContext, checked: Container[Expression]
) -> CallableType:
    """The signature that takes these arguments where it would take plain numbers in their place."""
    signature, anything = ctx.default_signature, scope.types.named("builtins.object")
    formals = [
        anything
        if any(item in checked and _fits_but_for_unit(scope, item, formal) for item in given)
        else formal
        for formal, given in zip(signature.arg_types, ctx.args, strict=True)
    ]
    lost = _variables(*signature.arg_types) - _variables(*formals)
    relaxed = _with_formals(signature, formals)
    if not lost:
        return relaxed
    result = erase_typevars(signature.ret_type, {variable.id for variable in lost})
    kept = [variable for variable in signature.variables if variable not in lost]
    return scope.types.returning(relaxed, result).copy_modified(variables=kept)


def captures_quantity(scope: Scope, argument: Expression) -> bool:
    """Whether it is a lambda whose body names a quantity, or something that has one."""
    if not isinstance(argument, LambdaExpr):
        return False
    own = {parameter.variable for parameter in argument.arguments}
    for part in (argument.expr(), *syntax.expressions_in(argument.expr())):
        if isinstance(part, RefExpr) and part.node not in own:
            typ = getattr(part.node or scope.variable_of(part), "type", None)
            if typ is not None and scope.types.mentions_quantity(typ):
                return True
    return False


def _with_formals(signature: CallableType, formals: list[Type]) -> CallableType:
    is_unpacked = signature.unpack_kwargs and formals[-1] is signature.arg_types[-1]
    return signature.copy_modified(formals, unpack_kwargs=is_unpacked)


def _variables(*types: Type) -> set[TypeVarLikeType]:
    return {part for part in type_tree.walk(*types) if isinstance(part, TypeVarLikeType)}


def _is_fixed(formal: Type) -> bool:
    """A generic parameter takes quantities as it is, and may pass their unit on."""
    return not _variables(formal) and not type_tree.mentions_quantity(formal)


def _has_callers_float(receiver: Type | None) -> bool:
    """The `float` of a `SortedList[float]`, or of a decorated function, is not the library's."""
    return isinstance(receiver, Instance) and type_tree.mentions(_FLOATS, *receiver.args)


def _is_handed_over(scope: Scope, argument: Expression, formal: Type, is_open: bool) -> bool:
    if isinstance(argument, LambdaExpr):
        return (is_open and scope.touches_quantities(argument)) or (
            type_tree.mentions(_FLOATS, formal) and captures_quantity(scope, argument)
        )
    operand = Operand(scope, scope.checker.infer_quietly(argument), argument)
    if not operand.holds_quantity:
        return False
    is_option = is_open and isinstance(get_proper_type(formal), TypedDictType)
    return is_option or _fits_but_for_unit(scope, argument, formal)


def _fits_but_for_unit(scope: Scope, argument: Expression, formal: Type) -> bool:
    operand = Operand(scope, scope.checker.infer_quietly(argument), argument)
    return is_subtype(_without_units(scope, operand), erase_typevars(formal))


def _without_units(scope: Scope, operand: Operand) -> Type:
    def plain(typ: Instance | TypeVarType) -> Type | None:
        is_checked = isinstance(typ, Instance) and typ.type.fullname in names.CHECKED_CLASSES
        value = scope.types.value_of(typ) if is_checked else None
        return value and scope.types.type_of(value._replace(unit=ONE))

    function = get_proper_type(operand.type)
    if isinstance(function, CallableType):
        return function.copy_modified([ANY] * len(function.arg_types), ret_type=ANY)
    if scope.types.mentions_quantity(operand.type):
        return type_tree.rebuild(operand.type, plain)
    # A display whose items mypy has joined, as it does those of different units.
    return type_tree.rebuild(
        operand.type, lambda typ: ANY if type_tree.is_instance(typ, "builtins.object") else None
    )
