"""Under `infer`, a new array may be made of parts that differ in dimension, as a table is."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from sitypes._algebra.unit import ONE

from ...algebra import terms
from ..model.flow import Frame
from ..model.shapes import Items, Number, Shape, children

FUNCTIONS = frozenset({"array", "asarray", "stack", "vstack", "column_stack"})


def mixed_array(frame: Frame, name: str, given: Sequence[Shape]) -> Number | None:
    """None if the parts are of one dimension."""
    numbers = [frame.flow.current(number) for number in _leaves(given)]
    parts = [number for number in numbers if number.unit and number.constant is None]
    units = {frame.equations.likely(part.unit or ONE) for part in parts}
    # The ones of a matrix, as in `[[1, dt], [0, 1]]`, are plain.
    is_matrix = any(isinstance(row, Items) for shape in given for row in children(shape))
    units |= {ONE for n in numbers if is_matrix and n.constant in (1, -1) and n.unit is ONE}
    if len({unit.exponents for unit in units}) < 2:
        return None
    array = frame.anything(f"{name}()")
    # Where each part lands depends on the axis, so no index finds it. They count where the whole
    # array must have one unit.
    array.marks = terms.MIXED
    array.parts = {f"#{index}": part.having(parts=None) for index, part in enumerate(parts)}
    return array


def _leaves(shapes: Sequence[Shape]) -> Iterator[Number]:
    pending, seen = [*reversed(shapes)], set[Shape]()
    while pending:
        shape = pending.pop()
        if isinstance(shape, Number):
            yield shape
        elif shape not in seen:
            seen.add(shape)
            pending += reversed(children(shape))
