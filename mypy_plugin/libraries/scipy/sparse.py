"""Sparse matrices, all of whose entries have one unit."""

from __future__ import annotations

from mypy.types import Instance, NoneType, TupleType, Type, get_proper_type

from ...algebra import arithmetic
from ...algebra.values import Form, Value
from ...diagnostics import messages
from ...names import package_of
from ...operands.call import NoRule, Rule
from ...operands.operand import Operand, combined
from ..common import CHECKED_LIBRARIES, product, quotient
from ..numpy.arguments import Arguments, Computed, value_of
from ..numpy.items import keeps_an_axis
from ..numpy.objects import held_by, made, values_held
from ..numpy.storing import store
from ..numpy.tables import Behaviour, functions
from ..soft import Holder
from .open_units import new_unit

_FORMATS = ("bsr", "coo", "csc", "csr", "dia", "dok", "lil")


def _sparse(args: Arguments, value: Value) -> Type:
    return made(args, "Sparse", value.floating._replace(form=Form.ARRAY))


def _entries(args: Arguments, operand: Operand) -> Operand:
    """A dense array for either kind. A plain sparse matrix may have been filled with anything."""
    held, typ = held_by(operand.type, "Sparse"), get_proper_type(operand.type)
    if isinstance(typ, Instance) and package_of(typ.type.fullname) == "scipy":
        raise NoRule
    value = held and args.types.value_of(held[0])
    return Computed(args.scope, value) if value else args.as_array(operand)


def _matrix(args: Arguments) -> Type:
    """From another matrix; from a tuple of the values and their places; or empty, from a shape."""
    given = args.required(0)
    parts = args.entries(given) if isinstance(get_proper_type(given.type), TupleType) else None
    if parts and all(part.value and part.value.form is not Form.ARRAY for part in parts):
        return _sparse(args, Value(new_unit(args, "matrix", parts[0])))
    source = _entries(args, parts[0] if parts else given)
    if not args.call.has_quantity:
        raise NoRule
    return _sparse(args, value_of(source))


def _from_diagonals(args: Arguments) -> Type:
    if not args.call.has_quantity:
        raise NoRule
    return _sparse(args, args.value(0))


def _item(args: Arguments) -> Value:
    """Anything larger than one entry is sparse itself."""
    parts = args.entries(args.required("key")) or []
    if len(parts) != 2 or any(map(keeps_an_axis, parts)):
        return Value(None, Form.ARRAY)
    return values_held(args)[0]._replace(form=Form.EITHER)


def _sum(args: Arguments) -> Value:
    return values_held(args)[0]._replace(form=Form.EITHER)


def _store(args: Arguments) -> Type:
    source = _entries(args, args.required(args.parameters[-1]))
    store(args, Computed(args.scope, values_held(args)[0]), source)
    return NoneType()


def _combined(verb: str) -> Behaviour:
    def behaviour(args: Arguments) -> Value | Type:
        own, given = Computed(args.scope, values_held(args)[0]), args.required("other")
        other = _entries(args, given)
        if verb == "add":
            unit = arithmetic.common_unit([own, other], messages.ADD)
        else:
            unit = (product if verb == "multiply" else quotient)(own.unit, other.unit)
        value = combined([own, other], unit)
        if held_by(given.type, "Sparse") or value_of(other).form is Form.SCALAR:
            return _sparse(args, value)
        # With a dense array the result is dense, except for some products entry by entry.
        return value if args.call.name in ("__matmul__", "dot") else Value(None, Form.ARRAY)

    return behaviour


def _solve(args: Arguments) -> Value:
    matrix, known = (_entries(args, args.required(name)) for name in ("A", "b"))
    if held_by(args.required("b").type, "Sparse"):
        raise NoRule
    return combined([matrix, known], quotient(known.unit, matrix.unit)).floating


METHODS = functions(
    CHECKED_LIBRARIES,
    {
        "Sparse.__getitem__ (key)": _item,
        "Sparse.__setitem__ (key, value)": _store,
        "Sparse.sum": _sum,
        "Sparse.setdiag (values)": _store,
        "Sparse.__add__ Sparse.__sub__ (other)": _combined("add"),
        "Sparse.__mul__ Sparse.__matmul__ Sparse.dot (other)": _combined("multiply"),
        "Sparse.__truediv__ (other)": _combined("divide"),
    },
)
_CLASSES = " ".join(f"{layout}_{kind}" for layout in _FORMATS for kind in ("array", "matrix"))
RULES: dict[str, Rule] = {
    name: Holder(rule)
    for name, rule in functions("scipy.sparse", {f"{_CLASSES} (arg1)": _matrix}).items()
}
RULES |= functions(
    "scipy.sparse",
    {"diags diags_array (diagonals)": _from_diagonals, "linalg.spsolve (A, b)": _solve},
)
