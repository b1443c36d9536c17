"""Terms that must share a unit, and terms that must have a given one."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from sitypes._algebra.scale import Scale
from sitypes._algebra.unit import ONE, Unit

from ..diagnostics import conversion_messages, messages
from ..diagnostics.mismatch import Mismatch
from . import conversions, known_numbers, terms
from .conversions import Factor, Factors, conversion_factor
from .equations import DEGREE, Equations, Role, Unknown, fits, substituted, unknowns_in
from .known_numbers import PARTS_OF_A_TURN
from .terms import Term


class _Reading(NamedTuple):
    term: Term
    unit: Unit
    factors: Factors


def converts(term: Term, due: Unit) -> bool:
    """Whether a term holds the factor that takes it to this unit, and no stray one beside it."""
    return term.unit is not None and _converts(term, _likely(term), term.factors, due)


def factors_in(term: Term, unit: Unit) -> Factors | None:
    """A term's factors once it is taken in a unit that it agrees with. None if it has no say."""
    if term.unit is None or term.magnitude is not None or term.marks & terms.BLANK:
        return None
    own, unit = _likely(term), term.equations.likely(unit)
    if own.exponents != unit.exponents or fits(own, unit):
        return term.factors
    return conversions.after_converting(term.factors, own, unit)


def accepts(term: Term, due: Unit) -> bool:
    """Whether a term may stand where a unit is needed. Its unknowns are solved to that end."""
    if term.unit is None or (term.unit is due and not term.factors):
        return True
    if term.fits_any_unit or _takes(term, due):
        return True
    equations, factors = term.equations, term.factors
    unit = term.unit
    # What is worked out from unknowns may be a point, as `(t - 32) / 1.8` is.
    may_be_point = due.offset is not None and (
        term.marks & terms.OFFSET_TAKEN or equations.is_open(unit)
    )
    if unknowns_in(unit) or unknowns_in(due):
        if (
            factors
            and term.magnitude is None
            and not term.marks & terms.BLANK
            and _is_undecided(equations, unit, due)
        ):
            unit, factors = unit * _slack(term, factors, unit / due), ()
        equations.relate(unit, due)
        unit, due = equations.likely(unit), equations.likely(due)
    if fits(unit, due):
        return not _is_misapplied(term, factors, unit)
    if (may_be_point and due.interval is unit) or _is_measure(term, due):
        equations.insights += 1
        return True
    return _converts(term, unit, factors, due)


def require(term: Term, due: Unit, needer: str) -> None:
    """Check a term where one particular unit is needed."""
    if not accepts(term, due):
        given, due = _likely(term), term.equations.likely(due)
        mismatch = messages.wrong_unit(needer, given, due, conversion_factor(given, due))
        raise faulty_conversion(term, due, mismatch) or mismatch


def faulty_conversion(term: Term, due: Unit, otherwise: Mismatch) -> Mismatch | None:
    """The error for a term that was meant to be converted. `otherwise` would ignore its factors."""
    given, factors = _likely(term), term.factors
    exact = conversion_factor(given, due)
    if exact is None or not factors or term.magnitude is not None:
        return None
    if needless := exact == 1 and conversions.misapplied(factors, given):
        return conversion_messages.needless_factor(needless, given)
    if exact != 1 and conversions.split_off(factors, 1 / exact) is not None:
        term.equations.insights += 1
        return conversion_messages.inverted_factor(given, due, exact)
    written = conversions.attempted(factors, exact)
    if not written:
        return None
    term.equations.insights += 1
    is_new = conversions.split_off(factors, exact) is not None
    return conversion_messages.wrong_factor(
        given, due, exact, written, None if is_new else otherwise.code
    )


def common_unit(given: Sequence[Term], action: messages.Action) -> Unit | None:
    """The unit that all terms must share."""
    if (
        len(given) == 2
        and given[0].unit is given[1].unit
        and not (given[0].factors or given[1].factors)
    ):
        return given[0].unit
    known = [term for term in given if term.unit is not None and not term.fits_any_unit]
    free = [term for term in known if _is_free(term)]
    bound = [term for term in known if term not in free] if free else known
    is_doubtful = any(term.unit is None for term in given)
    if not bound:
        return None if is_doubtful else next((term.unit for term in free), ONE)
    if any(term.unit is DEGREE for term in bound):
        bound = [term for term in bound if abs(term.constant or 0) not in PARTS_OF_A_TURN]
    unit = _agreed(bound, action)
    for term in free:
        if not _takes(term, unit):
            return _agreed([*bound, term], action)
    # An unknown beside a plain number may be anything: the number may be a bare one.
    return None if unit is ONE and is_doubtful else unit


