"""The names and the order of the parameters in the rules, against SciPy's own."""

import inspect
from pkgutil import resolve_name

from scipy import stats
from sitypes_mypy.libraries.numpy.tables import Function
from sitypes_mypy.libraries.scipy.distributions import SHAPES
from sitypes_mypy.libraries.scipy.lookup import RULES

# Their parameters can be given only by position, or SciPy doesn't show them.
UNNAMED = ("scipy.special.", "scipy.signal.sosfreqz", "scipy.spatial.cKDTree")
UNNAMED += ("scipy.optimize.linear_sum_assignment",)


def test_functions_have_the_parameters_that_their_rules_name():
    differing = {}
    for name, marked in RULES.items():
        rule = getattr(marked, "rule", marked)
        if isinstance(rule, Function) and not name.startswith(UNNAMED):
            actual = [p for p in inspect.signature(resolve_name(name)).parameters if p != "self"]
            if list(rule.parameters) != actual[: len(rule.parameters)]:
                differing[name] = actual
    assert differing == {}


def test_every_continuous_distribution_has_its_shapes():
    actual = {
        type(value).__name__.removesuffix("_gen"): tuple(
            (value.shapes or "").replace(",", "").split()
        )
        for value in vars(stats).values()
        if isinstance(value, stats.rv_continuous) and value.name not in ("loguniform", "reciprocal")
    }
    assert len(actual) > 100
    assert {name: SHAPES.get(name) for name in actual} == actual
