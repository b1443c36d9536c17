"""Arrays whose entries rightly differ in unit: tables to be written out, and state vectors."""

from __future__ import annotations

from mypy.nodes import CallExpr, Context, MemberExpr, RefExpr
from mypy.types import Type

from ...messages import Mismatch
from ...names import package_of
from ...values import Form, Value
from .arguments import Arguments
from .tables import Behaviour, surroundings

_TAKERS = {
    "numpy": {"save", "savez", "savez_compressed", "savetxt"},
    "pandas": {"DataFrame"},
    "scipy": {"solve_ivp", "odeint"},
}


def or_mixed(behaviour: Behaviour) -> Behaviour:
    """A way of joining arrays, which lets units mix where the result needs none."""

    def lenient(args: Arguments) -> Value | Type | None:
        try:
            return behaviour(args)
        except Mismatch:
            is_declared = any(due.unit is None for due in args.scope.values_due())
            if not (is_declared or _is_handed_over(args, args.call.context)):
                raise
            return Value(None, Form.ARRAY)

    return lenient


def _is_handed_over(args: Arguments, table: Context) -> bool:
    for outer in surroundings(args):
        if isinstance(outer, MemberExpr) and outer.expr is table and outer.name == "T":
            return _is_handed_over(args, outer)
        if isinstance(outer, CallExpr) and isinstance(outer.callee, RefExpr):
            name = outer.callee.fullname
            if table in outer.args:
                return name.rpartition(".")[2] in _TAKERS.get(package_of(name), ())
    return False