def _agreed(given: Sequence[Term], action: messages.Action) -> Unit:
    first = given[0]
    assert first.unit is not None
    if all(term.unit is first.unit and not term.factors for term in given):
        return first.unit
    readings = [_Reading(term, term.unit, term.factors) for term in given if term.unit]
    agreed = readings[0]
    for reading in readings[1:]:
        agreed = _pair(agreed, reading, action)
    return first.equations.resolved(agreed.unit)


def _pair(first: _Reading, second: _Reading, action: messages.Action) -> _Reading:
    """The one of two terms whose unit their sum has."""
    equations = first.term.equations
    if unknowns_in(first.unit) or unknowns_in(second.unit):
        first, second = _related(equations, first, second)
    one, other = equations.likely(first.unit), equations.likely(second.unit)
    # The factors that a term has and its neighbour lacks.
    extra = conversions.times(_own(second), conversions.raised(_own(first), -1))
    if fits(one, other):
        for reading in (first, second):
            if (
                extra
                and conversions.telltales(extra)
                and _is_misapplied(reading.term, _own(reading), one)
            ):
                raise conversion_messages.needless_factor(
                    conversions.telltales(reading.factors)[0], one
                )
        return second if (other.kind and not one.kind) or first.term.marks & terms.BLANK else first
    for point, reading in ((first, second), (second, first)):
        is_like = point.unit.offset and equations.likely(reading.unit) is point.unit.interval
        if is_like and reading.term.marks & terms.OFFSET_TAKEN:
            equations.insights += 1
            return point
    if _is_measure(second.term, one) or _is_measure(first.term, other):
        equations.insights += 1
        return first if other is ONE else second
    forward, backward = (
        _converts(second.term, other, second.factors, one),
        _converts(first.term, one, first.factors, other),
    )
    if forward and backward:
        raise conversion_messages.converted_both_ways(one, other)
    kept = first if forward else second
    if (forward or backward) and not _is_misapplied(
        kept.term, kept.factors, one if forward else other
    ):
        return kept
    # Each may be on its way to a third unit.
    rest = conversions.after_converting(extra, other, one) if _own(first) and _own(second) else None
    if rest is not None and not conversions.stray(rest, extra, other):
        equations.insights += 1
        return first
    is_bare = any(r.unit is ONE and r.term.constant is not None for r in (first, second))
    if is_bare and one.exponents == other.exponents:
        raise messages.bare_beside(action, one, other)
    mismatch = messages.disagreement(action, one, other, conversion_factor(other, one))
    raise (
        faulty_conversion(second.term, one, mismatch)
        or faulty_conversion(first.term, other, mismatch)
        or mismatch
    )


def _related(equations: Equations, first: _Reading, second: _Reading) -> tuple[_Reading, _Reading]:
    is_blank = (first.term.marks | second.term.marks) & terms.BLANK
    if (
        not is_blank
        and (first.factors or second.factors)
        and _is_undecided(equations, first.unit, second.unit)
    ):
        shared = conversions.common(first.factors, second.factors)
        ratio = first.unit / second.unit
        undone = conversions.raised(shared, -1)
        first, second = (
            each._replace(unit=each.unit * slack, factors=shared) if slack is not ONE else each
            for each in (first, second)
            for slack in [_slack(each.term, conversions.times(_own(each), undone), ratio)]
        )
    equations.relate(first.unit, second.unit)
    return first, second


def _is_undecided(equations: Equations, first: Unit, second: Unit) -> bool:
    """Also for the second argument in `distance(x / 1000, y / 1000)`, as the first has slack."""
    bases = unknowns_in(equations.resolved(first / second))
    has_slack = any(equations.unknowns[base].is_slack for base in bases)
    return has_slack or equations.is_free(first, second)


