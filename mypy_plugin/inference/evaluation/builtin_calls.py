"""The built-in functions that move values about, and leave their units alone."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction

from mypy.nodes import Context, FuncDef, StrExpr

from sitypes._algebra.unit import ONE
from sitypes._notation.unit_text import parse_unit

from ...algebra import agreement, terms
from ...algebra.equations import DEGREE
from ...algebra.values import BOOLEAN, Form, Value
from ...diagnostics.mismatch import Mismatch
from ..model import contents, merging
from ..model.flow import Argument, Frame
from ..model.rule_scope import Known
from ..model.shapes import (
    LOST,
    Choice,
    Function,
    Items,
    Number,
    Shape,
    Table,
    numbers_in,
    whole_number,
)
from ..numbers import literal_factors, multiplying
from . import containers, members

Builtin = Callable[[Frame, Sequence[Argument], Context], Shape | None]
# Units with no dimension that a loop may step through.
_STEPS = (ONE, DEGREE, parse_unit("%"))


def positional(arguments: Sequence[Argument]) -> list[Shape]:
    return [argument.shape for argument in arguments if argument.keyword is None]


def _keyword(arguments: Sequence[Argument], name: str) -> Shape | None:
    return next((argument.shape for argument in arguments if argument.keyword == name), None)


def _collection(kind: str, *, keeps_order: bool = True) -> Builtin:
    def make(frame: Frame, arguments: Sequence[Argument], place: Context) -> Shape:
        given = positional(arguments)
        if not given:
            return Items(kind, [], None, frame.level)
        source = merging.merged(frame, given[0])
        if isinstance(source, Number) and source.parts is not None:
            return source
        if keeps_order and isinstance(source, Items) and source.entries is not None:
            return Items(kind, list(source.entries), None, frame.level)
        item = contents.item_of(frame, source)
        if isinstance(key := _keyword(arguments, "key"), Function):
            frame.flow.steps.call(frame, key, [Argument(item)], place)
        return Items(kind, None, item, frame.level)

    return make


def _zip(frame: Frame, arguments: Sequence[Argument], place: Context) -> Shape:
    if any(argument.keyword == "*" for argument in arguments):
        return frame.unknown("zip()")
    given = [merging.merged(frame, shape) for shape in positional(arguments)]
    columns = [shape.entries for shape in given if isinstance(shape, Items) and shape.entries]
    if columns and len(columns) == len(given):
        rows = [Items("tuple", [*row], None, frame.level) for row in zip(*columns, strict=False)]
        return Items("iterator", [*rows], None, frame.level)
    row = Items(
        "tuple",
        [contents.item_of(frame, shape) for shape in positional(arguments)],
        None,
        frame.level,
    )
    return Items("iterator", None, row, frame.level)


def _enumerate(frame: Frame, arguments: Sequence[Argument], place: Context) -> Shape | None:
    if not arguments:
        return None
    row = Items(
        "tuple", [whole_number(), contents.item_of(frame, arguments[0].shape)], None, frame.level
    )
    return Items("iterator", None, row, frame.level)


def _pairwise(frame: Frame, arguments: Sequence[Argument], place: Context) -> Shape | None:
    if len(arguments) != 1:
        return None
    source = merging.merged(frame, arguments[0].shape)
    if isinstance(source, Items) and source.entries:
        following = Argument(Items(source.kind, source.entries[1:]))
        return _zip(frame, [arguments[0], following], place)
    return _zip(frame, [*arguments, *arguments], place)


def _chain(frame: Frame, arguments: Sequence[Argument], place: Context) -> Shape | None:
    if not arguments or len(positional(arguments)) < len(arguments):
        return None
    items = [contents.item_of(frame, argument.shape) for argument in arguments]
    return Items("iterator", None, merging.either(items), frame.level)


def _map(frame: Frame, arguments: Sequence[Argument], place: Context) -> Shape | None:
    given = [merging.merged(frame, shape) for shape in positional(arguments)]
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


def _filter(frame: Frame, arguments: Sequence[Argument], place: Context) -> Shape | None:
    if len(arguments) != 2:
        return None
    item = contents.item_of(frame, arguments[1].shape)
    if isinstance(arguments[0].shape, Function):
        frame.flow.steps.call(
            frame, arguments[0].shape, [Argument(item)], arguments[0].expression or place
        )
    return Items("iterator", None, item, frame.level)


def _next(frame: Frame, arguments: Sequence[Argument], place: Context) -> Shape | None:
    given = positional(arguments)
    return merging.either([contents.item_of(frame, given[0]), *given[1:]]) if given else None


def _extreme(frame: Frame, arguments: Sequence[Argument], place: Context) -> Shape | None:
    """With a key, the units of the items play no part. The rule takes all other calls."""
    key, given = _keyword(arguments, "key"), positional(arguments)
    if key is None or not given:
        return None
    item = contents.item_of(frame, given[0]) if len(given) == 1 else merging.either(given)
    if isinstance(key, Function):
        frame.flow.steps.call(frame, key, [Argument(item)], place)
    return item


def _require_count(frame: Frame, arguments: Sequence[Argument], place: Context) -> None:
    """In `int(milliseconds * hertz)` the dimensions cancel, and a factor is left."""
    for shape, text, _ in arguments if frame.flow.infers else ():
        unit = shape.unit if isinstance(shape, Number) and shape.constant is None else None
        unit = unit and frame.equations.likely(unit)
        if isinstance(shape, Number) and unit and not unit.exponents and unit not in _STEPS:
            try:
                agreement.require(Known(frame.flow, shape, text), ONE, "A count")
            except Mismatch as mismatch:
                frame.fail(mismatch, text or place, is_scale=True)


def _range(frame: Frame, arguments: Sequence[Argument], place: Context) -> Shape | None:
    if not frame.flow.infers:
        return None
    _require_count(frame, arguments, place)
    ends = [merging.merged(frame, shape) for shape in positional(arguments)]
    end = next((e for e in ends if not isinstance(e, Number) or e.constant is None), None)
    if isinstance(end, Number) and end.unit and not end.factors and not end.unit.offset:
        item = whole_number().in_unit(end.unit)
    else:
        item = Number(Value(frame.new_unit("range()", annotation="factor")))
    return Items("list", None, item, frame.level)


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
    for source in (merging.merged(frame, shape) for shape in positional(arguments)):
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


def _float(frame: Frame, arguments: Sequence[Argument], place: Context) -> Shape | None:
    """To mypy it drops the unit. The value still has it."""
    number = merging.merged(frame, arguments[0].shape) if len(arguments) == 1 else None
    if isinstance(number, Choice):
        return merging.for_each(
            frame, [number], lambda each: _float(frame, [Argument(each[0])], place) or LOST, place
        )
    if not isinstance(number, Number):
        text = getattr(arguments[0].expression, "value", "") if arguments else "0"
        if isinstance(text, str) and text.lower().lstrip("+-") in ("inf", "infinity", "nan", "0"):
            return Number(Value(ONE), float(text))
        return frame.unknown("float()") if frame.flow.infers else None
    if number.unit is None:
        return frame.unknown("float()") if frame.flow.infers else Number(Value(ONE))
    marks = number.marks & ~(terms.DECLARED | terms.BORROWED)
    if frame.flow.infers or number.unit is ONE:
        return Number(Value(number.unit), number.constant, number.factors, marks, number.soft)
    frame.flow.touch()
    return Number(Value(number.unit), None, number.factors, marks, number.unit)


def _whole(frame: Frame, arguments: Sequence[Argument], place: Context) -> Shape | None:
    """Under `infer`, rounding keeps the unit."""
    if not frame.flow.infers or not arguments:
        return None
    number = merging.settled(frame, merging.merged(frame, arguments[0].shape))
    if not isinstance(number, Number):
        return number if isinstance(number, Choice) else frame.unknown("int()")
    if number.constant is not None:
        return merging.thawed(frame, number)
    if number.unit is not DEGREE:
        number = multiplying.plain_if_converted(frame, number)
    if number.unit and [base for base, _ in number.unit.exponents] == ["s"]:
        # A number of samples, as `int(0.6 * rate)`.
        number = literal_factors.where_plain(frame, number, arguments[0].expression)
    return number.having(marks=number.marks & ~(terms.DECLARED | terms.BORROWED), parts=None)


def same(frame: Frame, arguments: Sequence[Argument], place: Context) -> Shape | None:
    shape = merging.merged(frame, arguments[0].shape) if arguments else None
    return shape.having(marks=shape.marks & ~terms.BORROWED) if isinstance(shape, Number) else shape


def _zeros(frame: Frame, arguments: Sequence[Argument], place: Context) -> Shape:
    return frame.blank(Value(None, Form.ARRAY))


def _zeros_by_count(frame: Frame, arguments: Sequence[Argument], place: Context) -> Shape:
    _require_count(frame, arguments[:1], place)
    return _zeros(frame, arguments, place)


def _filled(frame: Frame, arguments: Sequence[Argument], place: Context) -> Shape | None:
    given = _keyword(arguments, "fill_value") or [*positional(arguments)[1:], None][0]
    return _zeros(frame, arguments, place) if isinstance(given, Number) and given.is_zero else None


def _array(frame: Frame, arguments: Sequence[Argument], place: Context) -> Shape | None:
    given = merging.merged(frame, arguments[0].shape) if arguments else None
    if isinstance(given, Items) and _holds_only_zeros(given):
        return _zeros(frame, arguments, place)
    if len(positional(arguments)) > 1 and isinstance(arguments[1].shape, Number | Items):
        return None
    # What may be anything, such as a row of a table, stays so.
    return given if isinstance(given, Number) and given.parts is not None else None


def _holds_only_zeros(shape: Shape) -> bool:
    if isinstance(shape, Items):
        if isinstance(shape.item, Number) and shape.item.marks & terms.BLANK:
            return shape.item.value.form is Form.SCALAR
        return shape.entries is not None and all(map(_holds_only_zeros, shape.entries))
    return isinstance(shape, Number) and shape.is_zero


def _test(frame: Frame, arguments: Sequence[Argument], place: Context) -> Shape | None:
    """Asking which of several values are finite doesn't give them one unit."""
    if len(arguments) != 1 or not isinstance(arguments[0].shape, Items):
        return None
    frame.flow.touch()
    frame.flow.checked.setdefault(place, [])
    return Number(Value(ONE, Form.ARRAY, dtype=BOOLEAN))


