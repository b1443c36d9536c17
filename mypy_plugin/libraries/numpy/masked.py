"""Masked arrays. A mask hides values, and changes no unit."""

from __future__ import annotations

from collections.abc import Mapping

from mypy.types import Type

from ... import names
from ...algebra.values import Form, Value
from ...operands.call import Call, Rule
from ..common import interval
from .arguments import Arguments
from .tables import Behaviour, functions

# These do what NumPy's functions of the same name do.
_NAMESAKES = """
    abs absolute add subtract multiply divide power sqrt hypot maximum minimum arctan2
    sin cos tan exp log log10 sum cumsum mean median average std var min max ptp diff
    concatenate stack hstack vstack column_stack append where clip sort dot outer
    asarray copy ravel reshape transpose squeeze polyfit asanyarray conjugate fabs negative
    convolve correlate inner diag diagonal repeat take trace unique cov corrcoef ediff1d dstack
    atleast_1d atleast_2d zeros_like true_divide
"""


def _masked(parameter: int, *limits: str) -> Behaviour:
    def behaviour(args: Arguments) -> Value:
        value = args.value(parameter)
        for name in limits:
            args.require(name, value.unit)
        # As a marker of gaps, such as -9999, it is no measurement.
        args.accept("fill_value", value.unit)
        args.optional("condition")
        return value._replace(form=Form.ARRAY)

    return behaviour


def _marked_by_value(args: Arguments) -> Value:
    value = args.value(0)
    args.accept("value", value.unit)
    args.accept("atol", interval(value.unit))
    return value._replace(form=Form.ARRAY)


def _filled(args: Arguments) -> Value:
    return args.shared(0, "fill_value")._replace(form=Form.ARRAY)


def _of_the_mask(args: Arguments) -> Type:
    args.array(0)
    return (args.indices if args.call.name.startswith("count") else args.truth)(Form.EITHER)


def _of_quantities(rule: Rule) -> Rule:
    """For plain numbers, NumPy's own class of masked arrays says more."""

    def restricted(call: Call) -> Value | Type | None:
        return rule(call) if call.has_quantity else None

    return restricted


_OWN = functions(
    "numpy.ma",
    {
        "MaskedArray (data, mask, dtype, copy, subok, ndmin, fill_value)": _masked(0),
        "array (data, dtype, copy, order, mask, fill_value)": _masked(0),
        "masked_invalid getdata compressed harden_mask soften_mask (a)": _masked(0),
        "fix_invalid (a, mask, copy, fill_value)": _masked(0),
        "masked_where (condition, a)": _masked(1),
        "masked_greater masked_greater_equal masked_less masked_less_equal (x, value)": _masked(
            0, "value"
        ),
        "masked_inside masked_outside (x, v1, v2)": _masked(0, "v1", "v2"),
        "masked_equal masked_not_equal masked_values (x, value, rtol, atol)": _marked_by_value,
        "filled (a, fill_value)": _filled,
        "getmask getmaskarray is_masked count count_masked (a)": _of_the_mask,
    },
)


def rules_from(numpy: Mapping[str, Rule]) -> dict[str, Rule]:
    rules: dict[str, Rule] = {
        f"numpy.ma.{name}": numpy["numpy.absolute" if name == "abs" else f"numpy.{name}"]
        for name in _NAMESAKES.split()
    }
    rules["numpy.ma.MaskedArray.__setitem__"] = numpy[f"{names.NDARRAY}.__setitem__"]
    rules |= _OWN | functions("numpy", {".filled (self, fill_value)": _filled})
    return {name: _of_quantities(rule) for name, rule in rules.items()}
