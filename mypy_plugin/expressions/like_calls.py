"""Calls that take or are given a `QuantityLike`, a series or a table."""

from __future__ import annotations

from collections.abc import Sequence

from mypy.nodes import CallExpr, Expression, LambdaExpr, OpExpr
from mypy.subtypes import is_subtype
from mypy.types import CallableType, Instance, Type, TypeVarType, UnionType

from .. import names
from ..algebra.values import ANY_DTYPE, Container, Form, Value, broadcast
from ..bridge import syntax
from ..checked_types import forms, tables, type_tree
from ..checked_types.translate import LIKE
from ..checked_types.unit_types import ANY
from ..diagnostics.places import Place, Role
from ..operands.operand import Operand
from ..operands.scope import Scope
from . import schema_matching

_SEQUENCE = "typing.Sequence"
_SETTINGS = ("builtins.str", "builtins.bool", "enum.Enum")


def has_forms(signature: CallableType) -> bool:
    is_guard = signature.type_guard is not None or signature.type_is is not None
    return is_guard or type_tree.mentions(forms.LOOSELY_MATCHED, *signature.arg_types)


def following_forms(
    scope: Scope, signature: CallableType, arguments: Sequence[Sequence[Expression]]
) -> CallableType:
    """The signature that takes each form of a unit, and whose result has the form that is given."""
    if not scope.types.is_loaded(names.CHECKED_ARRAYS):
        return signature
    gives_like = type_tree.mentions(names.LIKES, signature.ret_type) and not signature.is_type_obj()
    formals = list(signature.arg_types)
    given: list[Operand] = []
    others: list[Operand] = []
    for index, expressions in enumerate(arguments):
        like = _like_among(scope, formals[index])
        operands = [
            Operand(scope, scope.checker.infer_quietly(expression), expression)
            for expression in expressions
            if not isinstance(expression, LambdaExpr)
        ]
        if any(_is_unpacked(scope, operand) for operand in operands):
            formals[index] = _taking_any_form(scope, formals[index], like)
            others.append(Operand(scope, scope.types.type_of(LIKE)))
            continue
        formals[index] = _taking(scope, formals[index], like, operands)
        if _takes_tables(scope, signature, index, operands):
            formals[index] = scope.types.named("builtins.object")
            unsolved = _at_bounds(signature.ret_type, signature.arg_types[index])
            signature = signature.copy_modified(ret_type=unsolved)
        (given if like else others).extend(operands)
    if any(_is_like(operand.value) for operand in others[:1]):
        # As `isinstance` does, `np.isscalar(x)` would take the unit from `x`.
        signature = signature.copy_modified(type_guard=None, type_is=None)
    result = in_form_of(scope, signature.ret_type, given, others) if gives_like and given else None
    if formals == signature.arg_types and result is None:
        return signature
    return signature.copy_modified(arg_types=formals, ret_type=result or signature.ret_type)


def leave_open(scope: Scope, tested: Type, classes: Expression) -> None:
    """`isinstance(x, pd.Series)` may go either way, and `x` keeps its unit in both branches."""
    if not _is_like(scope.types.value_of(tested)):
        return
    parts = [classes]
    while parts:
        part = parts.pop()
        # mypy narrows nothing by what is no class.
        scope.checker.set_known_type(part, scope.types.named("builtins.object"))
        parts += (part.left, part.right) if isinstance(part, OpExpr) else ()


def _like_among(scope: Scope, formal: Type) -> Value | None:
    values = map(scope.types.value_of, type_tree.alternatives(formal))
    return next(filter(_is_like, values), None)


def _is_like(value: Value | None) -> bool:
    return value is not None and value.held_in is Container.LIKE


def _taking(scope: Scope, formal: Type, like: Value | None, operands: list[Operand]) -> Type:
    """The parameter's type, with the forms that its arguments have."""
    types, declared = scope.types, type_tree.alternatives(formal)
    options = list(declared)
    for option in (option for operand in operands for option in operand.alternatives()):
        if not type_tree.mentions(forms.LOOSELY_MATCHED, formal, option.type):
            continue
        if forms.fits(types, option.type, formal):
            options.append(option.type)
        elif like is not None and (option.value or _is_sequence(option)):
            # So that a zero or a conversion takes the unit, and an error compares like with like.
            options = [typ for typ in options if typ not in declared or types.value_of(typ) != like]
            options.append(_in_form(scope, like, option))
    return formal if options == declared else UnionType.make_union(list(dict.fromkeys(options)))


