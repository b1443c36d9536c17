"""The summaries, correlations and tests of `scipy.stats`."""

from __future__ import annotations

from mypy.types import Type

from sitypes._algebra.unit import ONE, Unit

from ...algebra import arithmetic
from ...algebra.values import Form, Value
from ...checked_types.unit_types import ANY
from ...operands.call import NoRule
from ...operands.operand import Operand
from ..angles import DEGREE
from ..common import AS_DECLARED, interval, refuse_default, slope
from ..numpy.arguments import Arguments, literal_of
from ..numpy.objects import made, unpacking_to
from ..numpy.reductions import PER_CENT
from ..numpy.tables import Behaviour, functions

_PLAIN = Value(ONE, Form.EITHER)


def _data(args: Arguments) -> Unit | None:
    """The unit of the first argument, and of the limits that are put on it."""
    unit = args.unit(0)
    for name in ("limits", "limit", "lowerlimit", "upperlimit", "score", "center"):
        given = args.optional(name)
        if given is not None and not args.is_function(given):
            args.require(name, unit)
    args.optional("weights")
    return unit


def _centre(args: Arguments) -> Value:
    """SciPy reduces the first axis, so a matrix gives an array."""
    return Value(_data(args), Form.EITHER)


def _multiplicative_mean(args: Arguments) -> Value:
    return Value(arithmetic.without_offset(_data(args), "multiply"), Form.EITHER)


def _spread(exponent: int) -> Behaviour:
    return lambda args: Value(arithmetic.power(interval(_data(args)), exponent), Form.EITHER)


def _range_between(args: Arguments) -> Value:
    args.accept("rng", PER_CENT)
    return Value(interval(_data(args)), Form.EITHER)


def _moment(args: Arguments) -> Value:
    order = args.count("order") if args.optional("order") else 1
    if order is None:
        raise NoRule
    return Value(arithmetic.power(interval(_data(args)), order), Form.EITHER)


def _percentile(args: Arguments) -> Value:
    args.accept("per", PER_CENT)
    return _centre(args)


def _trimmed(args: Arguments) -> Value:
    return Value(_data(args), Form.ARRAY)


def _of_shape(args: Arguments) -> Value:
    """The same for every unit."""
    _data(args)
    return _PLAIN


def _relative(args: Arguments) -> Value:
    arithmetic.without_offset(_data(args), "divide by")
    return _PLAIN


def _standardised(args: Arguments) -> Value:
    args.shared(0, "compare")
    return Value(ONE, Form.ARRAY)


def _circular(is_mean: bool) -> Behaviour:
    def behaviour(args: Arguments) -> Value:
        value, high = args.value(0), args.optional("high")
        if high is None:
            refuse_default(args.call, value, "high", "2π")
        for name in ("high", "low"):
            # As in `unwrap`, a number of degrees has no other way to say what a turn is.
            (args.accept if value.unit is DEGREE else args.require)(name, value.unit)
        if not is_mean and args.known_flag("normalize"):
            return _PLAIN
        return Value(value.unit, Form.EITHER)

    return behaviour


def _description(args: Arguments) -> Type:
    centre = _centre(args)
    variance = centre._replace(unit=arithmetic.power(interval(centre.unit), 2))
    count, ends = args.types.named("builtins.int"), args.tuple_of(centre, centre)
    record = made(args, "DescribeResult", centre, variance, _PLAIN)
    return unpacking_to(args, record, [count, ends, centre, variance, _PLAIN, _PLAIN])


def _mode(args: Arguments) -> Type:
    centre = _centre(args)
    return unpacking_to(args, made(args, "ModeResult", centre), [centre, args.indices(Form.EITHER)])


def _samples(args: Arguments) -> list[Operand]:
    named = map(args.optional, args.parameters)
    return [sample for sample in (*named, *args.rest()) if sample is not None]


def _test(*, is_shared: bool) -> Behaviour:
    """A test compares samples in one unit; a correlation takes each in its own."""

    def behaviour(args: Arguments) -> Type:
        samples = _samples(args)
        if is_shared:
            args.share(*samples)
        for sample in samples:
            args.as_array(sample)
        return AS_DECLARED

    return behaviour


def _test_of_normality(args: Arguments) -> Type:
    args.array(0)
    return unpacking_to(args, made(args, "TestResult", _PLAIN), [_PLAIN, _PLAIN])


