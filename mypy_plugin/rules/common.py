"""Rules that suit functions of several libraries."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from fractions import Fraction

from mypy.types import Type

from sitypes._algebra import ONE, Unit

from .. import arithmetic, point_messages
from ..calls import Call, Rule
from ..operands import Operand, combined
from ..values import Value


def table(package: str, rules: Mapping[str, Rule]) -> dict[str, Rule]:
    """Rules by full name, from keys that each list short names."""
    return {f"{package}.{name}": rule for names, rule in rules.items() for name in names.split()}


def need_plain_numbers(call: Call) -> None:
    for operand in call.operands:
        call.require(operand, ONE)


def plain_to(result: str) -> Rule:
    """A function of plain numbers whose result is of the named class."""

    def rule(call: Call) -> Type:
        need_plain_numbers(call)
        return call.types.named(result)

    return rule


def root(exponent: Fraction) -> Rule:
    def rule(call: Call) -> Value:
        operand = call.number(0)
        return combined([operand], arithmetic.power(operand.unit, exponent))

    return rule


def raised(call: Call, base: Operand, exponent: Operand) -> Value:
    call.require(exponent, ONE)
    if base.unit is ONE:
        return combined([base, exponent], ONE)
    return combined([base, exponent], arithmetic.power(base.unit, exponent.exponent))


def total(call: Call, terms: Iterable[Operand]) -> Value:
    """A sum of any number of terms."""
    value = call.share(list(terms))
    if value.unit is not None and value.unit.offset is not None:
        raise point_messages.sum_of_points(value.unit)
    return value


def interval(unit: Unit | None) -> Unit | None:
    return unit and unit.interval


def product(first: Unit | None, second: Unit | None) -> Unit | None:
    first, second = (arithmetic.without_offset(unit, "multiply") for unit in (first, second))
    return first and second and first * second
