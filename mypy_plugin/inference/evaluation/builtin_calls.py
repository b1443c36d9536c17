"""The built-in functions that move values about, and leave their units alone."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from mypy.nodes import Context, FuncDef, StrExpr

from ...algebra import terms
from ...algebra.values import Value
from ..model import contents, merging
from ..model.flow import Argument, Frame
from ..model.shapes import (
    LOST,
    Function,
    Items,
    Number,
    Shape,
    Table,
    whole_number,
)
from . import call_arguments, containers, iteration_calls, members, number_calls
from .iteration_calls import Builtin


def _partial(frame: Frame, arguments: Sequence[Argument], place: Context) -> Shape | None:
    """Its arguments are checked here, and again with those that each call adds."""
    function = merging.merged(frame, arguments[0].shape) if arguments else None
    if not isinstance(function, Function):
        return None
    if not (frame.flow.infers or isinstance(function.node, FuncDef)):
        return None
    count = len(frame.flow.findings)
    if isinstance(function.node, FuncDef):
        frame.flow.steps.call(frame, function, [*arguments[1:], Argument(LOST, None, "*")], place)
    if len(frame.flow.findings) > count:
        return frame.unknown()
    held = ((argument.shape, argument.keyword) for argument in arguments[1:])
    return replace(function, held=(*function.held, *held))


def _vectorize(frame: Frame, arguments: Sequence[Argument], place: Context) -> Shape | None:
    function = merging.merged(frame, arguments[0].shape) if arguments else None
    return function if frame.flow.infers and isinstance(function, Function) else None


def _getattr(frame: Frame, arguments: Sequence[Argument], place: Context) -> Shape | None:
    name = arguments[1].expression if len(arguments) == 2 else None
    if not (frame.flow.infers and isinstance(name, StrExpr)):
        return None
    return members.member(frame, arguments[0].shape, name.value, place)


def _namespace(frame: Frame, arguments: Sequence[Argument], place: Context) -> Shape | None:
    if not frame.flow.infers:
        return None
    parts: dict[str, Shape] = {
        f".{keyword}": shape
        for shape, _, keyword in arguments
        if isinstance(shape, Number) and shape.constant is None
    }
    return frame.anything("SimpleNamespace()").having(parts=parts)


def new_dict(frame: Frame, arguments: Sequence[Argument], place: Context) -> Shape:
    table = Table(
        {a.keyword: a.shape for a in arguments if a.keyword not in (None, "*")}, level=frame.level
    )
    for source in (merging.merged(frame, shape) for shape in call_arguments.positional(arguments)):
        if isinstance(source, Table):
            table.entries, table.rest, table.keys = (
                source.entries | table.entries,
                source.rest,
                source.keys,
            )
        elif isinstance(source, Items):
            table.keys, table.rest = containers.unpacked(
                frame, contents.item_of(frame, source), 2, None
            )
        else:
            return frame.unknown("dict()")
    return table


def _defaultdict(frame: Frame, arguments: Sequence[Argument], place: Context) -> Shape | None:
    factory = getattr(arguments[0].shape, "fullname", "") if len(arguments) == 1 else ""
    if factory in ("builtins.float", "builtins.int"):
        return Table({}, frame.blank(Value(None), "item"), None, frame.level)
    return (
        Table({}, Items("list", [], None, frame.level), None, frame.level)
        if factory == "builtins.list"
        else None
    )


def same(frame: Frame, arguments: Sequence[Argument], place: Context) -> Shape | None:
    shape = merging.merged(frame, arguments[0].shape) if arguments else None
    return shape.having(marks=shape.marks & ~terms.BORROWED) if isinstance(shape, Number) else shape


_BY_PACKAGE: dict[str, dict[str, Builtin]] = {
    "builtins": {
        "list": iteration_calls.collection("list"),
        "tuple": iteration_calls.collection("tuple"),
        "set frozenset": iteration_calls.collection("set", keeps_order=False),
        "reversed iter": iteration_calls.collection("iterator", keeps_order=False),
        "sorted": lambda f, a, p: (
            iteration_calls.collection("list", keeps_order=False)(f, a, p)
            if len(a) > 1 or f.flow.infers
            else None
        ),
        "zip": iteration_calls.zipped,
        "enumerate": iteration_calls.enumerated,
        "map": iteration_calls.mapped,
        "filter": iteration_calls.filtered,
        "next": iteration_calls.next_item,
        "max min": iteration_calls.extreme,
        "range": number_calls.counted_range,
        "len": lambda frame, arguments, place: whole_number(),
        "dict": new_dict,
        "getattr": _getattr,
        "float": number_calls.as_float,
        "int round": number_calls.rounded,
    },
    "collections": {
        "deque": iteration_calls.collection("list"),
        "defaultdict": _defaultdict,
        "OrderedDict": new_dict,
    },
    "itertools": {"pairwise": iteration_calls.pairwise, "chain": iteration_calls.chained},
    "functools": {"partial": _partial},
    "types": {"SimpleNamespace": _namespace},
    "copy": {"copy deepcopy": same},
    "math": {"floor ceil trunc": number_calls.rounded},
    "numpy": {
        "zeros empty masked_all": number_calls.zeros_by_count,
        "zeros_like empty_like masked_all_like": number_calls.zeros,
        "full full_like": number_calls.filled,
        "array asarray asanyarray atleast_1d atleast_2d": number_calls.as_array,
        "ones ones_like eye identity": number_calls.ones,
        "vectorize": _vectorize,
        "isnan isinf isfinite": number_calls.finiteness,
        "floor ceil trunc rint fix int32 int64": number_calls.rounded,
    },
}
_BUILTINS = {
    (package, name): builtin
    for package, table in _BY_PACKAGE.items()
    for listed, builtin in table.items()
    for name in listed.split()
}


def builtin_for(fullname: str) -> Builtin | None:
    parts = fullname.split(".")
    is_method = any(part[:1].isupper() or part == "ndarray" for part in parts[1:-1]) or (
        parts[0] != "numpy" and len(parts) > 2
    )
    return None if is_method else _BUILTINS.get((parts[0], parts[-1]))
