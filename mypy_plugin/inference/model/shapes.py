"""What the pass knows of a value: its numbers, and how they are arranged."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import TYPE_CHECKING, Any, NamedTuple

from mypy.nodes import ArgKind, FuncItem, TypeInfo
from mypy.types import FunctionLike, NoneType, Type

from sitypes._algebra.unit import ONE, Unit

from ...algebra import terms
from ...algebra.conversions import Factors
from ...algebra.equations import unknowns_in
from ...algebra.values import INTEGER, Value
from ...checked_types.unit_types import ANY
from ...operands.constants import fits_any_unit

if TYPE_CHECKING:
    from typing import Self

# The key of the part that stands for any item.
ANY_ITEM = "[*]"
# Begins that of one item whose key is not literal.
PICKED_ITEM = "[?"


class Shape:
    __slots__ = ()


@dataclass(eq=False, slots=True)
class Number(Shape):
    """A number or an array.

    `soft` is the part of its unit that mypy's types don't see. `shift` is the constant that was
    added to a point, and `offset` the 273.15 or the like that was added to a value of no known
    unit. `weight` is how many points it holds, should its unknown unit turn out to be a point's.
    With `parts` it may be anything at all, and has a shape for each attribute and literal key
    that the code asks it for.
    """

    value: Value
    constant: Fraction | float | complex | None = None
    factors: Factors = ()
    marks: int = 0
    soft: Unit | None = None
    shift: float = 0.0
    parts: dict[str, Shape] | None = None
    offset: float = 0.0
    weight: float | None = None

    @property
    def unit(self) -> Unit | None:
        return self.value.unit

    @property
    def is_zero(self) -> bool:
        """Or an infinity or NaN, which are the same in every unit too."""
        return self.constant is not None and self.value.unit is ONE and fits_any_unit(self.constant)

    @property
    def is_soft(self) -> bool:
        """Whether it is a plain number to mypy's types, though it has a unit."""
        unit = self.value.unit
        return self.soft is not None and unit is not None and unit / self.soft is ONE

    def having(self, **changes: Any) -> Self:
        return replace(self, **changes)

    def in_unit(self, unit: Unit | None) -> Number:
        value = Value(unit, *self.value[1:])
        return Number(value, self.constant, self.factors, self.marks, self.soft, self.shift)

    def hardened(self) -> Number | None:
        """The value without its soft unit, where the code may mean it so."""
        unit = self.value.unit
        if self.soft is None or unit is None or not (self.is_soft or self.marks & terms.DROPPABLE):
            return None
        return Number(self.value._replace(unit=unit / self.soft), self.constant, self.factors)


@dataclass(eq=False, slots=True)
class Items(Shape):
    """A list, tuple, set or iterator: its `entries` one by one, or an `item` for them all."""

    kind: str
    entries: list[Shape] | None = None
    item: Shape | None = None
    level: int = 0
    is_declared: bool = False
    # Of a named tuple.
    info: TypeInfo | None = None


@dataclass(eq=False, slots=True)
class Table(Shape):
    """A dict: a shape for each literal key, and `rest` for all others."""

    entries: dict[object, Shape] = field(default_factory=dict)
    rest: Shape | None = None
    keys: Shape | None = None
    level: int = 0
    is_declared: bool = False


@dataclass(eq=False, slots=True)
class Thing(Shape):
    """Any other value. `units` are an instance's own, for the unknowns of its class.

    Within the class, where those unknowns stand for themselves, it is None.
    """

    type: Type
    units: dict[str, Unit] | None = field(default_factory=dict)


@dataclass(eq=False, slots=True)
class Columns(Thing):
    """A frame or a dataset, or its groups, a row or its `.loc`. `numbers` outrank what `type` says.

    `promised` is the schema that others count on, once the table has been changed in place.
    """

    numbers: dict[str, Number] = field(default_factory=dict)
    promised: Columns | None = None


class Signature(NamedTuple):
    """What was inferred of the undeclared slots. Unknowns from `level` on are generic."""

    parameters: dict[int, Shape]
    result: Shape | None
    level: int
    kinds: Sequence[ArgKind] = ()
    names: Sequence[str | None] = ()
    # The position and the value of each default that is a bare number.
    defaults: Sequence[tuple[int, float]] = ()
    # The position of each parameter that is multiplied in place, and what it is multiplied by.
    changes: Sequence[tuple[int, Shape]] = ()


