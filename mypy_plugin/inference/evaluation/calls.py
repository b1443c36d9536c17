"""Calls: finds what is called, and hands it to its rule or its signature."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from mypy.nodes import (
    ARG_POS,
    ARG_STAR,
    ARG_STAR2,
    LDEF,
    CallExpr,
    Context,
    LambdaExpr,
    MemberExpr,
    NameExpr,
    RefExpr,
    TypeInfo,
)
from mypy.types import CallableType, get_proper_type

from sitypes._algebra.unit import ONE

from ... import names
from ...algebra import terms
from ...algebra.values import Form, Value
from ...diagnostics import conversion_messages
from ...expressions.object_calls import name_by_declaration
from ...expressions.rule_calls import rule_name
from ...libraries.labelled.lookup import is_asked_for
from ...libraries.lookup import name_of_untyped, rule_for
from ..model import merging
from ..model.flow import Argument, Frame
from ..model.shapes import (
    LOST,
    Choice,
    Columns,
    Function,
    Items,
    Number,
    Shape,
    Table,
    Thing,
    is_lost,
)
from ..numbers import constants, log_space, operations
from ..numbers.library_calls import RuleCall
from ..numbers.logarithms import Logarithm
from . import (
    builtin_calls,
    callables,
    constructors,
    members,
    methods,
    signatures,
)

_LABELLING = frozenset({"pandas.core.series.Series", "xarray.core.dataarray.DataArray"})
_NUMERICAL = frozenset({"builtins", "math", "statistics", "numpy", "scipy"})
_STANDARD_DRAWS = frozenset({"rand", "randn", "random", "random_sample", "standard_normal"})
_DEEPEST_CALLBACK = 5
_AS_OPERATORS = {
    "multiply": "*",
    "divide": "/",
    "true_divide": "/",
    "floor_divide": "//",
    "add": "+",
    "subtract": "-",
    "power": "**",
    "pow": "**",
    "mod": "%",
    "fmod": "%",
    "remainder": "%",
}


def written_call(frame: Frame, call: CallExpr) -> Shape:
    unsettled: list[Shape] = []
    result = _written_call(frame, call, unsettled)
    if not any(isinstance(each, Logarithm) for each in unsettled):
        return result
    callee = call.callee
    is_ours = isinstance(callee, RefExpr) and (
        names.package_of(callee.fullname) in _NUMERICAL or callee.node is None
    )
    is_ours &= log_space.CHANGING_KEYWORDS.isdisjoint(call.arg_names)
    if not (is_ours and isinstance(callee, NameExpr | MemberExpr)):
        return result
    name = callee.fullname.rpartition(".")[2] or callee.name
    log_space.assume_number_is_meant(name, unsettled)
    after = isinstance(result, Number) and log_space.after_call(frame, name, unsettled, result)
    if not after:
        return result
    frame.flow.owned.add(call)
    frame.flow.checked[call] = [after]
    return after


def _written_call(frame: Frame, call: CallExpr, unsettled: list[Shape]) -> Shape:
    """`unsettled` is given a method's logarithm and the positional arguments, as they come."""
    callee = call.callee
    is_method = isinstance(callee, MemberExpr) and callee.node is None
    if isinstance(callee, MemberExpr) and is_method:
        target = merging.merged(frame, frame.evaluate(callee.expr))
        unsettled += [target] * isinstance(target, Logarithm)
        target = merging.settled(frame, target)
        if frame.is_owned(callee.expr):
            frame.flow.owned.add(callee)
    else:
        target = frame.evaluate(callee)
    arguments = _arguments(frame, call, unsettled)
    if isinstance(target, Function) and (result := _into_own_array(frame, target, arguments, call)):
        return result
    if result := _by_name_alone(frame, target, arguments, call):
        return result
    if isinstance(callee, MemberExpr) and is_method:
        return merging.for_each(
            frame,
            [target],
            lambda each: methods.method(frame, each[0], callee, arguments, call),
            call,
        )
    return call_of(frame, target, arguments, call)


def _into_own_array(
    frame: Frame, function: Function, arguments: Sequence[Argument], call: CallExpr
) -> Shape | None:
    """Under `infer`, `np.exp(x, out=x)` is `x = np.exp(x)` if the array is the function's own."""
    if not (frame.flow.infers and arguments and function.fullname.startswith("numpy.")):
        return None
    *inputs, (shape, name, keyword) = arguments
    if keyword != "out" or not isinstance(name, NameExpr) or not isinstance(shape, Number):
        return None
    is_own = name.kind == LDEF and name.node not in frame.declared
    is_own &= not shape.marks & terms.BORROWED and shape not in frame.parameters.values()
    if not is_own or any(argument.keyword for argument in inputs):
        return None
    result = call_of(frame, function, [Argument(each.shape) for each in inputs], call)
    frame.flow.steps.assign(frame, name, merging.settled(frame, result), call)
    return result


