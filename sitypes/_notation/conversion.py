"""Which conversions are allowed, and the run-time functions that make them."""

from __future__ import annotations

import math
import re
import sys
from fractions import Fraction
from functools import lru_cache
from typing import Any, NamedTuple

from sitypes._algebra.errors import UnitError
from sitypes._algebra.unit import LEVEL_BASE, Unit
from sitypes._catalogue.currencies import is_currency
from sitypes._notation.doubts.finding import doubts_about, warn_of, with_doubts
from sitypes._notation.doubts.suspect import Doubt
from sitypes._notation.pressure_marks import is_gauge
from sitypes._notation.unit_text import parse_unit

_ACROSS_KINDS = {
    ("angular velocity", "frequency"): (
        "convert to 'rad/s' and divide by 2π, as in convert(x, {source!r}, 'rad/s') / (2 * math.pi)"
    ),
    ("frequency", "angular velocity"): (
        "take it in 'Hz' and multiply by 2π, as in 2 * math.pi * {in_hertz}, which is in rad/s"
    ),
    ("torque", "energy"): "multiply the torque by the angle turned, in radians",
    ("energy", "torque"): "divide the energy by the angle turned, in radians",
    ("absorbed dose", "dose equivalent"): "multiply by the radiation weighting factor, in Sv/Gy",
    ("dose equivalent", "absorbed dose"): "divide by the radiation weighting factor, in Sv/Gy",
    ("luminous intensity", "luminous flux"): "multiply by the solid angle, in steradians",
    ("luminous flux", "luminous intensity"): "divide by the solid angle, in steradians",
    ("luminance", "illuminance"): "multiply by the projected solid angle, in steradians",
    ("illuminance", "luminance"): "divide by the projected solid angle, in steradians",
}
_LARGEST_EXACT = 1e300
_GAS_VOLUMES = {"Nm3", "Sm3", "scf", "scc"}
_DIFFERENCE = re.compile(r"delta|Δ|psid", re.IGNORECASE)
_ANY_KINDS = "if they are the same quantity here, convert to {neutral!r} first, which has no kind"


def _spell(unit: Unit) -> str:
    # Only errors need the speller, which takes longer to load than all the rest.
    from sitypes._notation.spelling.spell import spell

    return spell(unit)


def describe(unit: Unit) -> str:
    """Such as "length (ft)"."""
    from sitypes._notation.spelling.spell import spell_with_name

    return spell_with_name(unit) if unit.exponents else f"a plain number ({_spell(unit)})"


def check_convertible(source: Unit, target: Unit) -> None:
    """Raise UnitError unless the units have one dimension, and kinds that agree."""
    if source.exponents != target.exponents:
        advice = _dimension_advice(source, target)
    elif source.kind and target.kind and source.kind != target.kind:
        template = _ACROSS_KINDS.get((source.kind, target.kind), _ANY_KINDS)
        neutral = _spell(source.coherent.with_kind(None))
        written = _spell(source)
        in_hertz = "x" if written == "Hz" else f"convert(x, {written!r}, 'Hz')"
        advice = template.format(source=written, neutral=neutral, in_hertz=in_hertz)
        advice = f"the kinds differ; {advice}"
    else:
        return
    raise UnitError(f"cannot convert {describe(source)} to {describe(target)}: {advice}")


def _dimension_advice(source: Unit, target: Unit) -> str:
    advice = "the dimensions differ"
    pair = {source.exponents, target.exponents}
    if pair == {(), Unit.base(LEVEL_BASE).exponents}:
        return f"{advice}; sitypes.levels converts levels and ratios ('B' is the bel, not 'byte')"
    if hint := missing_rate(source, target):
        return f"{advice}; {hint}"
    gravity = parse_unit("m/s^2")
    for one, other in ((source, target), (target, source)):
        if "kg" in dict(one.exponents) and (one.coherent * gravity).exponents == other.exponents:
            return f"{advice}; 'lb' and 'kg' are masses, 'lbf' and 'kgf' forces"
    if source.exponents == (target.coherent ** Fraction(-1)).exponents:
        return f"{advice}; one is the reciprocal of the other"
    if "1/ms" in (_spell(source), _spell(target)):
        return f"{advice}; 'ms' is the millisecond, and 'm s' a product"
    if parse_unit("K").exponents in pair and pair & {parse_unit(s).exponents for s in "CFR"}:
        return f"{advice}; the temperature scales are 'degC', 'degF' and 'degR'"
    return advice


def missing_rate(source: Unit, target: Unit) -> str | None:
    """Advice for units that only the day's prices, or the state of a gas, can convert."""
    bases = {base for base, _ in (source / target).exponents}
    if len(bases) == 2 and all(map(is_currency, bases)):
        return "currencies have no fixed factor: multiply by an exchange rate"
    if bases & _GAS_VOLUMES and len(bases) > 1 and bases <= _GAS_VOLUMES | {"m"}:
        return "volumes of gas at different conditions convert by their pressures and temperatures"
    return None