@dataclass(eq=False, slots=True)
class Function(Shape):
    """A function, a method or a class. `closure` is the frame in which a lambda was made."""

    fullname: str
    node: FuncItem | TypeInfo | None = None
    declared: FunctionLike | None = None
    receiver: Shape | None = None
    closure: Any = None
    inferred: Signature | None = None
    # Whether `declared` leaves the receiver out.
    is_bound: bool = False
    # The arguments that `functools.partial` holds, each with its keyword.
    held: tuple[tuple[Shape, str | None], ...] = ()


@dataclass(eq=False, slots=True)
class Choice(Shape):
    """One of several values. Choices with one `origin` go together, option by option.

    `is_switched` says that a flag picks the option, as one for SI or imperial units does.
    """

    options: list[Shape]
    origin: object
    is_switched: bool = False
    line: int = 0
    merged: Shape | None = None


@dataclass(eq=False, slots=True)
class Hole(Shape):
    """A type variable of the function that is being called."""

    filling: Shape | None = None


@dataclass(eq=False, slots=True)
class Pending(Shape):
    """A step that is wrong unless later ones make up for it, as `a + b` is in `(a + b) / 2`.

    `faults` are the errors that stand if they don't, and `otherwise` is then its value.
    """

    value: Value
    faults: list[Any]
    otherwise: Number | None = field(default=None, kw_only=True)


# A value that the pass can't follow. What mypy's types say of it stands.
LOST = Thing(ANY)
NONE = Thing(NoneType())


def whole_number() -> Number:
    return Number(Value(ONE, dtype=INTEGER))


def children(shape: Shape) -> list[Shape]:
    if isinstance(shape, Number):
        return [*shape.parts.values()] if shape.parts else []
    if isinstance(shape, Items):
        return shape.entries if shape.entries is not None else [shape.item] if shape.item else []
    if isinstance(shape, Table):
        return [*shape.entries.values(), *filter(None, (shape.rest, shape.keys))]
    if isinstance(shape, Columns):
        return [*shape.numbers.values()]
    return shape.options if isinstance(shape, Choice) else []


def numbers_in(shape: Shape) -> Iterator[Number]:
    if type(shape) is Number and not shape.parts:
        yield shape
        return
    pending, seen = [shape], set[Shape]()
    while pending:
        part = pending.pop()
        if part not in seen:
            seen.add(part)
            if isinstance(part, Number):
                yield part
            pending += children(part)


def rebuilt(
    shape: Shape, change: Callable[[Shape], Shape | None], done: dict[Shape, Shape] | None = None
) -> Shape:
    """A copy, with what `change` gives in the place of each number or thing."""
    done = {} if done is None else done
    if shape in done:
        return done[shape]
    # Stands in a container that holds itself.
    done[shape] = LOST

    def copy(part: Shape) -> Shape:
        return rebuilt(part, change, done)

    result: Shape
    if isinstance(shape, Items):
        entries = None if shape.entries is None else [*map(copy, shape.entries)]
        result = replace(shape, entries=entries, item=shape.item and copy(shape.item))
    elif isinstance(shape, Table):
        result = replace(
            shape,
            entries={key: copy(entry) for key, entry in shape.entries.items()},
            rest=shape.rest and copy(shape.rest),
            keys=shape.keys and copy(shape.keys),
        )
    elif isinstance(shape, Columns):
        copies = {name: copy(number) for name, number in shape.numbers.items()}
        result = replace(shape, numbers={k: n for k, n in copies.items() if isinstance(n, Number)})
    elif isinstance(shape, Choice):
        result = replace(shape, options=[*map(copy, shape.options)], merged=None)
    else:
        result = change(shape) or shape
        if isinstance(shape, Number) and isinstance(result, Number) and result is not shape:
            parts = shape.parts
            result.parts = None if parts is None else {k: copy(p) for k, p in parts.items()}
    done[shape] = result
    return result


def is_lost(shape: Shape) -> bool:
    return shape is LOST or (isinstance(shape, Number) and bool(shape.marks & terms.UNFOLLOWED))


def as_difference(number: Number) -> Number | None:
    """`t - 25` is a point if the literal is a step, and a difference if it is a point too."""
    if number.shift >= 0 or number.unit is None or number.unit.offset is None:
        return None
    return Number(number.value._replace(unit=number.unit.interval), marks=terms.DIFFERENCE)


def hardened(part: Shape) -> Shape | None:
    return part.hardened() if isinstance(part, Number) else None


def has_unknowns(shape: Shape) -> bool:
    return any(number.unit is not None and unknowns_in(number.unit) for number in numbers_in(shape))
