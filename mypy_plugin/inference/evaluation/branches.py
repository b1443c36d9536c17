"""Branches and loops: what each variable holds once they meet again."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from mypy.nodes import (
    CallExpr,
    ComparisonExpr,
    Context,
    Expression,
    ForStmt,
    MemberExpr,
    NameExpr,
    OpExpr,
    StrExpr,
    TupleExpr,
    UnaryExpr,
    Var,
    WhileStmt,
)

from ...algebra import terms
from ...algebra.values import BOOLEAN
from ...bridge import syntax
from ...diagnostics import flow_messages
from ...diagnostics.value_messages import Place, Role
from ..model import merging
from ..model.fitting import Delivery
from ..model.flow import Binding, Frame, Loop
from ..model.shapes import LOST, Choice, Items, Number, Pending, Shape, is_lost
from ..numbers import angle_clues, stray_conversions, weighted_sums

# What a branch has assigned. None if it doesn't come to its end.
Changes = dict[Var, Binding] | None
_DEEPEST_REPEAT = 4


def is_switch(frame: Frame, test: Expression) -> bool:
    """Whether a test asks a flag or a mode, as one for the system of units would."""
    while isinstance(test, UnaryExpr) and test.op == "not":
        test = test.expr
    if isinstance(test, OpExpr) and test.op in ("and", "or"):
        return is_switch(frame, test.left) and is_switch(frame, test.right)
    if isinstance(test, ComparisonExpr) and len(test.operators) == 1:
        if syntax.dotted_name(test.operands[0]) == "__name__":
            return False
        other = syntax.unwrap(test.operands[1])
        other = next(iter(getattr(other, "items", [])), other)
        is_mode = isinstance(other, StrExpr) or (
            isinstance(other, NameExpr | MemberExpr)
            and other.name not in ("None",)
            and (
                other.name.isupper()
                or other.name in ("True", "False")
                or isinstance(other, MemberExpr)
            )
        )
        return test.operators[0] in ("==", "!=", "is", "is not", "in", "not in") and is_mode
    if isinstance(test, CallExpr):
        return not test.args
    shape = frame.flow.shapes.get(test)
    is_number = isinstance(shape, Number) and shape.parts is None and shape.value.dtype != BOOLEAN
    return isinstance(test, NameExpr | MemberExpr) and not is_number


def origin_of(frame: Frame, test: Expression) -> object:
    """The same for two tests of one flag, so that their choices go together."""
    name = syntax.dotted_name(test)
    binding = (
        frame.find(test.node) if isinstance(test, NameExpr) and isinstance(test.node, Var) else None
    )
    return frame.tests.setdefault((name, id(binding and binding.shape)), test) if binding else test


def branch(frame: Frame, run: Callable[[], bool], switch: Expression | None = None) -> Changes:
    frame.layers.append({})
    frame.switches += [switch] if switch else []
    try:
        is_alive = run()
    finally:
        changes = frame.layers.pop()
        if switch:
            frame.switches.pop()
    return changes if is_alive else None


def join(
    frame: Frame, outcomes: Sequence[Changes], origin: object, is_switched: bool = False
) -> bool:
    """Whether any of the branches goes on."""
    alive = [changes for changes in outcomes if changes is not None]
    for variable in dict.fromkeys(variable for changes in alive for variable in changes):
        before = frame.find(variable)
        bindings = [binding for changes in alive if (binding := changes.get(variable, before))]
        shapes = [binding.shape for binding in bindings]
        is_owned = any(binding.is_owned for binding in bindings)
        if variable in frame.declared:
            shape = shapes[0] if len(shapes) == 1 else frame.declared[variable]
        else:
            shape = merging.either(
                shapes, origin if len(shapes) == len(outcomes) else None, is_switched
            )
            if isinstance(shape, Choice):
                shape.line = getattr(origin, "line", 0)
        last = max(bindings, key=lambda binding: binding.line)
        if is_switched and last.source is not None:
            angle_clues.report_idle_flag(frame, origin, shapes, last.source)
        frame.bind(
            variable,
            Binding(
                shape,
                is_owned,
                last.line,
                last.source
                if len(bindings) == 1 or is_lost(last.shape) or isinstance(last.shape, Choice)
                else None,
            ),
        )
    return bool(alive)


def changes_since(frame: Frame, depth: int) -> dict[Var, Binding]:
    return {
        variable: binding for layer in frame.layers[depth:] for variable, binding in layer.items()
    }


def loop(
    frame: Frame,
    statement: ForStmt | WhileStmt,
    body: Callable[[], bool],
    orelse: Callable[[], bool],
) -> bool:
    """Follow a loop once, and again if that gives a variable another unit."""
    flow = frame.flow
    entry = _thaw_assigned(frame, statement)
    state = Loop(len(frame.layers))
    rounds = _round(frame, state, body)
    for variable, start in entry.items():
        if variable in rounds and (
            total := weighted_sums.running_total(start, rounds[variable].shape)
        ):
            rounds[variable] = rounds[variable]._replace(shape=total, is_owned=True, source=None)
            frame.bind(variable, rounds[variable])
    changed = _unsettled(frame, entry, rounds)
    if changed and frame.repeats < _DEEPEST_REPEAT:
        flow.touch()
        frame.repeats += 1
        count, places = len(flow.findings), {finding.place for finding in flow.findings[-200:]}
        frame.layers.append({v: rounds[v]._replace(is_owned=True) for v in rounds if v in entry})
        flow.owned_variables.update(changed)
        second_entry = {variable: rounds[variable].shape for variable in changed}
        frame.was_read -= set(second_entry.values())
        again = _round(frame, state, body)
        frame.layers.pop()
        frame.repeats -= 1
        drifting = _unsettled(frame, second_entry, again)
        flow.findings[count:] = (
            [] if drifting else [f for f in flow.findings[count:] if f.place not in places]
        )
        for variable in drifting:
            _report_drift(frame, variable, second_entry[variable], again[variable], statement)
            rounds[variable] = Binding(
                frame.unknown() if flow.infers else _without_unit(again[variable].shape),
                True,
                again[variable].line,
            )
            frame.bind(variable, rounds[variable])
    is_endless = isinstance(statement, WhileStmt) and (
        syntax.dotted_name(statement.expr) == "True" or getattr(statement.expr, "value", 0) == 1
    )
    ended = (
        None
        if is_endless
        else branch(frame, lambda: join(frame, [{}, rounds], statement) and orelse())
    )
    return join(frame, [ended, *state.breaks], statement)


def _round(frame: Frame, state: Loop, body: Callable[[], bool]) -> dict[Var, Binding]:
    frame.loops.append(state)
    state.continues = []
    end = branch(frame, body)
    frame.loops.pop()
    return branch(frame, lambda: join(frame, [end, *state.continues], None)) or {}


def _thaw_assigned(frame: Frame, statement: ForStmt | WhileStmt) -> dict[Var, Shape]:
    """A constant that the loop assigns again is no longer one. Gives each such variable's shape."""
    entry = {}
    for variable in syntax.assigned_in(statement):
        binding = frame.find(variable)
        if binding is None:
            continue
        shape = (
            merging.merged(frame, binding.shape)
            if isinstance(binding.shape, Choice)
            and all(_is_constant(o) for o in binding.shape.options)
            else binding.shape
        )
        if variable in frame.declared:
            shape = frame.declared[variable]
        elif isinstance(shape, Number):
            shape = (
                merging.thawed(frame, shape, variable.name)
                if shape.constant is not None
                else shape.having()
            )
        is_owned = binding.is_owned or (
            isinstance(shape, Number) and bool(shape.marks & terms.BLANK)
        )
        frame.bind(variable, binding._replace(shape=shape, is_owned=is_owned, source=None))
        frame.was_read.discard(shape)
        if variable not in frame.declared:
            entry[variable] = shape
    return entry


