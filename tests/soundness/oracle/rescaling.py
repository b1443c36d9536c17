"""Finds the rule of a function by experiment, so that the oracle holds no table of functions.

A call is right if changing the size of one unit among its arguments changes the real function's
result by a fixed power of that change. Those powers give the unit of the result.
"""

import builtins
import math
import operator
import statistics
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import combinations
from typing import NamedTuple

import numpy as np

from .measures import INFER, ONE, Collection, Measure, Mistake, unknown

MODULES = {"": builtins, "math": math, "np": np, "operator": operator, "statistics": statistics}
CHANGES = (2.0**24, 2.0**-24)
TRIALS = range(6)


class Slot(NamedTuple):
    """An argument to be made up. Arguments in the same unit share a group; plain ones have none."""

    group: int | None
    axes: int
    sort: type


def apply(name, *arguments, **keywords):
    """The result of a function ("math.hypot"), a method (".sum()") or an attribute (".real")."""
    values = (*arguments, *keywords.values())
    if INFER.get() and not name.endswith(("pow", "power")):
        values = tuple(map(_with_open_literals, values))
    groups = []
    pattern = tuple(_pattern(each, groups) for each in values)
    rule = _rule(name, pattern, tuple(keywords), len(groups))
    if rule is None and _solve(name, pattern, tuple(keywords), groups):
        groups = []
        pattern = tuple(_pattern(each, groups) for each in values)
        rule = _rule(name, pattern, tuple(keywords), len(groups))
    if rule is None:
        raise Mistake(f"{name} depends on the choice of units")
    container, outputs = rule
    results = tuple(_result(groups, *output) for output in outputs)
    return {tuple: results, list: Collection(results[0])}.get(container, results[0])


def _with_open_literals(value):
    is_literal = isinstance(value, Measure) and isinstance(value.constant, float)
    return Measure(unknown()) if is_literal and not value.fits_any_unit else value


def _solve(name, pattern, keywords, groups):
    """Find the fewest equations between the arguments' units that give the call a rule."""
    units = {None: ONE} | {index: group[0].unit for index, group in enumerate(groups)}
    if not any(unit.is_open for unit in units.values()):
        return False
    # Equations between arguments are tried first: they ask less than that one is plain.
    pairs = sorted(combinations(units, 2), key=lambda pair: pair[0] is None)
    for count in range(1, len(units)):
        for equations in combinations(pairs, count):
            merged = {index: index for index in units}
            for first, second in equations:
                kept, dropped = sorted((merged[first], merged[second]), key=lambda i: i is not None)
                merged = {i: kept if to == dropped else to for i, to in merged.items()}
            if _rule(name, _regrouped(pattern, merged), keywords, len(groups)):
                return all(units[first].unify(units[second]) for first, second in equations)
    return False


def _regrouped(pattern, merged):
    if isinstance(pattern, Slot):
        return pattern._replace(group=merged[pattern.group])
    if isinstance(pattern, tuple):
        return tuple(_regrouped(each, merged) for each in pattern)
    return pattern


def _pattern(value, groups):
    if isinstance(value, Collection):
        return (_pattern(value.element, groups),) * 3
    if isinstance(value, tuple):
        return tuple(_pattern(each, groups) for each in value)
    if isinstance(value, str):
        return value
    if value.constant is not None:
        return value.constant
    if value.unit.equals(ONE):
        return Slot(None, value.axes, value.sort)
    for index, group in enumerate(groups):
        if group[0].unit.equals(value.unit):
            group.append(value)
            return Slot(index, value.axes, value.sort)
    groups.append([value])
    return Slot(len(groups) - 1, value.axes, value.sort)


def _result(groups, powers, axes, sort):
    unit = ONE
    for group, power in zip(groups, powers, strict=True):
        unit *= group[0].unit ** power
    kinds = {value.kind for group in groups for value in group} - {None}
    result = Measure(unit, axes, sort)
    return replace(result, kind=kinds.pop()) if kinds and powers == (1,) else result


