"""Rules for `statistics` and `random`."""

from __future__ import annotations

from collections.abc import Callable

from mypy.nodes import ARG_POS
from mypy.typeops import make_simplified_union
from mypy.types import CallableType, Type

from sitypes._algebra.unit import ONE, Unit

from ...algebra import arithmetic
from ...algebra.values import Value
from ...names import CHECKED
from ...operands.call import Call, Rule
from ..common import interval, plain_to, product, refuse_default, table


def _unit_of_data(call: Call, position: int = 0, keyword: str = "data") -> Unit | None:
    return call.share(call.items(position, keyword)).unit


def _centre(call: Call) -> Value:
    """A mean or a median. Weights cancel, but must agree among themselves."""
    weights = call.argument(1, "weights")
    if weights is not None and not weights.is_none:
        call.share(call.items(1, "weights"))
    return Value(_unit_of_data(call))


def _multiplicative_mean(call: Call) -> Value:
    return Value(arithmetic.without_offset(_centre(call).unit, "multiply"))


def _grouped_median(call: Call) -> Value:
    unit = _unit_of_data(call)
    width = call.argument(1, "interval")
    if width is None:
        refuse_default(call, Value(unit), "interval")
    call.require(width, interval(unit), "interval")
    return Value(unit)


def _several(call: Call) -> Type:
    return call.types.named("builtins.list", call.types.type_of(Value(_unit_of_data(call))))


def _spread(keyword: str, exponent: int) -> Rule:
    def rule(call: Call) -> Value:
        unit = _unit_of_data(call)
        call.require(call.argument(1, keyword), unit, keyword)
        spread = interval(unit)
        return Value(spread if exponent == 1 else arithmetic.power(spread, exponent))

    return rule


def _of_pairs(combine: Callable[[Unit | None, Unit | None], Unit | None]) -> Rule:
    def rule(call: Call) -> Value:
        return Value(combine(interval(_unit_of_data(call, 0)), interval(_unit_of_data(call, 1))))

    return rule


def _regression(call: Call) -> Type:
    x, y = _unit_of_data(call, 0), _unit_of_data(call, 1)
    slope = product(interval(y), arithmetic.power(interval(x), -1))
    return call.types.record(f"{CHECKED}.LinearRegression", Value(slope), Value(y))


def _density(call: Call) -> Type:
    unit = _unit_of_data(call)
    call.require(call.argument(1, "h"), interval(unit), "h")
    is_cumulative = call.argument(None, "cumulative") is not None
    result = None if is_cumulative else arithmetic.power(interval(unit), -1)
    return _function(call, [Value(unit)], Value(result))


def _sampler(call: Call) -> Type:
    unit = _unit_of_data(call)
    call.require(call.argument(1, "h"), interval(unit), "h")
    return _function(call, [], Value(unit))


def _function(call: Call, parameters: list[Value], result: Value) -> Type:
    count, types = len(parameters), call.types
    fallback = types.instance("builtins.function")
    arguments = [types.type_of(parameter) for parameter in parameters]
    return CallableType(
        arguments, [ARG_POS] * count, [None] * count, types.type_of(result), fallback
    )


def _normal_distribution(call: Call) -> Type:
    unit = _located(call).unit if call.name == "NormalDist" else _unit_of_data(call)
    if unit is ONE:
        return call.types.named("statistics.NormalDist")
    return call.types.named(f"{CHECKED}.NormalDist", call.types.argument_for(unit))


def _uniform(call: Call) -> Value:
    return call.share([call.argument(0, "a"), call.argument(1, "b")])


def _triangular(call: Call) -> Value:
    high = call.argument(1, "high")
    value = call.share([call.argument(0, "low"), high, call.argument(2, "mode")])
    if high is None:
        refuse_default(call, value, "high")
    return value


def _located(call: Call) -> Value:
    """A draw with a centre and a spread."""
    centre, spread = call.argument(0, "mu"), call.argument(1, "sigma")
    if spread is None:
        refuse_default(call, call.share([centre]), "sigma")
    if centre is not None and centre.unit is not None and centre.unit.offset is not None:
        call.require(spread, centre.unit.interval, "sigma")
        return Value(centre.unit)
    return call.share([centre, spread])


def _waiting_time(call: Call) -> Value:
    return Value(arithmetic.power(call.number(0, "lambd").unit, -1))


def _scaled(position: int, keyword: str, shape: str) -> Rule:
    """A draw with a scale and a plain shape, in either order."""

    def rule(call: Call) -> Value:
        call.require(call.argument(1 - position, shape), ONE, shape)
        return Value(arithmetic.without_offset(call.number(position, keyword).unit, "multiply"))

    return rule


def _choose(call: Call) -> Type | None:
    """`choices`, whose weights may have a unit. Without a quantity among them mypy is right."""
    weights = [call.argument(1, "weights"), call.argument(None, "cum_weights")]
    if not any(operand and operand.holds_quantity for operand in weights):
        return None
    for operand in weights:
        call.share(operand and operand.items() or [])
    items = [item.type for item in call.items(0, "population")]
    return call.types.named("builtins.list", make_simplified_union(items))


_DRAWS: dict[str, Rule] = {
    "uniform": _uniform,
    "triangular": _triangular,
    "gauss normalvariate": _located,
    "expovariate": _waiting_time,
    "gammavariate": _scaled(1, "beta", "alpha"),
    "weibullvariate": _scaled(0, "alpha", "beta"),
    "betavariate lognormvariate paretovariate vonmisesvariate": plain_to("builtins.float"),
    "binomialvariate randint randrange": plain_to("builtins.int"),
    "choices": _choose,
}

RULES = (
    table(
        "statistics",
        {
            "mean fmean median median_high median_low mode": _centre,
            "geometric_mean harmonic_mean": _multiplicative_mean,
            "median_grouped": _grouped_median,
            "multimode quantiles": _several,
            "stdev": _spread("xbar", 1),
            "pstdev": _spread("mu", 1),
            "variance": _spread("xbar", 2),
            "pvariance": _spread("mu", 2),
            "covariance": _of_pairs(product),
            "correlation": _of_pairs(lambda x, y: ONE),
            "linear_regression": _regression,
            "kde": _density,
            "kde_random": _sampler,
            "NormalDist NormalDist.from_samples": _normal_distribution,
        },
    )
    | table("random", _DRAWS)
    | table("random.Random", _DRAWS)
    | table("random.SystemRandom", _DRAWS)
)
