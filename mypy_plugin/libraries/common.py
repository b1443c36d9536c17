"""Rules that suit functions of several libraries."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from fractions import Fraction

from mypy.types import AnyType, Type, TypeOfAny

from sitypes._algebra.unit import ONE, Unit

from ..algebra import arithmetic
from ..algebra.values import Value
from ..diagnostics import array_messages, point_messages
from ..diagnostics.messages import Mismatch
from ..operands.call import Call, Rule
from ..operands.operand import Operand, combined

CHECKED_LIBRARIES = "sitypes._checked_libraries"
# A rule's result where the units are right, and the call gives what it would for plain numbers.
AS_DECLARED = AnyType(TypeOfAny.special_form)
# The functions, by package, that take a table or a state vector whose entries differ in unit.
TAKE_MIXED_UNITS = {
    "numpy": {"save", "savez", "savez_compressed", "savetxt"},
    "pandas": {"DataFrame"},
    "scipy": {"solve_ivp", "odeint", "fsolve", "root", "minimize", "fmin"}
    | {"least_squares", "leastsq", "fixed_point", "griddata", "interpn"},
}
_PUBLIC_MODULES = {
    "numpy.lib": "numpy",
    "numpy.ma.core": "numpy.ma",
    "numpy.ma.extras": "numpy.ma",
    "numpy.random.mtrand": "numpy.random",
}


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


def quotient(first: Unit | None, second: Unit | None) -> Unit | None:
    return product(first, arithmetic.power(second, -1))


def slope(rise: Unit | None, run: Unit | None, order: int = 1) -> Unit | None:
    """The unit of a derivative; with a negative order, of an integral."""
    if order == 0:
        return rise
    height = interval(rise) if order > 0 else rise
    return product(height, arithmetic.power(interval(run), -order))


def refuse_default(call: Call, value: Value, parameter: str, default: str = "1") -> None:
    """A parameter that is left out is a plain number, so the value beside it must be one too."""
    try:
        call.require(Operand(call.scope, call.types.type_of(Value(value.unit))), ONE)
    except Mismatch:
        unit = interval(value.unit) or ONE
        raise array_messages.default_without_unit(call.name, parameter, default, unit) from None


def public_name(name: str) -> str:
    """A name without its private modules, which differ from one release to the next."""
    owner, _, last = name.rpartition(".")
    parts = owner.split(".")
    classes = [parts.pop()] if parts[-1].lstrip("_")[:1].isupper() else []
    module = ".".join(parts).partition("._")[0]
    return ".".join([_PUBLIC_MODULES.get(module, module), *classes, last])
