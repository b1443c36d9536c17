"""Pairs the arguments of a call with its parameters."""

from __future__ import annotations

from collections.abc import Sequence

from mypy.nodes import ARG_POS, ARG_STAR, ARG_STAR2, ArgKind, Context

from sitypes._algebra.unit import ONE

from ...algebra.equations import DEGREE
from ...algebra.known_numbers import is_conversion
from ...bridge import syntax
from ..model.flow import Argument, Frame
from ..model.shapes import (
    Function,
    Items,
    Number,
    Shape,
    numbers_in,
)


def bound(
    kinds: Sequence[ArgKind], keywords: Sequence[str | None], arguments: Sequence[Argument]
) -> list[tuple[int, Argument]] | None:
    """Each argument with the position of its parameter. None if they don't go together."""
    pairs, position, is_open = [], 0, False
    for argument in arguments:
        if argument.keyword == "*":
            if not is_open and (item := _item_of_unpacked(argument)):
                pairs += [(i, item) for i in _taking_items(kinds, keywords, arguments, position)]
            is_open = True
        elif argument.keyword is not None:
            named = (
                i
                for i, kind in enumerate(kinds)
                if keywords[i] == argument.keyword and not kind.is_star()
            )
            index = next(named, kinds.index(ARG_STAR2) if ARG_STAR2 in kinds else None)
            if index is None:
                return None
            pairs.append((index, argument))
        elif not is_open:
            if position >= len(kinds) or not kinds[position].is_positional(star=True):
                return None
            pairs.append((position, argument))
            position += kinds[position] != ARG_STAR
    given = {index for index, _ in pairs}
    is_complete = is_open or all(
        i in given or not kind.is_required() for i, kind in enumerate(kinds)
    )
    return pairs if is_complete else None


def _item_of_unpacked(argument: Argument) -> Argument | None:
    """What stands for each item in `f(*lengths)`."""
    item = argument.shape.item if isinstance(argument.shape, Items) else None
    return Argument(item, argument.expression) if isinstance(item, Number) else None


def _taking_items(
    kinds: Sequence[ArgKind], keywords: Sequence[str | None], given: Sequence[Argument], first: int
) -> list[int]:
    """The parameters that an unpacked sequence fills, where it is the last by position."""
    by_position = [argument.keyword for argument in given if argument.keyword in (None, "*")]
    if "*" in by_position[:-1]:
        return []
    named = {argument.keyword for argument in given if argument.keyword}
    return [
        index
        for index in range(first, len(kinds))
        if kinds[index] in (ARG_POS, ARG_STAR) and keywords[index] not in named
    ]


def may_convert(arguments: Sequence[Argument]) -> bool:
    return any(_may_convert(number) for each in arguments for number in numbers_in(each.shape))


def _may_convert(number: Number) -> bool:
    unit = number.unit
    if not number.factors or number.constant is not None or unit is None:
        return False
    return unit is not unit.coherent or any(
        is_conversion(factor.value) for factor in number.factors
    )


def disown(frame: Frame, arguments: Sequence[Argument], place: Context) -> set[Context]:
    nodes = {place, *(node for a in arguments for node in syntax.outcomes_of(a.expression))}
    for done in (frame.flow.delivered, frame.flow.around):
        done -= nodes
    frame.flow.owned.discard(place)
    return nodes


def precedence(frame: Frame, shape: Shape) -> int:
    """A unit with a kind says most about the unknowns, and a function least."""
    if not isinstance(shape, Number):
        return 5 if isinstance(shape, Function) else 1
    if shape.constant is not None:
        return 4
    if shape.unit is ONE:
        return 3
    if shape.factors:
        return 2
    unit = frame.flow.current(shape).unit
    if frame.flow.infers and unit and not unit.exponents and unit is not DEGREE:
        # A ratio such as mm/m is likelier to be the mistake than a plain number beside it.
        return 4
    return 0 if unit and unit.kind else 1


def positional(arguments: Sequence[Argument]) -> list[Shape]:
    return [argument.shape for argument in arguments if argument.keyword is None]


def by_keyword(arguments: Sequence[Argument], name: str) -> Shape | None:
    return next((argument.shape for argument in arguments if argument.keyword == name), None)
