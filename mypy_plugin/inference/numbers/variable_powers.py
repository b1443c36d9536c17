"""Quantities to a power that is known only at run time, as in `p * v1**n / v2**n`.

Each base unit to each such exponent is an unknown of its own. The formula is right for every
exponent if those unknowns stay independent: they cancel, or an undeclared coefficient takes them.
"""

from __future__ import annotations

from collections.abc import Hashable
from fractions import Fraction

from mypy.nodes import Context, Expression, IndexExpr, MemberExpr, NameExpr, OpExpr, UnaryExpr

from sitypes._algebra.scale import Scale
from sitypes._algebra.unit import ONE, Unit

from ...algebra.equations import Role, unknowns_in
from ...bridge import syntax
from ...diagnostics import flow_messages, messages
from ..model.flow import Frame, Texts
from ..model.shapes import Number, numbers_in
from . import constants, groups, pending

# How much of each variable part an exponent has. None stands for the number one.
_Exponent = dict[Hashable, Fraction]
_DEEPEST = 8


def raised(frame: Frame, base: Unit, texts: Texts, place: Context) -> Unit | None:
    """None if the base has no dimension, or one that is not known yet."""
    unit = frame.equations.likely(base)
    origins = {own: key for key, own in frame.power_units.items()}
    parts = _parts_of(unit)
    if origins.keys().isdisjoint(parts):
        if not unit.exponents or unit.offset is not None or unknowns_in(unit):
            return None
        frame.equations.relate(base, unit)
        finding = pending.fault(frame, messages.variable_exponent(unit), place)
        if len(groups.quantities_in(frame, texts[0])) <= 1:
            finding.assumption = flow_messages.power_law()
        frame.variable_powers.append(finding)
    result = ONE
    for exponent, share in _linear(frame, texts[1] or place, 0).items():
        for part, power in parts.items() if share else ():
            result *= _one_raised(frame, part, origins.get(part), exponent) ** (power * share)
    return result


def of_unknown(frame: Frame, base: Unit, exponent: Expression | None) -> Unit:
    """Any unit, but the same one wherever the same power comes again."""
    parts = identity(frame, exponent) if exponent else object()
    if (base, parts) not in frame.open_powers:
        frame.open_powers[base, parts] = frame.new_unit("power")
    return frame.open_powers[base, parts]


def _parts_of(unit: Unit) -> dict[Unit, Fraction]:
    """Its base units, and the primes of its scale."""
    primes = {Unit((), Scale(((p, Fraction(1)),))): power for p, power in unit.scale.powers}
    return {Unit.base(base): power for base, power in unit.exponents} | primes


def _one_raised(
    frame: Frame, part: Unit, origin: tuple[Unit, Hashable] | None, exponent: Hashable
) -> Unit:
    if exponent is None:
        return part
    if origin and exponent == (None, frozenset({(origin[1], 1)})):
        # As in `(a**n + b**n) ** (1 / n)`.
        return origin[0]
    if unknowns_in(part) and not origin:
        return frame.new_unit("power")
    if (part, exponent) not in frame.power_units:
        frame.power_units[part, exponent] = frame.new_unit("a power")
    return frame.power_units[part, exponent]


def judge(frame: Frame) -> None:
    units, equations = frame.power_units.values(), frame.equations
    shapes = (*frame.parameters.values(), *frame.constants.values(), *frame.returned)
    outer = [n.unit for shape in (*shapes, *frame.yielded) for n in numbers_in(shape) if n.unit]
    left = {base for u in (*outer, *frame.fitted) for base in unknowns_in(equations.resolved(u))}
    do_cancel = all(equations.resolved(u) is u and left.isdisjoint(unknowns_in(u)) for u in units)
    are_independent = _are_independent(frame)
    for finding in frame.variable_powers:
        finding.is_withdrawn |= do_cancel
        finding.assumption = finding.assumption if are_independent else None


def _are_independent(frame: Frame) -> bool:
    equations = frame.equations
    with equations.trial():
        for unit in frame.power_units.values():
            bases = unknowns_in(equations.resolved(unit))
            if all(equations.unknowns[base].role is Role.KNOWN for base in bases):
                return False
            equations.relate(unit, ONE, is_forced=True)
    return True


def identity(frame: Frame, text: Expression) -> Hashable:
    """The same for two expressions only if they have the same value."""
    return frozenset(_linear(frame, text, 0).items())


def _linear(frame: Frame, text: Context, depth: int) -> _Exponent:
    """`2 * n + 1` as two of `n` and one of one."""
    if not isinstance(text, Expression) or depth > _DEEPEST:
        return {text: Fraction(1)}
    text = syntax.unwrap(text)
    shape = frame.flow.shapes.get(text)
    size = constants.real(shape) if isinstance(shape, Number) else None
    if size is not None and abs(size) < 100:
        return {None: Fraction(size).limit_denominator(1000)}
    if isinstance(text, UnaryExpr) and text.op == "-":
        return _times(_linear(frame, text.expr, depth + 1), {None: Fraction(-1)})
    if not isinstance(text, OpExpr):
        return {_identity(frame, text): Fraction(1)}
    left, right = (_linear(frame, side, depth + 1) for side in (text.left, text.right))
    if text.op in ("+", "-"):
        sign = 1 if text.op == "+" else -1
        return {
            part: left.get(part, 0) + sign * right.get(part, Fraction()) for part in left | right
        }
    if text.op == "*" and {None} in (left.keys(), right.keys()):
        return _times(left, right) if right.keys() == {None} else _times(right, left)
    if text.op == "/" and right.keys() == {None} and right[None]:
        return _times(left, {None: 1 / right[None]})
    if text.op == "/":
        # So that `(k - 1) / k` and `1 / k` add up to one.
        whole = frozenset(right.items())
        shares: _Exponent = {(part, whole): share for part, share in left.items()}
        if len(right) == 1:
            ((only, share),) = right.items()
            return {None: shares.pop((only, whole), Fraction()) / (share or 1), **shares}
        return shares
    return {(text.op, frozenset(left.items()), frozenset(right.items())): Fraction(1)}


def _times(exponent: _Exponent, constant: _Exponent) -> _Exponent:
    return {part: share * constant[None] for part, share in exponent.items()}


def _identity(frame: Frame, text: Expression) -> Hashable:
    """The same for two places only if they read the same value."""
    if isinstance(text, NameExpr):
        return text.node, frame.flow.assigned_at.get(text), frame.sources.get(text)
    if isinstance(text, MemberExpr):
        return _identity(frame, text.expr), text.name
    if isinstance(text, IndexExpr):
        return _identity(frame, text.base), frozenset(_linear(frame, text.index, 4).items())
    return text
