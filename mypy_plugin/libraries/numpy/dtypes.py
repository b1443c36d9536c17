"""The scalar type that a `dtype` argument names, and what a cast to it does to a unit."""

from __future__ import annotations

import re

from mypy.nodes import Expression
from mypy.types import FunctionLike, Instance, Type, TypeType, get_proper_type

from sitypes._algebra.unit import ONE
from sitypes._notation.unit_text import parse_unit

from ...algebra.values import ANY_DTYPE, BOOLEAN, INTEGER, Form, Value
from ...checked_types import type_tree
from ...checked_types.unit_types import ANY
from ...operands.call import NoRule
from ...operands.operand import Operand
from ..parameters import accept
from .arguments import Arguments, Computed, literal_of
from .blanks import is_blank

_PYTHON_SCALARS = {
    "builtins.bool": "numpy.bool",
    "builtins.int": "numpy.intp",
    "builtins.float": "numpy.float64",
    "builtins.complex": "numpy.complex128",
}
# NumPy's names and codes, after any mark of byte order.
_SPELLINGS = {
    r"bool_?|\?|b1": Value(ONE, Form.ARRAY, dtype=BOOLEAN),
    r"u?(int\w*|long(long)?|short|byte)|[iu][1248]|[bBhHiIlLqQnNpP]": Value(
        ONE, Form.ARRAY, dtype=INTEGER
    ),
    r"c\w+|[FDG]": Value(ONE, Form.ARRAY, True, ANY_DTYPE),
}
_TIME = re.compile(r"(?:timedelta64|datetime64|[mM]8)\[(\w+)\]")
_TICKS = {"W": "week", "D": "d", "h": "h", "m": "min", "s": "s", "ms": "ms", "us": "µs", "ns": "ns"}


def names_a_dtype(operand: Operand) -> bool:
    typ = get_proper_type(operand.type)
    is_named = any(type_tree.is_instance(typ, name) for name in ("numpy.dtype", "builtins.str"))
    return is_named or isinstance(typ, FunctionLike | TypeType)


def _text(dtype: Operand) -> str:
    text = literal_of(dtype.type)
    return text.lstrip("<>=|") if isinstance(text, str) else ""


def cast_to(args: Arguments, value: Value, dtype: Operand) -> Value | Type:
    if time := _TIME.fullmatch(_text(dtype)):
        # Each number becomes that many ticks.
        tick = parse_unit(_TICKS[time[1]]) if time[1] in _TICKS else None
        # A value of unknown unit may be a span of time already, and is then converted.
        if not (value.unit and args.scope.equations.is_open(value.unit)):
            accept(args.call, Computed(args.scope, value), tick)
        return ANY
    template, call = template_of(args, dtype), args.call.context
    is_empty = isinstance(call, Expression) and is_blank(args.scope, call)
    is_cut = template.dtype == INTEGER and value.dtype != INTEGER and not is_empty
    if is_cut and not args.scope.handover.infers:
        # What truncation leaves depends on the unit. As with `int`, `infer` keeps that unit.
        args.call.require(Computed(args.scope, value), ONE)
    return converted(value, template)


def converted(value: Value, template: Value) -> Value:
    """The value with the scalar type of another. Truth has no unit."""
    unit = ONE if template.dtype == BOOLEAN else value.unit
    return value._replace(unit=unit, is_complex=template.is_complex, dtype=template.dtype)


def template_of(args: Arguments, dtype: Operand) -> Value:
    """An array of that scalar type. The rule ends if it is no number."""
    typ, text = get_proper_type(dtype.type), _text(dtype)
    if isinstance(typ, FunctionLike) and typ.is_type_obj():
        scalar = typ.items[0].ret_type
    elif isinstance(typ, TypeType):
        scalar = typ.item
    elif isinstance(typ, Instance) and typ.type.fullname == "numpy.dtype":
        scalar = typ.args[0]
    else:
        spelled = (value for pattern, value in _SPELLINGS.items() if re.fullmatch(pattern, text))
        return next(spelled, Value(ONE, Form.ARRAY, dtype=ANY_DTYPE))
    scalar = get_proper_type(scalar)
    if isinstance(scalar, Instance) and scalar.type.fullname in _PYTHON_SCALARS:
        scalar = args.types.named(_PYTHON_SCALARS[scalar.type.fullname])
    value = args.types.value_of(args.types.ndarray(scalar))
    if value is None:
        raise NoRule
    return value
