"""Values that come from several branches, or stand together in a container."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import product

from mypy.erasetype import remove_instance_last_known_values
from mypy.nodes import CallExpr, Context
from mypy.types import Instance, get_proper_type

from sitypes._algebra.unit import ONE, Unit

from ...algebra import agreement, conversions, known_numbers, terms
from ...algebra.equations import DEGREE, unknowns_in
from ...algebra.values import BOOLEAN, Form, broadcast
from ...diagnostics import flow_messages, messages
from ...diagnostics.mismatch import Mismatch
from ...libraries.angles import minds_degrees
from . import columns
from .flow import Frame
from .rule_scope import Known
from .shapes import (
    LOST,
    NONE,
    Choice,
    Columns,
    Items,
    Number,
    Pending,
    Shape,
    Table,
    Thing,
    children,
    is_lost,
)

_MOST_OPTIONS = 8
_DEEPEST = 5
_KEPT_IF_ALL = terms.RADIANS | terms.DIFFERENCE | terms.OFFSET_ADDED | terms.BLANK
_KEPT_IF_ANY = terms.PLAIN_FACTOR | terms.COMPUTED


class Apart:
    """The origin of the entries of a display, which need not share a unit."""


def either(options: Sequence[Shape], origin: object = None, is_switched: bool = False) -> Shape:
    """One of these. Whether they agree is asked only if the value is used."""
    if all(option is options[0] for option in options):
        return options[0]
    return Choice(list(options), origin or object(), is_switched, getattr(origin, "line", 0))


def merged(frame: Frame, shape: Shape, depth: int = 0) -> Shape:
    """One shape for a choice, if its options agree."""
    if not isinstance(shape, Choice):
        return shape
    if shape.merged is None:
        shape.merged = _merge(frame, shape, depth) if depth < _DEEPEST else LOST
    return shape.merged


def _merge(frame: Frame, choice: Choice, depth: int) -> Shape:
    # Not by recursion: a long run of `if`s makes a long chain of choices.
    options: dict[Shape, None] = {}
    pending, is_switched = choice.options[::-1], choice.is_switched
    seen: set[Shape] = set()
    while pending:
        option = pending.pop()
        option = option.merged if isinstance(option, Choice) and option.merged else option
        if isinstance(option, Choice) and option not in seen:
            seen.add(option)
            is_switched |= option.is_switched
            pending += option.options[::-1]
        elif not isinstance(option, Choice):
            options[settled(frame, option)] = None
    known = [o for o in options if o is not NONE and o is not LOST and not _is_empty(o)]
    lost = [option for option in options if is_lost(option)]
    known = [option for option in known if option not in lost]
    if lost and all(isinstance(o, Number) and (o.is_zero or o.marks & terms.BLANK) for o in known):
        return lost[0] if len(lost) == 1 else LOST
    if len(known) <= 1:
        return known[0] if known else next((o for o in options if o is not NONE), NONE)
    numbers = [option for option in known if isinstance(option, Number)]
    if len(numbers) == len(known):
        is_apart = isinstance(choice.origin, Apart) and _are_unrelated(frame, numbers)
        number = None if is_apart else _merge_numbers(frame, numbers, is_switched)
        if number is not None:
            return number
        frame.flow.touch()
        if len(numbers) > _MOST_OPTIONS:
            return frame.unknown()
        is_intact = [*options] == choice.options
        origin = choice.origin if is_intact and len(numbers) == len(options) else object()
        origin = Apart() if is_apart and origin is not choice.origin else origin
        result = Choice(known, origin, is_switched, choice.line)
        result.merged = result
        return result
    return _merge_containers(frame, known, choice, depth)


def _are_unrelated(frame: Frame, numbers: list[Number]) -> bool:
    equations = frame.equations
    telling = (n for n in numbers if n.constant is None and not n.marks & terms.BLANK)
    units = {equations.resolved(number.unit) for number in telling if number.unit}
    return len(units) > 1 and any(map(equations.is_open, units))


def _is_empty(shape: Shape) -> bool:
    return isinstance(shape, Items | Table) and not children(shape)


def _merge_containers(frame: Frame, known: list[Shape], choice: Choice, depth: int) -> Shape:
    def join(shapes: Sequence[Shape]) -> Shape:
        return either(shapes, choice.origin, choice.is_switched)

    first = known[0]
    lists = [option for option in known if isinstance(option, Items)]
    if isinstance(first, Items) and len(lists) == len(known):
        rows = [each.entries for each in lists if each.entries is not None]
        if len(rows) == len(lists) and len({len(row) for row in rows}) == 1:
            entries = [join(column) for column in zip(*rows, strict=True)]
            return Items(first.kind, entries, None, first.level, False, first.info)
        if first.kind == "tuple" and rows:
            return frame.unknown()
        item = either([child for each in lists for child in children(each)])
        return Items(first.kind, None, item, first.level)
    tables = [option for option in known if isinstance(option, Table)]
    if len(tables) == len(known):
        keys = dict.fromkeys(key for table in tables for key in table.entries)
        fields = {key: join([t.entries[key] for t in tables if key in t.entries]) for key in keys}
        rests = [table.rest for table in tables if table.rest]
        return Table(fields, join(rests) if rests else None, tables[0].keys, tables[0].level)
    frames = [option for option in known if isinstance(option, Columns)]
    if len(frames) == len(known):
        return columns.merged(frame, frames, lambda numbers: merged(frame, join(numbers)))
    classes = [get_proper_type(option.type) for option in known if isinstance(option, Thing)]
    if len(classes) == len(known) and isinstance(first, Thing):
        is_alike = all(
            isinstance(typ, Instance)
            and (typ.type, typ.args)
            == (getattr(classes[0], "type", None), getattr(classes[0], "args", None))
            for typ in classes
        )
        if is_alike:
            return _merge_instances(frame, [o for o in known if isinstance(o, Thing)], choice)
    return frame.unknown()


def _merge_instances(frame: Frame, instances: list[Thing], choice: Choice) -> Shape:
    """Instances of one class, whose undeclared attributes may differ in their units."""
    units: dict[str, Unit] = {}
    with frame.equations.trial() as trial:
        trial.is_kept = all(
            frame.equations.is_equal(units.setdefault(base, unit), unit)
            for instance in instances
            for base, unit in (instance.units or {}).items()
        )
    typ = remove_instance_last_known_values(instances[0].type)
    if trial.is_kept or not frame.flow.infers or len(instances) > _MOST_OPTIONS:
        return Thing(typ, units if trial.is_kept else {})
    result = Choice([*instances], object(), choice.is_switched, choice.line)
    result.merged = result
    return result


def _merge_numbers(frame: Frame, numbers: list[Number], is_switched: bool) -> Number | None:
    flow = frame.flow
    numbers = [flow.current(number) for number in numbers]
    if is_switched and flow.infers:
        converted = {_conversions(number) for number in numbers if number.constant is None}
        if len(converted) > 1:
            return None
    if any(number.is_zero for number in numbers) and not all(n.unit is ONE for n in numbers):
        flow.touch()
    readings = [numbers]
    is_in_degrees = flow.infers and any(n.soft is DEGREE for n in numbers)
    if any(number.soft for number in numbers) and not is_in_degrees:
        readings.append([number.hardened() or number for number in numbers])
    for reading in readings:
        with frame.equations.trial() as trial:
            try:
                unit = agreement.common_unit([Known(flow, n) for n in reading], messages.COMPARE)
            except Mismatch:
                continue
            trial.keep()
        result = shared(frame, reading, unit)
        if len({number.value.form for number in numbers}) > 1:
            result.value = result.value._replace(form=Form.EITHER)
        if (
            all(number.constant == numbers[0].constant for number in numbers)
            and numbers[0].constant is not None
        ):
            return numbers[0]
        if all(number.constant is not None for number in numbers):
            first = next((n for n in numbers if not n.is_zero), numbers[0])
            return thawed(frame, first, others=numbers)
        if any(number.parts is not None for number in numbers):
            result.parts = {}
        result.marks |= next(
            (n.marks & terms.BORROWED for n in numbers if n.marks & terms.BORROWED), 0
        )
        return result
    return None


def _conversions(number: Number) -> float:
    values = (f.value for f in number.factors if known_numbers.is_conversion(f.value))
    return round(sum(values), 9)


def shared(frame: Frame, numbers: Sequence[Number], unit: Unit | None) -> Number:
    """The sum, or the greatest, of numbers that have been found to agree in a unit."""
    result = Number(broadcast((number.value for number in numbers), unit))
    telling = [number for number in numbers if number.constant is None]
    if unit is None or not telling:
        return result
    factors, in_all, in_any = None, _KEPT_IF_ALL, 0
    for number in telling:
        in_any |= number.marks
        if not number.marks & terms.BLANK:
            in_all &= number.marks
        own = agreement.factors_in(Known(frame.flow, number), unit) if number.factors else ()
        if own is not None and not number.marks & terms.BLANK:
            factors = own if factors is None else conversions.common(factors, own)
    is_blank = all(n.marks & terms.BLANK or n.is_zero for n in numbers)
    result.factors = factors or ()
    result.marks = terms.BLANK if is_blank else in_all & ~terms.BLANK | in_any & _KEPT_IF_ANY
    if frame.flow.infers and unit is ONE:
        result.marks |= in_any & terms.RADIANS
    if all(number.marks & terms.BLANK for number in telling) and not is_blank:
        result.marks = 0
    soft = [number for number in telling if not number.marks & terms.BLANK]
    if soft and all(number.is_soft for number in soft):
        result.soft = unit
    return result


def settled(frame: Frame, shape: Shape) -> Shape:
    """A pending step that nothing has made up for is an error, and of unknown unit."""
    if not isinstance(shape, Pending):
        return shape
    for fault in [each for each in shape.faults if each.mismatch.message][1:]:
        fault.is_withdrawn = True
    if shape.otherwise is not None:
        return shape.otherwise
    unit = frame.new_unit("value") if frame.flow.infers else None
    return Number(shape.value._replace(unit=unit))


def as_factor(frame: Frame, number: Number, values: Sequence[Number]) -> Number:
    """A value that is one of some literals converts no unit, if none of them looks as if it did."""
    sizes = {abs(complex(each.constant)) for each in values if each.constant is not None} - {0}
    if number.unit and sizes - {1} and not any(map(known_numbers.may_convert, sizes)):
        frame.equations.mark_as_factor(number.unit)
    return number


def thawed(
    frame: Frame,
    number: Number,
    name: str = "value",
    level: int | None = None,
    others: Sequence[Number] = (),
) -> Number:
    """A constant as the first value of something that will change, or may be one of `others`."""
    if number.constant is None or number.value.dtype == BOOLEAN:
        return number if number.constant is None else Number(number.value)
    if number.is_zero:
        return frame.blank(number.value, name, level)
    # A named constant that has been given a unit keeps it.
    is_settled = not number.marks & terms.UNBOUND and not unknowns_in(
        frame.equations.resolved(number.unit or ONE)
    )
    if number.marks & (terms.FREE | terms.UNBOUND) and frame.flow.infers and not is_settled:
        unit = frame.new_unit(name, level)
        return as_factor(frame, Number(number.value._replace(unit=unit)), [number, *others])
    return Number(number.value, marks=number.marks & terms.RADIANS, soft=number.soft)


def for_each(
    frame: Frame, shapes: Sequence[Shape], act: Callable[[Sequence[Shape]], Shape], place: Context
) -> Shape:
    """Act on each combination of options. Only the first that fails is reported."""
    choices = {shape.origin: shape for shape in shapes if isinstance(shape, Choice)}
    if not choices:
        return act(shapes)
    flow, results, failures = frame.flow, [], []
    flow.touch()
    picks = list(product(*(range(len(choice.options)) for choice in choices.values())))
    if len(picks) > _MOST_OPTIONS:
        return act([frame.unknown("value", place) if isinstance(s, Choice) else s for s in shapes])
    count = len(flow.findings)
    for pick in picks:
        index = dict(zip(choices, pick, strict=True))
        result = act(
            [
                s.options[index[s.origin] % len(s.options)] if isinstance(s, Choice) else s
                for s in shapes
            ]
        )
        failed = [finding for finding in flow.findings[count:] if not finding.is_note]
        del flow.findings[count:]
        failures += [failed] if failed else []
        results += [] if failed else [result]
    first = next(iter(choices.values()))
    is_switched = all(choice.is_switched for choice in choices.values())
    # No flag makes it right to turn an angle into degrees and then take its sine.
    is_switched &= not (
        isinstance(place, CallExpr)
        and minds_degrees(getattr(place.callee, "name", ""))
        and any(isinstance(o, Number) and o.soft is DEGREE for o in first.options)
    )
    if (
        failures
        and results
        and flow.infers
        and is_switched
        and all(map(_differs_in_scale, choices.values()))
    ):
        frame.gaps.append((place.line, "a switch"))
        frame.note(flow_messages.switched_units(first.line), place)
    elif failures:
        flow.findings += failures[0]
        if results and first.line:
            failures[0][0].mismatch.related.append(
                flow_messages.differs_by_branch(flow.module.path, first.line)
            )
        # No later step can make up for one option, and leave the others right.
        return frame.unknown() if results and isinstance(result, Number | Pending) else result
    origin = first.origin if len(choices) == 1 and not failures else None
    outcome = either(results, origin, is_switched)
    if isinstance(outcome, Choice):
        outcome.line = first.line
    return merged(frame, outcome)


def _differs_in_scale(choice: Choice) -> bool:
    units = [option.unit for option in choice.options if isinstance(option, Number)]
    known = {
        tuple(e for e in unit.exponents if e[0] not in unknowns_in(unit))
        for unit in units
        if unit and not unknowns_in(unit)
    }
    return len(known) <= 1
