"""Making arrays."""

from __future__ import annotations

from mypy.nodes import ComparisonExpr, OpExpr
from mypy.types import Type

from sitypes._algebra.unit import ONE

from ...algebra.agreement import accepts, converts
from ...algebra.values import Form, Value
from ...checked_types import type_tree
from ...operands.operand import Operand
from ..common import interval, refuse_default
from .arguments import Arguments, literal_of, value_of
from .dtypes import converted
from .mixtures import or_mixed
from .tables import Behaviour, functions, surroundings


def _blank(args: Arguments, default: Value) -> Value:
    """An array that is the same in every unit takes the one that is due."""
    default = default._replace(form=Form.ARRAY)
    due = [value for value in args.scope.values_due() if value.form is not Form.SCALAR]
    if due and all(value.unit is not default.unit for value in due):
        return default._replace(unit=due[0].unit)
    if default.unit is not ONE and _is_term(args):
        return default._replace(unit=None)
    return default


def _is_term(args: Arguments) -> bool:
    """Whether the call is added to something, or compared with it."""
    call = args.call.context
    return any(
        (isinstance(outer, OpExpr) and outer.op in "+-" and call in (outer.left, outer.right))
        or (isinstance(outer, ComparisonExpr) and call in outer.operands)
        for outer in surroundings(args)
    )


def _holding(args: Arguments, contents: Operand, default: Value) -> Value:
    if contents.fits_any_unit:
        return _blank(args, default.floating)
    return default._replace(unit=contents.unit, form=Form.ARRAY)


def _from_contents(parameter: int) -> Behaviour:
    def behaviour(args: Arguments) -> Value:
        contents = args.array(parameter)
        return _holding(args, contents, value_of(contents))

    return behaviour


def _zeros(args: Arguments) -> Value:
    return _blank(args, Value(ONE))


def _zeros_like(args: Arguments) -> Value:
    # Whole numbers are for counts and flags.
    value = args.value(0)
    is_whole = args.optional("dtype") is not None and _is_whole(args)
    return _blank(args, value._replace(unit=ONE) if is_whole else value)


def _is_whole(args: Arguments) -> bool:
    name = getattr(args.required("dtype").expression, "name", "")
    return name.startswith(("int", "uint", "bool"))


def _ones_like(args: Arguments) -> Value:
    return args.value(0)._replace(unit=ONE, form=Form.ARRAY)


def _full_like(args: Arguments) -> Value:
    return _holding(args, args.array("fill_value"), args.value(0))


def _cast(args: Arguments) -> Value:
    return args.value(0)


def _scalar(template: Value) -> Behaviour:
    def behaviour(args: Arguments) -> Value | None:
        value = args.value(0)
        return None if value.unit is ONE else converted(value, template)

    return behaviour


def _whole_number(args: Arguments) -> None:
    """Like `int`, it needs a plain number."""
    args.call.require(args.required(0), ONE)


def _evenly_spaced(args: Arguments) -> Value | Type:
    ends = args.shared("start", "stop").floating
    points = ends._replace(form=Form.ARRAY)
    if args.known_flag("retstep"):
        return args.tuple_of(points, ends._replace(unit=interval(ends.unit)))
    return points


def _stepped(args: Arguments) -> Value:
    unit, step = args.shared("start", "stop").unit, args.optional("step")
    if unit is not None and unit.offset is not None and step is not None:
        args.require("step", unit.interval)
        return Value(unit, Form.ARRAY)
    ends = [*filter(None, map(args.optional, ("start", "stop")))]
    is_count = bool(ends) and step is None and converts(ends[-1], ONE)
    if is_count and all(accepts(end, ONE) for end in ends):
        return Value(ONE, Form.ARRAY)
    if step is None:
        refuse_default(args.call, Value(unit), "step")
    return args.shared("start", "stop", "step")._replace(form=Form.ARRAY)


def _by_exponents(args: Arguments) -> Value:
    for name in ("start", "stop"):
        args.require(name, ONE)
    return Value(ONE, Form.ARRAY)


def _each(args: Arguments) -> Type:
    """One array for each argument, in that argument's unit."""
    arrays = [value_of(args.as_array(operand))._replace(form=Form.ARRAY) for operand in args.rest()]
    if not args.is_open:
        return args.tuple_of(*arrays)
    value = args.share(*args.rest())._replace(form=Form.ARRAY)
    return args.types.named("builtins.tuple", args.type_of(value))


def _at_least(args: Arguments) -> Value | Type:
    operands = args.rest()
    if len(operands) == 1 and not args.is_open:
        return value_of(args.as_array(operands[0]))._replace(form=Form.ARRAY)
    return _each(args)


def _joined_by_index(args: Arguments) -> Value | None:
    """`np.r_[a, b]`, which may begin with text that says how to join."""
    key = args.required(0)
    args.call.name = "r_" if "RClass" in args.call.fullname else "c_"
    parts = [p for p in args.entries(key) or [key] if not isinstance(literal_of(p.type), str)]
    if any(type_tree.is_instance(part.type, "builtins.slice") for part in parts):
        return None
    return args.share(*parts)._replace(form=Form.ARRAY)


def _by_pieces(args: Arguments) -> Value:
    """Each piece is a value, or a function of the array."""
    argument = args.type_of(args.value(0)._replace(form=Form.ARRAY))
    extra = [operand.type for operand in args.rest()]
    pieces = args.required("funclist")
    results = [
        args.result_of(piece, [argument, *extra]) if args.is_function(piece) else piece
        for piece in args.entries(pieces) or [pieces]
    ]
    if pieces.expression is not None:
        args.call.take_as_checked(pieces.expression)
    return args.share(*results)._replace(form=Form.ARRAY)


def _along_axis(args: Arguments) -> Value:
    row = args.type_of(args.value("arr")._replace(form=Form.ARRAY))
    result = args.result_of(args.required(0), [row, *(operand.type for operand in args.rest())])
    return value_of(args.as_array(result))._replace(form=Form.ARRAY)


RULES = functions(
    "numpy",
    {
        "array (object, dtype)": or_mixed(_from_contents(0)),
        "asarray asanyarray asarray_chkfinite (a, dtype)": _from_contents(0),
        "ascontiguousarray asfortranarray require (a, dtype)": _from_contents(0),
        "fromiter (iter, dtype)": _from_contents(0),
        "copy (a)": _from_contents(0),
        "full (shape, fill_value, dtype)": _from_contents(1),
        "zeros empty (shape, dtype)": _zeros,
        "zeros_like (a, dtype)": _zeros_like,
        "empty_like (prototype, dtype)": _zeros_like,
        "ones_like (a, dtype)": _ones_like,
        "full_like (a, fill_value, dtype)": _full_like,
        "astype .astype (x, dtype)": _cast,
        "float64 floating (value)": _scalar(Value(ONE)),
        "signedinteger unsignedinteger (value)": _whole_number,
        "complex128 complexfloating (value)": _scalar(Value(ONE, is_complex=True)),
        "linspace (start, stop, num, endpoint, retstep, dtype)": _evenly_spaced,
        "geomspace (start, stop, num, endpoint, dtype)": _evenly_spaced,
        "logspace (start, stop, num, endpoint, base, dtype)": _by_exponents,
        "arange (start, stop, step, dtype)": _stepped,
        "meshgrid broadcast_arrays": _each,
        "atleast_1d atleast_2d atleast_3d": _at_least,
        "RClass.__getitem__ CClass.__getitem__ (key)": or_mixed(_joined_by_index),
        "piecewise (x, condlist, funclist)": _by_pieces,
        "apply_along_axis (func1d, axis, arr)": _along_axis,
    },
)
