"""Tables that are built only to be written out, whose columns may differ in unit."""

from __future__ import annotations

from mypy.nodes import CallExpr, Context, MemberExpr, RefExpr
from mypy.types import Type

from ...messages import Mismatch
from ...names import package_of
from ...values import Form, Value
from .arguments import Arguments
from .tables import Behaviour, surroundings

_WRITERS = {
    "numpy": {"save", "savez", "savez_compressed", "savetxt"},
    "pandas": {"DataFrame"},
}


def or_exported(behaviour: Behaviour) -> Behaviour:
    """A way of joining arrays, which lets units mix in `np.savetxt(path, np.c_[t, x])`."""

    def lenient(args: Arguments) -> Value | Type | None:
        try:
            return behaviour(args)
        except Mismatch:
            if not _is_exported(args, args.call.context):
                raise
            return Value(None, Form.ARRAY)

    return lenient


def _is_exported(args: Arguments, table: Context) -> bool:
    for outer in surroundings(args):
        if isinstance(outer, MemberExpr) and outer.expr is table and outer.name == "T":
            return _is_exported(args, outer)
        if isinstance(outer, CallExpr) and isinstance(outer.callee, RefExpr):
            name = outer.callee.fullname
            if table in outer.args:
                return name.rpartition(".")[2] in _WRITERS.get(package_of(name), ())
    return False
