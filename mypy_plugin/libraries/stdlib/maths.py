"""Rules for `math` and `cmath`."""

from __future__ import annotations

from fractions import Fraction

from mypy.nodes import ListExpr, StarExpr, TupleExpr
from mypy.types import TupleType, Type, get_proper_type

from sitypes._algebra.unit import ONE, Unit

from ...algebra import arithmetic
from ...algebra.values import Value
from ...diagnostics import messages
from ...operands.call import Call, Rule
from ...operands.operand import Operand, combined
from ..angles import to_degrees, to_radians
from ..common import interval, need_plain_numbers, plain_to, product, raised, root, table, total


def _take_any_unit(call: Call) -> None:
    """The declared result is right whatever the unit."""


def _keep_magnitude(call: Call) -> Value:
    return Value(arithmetic.without_offset(call.number(0).unit, "take the magnitude of"))


def _scale_by_power_of_two(call: Call) -> Value:
    return Value(arithmetic.without_offset(call.number(0).unit, "multiply"))


def _step_toward(call: Call) -> Value:
    return call.share(call.positionals[:2])


def _spacing(call: Call) -> Value:
    return Value(interval(call.number(0).unit))


def _remainder(call: Call) -> Value:
    return Value(arithmetic.remainder(call.number(0), call.number(1)))


def _hypotenuse(call: Call) -> Value:
    return Value(arithmetic.without_offset(call.share(call.positionals).unit, "take a power of"))


def _distance(call: Call) -> Value:
    return Value(interval(call.share([*call.items(0), *call.items(1)]).unit))


def _angle_of_ratio(call: Call) -> Value:
    arithmetic.without_offset(call.share(call.positionals).unit, "divide")
    return Value(ONE)


def _power(call: Call) -> Value:
    return raised(call, call.number(0), call.number(1))


def _sum(call: Call) -> Value:
    return total(call, call.items(0))


def _sum_of_products(call: Call) -> Value:
    first, second = call.items(0), call.items(1)
    if len(first) != len(second) or len(first) == 1:
        return Value(product(call.share(first).unit, call.share(second).unit))
    pairs = zip(first, second, strict=True)
    units = [product(a.unit, b.unit) for a, b in pairs if not (a.fits_any_unit or b.fits_any_unit)]
    return call.share([Operand(call.scope, call.types.type_of(Value(unit))) for unit in units])


def _product(call: Call) -> Value:
    collection = call.given(0)
    typ, text = get_proper_type(collection.type), collection.expression
    factors = call.items(0)
    is_counted = isinstance(text, ListExpr | TupleExpr) and not any(
        isinstance(item, StarExpr) for item in text.items
    )
    if isinstance(typ, TupleType) and not is_counted:
        factors, is_counted = [Operand(call.scope, item) for item in typ.items], True
    # How many factors a list has is known only at run time.
    unit: Unit | None = ONE if is_counted or all(f.unit is ONE for f in factors) else None
    start = call.argument(None, "start")
    for factor in factors if start is None else [start, *factors]:
        unit = product(unit, factor.unit)
    if unit is None and not is_counted:
        call.report_unchecked()
    return combined(factors, unit)


def _fused_multiply_add(call: Call) -> Value:
    value = Value(arithmetic.multiply(call.number(0), call.number(1)))
    return Value(arithmetic.add(Operand(call.scope, call.types.type_of(value)), call.number(2)))


def _is_close(call: Call) -> Type:
    operands = [call.number(0, "a"), call.number(1, "b")]
    unit = arithmetic.common_unit(operands, messages.COMPARE)
    call.require(call.argument(None, "rel_tol"), ONE, "rel_tol")
    call.require(call.argument(None, "abs_tol"), interval(unit), "abs_tol")
    return call.types.named("builtins.bool")


def _split(second: str) -> Rule:
    def rule(call: Call) -> Type:
        need_plain_numbers(call)
        return call.types.tuple_of(call.types.named("builtins.float"), call.types.named(second))

    return rule


def _complex_root(call: Call) -> Value:
    return Value(arithmetic.power(call.number(0).unit, Fraction(1, 2)), is_complex=True)


def _phase(call: Call) -> Value:
    return Value(ONE)


def _to_polar(call: Call) -> Type:
    return call.types.tuple_of(*map(call.types.type_of, (_keep_magnitude(call), Value(ONE))))


def _from_polar(call: Call) -> Value:
    call.require(call.argument(1), ONE)
    return _keep_magnitude(call)._replace(is_complex=True)


_TRANSCENDENTAL = "acos acosh asin asinh atan atanh cos cosh exp log log10 sin sinh tan tanh"

RULES = table(
    "math",
    {
        _TRANSCENDENTAL: plain_to("builtins.float"),
        "erf erfc exp2 expm1 gamma lgamma log1p log2": plain_to("builtins.float"),
        "ceil floor trunc comb factorial gcd isqrt lcm perm": plain_to("builtins.int"),
        "isfinite isinf isnan isnormal issubnormal signbit": _take_any_unit,
        "fabs copysign": _keep_magnitude,
        "ldexp": _scale_by_power_of_two,
        "nextafter fmax fmin": _step_toward,
        "ulp": _spacing,
        "fmod remainder": _remainder,
        "hypot": _hypotenuse,
        "dist": _distance,
        "atan2": _angle_of_ratio,
        "sqrt": root(Fraction(1, 2)),
        "cbrt": root(Fraction(1, 3)),
        "pow": _power,
        "fsum": _sum,
        "sumprod": _sum_of_products,
        "prod": _product,
        "fma": _fused_multiply_add,
        "isclose": _is_close,
        "radians": lambda call: to_radians(call, call.number(0)),
        "degrees": lambda call: to_degrees(call, call.number(0)),
        "frexp": _split("builtins.int"),
        "modf": _split("builtins.float"),
    },
) | table(
    "cmath",
    {
        _TRANSCENDENTAL: plain_to("builtins.complex"),
        "isfinite isinf isnan": _take_any_unit,
        "sqrt": _complex_root,
        "isclose": _is_close,
        "phase": _phase,
        "polar": _to_polar,
        "rect": _from_polar,
    },
)
