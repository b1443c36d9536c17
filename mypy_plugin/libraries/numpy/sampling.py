"""Random draws, from a `Generator` and from the older functions alike."""

from __future__ import annotations

from mypy.types import Type

from sitypes._algebra.unit import ONE

from ...algebra import arithmetic
from ...algebra.values import Form, Value, broadcast
from ...operands.call import NoRule
from ..common import interval, refuse_default
from .arguments import Arguments
from .layout import keep
from .tables import Behaviour, functions


def _drawn(args: Arguments, value: Value) -> Value:
    form = value.form if args.optional("size") is None else Form.ARRAY
    return Value(value.unit, form)


def located(args: Arguments, *others: str) -> Value:
    """The values of a distribution with a `loc` and a `scale`, among which are these others."""
    centre = args.shared("loc", *others)
    if args.optional("scale") is None:
        refuse_default(args.call, centre, "scale")
    elif centre.unit is not None and centre.unit.offset is not None:
        args.require("scale", interval(centre.unit))
        return broadcast([centre, args.value("scale")], centre.unit)
    return args.shared("loc", *others, "scale")


def _about_a_centre(args: Arguments) -> Value:
    return _drawn(args, located(args))


def _uniform(args: Arguments) -> Value:
    value = args.shared("low", "high")
    if args.optional("high") is None:
        refuse_default(args.call, value, "high")
    return _drawn(args, value)


def _triangular(args: Arguments) -> Value:
    return _drawn(args, args.shared("left", "mode", "right"))


def _scaled(args: Arguments) -> Value:
    value = args.shared("scale")
    arithmetic.without_offset(value.unit, "multiply")
    return _drawn(args, value)


def _plain(args: Arguments) -> None:
    """These distributions are of pure numbers, or of logarithms of them."""
    args.refuse_unread()


def _choice(args: Arguments) -> Value | Type:
    value = args.value(0)
    # A plain number stands for a range.
    if value.unit is ONE and value.form is not Form.ARRAY:
        raise NoRule
    return value._replace(form=Form.EITHER if args.optional("size") is None else Form.ARRAY)


_DRAWS: dict[str, Behaviour] = {
    "normal laplace logistic gumbel (loc, scale, size)": _about_a_centre,
    "uniform (low, high, size)": _uniform,
    "triangular (left, mode, right, size)": _triangular,
    "exponential rayleigh (scale, size)": _scaled,
    "gamma (shape, scale, size)": _scaled,
    "lognormal (mean, sigma)": _plain,
    "poisson (lam)": _plain,
    "vonmises (mu, kappa)": _plain,
    "beta weibull pareto power (a, b)": _plain,
    "choice (a, size)": _choice,
    "permutation (x)": keep(),
}

RULES = (
    functions("numpy.random", _DRAWS)
    | functions("numpy.random.Generator", _DRAWS)
    | functions("numpy.random.RandomState", _DRAWS)
)
