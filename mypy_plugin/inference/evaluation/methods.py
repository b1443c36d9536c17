"""Calls of methods, on containers, numbers and arrays."""

from __future__ import annotations

from collections.abc import Sequence

from mypy.nodes import (
    CallExpr,
    MemberExpr,
)
from mypy.subtypes import find_member
from mypy.types import FunctionLike, Instance, Type, get_proper_type

from ... import names
from ...algebra import terms
from ...algebra.values import Form
from ...expressions.rule_calls import rule_name
from ...libraries.lookup import rule_for
from ..model import contents, shape_types
from ..model.flow import Argument, Frame
from ..model.shapes import (
    Function,
    Items,
    Number,
    Shape,
    Table,
)
from ..numbers.library_calls import VIEWS
from . import (
    builtin_calls,
    call_arguments,
    callables,
    calls,
    container_methods,
    frame_changes,
    frames,
    members,
)

_SAME_UNIT = frozenset(
    {"conjugate", "conj", "copy", "flatten", "astype", *VIEWS}
    | {"repeat", "take", "compress", "swapaxes", "diagonal"}
)
# What code calls the array library that it was handed.
_NAMESPACES = frozenset(
    {"xp", "np", "jnp", "cp", "mp", "numpy", "backend", "math", "lib", "module"}
)
# Array functions that are also methods with no rule, of arrays, lists or pandas' classes.
_OF_TABLES = frozenset(
    {"where", "diff", "median", "quantile", "insert", "append"}
    | {"argpartition", "argsort", "partition", "resize", "sort", "cov", "isin", "unique", "unstack"}
    | {"divmod", "add", "subtract", "multiply", "divide", "pow", "mod"}
)


def method(
    frame: Frame, owner: Shape, callee: MemberExpr, arguments: Sequence[Argument], call: CallExpr
) -> Shape:
    name, flow = callee.name, frame.flow
    if frame.is_owned(callee):
        flow.owned.update(filter(None, (argument.expression for argument in arguments)))
    if isinstance(owner, Items) and owner.info is None:
        return container_methods.method_of_list(frame, owner, name, arguments, call)
    if isinstance(owner, Table):
        return container_methods.method_of_dict(frame, owner, name, arguments, call)
    frame_changes.before_call(frame, call, owner, arguments)
    if product := frames.scaled_by_method(frame, call, owner, arguments):
        return product
    if not isinstance(owner, Number):
        return calls.call_of(frame, members.member(frame, owner, name, call), arguments, call)
    if owner.parts is not None:
        if result := container_methods.method_of_anything(frame, owner, name, arguments):
            return result
        if function := _array_function(callee, arguments):
            return calls.call_of(frame, function, arguments, call)
    typ = get_proper_type(shape_types.type_of(flow, owner))
    is_held = bool(owner.value.held_in) and isinstance(typ, Instance)
    home = typ.type.fullname if is_held and isinstance(typ, Instance) else names.QUANTITY_ARRAY
    fullname = f"{home}.{name}"
    rule = rule_for(rule_name(fullname, typ, call) if is_held else fullname)
    if rule is not None:
        receiver = (
            owner
            if owner.value.form is not Form.SCALAR
            else owner.having(value=owner.value._replace(form=Form.EITHER))
        )
        if result := calls.by_rule(frame, fullname, arguments, receiver, call):
            return result
    if name == "item":
        return owner.having(value=owner.value._replace(form=Form.SCALAR), parts=None)
    if _keeps_unit(typ, name) or name in _SAME_UNIT:
        lost = terms.DECLARED | (0 if name in VIEWS else terms.BORROWED)
        return owner.having(marks=owner.marks & ~lost)
    if owner.parts is None:
        return frame.unknown(f"{name}()")
    part = contents.part_of(frame, owner, f".{name}")
    if isinstance(part, Number) and part.parts is not None:
        return callables.call_of_anything(frame, part, arguments, is_method=True)
    return calls.call_of(frame, part, arguments, call)


def _keeps_unit(typ: Type, name: str) -> bool:
    """Whether the stubs say of a method with no rule that its result is like its object."""
    method = find_member(name, typ, typ) if isinstance(typ, Instance) and typ.args else None
    method = get_proper_type(method)
    results = (
        [get_proper_type(item.ret_type) for item in method.items]
        if isinstance(method, FunctionLike)
        else []
    )
    own = (
        typ.args[:1] if isinstance(typ, Instance) and typ.type.fullname in names.WITH_UNIT else None
    )
    return bool(results) and all(
        isinstance(each, Instance)
        and each.type.fullname in names.WITH_UNIT
        and each.args[:1] == own
        for each in results
    )


def _array_function(callee: MemberExpr, arguments: Sequence[Argument]) -> Function | None:
    """`xp.sqrt(x)` is taken for the array API's function of that name."""
    owner, path = callee.expr, callee.name
    if isinstance(owner, MemberExpr) and owner.name in ("linalg", "fft"):
        path, owner = f"{owner.name}.{path}", owner.expr
    is_named = getattr(owner, "name", "").lstrip("_") in _NAMESPACES
    has_rule = rule_for(f"{names.NDARRAY}.{callee.name}") is not None
    is_method = has_rule or callee.name in _OF_TABLES or callee.name in _SAME_UNIT
    # An array's own `clip` has two bounds, and its third argument is hardly ever given.
    is_named |= callee.name == "clip" and len(call_arguments.positional(arguments)) == 3
    if not arguments or (is_method and not is_named):
        return None
    for package in ("numpy", "math"):
        if rule_for(f"{package}.{path}") or builtin_calls.builtin_for(f"{package}.{path}"):
            return Function(f"{package}.{path}")
    return None