def _slack(term: Term, factors: Factors, ratio: Unit) -> Unit:
    """What factors may do to the unit of a value, where it is too early to say which they do."""
    slack, equations = ONE, term.equations
    level = max(equations.unknowns[base].level for base in unknowns_in(equations.resolved(ratio)))
    for factor in conversions.telltales(factors):
        found = known_numbers.telltale(factor.value)
        step = found.target / found.source if found else ONE
        if term.marks & terms.PLAIN_FACTOR:
            # In `feet * 0.3048 * u.m` it has converted a plain number.
            step = equations.new(Unknown("factor", level, Role.KNOWN, (ONE, step)))
        slack *= step
        equations.allow_any_scale(term.unit or ONE)
    unit = _likely(term)
    is_scaled = slack is ONE and bool(unit.scale.powers) and not unknowns_in(unit)
    for value, _, _ in factors:
        if options := _slack_options(value, unit if is_scaled else None):
            slack *= equations.new(Unknown("factor", level, Role.KNOWN, options, is_slack=True))
    return slack


def _slack_options(number: float, scaled: Unit | None) -> tuple[Unit, ...]:
    """A change of scale and none, the likelier first: where neither fits, the advice goes by it.

    Any number may convert a value that is known to be in a `scaled` unit, such as weeks.
    """
    size = conversions.usual_conversion(number)
    if size is None and scaled and 1e-15 < number < 1e15:
        size = float(f"{number:.6g}") if number > 1 else 1 / float(f"{1 / number:.6g}")
    if size is None:
        return ()
    exact = Fraction(repr(round(max(size, 1 / size), 6)))
    scale = Unit((), Scale.of(1 / exact if size > 1 else exact))
    is_likely = known_numbers.round_conversion(number) or (
        scaled and conversions.attempted((Factor(number),), float(scaled.scale))
    )
    return (scale, ONE) if is_likely else (ONE, scale)


def _converts(term: Term, unit: Unit, factors: Factors, due: Unit) -> bool:
    rest = conversions.after_converting(factors, unit, due) if term.magnitude is None else None
    if rest is None or conversions.stray(rest, factors, unit):
        return False
    term.equations.insights += 1
    return True


def _own(reading: _Reading) -> Factors:
    """A constant is no factor of itself."""
    return reading.factors if reading.term.magnitude is None else ()


def _is_misapplied(term: Term, factors: Factors, unit: Unit) -> bool:
    is_suspect = factors and term.magnitude is None and not term.marks & terms.PLAIN_FACTOR
    factor = conversions.misapplied(factors, unit) if is_suspect else None
    if factor is None or _is_for_a_fit(term, factor.value):
        return False
    term.equations.insights += 1
    return True


def _is_for_a_fit(term: Term, factor: float) -> bool:
    """A fit may take psi, as in `0.0029 * (p / PSI)`, and give feet, as in `0.35 * FOOT`."""
    equations, found = term.equations, known_numbers.telltale(factor)
    bases = unknowns_in(term.unit or ONE)
    own = [Unit.base(b) for b in bases if equations.unknowns[b].role is Role.FITTED]
    rest = substituted(term.unit or ONE, dict.fromkeys(bases, ONE))
    is_input = found is not None and found.source is rest.with_kind(None)
    return any(is_input or equations.likely(unit).exponents for unit in own)


def _is_measure(term: Term, due: Unit) -> bool:
    """Whether a constant is a number times the size of a unit, as `300 * FOOT` is."""
    return term.constant is not None and any(
        (target is due.with_kind(None) and due is not ONE)
        or (
            len(term.factors) > 1
            and known_numbers.is_size_of_unit(value, due)
            and (name or known_numbers.telltale(value))
        )
        for value, name, target in term.factors
    )


def _is_free(term: Term) -> bool:
    if term.marks & terms.UNBOUND:
        return True
    return bool(
        term.marks & terms.FREE and term.unit and unknowns_in(term.equations.resolved(term.unit))
    )


def _takes(term: Term, unit: Unit) -> bool:
    """Give a free constant a unit. A named one is held to it."""
    if term.unit is None or not _is_free(term):
        return False
    if not term.marks & terms.UNBOUND:
        term.equations.relate(term.unit, unit, is_forced=True)
    return True


def _likely(term: Term) -> Unit:
    assert term.unit is not None
    return term.equations.likely(term.unit)