def check_factor(source: Unit, target: Unit) -> None:
    """Raise UnitError unless a factor alone converts between the units."""
    check_convertible(source, target)
    if (source.offset or 0) != (target.offset or 0):
        advice = "for a temperature, or 'delta_degC' and 'delta_degF' for a difference"
        if is_gauge(source) or is_gauge(target):
            steps = f"{_spell(source.interval)!r} and {_spell(target.interval)!r}"
            advice = f"for a pressure, or {steps} for a difference"
        raise UnitError(
            f"no factor converts {_spell(source)} to {_spell(target)}, as their zeros differ:"
            f" use convert() {advice}"
        )


def read_unit(text: str) -> Unit:
    """`parse_unit` for an argument that may be anything."""
    if not isinstance(text, str):
        raise TypeError(f"a unit must be text, such as 'km/h', not {type(text).__name__}")
    return parse_unit(text)


@lru_cache(maxsize=4096)
def exact_ratio(source: Unit, target: Unit) -> Fraction:
    """The size of one unit in another: exact, or the nearest float if it is irrational."""
    scale = source.scale.over(target.scale)
    rounded = float(scale)
    if not sys.float_info.min <= rounded < math.inf:
        raise UnitError(
            f"the factor from {_spell(source)} to {_spell(target)} is beyond the range of a float"
        )
    return scale.as_fraction() or Fraction(rounded)


@lru_cache(maxsize=4096)
def exact_shift(source: Unit, target: Unit) -> Fraction:
    """The zero of the source's scale, in the target unit."""
    shift = (source.offset or Fraction(0)) - (target.offset or 0)
    return shift and shift * exact_ratio(target.coherent, target)


def check_difference(source_text: str, source: Unit, target_text: str, target: Unit) -> None:
    """Refuse to turn what is written as a difference into a point on a scale, or the reverse.

    The units alone cannot show this, since delta_degC is the kelvin.
    """
    for text, other in ((source_text, target), (target_text, source)):
        if is_gauge(other) and _DIFFERENCE.search(text):
            raise UnitError(
                f"cannot convert between a pressure difference and a gauge pressure in"
                f" {_spell(other)}: for a difference write {_spell(other.interval)!r}"
            )
        if other.offset is not None and _DIFFERENCE.search(text):
            raise UnitError(
                f"cannot convert between a temperature difference and a temperature in"
                f" {_spell(other)}: write 'delta_degC' or 'delta_degF' on both sides, or on neither"
            )


def convert_exactly(value: Fraction, source: Unit, target: Unit) -> float:
    """Convert with a single rounding. Raises OverflowError beyond the range of floats."""
    return float(value * exact_ratio(source, target) + exact_shift(source, target))


class _Steps(NamedTuple):
    ratio: float
    shift: float
    source: Unit
    target: Unit
    doubts: tuple[Doubt, ...]


@lru_cache(maxsize=4096)
def _steps(source_text: str, target_text: str) -> _Steps:
    source, target = read_unit(source_text), read_unit(target_text)
    doubts = doubts_about(source_text, target_text)
    try:
        check_convertible(source, target)
    except UnitError as error:
        raise with_doubts(error, doubts) from None
    check_difference(source_text, source, target_text, target)
    ratio, shift = exact_ratio(source, target), exact_shift(source, target)
    return _Steps(float(ratio), float(shift), source, target, doubts)


def convert(value: Any, source: str, target: str) -> Any:
    """Convert a number or an array from one unit to another: `convert(90, "km/h", "m/s")`."""
    if isinstance(value, (str, bytes, list, tuple)):
        raise TypeError(f"the value must be a number or an array, not {type(value).__name__}")
    steps = _steps(source, target)
    if steps.doubts:
        warn_of(steps.doubts)
    if not steps.shift:
        return value * steps.ratio
    # A shift magnifies rounding errors, so that 32 °F would miss 0 °C. The shortest decimal
    # is the number that the user wrote: 273.15 K is then exactly 0 °C.
    if type(value) in (float, int) and abs(value) < _LARGEST_EXACT / (1 + steps.ratio):
        return convert_exactly(Fraction(repr(value)), steps.source, steps.target)
    return value * steps.ratio + steps.shift


def factor(source: str, target: str) -> float:
    """The correctly rounded factor from one unit to another: `factor("ft", "m")` is 0.3048."""
    steps = _steps(source, target)
    if steps.doubts:
        warn_of(steps.doubts)
    if steps.shift:
        check_factor(steps.source, steps.target)
    return steps.ratio