def _is_constant(shape: Shape) -> bool:
    return isinstance(shape, Number) and shape.constant is not None


def _unsettled(frame: Frame, entry: dict[Var, Shape], end: dict[Var, Binding]) -> list[Var]:
    """The variables that a round reads in one unit and leaves in another."""
    changed = []
    for variable, before in entry.items():
        if variable not in end or before not in frame.was_read:
            continue
        after = end[variable].shape
        if isinstance(after, Pending):
            continue
        frame.equations.line = end[variable].line
        if _has_choice(
            frame, merging.merged(frame, merging.either([before, after]))
        ) and not isinstance(merging.merged(frame, before), Choice):
            changed.append(variable)
    return changed


def _has_choice(frame: Frame, shape: Shape) -> bool:
    if isinstance(shape, Items) and shape.entries:
        return any(isinstance(merging.merged(frame, entry), Choice) for entry in shape.entries)
    return isinstance(shape, Choice)


def _without_unit(shape: Shape) -> Shape:
    return shape.in_unit(None) if isinstance(shape, Number) else LOST


def _report_drift(
    frame: Frame, variable: Var, before: Shape, after: Binding, statement: Context
) -> None:
    shapes = [merging.merged(frame, shape) for shape in (before, after.shape)]
    numbers = [
        next((o for o in reversed(s.options) if isinstance(o, Number)), None)
        if isinstance(s, Choice)
        else s
        for s in shapes
    ]
    first, second = (
        frame.equations.likely(n.unit) if isinstance(n, Number) and n.unit else None
        for n in numbers
    )
    place = Context(after.line or statement.line)
    place.column = statement.column
    if first is not None and second is not None:
        frame.flow.owned.add(place)
        frame.fail(
            flow_messages.changes_each_round(variable.name, second.interval / first.interval), place
        )


def give(
    frame: Frame, shape: Shape, source: Expression, place: Context, *, is_yield: bool = False
) -> None:
    """Return or yield a value."""
    expected = frame.expected
    if frame.flow.infers and isinstance(source, TupleExpr):
        angle_clues.report_unconverted_result(frame, source)
    if is_yield:
        expected = expected.item if isinstance(expected, Items) else None
    if expected is None:
        stray_conversions.note(frame, shape, source)
        frame.clues.results.append(source)
        (frame.yielded if is_yield else frame.returned).append(merging.settled(frame, shape))
        frame.returns_by_switch |= bool(frame.switches)
        return
    name = frame.function.name if frame.function else ""
    Delivery(
        frame, Place(Role.YIELD if is_yield else Role.RETURN, function=name), source, place
    ).check(shape, expected)
