"""The ufuncs, with their methods, and the functions that work on elements as they do."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from fractions import Fraction

from mypy.types import NoneType, Type

from sitypes._algebra.unit import ONE, Unit

from ...algebra import arithmetic
from ...algebra.values import BOOLEAN, Form, Value
from ...diagnostics import messages
from ...operands.operand import Operand, combined
from ..angles import DEGREE, to_degrees, to_radians
from ..common import interval, raised
from .arguments import Arguments, Computed, value_of
from .reductions import reduced_form
from .storing import store
from .tables import Behaviour, Function, functions

# What a ufunc makes of its operands, each of which is one number or one array.
Law = Callable[[Arguments, list[Operand]], Value]


def _by(rule: Callable[[Operand, Operand], Unit | None]) -> Law:
    return lambda args, operands: combined(operands, rule(*operands))


def _alike(rule: Callable[[Operand, Operand], Unit | None]) -> Law:
    """As `_by`, for operands that must agree."""
    return lambda args, operands: combined(operands, rule(*map(args.loosened, operands)))


def _floating(law: Law) -> Law:
    return lambda args, operands: law(args, operands).floating


def _pick(args: Arguments, operands: list[Operand]) -> Value:
    return args.share(*operands)


def _hypotenuse(args: Arguments, operands: list[Operand]) -> Value:
    value = args.share(*operands)
    arithmetic.without_offset(value.unit, "take a power of")
    return value.floating


def _angle_of_ratio(args: Arguments, operands: list[Operand]) -> Value:
    value = args.share(*operands)
    arithmetic.without_offset(value.unit, "divide")
    return value.floating._replace(unit=ONE)


def _compare(args: Arguments, operands: list[Operand]) -> Value:
    arithmetic.common_unit([*map(args.loosened, operands)], messages.COMPARE)
    return _test(args, operands)


def _test(args: Arguments, operands: list[Operand]) -> Value:
    return Value(ONE, combined(operands, ONE).form, dtype=BOOLEAN)


def _contract(args: Arguments, operands: list[Operand]) -> Value:
    return combined(operands, arithmetic.multiply(*operands))._replace(form=Form.EITHER)


def _power(args: Arguments, operands: list[Operand]) -> Value:
    return raised(args.call, *operands)


def _raised_to(exponent: Fraction | int) -> Law:
    return lambda args, operands: combined(operands, arithmetic.power(operands[0].unit, exponent))


def _keep(args: Arguments, operands: list[Operand]) -> Value:
    return value_of(operands[0])


def _scale(verb: str) -> Law:
    """The unit of the first operand, whose zero must be the true one."""
    return lambda args, operands: combined(
        operands, arithmetic.without_offset(operands[0].unit, verb)
    )


def _magnitude(args: Arguments, operands: list[Operand]) -> Value:
    return _scale("take the magnitude of")(args, operands).real


def _times_power_of_two(args: Arguments, operands: list[Operand]) -> Value:
    args.call.require(operands[1], ONE)
    return _scale("multiply")(args, operands).floating


def _spacing(args: Arguments, operands: list[Operand]) -> Value:
    return combined(operands, interval(operands[0].unit)).floating


def _sign(args: Arguments, operands: list[Operand]) -> Value:
    return combined(operands, ONE)


def _step(args: Arguments, operands: list[Operand]) -> Value:
    args.call.require(operands[1], ONE)
    return combined(operands, ONE).floating


def _plain(args: Arguments, operands: list[Operand]) -> Value:
    for operand in operands:
        args.call.require(operand, ONE)
    return combined(operands, ONE)


def _to_radians(args: Arguments, operands: list[Operand]) -> Value:
    return to_radians(args.call, operands[0]).floating


def _to_degrees(args: Arguments, operands: list[Operand]) -> Value:
    return to_degrees(args.call, operands[0]).floating


_ONE_OPERAND: dict[str, Law] = {
    "positive conjugate": _keep,
    "negative": _scale("negate"),
    "absolute fabs": _magnitude,
    "spacing": _spacing,
    "square": _raised_to(2),
    "reciprocal": _raised_to(-1),
    "sqrt": _floating(_raised_to(Fraction(1, 2))),
    "cbrt": _floating(_raised_to(Fraction(1, 3))),
    "sign": _sign,
    "isfinite isinf isnan signbit logical_not": _test,
    "radians deg2rad": _to_radians,
    "sin cos tan sinh cosh tanh arcsin arccos arctan arcsinh arccosh arctanh": _floating(_plain),
    "exp exp2 expm1 log log2 log10 log1p": _floating(_plain),
    "degrees rad2deg": _to_degrees,
    "floor ceil trunc rint invert bitwise_count isnat": _plain,
}
_TWO_OPERANDS: dict[str, Law] = {
    "add": _alike(arithmetic.add),
    "subtract": _alike(arithmetic.subtract),
    "remainder fmod": _alike(arithmetic.remainder),
    "floor_divide": _alike(arithmetic.floor_divide),
    "maximum minimum fmax fmin nextafter": _pick,
    "hypot": _hypotenuse,
    "arctan2": _angle_of_ratio,
    "equal not_equal less less_equal greater greater_equal": _compare,
    "logical_and logical_or logical_xor": _test,
    "multiply": _by(arithmetic.multiply),
    # Some releases' stubs know `divide` by its other name.
    "divide true_divide": _floating(_by(arithmetic.divide)),
    "power": _power,
    "float_power": _floating(_power),
    "copysign": _floating(_magnitude),
    "ldexp": _times_power_of_two,
    "heaviside": _step,
    "logaddexp logaddexp2": _floating(_plain),
    "bitwise_and bitwise_or bitwise_xor left_shift right_shift gcd lcm": _plain,
}


def _applied(law: Law, count: int) -> Behaviour:
    return lambda args: law(args, [args.array(position) for position in range(count)])


def _folded(law: Law, form: Callable[[Arguments], Form]) -> Behaviour:
    """Applying a ufunc over and over gives a known unit only if once leaves the unit as it is."""

    def behaviour(args: Arguments) -> Value:
        item = Computed(args.scope, args.shared(0, "initial"))
        value = law(args, [item, item])._replace(form=form(args))
        if value.dtype == BOOLEAN or value.unit is item.unit:
            return value
        return args.unknown(value._replace(unit=item.unit))

    return behaviour


def _at(law: Law, count: int) -> Behaviour:
    def behaviour(args: Arguments) -> Type:
        value = law(args, [args.array(name) for name in ("a", "b")[:count]])
        store(args, args.required("a"), Computed(args.scope, value))
        return NoneType()

    return behaviour


def _along_first_axis(args: Arguments) -> Form:
    is_given = args.call.argument(1, "axis") is not None
    return reduced_form(args) if is_given else max(reduced_form(args), Form.EITHER)


def _whole(args: Arguments) -> Form:
    return Form.ARRAY


def _with_methods(laws: Mapping[str, Law], count: int) -> dict[str, Behaviour]:
    table = {}
    for listed, law in laws.items():
        for name in listed.split():
            table[f"{name} ({'x' if count == 1 else 'x1, x2'}, out)"] = _applied(law, count)
            table[f"{name}.at (a, indices, b)"] = _at(law, count)
            if count == 2:
                table |= {
                    f"{name}.outer (A, B)": _applied(law, 2),
                    f"{name}.accumulate (array, axis, dtype, out)": _folded(law, _whole),
                    f"{name}.reduceat (array, indices, axis, dtype, out)": _folded(law, _whole),
                    f"{name}.reduce (array, axis, dtype, out, keepdims, initial)": _folded(
                        law, _along_first_axis
                    ),
                }
    return table


def _pair(first: Law, second: Law, count: int) -> Behaviour:
    def behaviour(args: Arguments) -> Type:
        values = [_applied(law, count)(args) for law in (first, second)]
        for name, value in zip(("out1", "out2"), values, strict=True):
            if (target := args.optional(name)) and isinstance(value, Value):
                store(args, target, Computed(args.scope, value))
        return args.tuple_of(*(value for value in values if value is not None))

    return behaviour


def _phase(args: Arguments) -> Value:
    """As with `math.degrees`, a number of degrees is plain unless degrees are due."""
    value = args.value(0).real.floating
    is_due = any(due.unit is DEGREE for due in args.scope.values_due())
    return value._replace(unit=DEGREE if is_due and args.flag("deg") else ONE)


def _all_plain(args: Arguments) -> Value:
    return _plain(args, [args.array(0)]).floating


def _powers(args: Arguments) -> Value:
    return _plain(args, [args.array(0)])._replace(form=Form.ARRAY)


RULES: dict[str, Function] = functions(
    "numpy",
    _with_methods(_ONE_OPERAND, 1)
    | _with_methods(_TWO_OPERANDS, 2)
    | {
        "matmul matvec vecmat vecdot (x1, x2, out)": _applied(_contract, 2),
        "divmod (x1, x2, out1, out2)": _pair(
            _alike(arithmetic.floor_divide), _alike(arithmetic.remainder), 2
        ),
        "modf frexp (x, out1, out2)": _pair(_floating(_plain), _plain, 1),
        "isposinf isneginf (x, out)": _applied(_test, 1),
        "isreal iscomplex (x)": _applied(_test, 1),
        "angle (z, deg)": _phase,
        "fix (x, out)": _all_plain,
        "sinc i0 (x)": _all_plain,
        "vander (x)": _powers,
    },
)
