"""Makes rules from tables of behaviours, and applies the parameters that all of them share."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache

from mypy.nodes import (
    AssignmentStmt,
    Expression,
    FuncItem,
    MemberExpr,
    MypyFile,
    NameExpr,
    SymbolNode,
)
from mypy.types import Instance, Type, get_proper_type

from sitypes._algebra.unit import ONE

from ... import names
from ...algebra.values import ANY_DTYPE, BOOLEAN, INTEGER, Form, Value
from ...bridge import syntax
from ...operands.call import Call
from ...operands.scope import Scope
from ..labelled.numpy_results import relabelled
from .arguments import Arguments, Computed
from .dtypes import cast_to, names_a_dtype, template_of
from .storing import store

Behaviour = Callable[[Arguments], Value | Type | None]


@dataclass(frozen=True)
class Function:
    """A rule. `parameters` are those that may be given by position, as far as they matter."""

    behaviour: Behaviour
    parameters: tuple[str, ...]
    is_method: bool = False

    def __call__(self, call: Call) -> Value | Type | None:
        args = Arguments(call, self.parameters, is_method=self.is_method)
        dtype = args.optional("dtype")
        if dtype is not None:
            # An array of objects may hold any units.
            template_of(args, dtype)
        result = self.behaviour(args)
        if result is None:
            return None
        if isinstance(result, Value) and dtype is not None:
            result = cast_to(args, result, dtype)
        result = _delivered(args, result)
        args.optional("like")
        args.refuse_unread()
        result = relabelled(call, result)
        return as_numpy_gives(args, result) if isinstance(result, Value) else result


def functions(module: str, table: Mapping[str, Behaviour]) -> dict[str, Function]:
    """Rules by full name, from keys such as "max min (a, axis, out)".

    A name that begins with a dot is a method of arrays, whose object is the first parameter.
    """
    rules = {}
    for key, behaviour in table.items():
        listed, _, signature = key.removesuffix(")").partition("(")
        parameters = tuple(signature.replace(",", " ").split())
        for name in listed.split():
            is_method = name.startswith(".")
            fullname = f"{names.NDARRAY}{name}" if is_method else f"{module}.{name}"
            rules[fullname] = Function(behaviour, parameters, is_method)
    return rules


def _delivered(args: Arguments, result: Value | Type) -> Value | Type:
    """The result once it is in `out`, which must be able to hold it."""
    out = args.optional("out") or args.optional("output")
    if out is None:
        return result
    if isinstance(result, Value) and names_a_dtype(out):
        # As `output` may, in `scipy.ndimage`.
        return cast_to(args, result, out)
    typ = get_proper_type(args.type_of(result))
    parts = getattr(typ, "items", [typ])
    for target, part in zip(args.entries(out) or [out], parts, strict=False):
        value = args.types.value_of(part)
        if value is not None and not target.is_none:
            store(args, target, Computed(args.scope, value))
    return result._replace(form=Form.ARRAY) if isinstance(result, Value) else result


def as_numpy_gives(args: Arguments, value: Value) -> Value | Type:
    """NumPy's scalars are more than Python's floats: some are integers, and all have methods."""
    if value.unit is ONE and value.form is not Form.ARRAY:
        if any(due.unit is not ONE for due in args.scope.values_due()):
            return value._replace(dtype=None)
        due = get_proper_type(args.scope.checker.due)
        if isinstance(due, Instance) and due.type.has_base("numpy.number"):
            return due
    if value.form is not Form.SCALAR:
        return value
    may_be_whole = value.unit is ONE and value.dtype in (INTEGER, BOOLEAN, ANY_DTYPE)
    return value._replace(form=Form.EITHER) if may_be_whole or _needs_methods(args) else value


def _needs_methods(args: Arguments) -> bool:
    """Whether the result, or the variable that it is assigned to, is used as `m.item()` uses it."""
    call = args.call.context
    if any(isinstance(outer, MemberExpr) and outer.expr is call for outer in surroundings(args)):
        return True
    statement = args.scope.statement_at(call)
    if not isinstance(statement, AssignmentStmt) or statement.rvalue is not call:
        return False
    used = _used_as_arrays(args.scope, args.scope.body)
    return any(isinstance(name, NameExpr) and name.node in used for name in statement.lvalues)


@lru_cache(maxsize=1)
def _used_as_arrays(scope: Scope, body: FuncItem | MypyFile) -> set[SymbolNode | None]:
    """The variables of which the code wants an attribute that no float has.

    `scope` is in the cache's key, since the daemon may check an edited body under a new one.
    """
    return {
        use.expr.node
        for statement in syntax.statements_in(body)
        for use in syntax.expressions_in(statement)
        if isinstance(use, MemberExpr) and isinstance(use.expr, NameExpr)
        if not hasattr(float, use.name)
    }


def surroundings(args: Arguments) -> Iterator[Expression]:
    """The expressions of the statement that holds the call."""
    statement = args.scope.statement_at(args.call.context)
    return syntax.expressions_in(statement) if statement else iter(())