def _ones(frame: Frame, arguments: Sequence[Argument], place: Context) -> Shape:
    ones = Number(Value(ONE, Form.ARRAY))
    return (
        ones.having(constant=Fraction(1), marks=terms.FREE | terms.UNBOUND)
        if frame.flow.infers
        else ones
    )


_BY_PACKAGE: dict[str, dict[str, Builtin]] = {
    "builtins": {
        "list": _collection("list"),
        "tuple": _collection("tuple"),
        "set frozenset": _collection("set", keeps_order=False),
        "reversed iter": _collection("iterator", keeps_order=False),
        "sorted": lambda f, a, p: (
            _collection("list", keeps_order=False)(f, a, p) if len(a) > 1 or f.flow.infers else None
        ),
        "zip": _zip,
        "enumerate": _enumerate,
        "map": _map,
        "filter": _filter,
        "next": _next,
        "max min": _extreme,
        "range": _range,
        "len": lambda frame, arguments, place: whole_number(),
        "dict": new_dict,
        "getattr": _getattr,
        "float": _float,
        "int round": _whole,
    },
    "collections": {
        "deque": _collection("list"),
        "defaultdict": _defaultdict,
        "OrderedDict": new_dict,
    },
    "itertools": {"pairwise": _pairwise, "chain": _chain},
    "functools": {"partial": _partial},
    "types": {"SimpleNamespace": _namespace},
    "copy": {"copy deepcopy": same},
    "math": {"floor ceil trunc": _whole},
    "numpy": {
        "zeros empty masked_all": _zeros_by_count,
        "zeros_like empty_like masked_all_like": _zeros,
        "full full_like": _filled,
        "array asarray asanyarray atleast_1d atleast_2d": _array,
        "ones ones_like eye identity": _ones,
        "vectorize": _vectorize,
        "isnan isinf isfinite": _test,
        "floor ceil trunc rint fix int32 int64": _whole,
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