@cache
@np.errstate(all="ignore")
def _rule(name, pattern, keywords, group_count):
    constants = [each for each in pattern if isinstance(each, int | float)]

    def run(trial, group=None, change=1.0):
        values = _Samples(trial, group, change, constants).make(pattern)
        split = len(values) - len(keywords)
        return _call(name, values[:split], dict(zip(keywords, values[split:], strict=True)))

    results = [run(trial) for trial in TRIALS]
    powers = []
    for group in range(group_count):
        try:
            changed = {c: [_outputs(run(trial, group, c)) for trial in TRIALS] for c in CHANGES}
        except (ArithmeticError, ValueError):
            return None
        powers.append(_powers([_outputs(result) for result in results], changed))
        if None in powers[-1]:
            return None
    return type(results[0]), [
        (tuple(each[index] for each in powers), output.ndim, _sort(output))
        for index, output in enumerate(_outputs(results[0]))
    ]


def _powers(before, changed):
    """For each output of the function, the power of the change that it follows, or None."""

    def joined(trials, index):
        return np.concatenate([outputs[index].ravel() for outputs in trials]).astype(complex)

    return [
        _power(joined(before, index), {c: joined(after, index) for c, after in changed.items()})
        for index in range(len(before[0]))
    ]


def _power(before, changed):
    largest = np.argmax(abs(before))
    first, second = abs(before[largest]), abs(changed[CHANGES[0]][largest])
    power = 0.0
    if first and 0 < second < math.inf:
        power = float(Fraction(math.log(second / first, CHANGES[0])).limit_denominator(1000))
    holds = all(
        np.allclose(after / change**power, before, rtol=1e-9, atol=1e-12 * first)
        for change, after in changed.items()
    )
    return power if holds else None


def _outputs(result):
    """The parts of a result. The first item of a list stands for all of them."""
    parts = result[:1] if isinstance(result, list) else result
    return [np.asarray(each) for each in (parts if isinstance(parts, list | tuple) else [parts])]


def _sort(output):
    return {"b": bool, "c": complex}.get(output.dtype.kind, float)


def _call(name, arguments, keywords):
    if name.startswith("."):
        member = getattr(np.asarray(arguments[0]), name.strip(".()"))
        return member(*arguments[1:], **keywords) if name.endswith("()") else member
    module, _, path = name.partition(".") if "." in name else ("", "", name)
    return operator.attrgetter(path)(MODULES[module])(*arguments, **keywords)


class _Samples:
    """Made-up arguments, positive and unequal but for two trials.

    In trial 0 all equal each other and the call's constant, which shows up tests of closeness.
    In trial 1 they are negative if the call holds a zero, as `minimum(x, 0)` needs.
    """

    def __init__(self, trial, group, change, constants):
        self.trial, self.group, self.change, self.constants = trial, group, change, constants
        self.count = 0

    def make(self, pattern):
        if not isinstance(pattern, tuple):
            return pattern
        if not isinstance(pattern, Slot):
            return [self.make(each) for each in pattern]
        self.count += 1
        numbers = _numbers(self.trial, self.count if self.trial else 0, pattern.axes)
        if self.trial == 0 and self.constants and 0 < self.constants[0] < math.inf:
            numbers = np.full_like(numbers, self.constants[0])
        if self.trial == 1 and 0 in self.constants:
            numbers = -numbers
        if pattern.sort is bool:
            numbers = numbers > 0.5
        elif pattern.sort is complex:
            numbers = numbers + 1j * numbers**2
        if pattern.group is not None and pattern.group == self.group:
            numbers = numbers * self.change
        return numbers.copy() if pattern.axes else numbers.item()


@cache
def _numbers(trial, position, axes):
    return np.random.default_rng([trial, position]).uniform(0.1, 0.9, (3,) * axes)
