"""The shape of each kind of expression."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from mypy import nodes
from mypy.nodes import CallExpr, Expression, IndexExpr, MemberExpr, StarExpr
from mypy.types import Instance, LiteralType

from sitypes._algebra.unit import ONE

from ...algebra import terms
from ...bridge import literal_marks, syntax
from ...libraries.lookup import soft_value_at
from ..model import contents, merging, shape_types
from ..model.flow import Binding, Frame
from ..model.shapes import (
    LOST,
    Choice,
    Function,
    Items,
    Number,
    Shape,
    Table,
    Thing,
    children,
    is_lost,
)
from ..numbers import angle_clues, constants
from . import branches, calls, containers, members, operators, references, variables


def evaluate(frame: Frame, expression: Expression) -> Shape:
    flow = frame.flow
    flow.frame = frame
    equations = flow.equations
    before = equations.insights
    if expression.line > 0:
        equations.line = expression.line
        if frame.switches:
            frame.switched_lines.add(expression.line)
    handler = _HANDLERS.get(type(expression))
    shape = frame.unknown() if handler is None else handler(frame, expression)
    flow.shapes[expression] = shape
    if equations.insights != before or flow.owns_all:
        flow.owned.add(expression)
    return shape


def _used(frame: Frame, expression: Expression) -> Shape:
    return merging.settled(frame, frame.evaluate(expression))


def _text(frame: Frame, expression: nodes.StrExpr) -> Shape:
    text = frame.flow.text_type
    return Thing(Instance(text.type, [], last_known_value=LiteralType(expression.value, text)))


def _member(frame: Frame, expression: MemberExpr) -> Shape:
    if expression.node is not None and expression.kind is not None:
        return references.reference(frame, expression)
    owner = frame.evaluate(expression.expr)
    if expression.name in frame.narrowed:
        frame.flow.touch()
    return _soft(frame, expression) or members.member(frame, owner, expression.name, expression)


def _soft(frame: Frame, expression: IndexExpr | MemberExpr) -> Shape | None:
    inner = expression.base if isinstance(expression, IndexExpr) else expression.expr
    value = (
        soft_value_at(frame.flow.scope, expression)
        if isinstance(inner, IndexExpr | CallExpr)
        else None
    )
    if value is None:
        return None
    frame.flow.touch()
    return Number(value._replace(is_soft=False), soft=None if value.unit is ONE else value.unit)


def _index(frame: Frame, expression: IndexExpr) -> Shape:
    if expression.analyzed is not None:
        return LOST
    base = frame.evaluate(expression.base)
    _used(frame, expression.index)
    return _soft(frame, expression) or containers.index(frame, base, expression)


def _slice(frame: Frame, expression: nodes.SliceExpr) -> Shape:
    for part in (expression.begin_index, expression.end_index, expression.stride):
        if part is not None:
            _used(frame, part)
    return Thing(frame.flow.scope.types.named("builtins.slice"))


def _call(frame: Frame, call: CallExpr) -> Shape:
    mode = syntax.wrapper_name(call)
    if mode is not None:
        return _marked(frame, call, mode)
    analyzed = call.analyzed
    if analyzed is None or isinstance(analyzed, nodes.DictExpr):
        return calls.written_call(frame, call)
    if isinstance(analyzed, nodes.OpExpr):
        return _divmod(frame, call, analyzed)
    if isinstance(analyzed, nodes.CastExpr):
        _used(frame, analyzed.expr)
        return members.read_foreign(frame, analyzed.type, "cast()", is_vague=False)
    inner = getattr(analyzed, "expr", None)
    return frame.evaluate(inner) if isinstance(inner, Expression) else frame.unknown()


def _divmod(frame: Frame, call: CallExpr, operation: nodes.OpExpr) -> Shape:
    """mypy checks it as an operator of its own making."""
    flow, before = frame.flow, frame.equations.insights
    left, right = (merging.merged(frame, _used(frame, argument)) for argument in call.args)
    if is_lost(left) or is_lost(right):
        return frame.unknown()
    rest = operators.apply(frame, "%", left, right, (call.args[0], call.args[1]), operation)
    if frame.equations.insights != before:
        flow.owned.add(operation)
    if not isinstance(rest, Number):
        flow.checked.pop(operation, None)
        return frame.unknown()
    is_count = rest.unit is not None and not flow.infers
    quotient = Number(rest.value._replace(unit=ONE)) if is_count else frame.unknown()
    return Items("tuple", [quotient, rest], None, frame.level)


def _marked(frame: Frame, wrapper: CallExpr, mode: str) -> Shape:
    """A constant in a declaration, a default or a `return` takes the unit that is declared."""
    inner = wrapper.args[0]
    shape = frame.evaluate(inner)
    if mode != literal_marks.DECLARED or not isinstance(shape, Number):
        return shape
    is_constant = shape.constant is not None and shape.unit is ONE
    if is_constant and (shape.marks & terms.LITERAL or frame.flow.scope.is_final(inner)):
        return shape.having(marks=shape.marks | terms.UNBOUND)
    return shape


def _display(kind: str) -> Callable[[Frame, Any], Shape]:
    def handler(frame: Frame, expression: nodes.ListExpr) -> Shape:
        if frame.flow.infers and containers.is_table_of_literals(expression.items):
            return frame.anything("table")
        entries, is_counted = [], True
        for item in expression.items:
            if not isinstance(item, StarExpr):
                entries.append(_used(frame, item))
                continue
            inner = merging.merged(frame, _used(frame, item.expr))
            has_entries = isinstance(inner, Items) and inner.entries is not None
            entries += children(inner) if has_entries else [contents.item_of(frame, inner)]
            is_counted &= has_entries
        return containers.display(frame, kind, entries, is_counted)

    return handler


def _dict(frame: Frame, expression: nodes.DictExpr) -> Shape:
    table, keys, others = Table(level=frame.level), list[Shape](), list[Shape]()
    for key, value in expression.items:
        key_shape = _used(frame, key) if key else None
        shape = _used(frame, value)
        if key_shape is None:
            if not isinstance(shape, Table):
                return frame.unknown("dict")
            table.entries |= shape.entries
            others += filter(None, [shape.rest])
            continue
        keys.append(key_shape)
        literal = containers.key_of(frame, key)
        if literal is None:
            others.append(shape)
        else:
            table.entries[literal] = shape
    table.keys = merging.either(keys[:8]) if keys else None
    table.rest = merging.either(others[:64]) if others else None
    return table


def _conditional(frame: Frame, expression: nodes.ConditionalExpr) -> Shape:
    _used(frame, expression.cond)
    is_switch = branches.is_switch(frame, expression.cond)
    frame.switches += [expression.cond] * is_switch
    options = [_used(frame, expression.if_expr), _used(frame, expression.else_expr)]
    del frame.switches[len(frame.switches) - is_switch :]
    if is_switch:
        angle_clues.report_idle_flag(frame, expression.cond, options, expression)
    return merging.merged(
        frame, merging.either(options, branches.origin_of(frame, expression.cond), is_switch)
    )


def _loops(frame: Frame, loops: nodes.GeneratorExpr | nodes.DictionaryComprehension) -> None:
    for target, sequence, conditions in zip(
        loops.indices, loops.sequences, loops.condlists, strict=True
    ):
        frame.flow.steps.assign(
            frame, target, contents.item_of(frame, _used(frame, sequence)), sequence
        )
        for condition in conditions:
            _used(frame, condition)


def _generator(frame: Frame, expression: nodes.GeneratorExpr, kind: str = "iterator") -> Shape:
    if len(expression.sequences) == 1 and not expression.condlists[0]:
        source = merging.merged(frame, _used(frame, expression.sequences[0]))
        # `(radians(a) for a in (lat, lon))` has a unit for each entry.
        if (
            isinstance(source, Items)
            and source.entries
            and isinstance(contents.item_of(frame, source), Choice)
        ):
            results = []
            for entry in source.entries:
                frame.flow.steps.assign(
                    frame, expression.indices[0], entry, expression.sequences[0]
                )
                results.append(_used(frame, expression.left_expr))
            return Items(kind, results, None, frame.level)
        frame.flow.steps.assign(
            frame, expression.indices[0], contents.item_of(frame, source), expression.sequences[0]
        )
    else:
        _loops(frame, expression)
    item = _used(frame, expression.left_expr)
    if isinstance(item, Number) and item.constant is not None:
        item = merging.thawed(frame, item, "item")
    return Items(kind, None, item, frame.level)


def _dict_comprehension(frame: Frame, expression: nodes.DictionaryComprehension) -> Shape:
    _loops(frame, expression)
    keys = _used(frame, expression.key) if expression.key else None
    item = _used(frame, expression.value)
    return Table({}, variables.kept(frame, item, "item", frame.level), keys, frame.level)


def _lambda(frame: Frame, expression: nodes.LambdaExpr) -> Shape:
    """Its body is followed once with unknown arguments, for what doesn't depend on them."""
    inner = Frame(frame.flow, frame, expression, frame.level)
    inner.reads, inner.fitted, inner.constants, inner.was_read = frame.reads, [], {}, frame.was_read
    inner.share_doubts(frame)
    for parameter in expression.arguments:
        default = _used(frame, parameter.initializer) if parameter.initializer else None
        inner.bind(parameter.variable, Binding(default or inner.unknown(parameter.variable.name)))
    count = len(frame.flow.findings)
    _used(inner, expression.expr())
    frame.flow.frame, frame.has_fit = frame, frame.has_fit or inner.has_fit
    for finding in frame.flow.findings[count:]:
        finding.frame = frame
    return Function("", expression, closure=frame)


