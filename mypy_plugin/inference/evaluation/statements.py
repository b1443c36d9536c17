"""Follows the statements of a body in order."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

from mypy import nodes, patterns
from mypy.nodes import (
    Block,
    Expression,
    Statement,
)
from mypy.types import UninhabitedType, get_proper_type

from ...bridge import syntax
from ..model import contents, merging
from ..model.flow import Frame
from ..model.shapes import NONE, Choice, Function, Shape
from ..numbers import polynomials
from . import (
    assignments,
    branches,
    case_patterns,
    frame_changes,
    members,
)
from .branches import Changes


def run(frame: Frame, block: Block | list[Statement] | None) -> bool:
    """Whether the statements may come to their end."""
    if isinstance(block, Block) and block.is_unreachable:
        return False
    statements = block.body if isinstance(block, Block) else block or []
    flow = frame.flow
    for statement in statements:
        handler = _HANDLERS.get(type(statement))
        if handler is None:
            flow.steps.define(frame, statement)
            continue
        if syntax.is_inserted(statement):
            continue
        frame.equations.line, frame.statement = statement.line, statement
        frame.reads = (
            flow.reads.setdefault(statement, (statements, []))[1]
            if frame.info is None or frame.function
            else []
        )
        if not handler(frame, statement):
            return False
    return True


def _use(frame: Frame, expression: Expression | None) -> Shape:
    return merging.settled(frame, frame.evaluate(expression)) if expression else NONE


def _expression(frame: Frame, statement: nodes.ExpressionStmt) -> bool:
    _use(frame, statement.expr)
    frame_changes.after_statement(frame, statement.expr)
    callee = getattr(getattr(statement.expr, "callee", None), "node", None)
    result = (
        getattr(getattr(callee, "type", None), "ret_type", None)
        if isinstance(callee, nodes.FuncDef)
        else None
    )
    return not isinstance(get_proper_type(result), UninhabitedType)


def _return(frame: Frame, statement: nodes.ReturnStmt) -> bool:
    if statement.expr is not None:
        frame.due = (statement.expr, frame.result_type) if frame.result_type else None
        shape = frame.evaluate(statement.expr)
        if frame.function is None or not frame.function.is_generator:
            branches.give(frame, shape, statement.expr, statement)
    return False


def _if(frame: Frame, statement: nodes.IfStmt) -> bool:
    test = statement.expr[0]
    _use(frame, test)
    switch = test if branches.is_switch(frame, test) else None
    origin = branches.origin_of(frame, test)
    blocks = (statement.body[0], statement.else_body)
    outcomes = [branches.branch(frame, partial(run, frame, block), switch) for block in blocks]
    if switch is not None and outcomes[0] is None and statement.else_body is None:
        frame.returns_by_switch |= bool(frame.returned)
    return branches.join(frame, outcomes, origin, switch is not None)


def _while(frame: Frame, statement: nodes.WhileStmt) -> bool:
    reads = frame.reads

    def body() -> bool:
        frame.reads = reads
        _use(frame, statement.expr)
        return run(frame, statement.body)

    return branches.loop(frame, statement, body, lambda: run(frame, statement.else_body))


def _for(frame: Frame, statement: nodes.ForStmt) -> bool:
    reads, sequence = frame.reads, _use(frame, statement.expr)
    if frame.is_owned(statement.expr):
        frame.flow.owned.add(statement)
    if frame.open_parameters:
        polynomials.mark_parameter(frame, statement)

    def body() -> bool:
        frame.reads = reads
        item = contents.item_of(frame, sequence)
        is_listed = isinstance(item, Choice) and isinstance(item.origin, merging.Apart)
        if isinstance(item, Choice) and frame.flow.infers and not is_listed:
            item = frame.unknown("item")
        assignments.assign(frame, statement.index, item, None, statement)
        return run(frame, statement.body)

    return branches.loop(frame, statement, body, lambda: run(frame, statement.else_body))


def _leave(frame: Frame, statement: nodes.BreakStmt | nodes.ContinueStmt) -> bool:
    if frame.loops:
        loop = frame.loops[-1]
        exits = loop.breaks if isinstance(statement, nodes.BreakStmt) else loop.continues
        exits.append(branches.changes_since(frame, loop.depth))
    return False


def _try(frame: Frame, statement: nodes.TryStmt) -> bool:
    outcomes = [
        branches.branch(
            frame, lambda: run(frame, statement.body) and run(frame, statement.else_body)
        )
    ]
    outcomes += [branches.branch(frame, partial(run, frame, each)) for each in statement.handlers]
    is_alive = branches.join(frame, outcomes, statement)
    return run(frame, statement.finally_body) and is_alive


def _with(frame: Frame, statement: nodes.WithStmt) -> bool:
    for manager, target in zip(statement.expr, statement.target, strict=True):
        enter = members.member(frame, _use(frame, manager), "__enter__", manager)
        if target is not None:
            is_known = isinstance(enter, Function) and not statement.is_async
            entered = (
                frame.flow.steps.call(frame, enter, [], manager) if is_known else frame.unknown()
            )
            assignments.assign(frame, target, entered, None, statement)
    # The manager may swallow what the body raises.
    ends_in_return = bool(statement.body.body) and isinstance(
        statement.body.body[-1], nodes.ReturnStmt
    )
    return run(frame, statement.body) or not ends_in_return


def _match(frame: Frame, statement: nodes.MatchStmt) -> bool:
    subject, flow = _use(frame, statement.subject), frame.flow
    if frame.is_owned(statement.subject):
        flow.owned.add(statement)
    outcomes: list[Changes] = [{}]
    for pattern, guard, body in zip(
        statement.patterns, statement.guards, statement.bodies, strict=True
    ):

        def case(
            pattern: patterns.Pattern = pattern,
            guard: Expression | None = guard,
            body: Block = body,
        ) -> bool:
            # mypy takes `case float()` of a quantity for unreachable, and checks nothing in it.
            owned_all, flow.owns_all = (
                flow.owns_all,
                case_patterns.capture(frame, pattern, subject, statement) or flow.owns_all,
            )
            try:
                _use(frame, guard)
                return run(frame, body)
            finally:
                flow.owns_all = owned_all

        outcomes.append(branches.branch(frame, case, statement.subject))
        if isinstance(pattern, patterns.AsPattern) and pattern.pattern is None and guard is None:
            outcomes[0] = None
    return branches.join(frame, outcomes, statement, True)


def _assert(frame: Frame, statement: nodes.AssertStmt) -> bool:
    _use(frame, statement.expr)
    return syntax.dotted_name(statement.expr) != "False"


def _raise(frame: Frame, statement: nodes.RaiseStmt) -> bool:
    _use(frame, statement.expr)
    return False


def _outer(frame: Frame, statement: nodes.GlobalDecl | nodes.NonlocalDecl) -> bool:
    frame.outer_names.update(statement.names)
    return True


_HANDLERS: dict[type[Statement], Callable[[Frame, Any], bool]] = {
    nodes.ExpressionStmt: _expression,
    nodes.AssignmentStmt: assignments.assignment,
    nodes.OperatorAssignmentStmt: assignments.update,
    nodes.ReturnStmt: _return,
    nodes.IfStmt: _if,
    nodes.WhileStmt: _while,
    nodes.ForStmt: _for,
    nodes.BreakStmt: _leave,
    nodes.ContinueStmt: _leave,
    nodes.TryStmt: _try,
    nodes.WithStmt: _with,
    nodes.MatchStmt: _match,
    nodes.AssertStmt: _assert,
    nodes.DelStmt: frame_changes.delete,
    nodes.RaiseStmt: _raise,
    nodes.GlobalDecl: _outer,
    nodes.NonlocalDecl: _outer,
}
