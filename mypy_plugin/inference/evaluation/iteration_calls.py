"""The built-in functions that go through a collection."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from mypy.nodes import Context

from ..model import contents, merging
from ..model.flow import Argument, Frame
from ..model.shapes import (
    Function,
    Items,
    Number,
    Shape,
    numbers_in,
    whole_number,
)
from . import call_arguments

Builtin = Callable[[Frame, Sequence[Argument], Context], Shape | None]


def collection(kind: str, *, keeps_order: bool = True) -> Builtin:
    def make(frame: Frame, arguments: Sequence[Argument], place: Context) -> Shape:
        given = call_arguments.positional(arguments)
        if not given:
            return Items(kind, [], None, frame.level)
        source = merging.merged(frame, given[0])
        if isinstance(source, Number) and source.parts is not None:
            return source
        if keeps_order and isinstance(source, Items) and source.entries is not None:
            return Items(kind, list(source.entries), None, frame.level)
        item = contents.item_of(frame, source)
        if isinstance(key := call_arguments.by_keyword(arguments, "key"), Function):
            frame.flow.steps.call(frame, key, [Argument(item)], place)
        return Items(kind, None, item, frame.level)

    return make


def zipped(frame: Frame, arguments: Sequence[Argument], place: Context) -> Shape:
    if any(argument.keyword == "*" for argument in arguments):
        return frame.unknown("zip()")
    given = [merging.merged(frame, shape) for shape in call_arguments.positional(arguments)]
    columns = [shape.entries for shape in given if isinstance(shape, Items) and shape.entries]
    if columns and len(columns) == len(given):
        rows = [Items("tuple", [*row], None, frame.level) for row in zip(*columns, strict=False)]
        return Items("iterator", [*rows], None, frame.level)
    row = Items(
        "tuple",
        [contents.item_of(frame, shape) for shape in call_arguments.positional(arguments)],
        None,
        frame.level,
    )
    return Items("iterator", None, row, frame.level)


def enumerated(frame: Frame, arguments: Sequence[Argument], place: Context) -> Shape | None:
    if not arguments:
        return None
    row = Items(
        "tuple", [whole_number(), contents.item_of(frame, arguments[0].shape)], None, frame.level
    )
    return Items("iterator", None, row, frame.level)


def pairwise(frame: Frame, arguments: Sequence[Argument], place: Context) -> Shape | None:
    if len(arguments) != 1:
        return None
    source = merging.merged(frame, arguments[0].shape)
    if isinstance(source, Items) and source.entries:
        following = Argument(Items(source.kind, source.entries[1:]))
        return zipped(frame, [arguments[0], following], place)
    return zipped(frame, [*arguments, *arguments], place)


def chained(frame: Frame, arguments: Sequence[Argument], place: Context) -> Shape | None:
    if not arguments or len(call_arguments.positional(arguments)) < len(arguments):
        return None
    items = [contents.item_of(frame, argument.shape) for argument in arguments]
    return Items("iterator", None, merging.either(items), frame.level)


def mapped(frame: Frame, arguments: Sequence[Argument], place: Context) -> Shape | None:
    given = [merging.merged(frame, shape) for shape in call_arguments.positional(arguments)]
    if len(given) < 2:
        return None
    function, source = given[0], given[1]
    where = arguments[0].expression or place
    units = {number.unit for number in numbers_in(source)}
    if len(units) > 1 or frame.is_owned(*(argument.expression for argument in arguments)):
        frame.flow.touch()
        frame.flow.owned.add(where)
        frame.flow.checked.setdefault(where, [])
    if len(given) == 2 and isinstance(source, Items) and source.entries:
        results = [
            frame.flow.steps.call(frame, function, [Argument(e)], where) for e in source.entries
        ]
        return Items("iterator", results, None, frame.level)
    items = [Argument(contents.item_of(frame, shape)) for shape in given[1:]]
    return Items(
        "iterator", None, frame.flow.steps.call(frame, function, items, where), frame.level
    )


def filtered(frame: Frame, arguments: Sequence[Argument], place: Context) -> Shape | None:
    if len(arguments) != 2:
        return None
    item = contents.item_of(frame, arguments[1].shape)
    if isinstance(arguments[0].shape, Function):
        frame.flow.steps.call(
            frame, arguments[0].shape, [Argument(item)], arguments[0].expression or place
        )
    return Items("iterator", None, item, frame.level)


def next_item(frame: Frame, arguments: Sequence[Argument], place: Context) -> Shape | None:
    given = call_arguments.positional(arguments)
    if not given:
        return None
    source = given[0]
    if isinstance(source, Number) and source.parts is not None:
        return contents.picked_item(frame, source, place)
    return merging.either([contents.item_of(frame, source), *given[1:]])


def extreme(frame: Frame, arguments: Sequence[Argument], place: Context) -> Shape | None:
    """With a key, the units of the items play no part. The rule takes all other calls."""
    key, given = call_arguments.by_keyword(arguments, "key"), call_arguments.positional(arguments)
    if key is None or not given:
        return None
    item = contents.item_of(frame, given[0]) if len(given) == 1 else merging.either(given)
    if isinstance(key, Function):
        frame.flow.steps.call(frame, key, [Argument(item)], place)
    return item