def _is_unpacked(scope: Scope, operand: Operand) -> bool:
    """Whether it is given as `*values` or `**values`, so that it is not itself the argument."""
    text = operand.expression
    statement = scope.statement_at(text) if text and operand.value is None else None
    return statement is not None and any(
        argument is text and kind.is_star()
        for call in syntax.expressions_in(statement)
        if isinstance(call, CallExpr)
        for argument, kind in zip(call.args, call.arg_kinds, strict=True)
    )


def _taking_any_form(scope: Scope, formal: Type, like: Value | None) -> Type:
    if like is None:
        return formal
    values = [Value(like.unit), like.unlabelled._replace(form=Form.ARRAY)]
    return UnionType.make_union([formal, *map(scope.types.type_of, values)])


def _takes_tables(
    scope: Scope, signature: CallableType, index: int, operands: list[Operand]
) -> bool:
    """Whether these arguments have been compared with their schemas, so that mypy need not."""
    types, formal = scope.types, signature.arg_types[index]
    if not operands or not type_tree.mentions(names.TABLES, formal):
        return False
    bounded = _at_bounds(formal, formal)
    # Where a frame fits as it is, mypy solves the variables of a generic schema.
    if bounded is not formal and all(is_subtype(operand.type, bounded) for operand in operands):
        return False
    formal = bounded
    if not all(schema_matching.differ_only_in_columns(types, o.type, formal) for o in operands):
        return False
    function = (signature.name or "").partition(" of ")[0]
    place = Place(Role.ARGUMENT, signature.arg_names[index] or str(index + 1), function)
    for operand in operands:
        mismatch = schema_matching.first_mismatch(types, place, operand.type, formal)
        if mismatch is not None and operand.expression is not None:
            scope.report(mismatch, operand.expression)
    return True


def _at_bounds(typ: Type, formal: Type) -> Type:
    """The type with each variable of a parameter at its bound, or else unknown."""
    variables = {part.id for part in type_tree.walk(formal) if isinstance(part, TypeVarType)}

    def bound(part: Instance | TypeVarType) -> Type | None:
        if not isinstance(part, TypeVarType) or part.id not in variables:
            return None
        is_open = type_tree.is_instance(part.upper_bound, "builtins.object")
        return ANY if is_open else part.upper_bound

    return type_tree.rebuild(typ, bound)


def _in_form(scope: Scope, like: Value, operand: Operand) -> Type:
    types = scope.types
    if operand.value is not None:
        return types.type_of(operand.value._replace(unit=like.unit, is_soft=False))
    items = [Value(like.unit), Value(like.unit, Form.ARRAY, dtype=ANY_DTYPE), like]
    row = types.named(_SEQUENCE, types.type_of(items[0]))
    return types.named(_SEQUENCE, UnionType([*map(types.type_of, items), row]))


def _is_sequence(operand: Operand) -> bool:
    return any(
        option.value is None and not option.is_any and type_tree.item_type(option.type)
        for option in operand.alternatives()
    )


def in_form_of(scope: Scope, result: Type, given: list[Operand], others: list[Operand]) -> Type:
    """`given` are the arguments for `QuantityLike` parameters, and `others` the rest."""
    values = [_form_of(option) for operand in given for option in operand.alternatives()]
    if any(len([o for o in operand.alternatives() if not o.is_none]) > 1 for operand in given):
        return result
    # Any other argument may bring an axis or an index of its own.
    values += [
        option.value or LIKE
        for operand in others
        for option in operand.alternatives()
        if not _is_setting(option)
    ]
    shape = broadcast(filter(None, values), None)

    def reshape(typ: Instance | TypeVarType) -> Type | None:
        value = scope.types.value_of(typ)
        if not isinstance(typ, Instance) or value is None or not _is_like(value) or not value.unit:
            return None
        dtype = None if shape.form is Form.SCALAR else shape.floating.dtype
        return scope.types.type_of(shape._replace(unit=value.unit, dtype=dtype))

    return type_tree.rebuild(result, reshape)


def _form_of(operand: Operand) -> Value | None:
    if operand.value is not None or operand.is_none:
        return operand.value
    is_array = _is_sequence(operand) and not tables.undeclared_value(operand.type)
    return Value(None, Form.ARRAY) if is_array and not tables.table_of(operand.type) else LIKE


def _is_setting(operand: Operand) -> bool:
    instance = tables.instance_of(getattr(operand.type, "fallback", operand.type))
    return operand.is_none or (instance is not None and any(map(instance.type.has_base, _SETTINGS)))
