"""What a function's header gives its body: the parameters, and the result that is expected."""

from __future__ import annotations

from mypy import nodes
from mypy.nodes import (
    Expression,
    FuncDef,
    TypeInfo,
)
from mypy.types import CallableType
from mypy.typevars import fill_typevars

from ..algebra import terms
from ..algebra.equations import unknowns_in
from ..algebra.values import Form
from ..bridge import syntax
from ..checked_types import type_tree
from ..diagnostics.value_messages import Place, Role
from .model import instances, merging, shape_types
from .model.fitting import Delivery
from .model.flow import Binding, Frame
from .model.shapes import (
    LOST,
    Function,
    Items,
    Number,
    Shape,
    Thing,
    has_unknowns,
    numbers_in,
)
from .numbers import bare_arguments

_REDUCTIONS = frozenset({"max", "min", "sum", "fsum", "hypot", "mean", "fmean", "median"})


def declare(frame: Frame, function: FuncDef, declared: CallableType | None) -> None:
    written = (
        function.unanalyzed_type if isinstance(function.unanalyzed_type, CallableType) else None
    )
    info = (
        function.info
        if function.info and not function.is_static or function.name == "__new__"
        else None
    )
    frame.info = info or None
    for index, argument in enumerate(function.arguments):
        variable = argument.variable
        typ = declared.arg_types[index] if declared and index < len(declared.arg_types) else None
        text = written.arg_types[index] if written and index < len(written.arg_types) else None
        if index == 0 and info and argument.kind.is_positional():
            shape = frame.receiver = _receiver(frame, function, info)
        else:
            shape = frame.flow.steps.slot(frame, typ, text, variable.name, source=argument)
            if argument.initializer is not None:
                _check_default(frame, argument.initializer, shape, variable.name)
                default = frame.flow.shapes.get(argument.initializer)
                if size := default and bare_arguments.size_of(frame, default):
                    frame.defaults.append((index, size))
                    if isinstance(shape, Number) and shape.unit and size != 1:
                        frame.equations.mark_as_factor(shape.unit)
            if frame.flow.infers and has_unknowns(shape) and not argument.kind.is_star():
                frame.open_parameters[index] = shape
            elif frame.flow.infers and not argument.kind.is_star() and instances.held_by(shape):
                frame.object_parameters[index] = shape
            elif argument.kind.is_star():
                is_open = frame.flow.infers and has_unknowns(shape)
                is_known = argument.kind == nodes.ARG_STAR and (
                    _is_only_reduced(function, variable) if is_open else typ is not None
                )
                if is_open:
                    frame.open_parameters[index] = shape if is_known else LOST
                shape = (
                    Items("tuple", None, shape, frame.level, not is_open)
                    if is_known
                    else frame.unknown(variable.name)
                )
        for number in numbers_in(shape):
            number.marks |= terms.BORROWED * bool(
                number.value.form is not Form.SCALAR and number.marks & terms.DECLARED
            )
        frame.parameters[variable] = shape
        frame.bind(variable, Binding(shape, False, function.line))
    if declared is not None and not (frame.flow.infers and function.is_coroutine):
        result = declared.ret_type
        if function.is_coroutine and not function.is_async_generator:
            result = getattr(result, "args", [result])[-1]
        expected = frame.flow.steps.slot(
            frame, result, written and written.ret_type, "result", source=function
        )
        is_open = has_unknowns(expected) and all(
            n.unit and unknowns_in(n.unit)
            for n in numbers_in(expected)
            if n.value.dtype != "numpy.bool"
        )
        frame.expected, frame.result_type = (None, None) if is_open else (expected, result)
    elif declared is not None and type_tree.mentions_quantity(declared.ret_type):
        frame.expected = shape_types.Reader(frame, is_declared=True).read(
            getattr(declared.ret_type, "args", [None])[-1]
        )


def _is_only_reduced(function: FuncDef, values: nodes.Var) -> bool:
    """Whether all that is done with `*values` needs them in one unit, as `max(values)` does."""
    parts = [p for each in syntax.statements_in(function) for p in syntax.expressions_in(each)]
    uses = {part for part in parts if isinstance(part, nodes.NameExpr) and part.node is values}
    callers = {
        syntax.unwrap(call.args[0]): getattr(call.callee, "name", "")
        for call in parts
        if isinstance(call, nodes.CallExpr) and len(call.args) == 1
    }
    names = {callers.get(use) for use in uses} - {"len"}
    return bool(names) and names <= _REDUCTIONS


def _check_default(frame: Frame, default: Expression, expected: Shape, name: str) -> None:
    outer = frame.parent or frame
    shape = merging.settled(outer, outer.evaluate(default))
    if not (
        isinstance(shape, Number) and shape.constant is not None and frame.flow.infers
    ) and not (
        isinstance(expected, Number)
        and expected.parts is not None
        and not isinstance(shape, Number)
    ):
        Delivery(frame, Place(Role.DEFAULT, name), default).check(shape, expected)


def _receiver(frame: Frame, function: FuncDef, info: TypeInfo) -> Shape:
    if function.is_class or function.name in (
        "__new__",
        "__init_subclass__",
        "__class_getitem__",
    ):
        return Function(info.fullname, info)
    own = fill_typevars(info)
    if info.tuple_type is not None:
        return frame.flow.steps.slot(frame, own, None, "self")
    return Thing(own, None)