def _by_name_alone(
    frame: Frame, target: Shape, arguments: Sequence[Argument], call: CallExpr
) -> Shape | None:
    """A call whose rule the shape of its callee, or of its method's object, doesn't lead to."""
    if isinstance(target, Function):
        name = name_by_declaration(call)
        return by_rule(frame, name, arguments, None, call) if name else None
    is_typed = isinstance(target, Thing) and target is not LOST
    name = None if is_typed else name_of_untyped(frame.flow.scope, call.callee)
    if name is None:
        return None
    # mypy may see only Any here, and then no hook checks the call.
    frame.flow.touch()
    frame.flow.owned.add(call)
    return by_rule(frame, name, arguments, None, call)


def _arguments(frame: Frame, call: CallExpr, unsettled: list[Shape]) -> list[Argument]:
    """An argument with the keyword `*` stands for any number of unknown ones."""
    arguments = []
    for expression, kind, keyword in zip(call.args, call.arg_kinds, call.arg_names, strict=True):
        shape = frame.evaluate(expression)
        unsettled += [shape] * (kind == ARG_POS)
        shape = merging.settled(frame, shape)
        frame.flow.shapes[expression] = shape
        if kind == ARG_STAR and isinstance(shape, Items) and shape.entries is not None:
            arguments += [Argument(entry) for entry in shape.entries]
        elif kind == ARG_STAR2 and isinstance(shape, Table) and shape.rest is None:
            arguments += [Argument(entry, None, str(key)) for key, entry in shape.entries.items()]
        else:
            arguments.append(Argument(shape, expression, "*" if kind.is_star() else keyword))
        if kind.is_star() and frame.is_owned(expression):
            frame.flow.owned.add(call)
            frame.flow.delivered.add(expression)
    return arguments


def call_of(frame: Frame, callee: Shape, arguments: Sequence[Argument], place: Context) -> Shape:
    # A function's type may hold itself, as that of one which takes a callback of its own kind.
    if frame.call_depth > _DEEPEST_CALLBACK:
        return frame.unknown()
    frame.call_depth += 1
    try:
        return _call_of(frame, callee, arguments, place)
    finally:
        frame.call_depth -= 1


def _call_of(frame: Frame, callee: Shape, arguments: Sequence[Argument], place: Context) -> Shape:
    callee = merging.merged(frame, callee)
    if isinstance(callee, Number) and callee.parts is not None:
        return callables.call_of_anything(frame, callee, arguments)
    if isinstance(callee, Thing) and callee is not LOST and members.instance_of(callee):
        callee = members.member(frame, callee, "__call__", place)
    if not isinstance(callee, Function):
        return (
            frame.unknown("value")
            if isinstance(callee, Choice)
            else frame.unknown("a call", place if frame.flow.infers else None)
        )
    if callee.held:
        keywords = {argument.keyword for argument in arguments} - {None}
        held = [Argument(shape, None, key) for shape, key in callee.held if key not in keywords]
        return _call_of(frame, replace(callee, held=()), [*held, *arguments], place)
    if isinstance(callee.node, LambdaExpr):
        return callables.call_of_lambda(frame, callee, callee.node, arguments, place)
    arguments = _forwarded(frame, callee, arguments, place)
    fullname = callee.fullname
    if callee.is_bound and isinstance(callee.receiver, Thing):
        fullname = rule_name(fullname, get_proper_type(callee.receiver.type), place)
    if fullname and (result := _of_library(frame, callee, fullname, arguments, place)):
        return result
    if isinstance(callee.node, TypeInfo):
        return constructors.construct(frame, callee.node, arguments, place)
    return signatures.call(frame, callee, arguments, place)