def _test_of_fit(args: Arguments) -> Type:
    """Against a second sample, or against a function that gives a probability."""
    sample, other = args.required("rvs"), args.required("cdf")
    if args.optional("args") is not None or literal_of(other.type) is not None:
        raise NoRule
    if args.is_function(other):
        args.result_of(other, [args.type_of(args.value("rvs"))])
    else:
        args.share(sample, other)
    return AS_DECLARED


def _clipped(args: Arguments) -> Type:
    kept = _trimmed(args)
    return args.tuple_of(kept, Value(kept.unit), Value(kept.unit))


def _t_test(args: Arguments) -> Type:
    """Its interval is of the mean, or of the difference between two."""
    unit = args.shared(0, 1).unit
    estimate = Value(unit if "popmean" in args.parameters else interval(unit), Form.EITHER)
    return unpacking_to(args, made(args, "TtestResult", _PLAIN, estimate), [_PLAIN, _PLAIN])


def _distance(args: Arguments) -> Value:
    for name in ("u_weights", "v_weights"):
        args.optional(name)
    return Value(interval(args.shared(0, 1).unit))


def _line(args: Arguments) -> Type:
    y = Value(args.value("y").unit)
    rise = Value(slope(y.unit, args.unit("x")))
    if args.optional("axis") is not None:
        raise NoRule
    if args.call.name == "linregress":
        record = made(args, "LinregressResult", rise, y, Value(interval(y.unit)))
        return unpacking_to(args, record, [rise, y, Value(ONE), Value(ONE), rise])
    limits = [rise, rise] if args.call.name == "theilslopes" else []
    return unpacking_to(args, made(args, "SlopesResult", rise, y), [rise, y, *limits])


def _binned(args: Arguments) -> Type:
    x, y = args.shared("x", "range"), args.unit("values")
    bins = args.optional("bins")
    if bins is not None and args.value("bins").form is Form.ARRAY:
        args.require("bins", x.unit)
    units = dict.fromkeys(("mean", "median", "sum", "min", "max"), y)
    units |= {"std": interval(y), "count": ONE}
    statistic = str(args.choice("statistic", "mean"))
    if statistic not in units:
        raise NoRule
    fields: list[Value | Type] = [
        Value(units[statistic], Form.ARRAY),
        Value(x.unit, Form.ARRAY),
        ANY,
    ]
    return unpacking_to(args, made(args, "BinnedStatisticResult", *fields), fields)


RULES = functions(
    "scipy.stats",
    {
        "tmean (a, limits)": _centre,
        "tmin (a, lowerlimit)": _centre,
        "tmax (a, upperlimit)": _centre,
        "trim_mean expectile (a)": _centre,
        "gmean hmean pmean (a)": _multiplicative_mean,
        "scoreatpercentile (a, per, limit)": _percentile,
        "trimboth trim1 (a)": _trimmed,
        "sem (a)": _spread(1),
        "median_abs_deviation (x)": _spread(1),
        "tstd tsem (a, limits)": _spread(1),
        "tvar (a, limits)": _spread(2),
        "iqr (x, axis, rng)": _range_between,
        "moment (a, order)": _moment,
        "skew kurtosis (a)": _of_shape,
        "percentileofscore (a, score)": _of_shape,
        "variation gstd (a)": _relative,
        "zscore gzscore rankdata (a)": _standardised,
        "zmap (scores, compare)": _standardised,
        "circmean (samples, high, low)": _circular(True),
        "circstd (samples, high, low)": _circular(False),
        "describe (a)": _description,
        "mode (a)": _mode,
        "binned_statistic (x, values, statistic, bins, range)": _binned,
        "wasserstein_distance (u_values, v_values, u_weights, v_weights)": _distance,
        "linregress (x, y)": _line,
        "theilslopes siegelslopes (y, x)": _line,
        "pearsonr kendalltau weightedtau pointbiserialr (x, y)": _test(is_shared=False),
        "spearmanr (a, b)": _test(is_shared=False),
        "anderson (x)": _test(is_shared=False),
        "shapiro jarque_bera (x)": _test_of_normality,
        "normaltest skewtest kurtosistest (a)": _test_of_normality,
        "mannwhitneyu wilcoxon ranksums brunnermunzel (x, y)": _test(is_shared=True),
        "kstest (rvs, cdf, args)": _test_of_fit,
        "sigmaclip (a)": _clipped,
        "entropy (pk, qk)": _test(is_shared=False),
        "ks_2samp (data1, data2)": _test(is_shared=True),
        "f_oneway kruskal levene bartlett fligner": _test(is_shared=True),
        "ttest_1samp (a, popmean)": _t_test,
        "ttest_ind ttest_rel (a, b)": _t_test,
    },
)
