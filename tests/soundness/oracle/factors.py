"""Conversions by hand: what the constant factors on a value may do to its unit."""

import math
from dataclasses import replace
from itertools import combinations, permutations

from .measures import INFER, ONE, UNDECIDED, Mistake, measure_of, unknown

TOLERANCE = 1e-3
EXACT = 2e-5
ROUND = [size**sign for size in (1e3, 1e6, 1e9, 60, 3600, 1024) for sign in (1, -1)]
_FAMILIES = (("m", "ft", "km", "nmi"), ("kg", "lb", "g"), ("deg", "1"))


def _factor(source, target):
    return measure_of(source).unit.factor_to(measure_of(target).unit)


# Factors that can hardly be coefficients, with the unit that each leads to.
TELLTALES = {
    _factor(source, target): measure_of(target).unit
    for pair in (("ft", "m"), ("lb", "kg"), ("nmi", "m"), ("deg", "1"))
    for source, target in permutations(pair)
}
# The contract gives no list of them, so it is open whether these count.
_DOUBTFUL = [
    factor**power
    for family in _FAMILIES
    for pair in permutations(family, 2)
    if not math.log10(factor := _factor(*pair)).is_integer()
    for power in (1, 2, 3)
]


def is_among(number, exacts, tolerance=EXACT):
    return any(abs(number / exact - 1) <= tolerance for exact in exacts)


def carried(value):
    return value.factors if value.constant is None else ()


def fits(value, unit):
    """Whether the value is in the unit, or its factors take it there and leave a coefficient."""
    if INFER.get():
        return value.unit.unify(unit)
    if value.constant is not None:
        return unit.equals(ONE) or _is_a_literal_times_a_factor(value, unit)
    if value.unit.equals(unit):
        _refuse_needless(value.factors, unit)
        return True
    factor = None if value.point else value.unit.factor_to(unit)
    rest = factor and _without(value.factors, factor)
    if rest is None and factor and is_among(factor, ROUND):
        merged = (_without(value.factors, factor * number) for number in (2, 0.5))
        rest = next((each for each in merged if each is not None), None)
    if rest is None:
        return False
    if any(is_among(each, [*ROUND, *TELLTALES]) for each in rest):
        raise Mistake("a second conversion factor")
    if any(is_among(each, [*ROUND, *_DOUBTFUL], TOLERANCE) for each in rest):
        raise Mistake(UNDECIDED)
    return True


def _is_a_literal_times_a_factor(value, unit):
    targets = [target for factor, target in TELLTALES.items() if is_among(factor, value.factors)]
    return len(value.factors) > 1 and any(unit.equals(target) for target in targets)


def _without(factors, conversion):
    """The factors that are left when some have made the conversion, or None."""
    for count in range(1, len(factors) + 1):
        for chosen in combinations(range(len(factors)), count):
            if is_among(math.prod(factors[i] for i in chosen), [conversion], TOLERANCE):
                return tuple(each for i, each in enumerate(factors) if i not in chosen)
    return None


def refuse_unshared(left, right):
    """A term of a sum must not hold a conversion that the other term, in the same unit, lacks."""
    for term, other in ((left, right), (right, left)) * (not INFER.get()):
        own = [each for each in carried(term) if not is_among(each, other.factors, TOLERANCE)]
        _refuse_needless(own, term.unit)


def _refuse_needless(factors, unit):
    doubted = [each for each in factors if is_among(each, _DOUBTFUL, TOLERANCE)]
    if not doubted or is_among(math.prod(doubted), [1], TOLERANCE):
        return
    # A plain number may be an angle in degrees that nobody declared.
    is_sure = (
        len(doubted) == 1
        and not unit.equals(ONE)
        and any(
            is_among(factor, doubted) and unit.equals(target)
            for factor, target in TELLTALES.items()
        )
    )
    raise Mistake("a conversion where none is needed" if is_sure else UNDECIDED)


def converted_at_once(product):
    """A factor to the SI that is no round number is a conversion, wherever it stands."""
    factor = None if INFER.get() else product.unit.factor_to(product.unit.coherent)
    if not factor or any(math.isclose(n, round(float(f"{n:.2g}"))) for n in (factor, 1 / factor)):
        return product
    rest = _without(product.factors, factor)
    if rest is None:
        return product
    if is_among(factor, rest, TOLERANCE):
        raise Mistake("a second conversion factor")
    return replace(product, unit=product.unit.coherent, factors=rest)


def hidden_unit(value):
    """All that a constant factor may stand for under `infer`."""
    if not value.is_literal:
        return ONE if is_among(math.pi, value.factors) else unknown()
    unit = ONE
    for factor in value.factors:
        if is_among(factor, [*ROUND[2:], *TELLTALES, 180, 1 / 180]):
            unit *= unknown(is_scale=True)
        elif not any(is_among(n, [float(f"{n:.2g}")], 1e-12) for n in (factor, 1 / factor)):
            unit *= unknown()
        elif not 0.06 < factor < 16 or is_among(factor, (1.8, 1 / 1.8, 3.6, 1 / 3.6)):
            # 1000 is the density of water, and 0.001 or 1.8 may convert.
            unit *= unknown(is_scale=not is_among(factor, ROUND[:2]))
    return unit
