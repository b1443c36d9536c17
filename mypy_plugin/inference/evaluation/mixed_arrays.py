"""Arrays that are filled by literal indices with values of several units, under `infer`.

Such are the rates of a state, as `rates[0] = y[1]`, and tables and matrices, as `log[i, 0] = t`.
"""

from __future__ import annotations

from mypy.nodes import IndexExpr, TupleExpr

from ...algebra import terms
from ...algebra.equations import unknowns_in
from ...diagnostics import flow_messages
from ..model.fitting import Delivery
from ..model.flow import Frame
from ..model.shapes import ANY_ITEM, Number, Shape, numbers_in
from . import containers

_BLOCK = "[:,:]"


def store(frame: Frame, array: Number, target: IndexExpr, given: Shape, delivery: Delivery) -> bool:
    """False if the array still has one unit, and is to be held to it."""
    if not isinstance(given, Number) or given.constant is not None or given.unit is None:
        return False
    has_axes = isinstance(target.index, TupleExpr)
    key = containers.part_key(frame, target.index) or (_BLOCK if has_axes else ANY_ITEM)
    if array.marks & terms.MIXED and array.parts is not None:
        if key in array.parts and key not in (_BLOCK, ANY_ITEM):
            delivery.store(given, array.parts[key])
        array.parts[key] = given.having()
        return True
    is_identity = array.constant == 1 and has_axes
    if array.marks & terms.BLANK or is_identity:
        frame.entries.setdefault(array, {})
    entries = frame.entries.get(array)
    if entries is None or key == ANY_ITEM or key.startswith("[-"):
        frame.entries.pop(array, None)
        return False
    equations = frame.equations
    stored = [number.unit for number in (*entries.values(), given) if number.unit]
    units = [*map(equations.likely, stored)]
    dimensions = {unit.exponents for unit in units} | ({()} if is_identity else set())
    is_open = any(map(equations.is_open, units))
    is_state = any(equations.unknowns[b].name.endswith("]") for u in stored for b in unknowns_in(u))
    is_mixed = len(dimensions) > 1 and key not in entries and (has_axes or is_state)
    entries[key] = given.having()
    if is_mixed:
        array.value = array.value._replace(unit=frame.new_unit("array"))
        array.constant, array.factors, array.marks, array.parts = None, (), terms.MIXED, {**entries}
        if not is_open:
            frame.assumptions.append((target, flow_messages.mixed_array()))
    return is_mixed


def rejoin(frame: Frame, result: Shape) -> Shape:
    """At a call, the entries may turn out to share a unit after all."""
    for array in numbers_in(result):
        parts = array.parts.values() if array.parts and array.marks & terms.MIXED else ()
        units = {frame.flow.current(part).unit for part in parts if isinstance(part, Number)}
        if len(units) == 1 and (unit := units.pop()) is not None:
            array.value, array.marks, array.parts = array.value._replace(unit=unit), 0, None
    return result
