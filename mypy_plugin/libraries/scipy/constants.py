"""`scipy.constants`, whose numbers are plain floats in SI units."""

from __future__ import annotations

from functools import cache
from typing import NamedTuple

from mypy.nodes import Expression
from mypy.typeops import try_getting_str_literals_from_type

from sitypes._algebra.errors import UnitError
from sitypes._algebra.unit import ONE, Unit
from sitypes._notation.unit_text import parse_unit

from ...algebra.values import Form, Value
from ...operands.call import Call, Rule
from ...operands.operand import Operand
from ...operands.scope import Scope
from ..common import table
from ..parameters import accept
from ..soft import Soft
from .codata_table import NAMES_BY_UNIT
from .constant_table import FACTORS, PHYSICAL

_METRE, _HERTZ = parse_unit("m"), parse_unit("Hz")
# SciPy knows each scale by its name or its initial, in either case.
_SCALES = {
    spelling: parse_unit(unit)
    for name, unit in (
        ("celsius", "degC"),
        ("kelvin", "K"),
        ("fahrenheit", "degF"),
        ("rankine", "degR"),
    )
    for spelling in (name, name[0])
}


class NamedConstant(NamedTuple):
    """A conversion factor is a plain number, and `converts_to` is the unit that it leads to.

    So `3 * foot`, which multiplies no quantity, is a number of metres.
    """

    value: float
    unit: Unit
    converts_to: Unit = ONE


CONSTANTS = {
    name: NamedConstant(value, parse_unit(unit))
    for names, value, unit in PHYSICAL
    for name in names.split()
} | {
    name: NamedConstant(float(value), ONE, parse_unit(unit))
    for unit, factors in FACTORS.items()
    for names, value in factors.items()
    for name in names.split()
}


@cache
def unit_of_entry(key: str | None) -> Unit | None:
    for text, names in NAMES_BY_UNIT.items():
        if key in names.split("; "):
            try:
                return parse_unit(text)
            except UnitError:
                # The coulomb of 1990.
                return None
    return None


def entry_at(scope: Scope, key: Expression, index: Expression) -> Value | None:
    """The value or the uncertainty of an entry, as in `physical_constants["Bohr radius"][0]`."""
    keys = try_getting_str_literals_from_type(scope.checker.infer_quietly(key)) or []
    unit = unit_of_entry(keys[0]) if len(keys) == 1 else None
    is_number = scope.constants.value(index) in (0, 2, -1, -3)
    return Value(unit, is_soft=True) if unit and is_number else None


def _entry(call: Call) -> Value | None:
    unit = unit_of_entry(call.text(0, "key"))
    return Value(unit, is_soft=True) if unit else None


def _in_unit(given: Operand, unit: Unit | None) -> Value | None:
    if unit is None:
        return Value(None, Form.EITHER) if given.holds_quantity else None
    value = given.value or Value(None, Form.EITHER if given.is_any else Form.ARRAY)
    return value.floating._replace(unit=unit, is_soft=True)


def _temperature(call: Call) -> Value | None:
    old, new = (
        _SCALES.get((call.text(position, keyword) or "").lower())
        for position, keyword in ((1, "old_scale"), (2, "new_scale"))
    )
    accept(call, call.given(0, "val"), old, "val")
    return _in_unit(call.given(0, "val"), new)


def _through_light(keyword: str, given: Unit, result: Unit) -> Rule:
    def rule(call: Call) -> Value | None:
        accept(call, call.given(0, keyword), given, keyword)
        return _in_unit(call.given(0, keyword), result)

    return Soft(rule)


RULES = table(
    "scipy.constants",
    {
        "value": Soft(_entry),
        "convert_temperature": Soft(_temperature),
        "lambda2nu": _through_light("lambda_", _METRE, _HERTZ),
        "nu2lambda": _through_light("nu", _HERTZ, _METRE),
    },
)