def _forwarded(
    frame: Frame, callee: Function, arguments: Sequence[Argument], place: Context
) -> Sequence[Argument]:
    """In `pool.submit(time.sleep, wait)` the rule of `sleep` judges what is passed on to it."""
    if not (
        arguments and isinstance(callee.declared, CallableType) and callee.declared.param_spec()
    ):
        return arguments
    (function, name, _), *rest = arguments
    if not (name and isinstance(function, Function)):
        return arguments
    if not (rule_for(function.fullname) or (frame.flow.infers and function.node)):
        return arguments
    texts = [argument.expression for argument in rest if argument.expression]
    frame.flow.touch()
    frame.flow.owned.update((name, *texts))
    call_of(frame, function, rest, name)
    frame.flow.delivered.update(texts)
    return [Argument(LOST, None, argument.keyword) for argument in arguments]


def _of_library(
    frame: Frame, callee: Function, fullname: str, arguments: Sequence[Argument], place: Context
) -> Shape | None:
    package, name = names.package_of(fullname), fullname.rpartition(".")[2]
    given = [
        merging.merged(frame, argument.shape) for argument in arguments if argument.keyword is None
    ]
    result: Shape | None
    is_simple = (
        package in ("builtins", "math", "numpy")
        and len(given) == len(arguments)
        and not callee.is_bound
    )
    only = given[0] if is_simple and len(given) == 1 else None
    if isinstance(only, Number) and (result := constants.applied(frame, name, only, place)):
        return result
    if isinstance(only, Number) and only.is_zero and name in ("array", "asarray"):
        return _checked(frame, frame.blank(only.value._replace(form=Form.ARRAY)), place)
    if (
        is_simple
        and name in _AS_OPERATORS
        and len(given) == 2
        and all(isinstance(each, Number) for each in given)
    ):
        texts = (arguments[0].expression, arguments[1].expression)
        result = operations.operate(frame, _AS_OPERATORS[name], given[0], given[1], texts, place)
        return _checked(frame, result, place)
    if frame.flow.infers and name in _STANDARD_DRAWS and fullname.startswith("numpy.random."):
        # As a literal is, it is a plain factor, and has any unit where it is added.
        draw = Number(Value(ONE, Form.EITHER), marks=constants.ANY_UNIT)
        return _checked(frame, draw, place)
    builtin = None if callee.is_bound else builtin_calls.builtin_for(fullname)
    if builtin is not None and (result := builtin(frame, arguments, place)):
        if frame.is_owned(*(argument.expression for argument in arguments)):
            frame.flow.checked.setdefault(place, [])
        return result
    result = by_rule(
        frame, fullname, arguments, callee.receiver if callee.is_bound else None, place, callee
    )
    if result is None and fullname in _LABELLING and frame.flow.infers:
        return builtin_calls.same(frame, arguments[:1], place) if _has_number(given) else None
    if fullname == "sitypes.convert" and isinstance(result, Number) and given:
        _after_convert(frame, given[0], result, place)
    return result


def _after_convert(frame: Frame, given: Shape, result: Number, place: Context) -> None:
    """A difference of temperatures stays one."""
    if not isinstance(given, Number):
        return
    marks = frame.flow.current(given).marks & (terms.DIFFERENCE | terms.COMPUTED)
    if result.unit and result.unit.offset is not None and marks == terms.DIFFERENCE:
        frame.flow.touch()
        frame.fail(conversion_messages.difference_as_point(result.unit), place)
    result.factors, result.marks = (), given.marks & terms.DIFFERENCE


def _has_number(given: Sequence[Shape]) -> bool:
    return bool(given) and isinstance(given[0], Number) and given[0].constant is None


def by_rule(
    frame: Frame,
    fullname: str,
    arguments: Sequence[Argument],
    receiver: Shape | None,
    place: Context,
    callee: Function | None = None,
) -> Shape | None:
    rule, before = rule_for(fullname), frame.equations.insights
    if rule is None:
        return None
    # One column that is lost takes nothing from the others.
    is_of_table = isinstance(receiver, Columns) or is_asked_for(frame.flow.scope, fullname)
    if not (frame.flow.infers or is_of_table) and any(is_lost(a.shape) for a in arguments):
        return LOST
    call = RuleCall(frame, fullname, rule, arguments, receiver, place)
    result = call.result()
    if call.is_as_declared and callee is not None:
        texts = [argument.expression for argument in arguments if argument.expression]
        if frame.is_owned(*texts) or frame.equations.insights != before:
            frame.flow.delivered.update(texts)
            frame.flow.checked.setdefault(place, [])
        return signatures.as_declared(frame, callee, arguments, place)
    return result and _checked(frame, result, place)


def _checked(frame: Frame, result: Shape, place: Context) -> Shape:
    frame.flow.checked.setdefault(place, []).append(result)
    return result