def _walrus(frame: Frame, expression: nodes.AssignmentExpr) -> Shape:
    shape = frame.evaluate(expression.value)
    variables.assign(frame, expression.target, shape, expression.value, expression)
    return shape


def _yield(frame: Frame, expression: nodes.YieldExpr | nodes.YieldFromExpr) -> Shape:
    if expression.expr is not None:
        shape = _used(frame, expression.expr)
        is_whole = isinstance(expression, nodes.YieldFromExpr)
        branches.give(
            frame,
            contents.item_of(frame, shape) if is_whole else shape,
            expression.expr,
            expression,
            is_yield=True,
        )
    return frame.unknown()


def _super(frame: Frame, expression: nodes.SuperExpr) -> Shape:
    method: Frame | None = frame
    while method is not None and method.receiver is None:
        method = method.parent
    bases = expression.info.mro[1:] if expression.info else []
    base = next((info for info in bases if expression.name in info.names), None)
    if method is None or base is None or base.type_vars:
        return frame.unknown()
    return members.of_class(frame, base, expression.name, method.receiver, expression)


_HANDLERS: dict[type[Expression], Callable[[Frame, Any], Shape]] = {
    nodes.IntExpr: lambda frame, node: constants.literal(frame, node.value, node),
    nodes.FloatExpr: lambda frame, node: constants.literal(frame, node.value, node),
    nodes.ComplexExpr: lambda frame, node: constants.literal(frame, node.value, node),
    nodes.StrExpr: _text,
    nodes.NameExpr: references.reference,
    nodes.MemberExpr: _member,
    nodes.IndexExpr: _index,
    nodes.SliceExpr: _slice,
    nodes.CallExpr: _call,
    nodes.OpExpr: operators.binary,
    nodes.ComparisonExpr: operators.comparison,
    nodes.UnaryExpr: operators.unary,
    nodes.ListExpr: _display("list"),
    nodes.TupleExpr: _display("tuple"),
    nodes.SetExpr: _display("set"),
    nodes.DictExpr: _dict,
    nodes.ConditionalExpr: _conditional,
    nodes.GeneratorExpr: _generator,
    nodes.ListComprehension: lambda frame, node: _generator(frame, node.generator, "list"),
    nodes.SetComprehension: lambda frame, node: _generator(frame, node.generator, "set"),
    nodes.DictionaryComprehension: _dict_comprehension,
    nodes.LambdaExpr: _lambda,
    nodes.AssignmentExpr: _walrus,
    nodes.YieldExpr: _yield,
    nodes.YieldFromExpr: _yield,
    nodes.AwaitExpr: lambda frame, node: members.awaited(frame, frame.evaluate(node.expr)),
    nodes.StarExpr: lambda frame, node: frame.evaluate(node.expr),
    nodes.SuperExpr: _super,
    nodes.TempNode: lambda frame, node: shape_types.shape_of(frame, node.type),
}
