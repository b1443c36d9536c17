"""Reads the units back out of a type as mypy prints it, in a message or in `reveal_type`."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection
from fractions import Fraction
from functools import lru_cache, partial
from typing import NamedTuple

from sitypes._algebra.unit import ONE, Unit
from sitypes._notation.printed_syntax import Node, Part, arguments_of, parse, write
from sitypes._notation.spelling.spell import is_canonical, read_canonical, spell, spell_with_name

_Speller = Callable[[Unit], str]

_OUR_MODULES = ("", *(f"sitypes._checked{part}" for part in ("", "_arrays", "_pandas", "_xarray")))
_FORMS = {
    "Quantity": "scalar",
    "ComplexQuantity": "scalar",
    "QuantityArray": "array",
    "QuantityOrArray": "either",
    "ComplexOrArray": "either",
    "QuantityLike": "either",
    "QuantitySeries": "series",
    "QuantityDataArray": "data array",
}
_PLAIN_FORMS = {
    "ndarray": "array",
    "NumberOrArray": "either",
    "NumberLike": "either",
    "NumberSeries": "series",
}
_COMPOUNDS = ("Kind", "Mul", "Pow")
_NUMBER_MODULES = ("", "builtins", "numpy", "fractions")
_REAL = re.compile(
    r"float(ing|\d*)|u?int(eger|\d*|[cp_])|(un)?signedinteger|number|inexact|Fraction"
)
_COMPLEX = re.compile(r"complex(floating|\d*)")
_WHOLE_NUMBERS = re.compile(r"-?\d+(, -?\d+)*")
_DECIMAL = re.compile(r"-?[\d.]+(e[-+]?\d+)?")
# A number and what may be a number read alike.
_REPEATED = re.compile(r"(?<![^\s\[])([^\s\[\],|]+)(?: \| \1(?![^\s\],]))+")
# What mypy puts for a variable that it couldn't solve.
_UNSOLVED = ("Any", "Never", "object")
# A name of this kind is an argument of another library's class that is also called Quantity.
_NO_DIMENSION = re.compile(r"str|bool|None|Decimal|ndarray")
# Their arguments are the types of values, so a literal there is a string and not a unit.
_CONTAINERS = frozenset(
    """list tuple dict set frozenset type deque defaultdict dict_keys dict_values dict_items
    OrderedDict Counter Sequence MutableSequence Mapping MutableMapping AbstractSet MutableSet
    Collection Container Iterable Iterator Generator AsyncIterable AsyncIterator AsyncGenerator
    Awaitable Coroutine Callable Optional Union TypeGuard TypeIs""".split()  # noqa: SIM905
)


class Leaf(NamedTuple):
    """A numeric type. `form` is one of `_FORMS`, or "unit" as in `Ramp[Length]`."""

    unit: Unit | None
    form: str
    is_complex: bool
    is_checked: bool
    is_whole: bool = False

    @property
    def is_collection(self) -> bool:
        return self.form not in ("scalar", "either", "unit")

    def has_form_of(self, other: Leaf) -> bool:
        forms = {self.form, other.form}
        return len(forms) == 1 or forms in ({"either", "scalar"}, {"either", "array"})


class Printed(NamedTuple):
    """`shape` is the type without module names, and with `#` for each of `leaves`."""

    shape: str
    leaves: tuple[Leaf, ...]


_UNKNOWNS = {
    "UnknownQuantity": Leaf(None, "scalar", False, True),
    "UnknownComplex": Leaf(None, "scalar", True, True),
    "UnknownArray": Leaf(None, "array", False, True),
    "UnknownLike": Leaf(None, "either", False, True),
    "UnknownSeries": Leaf(None, "series", False, True),
}


def read_type(text: str, dimensions: Collection[str] = ()) -> Printed | None:
    """Read a type or a signature; None if it is malformed.

    Print alone can't tell `Ramp[Money]` from `Box[Apple]`. There, a bare name is a unit only if
    it is among `dimensions`, or is a quantity's unit elsewhere in the text.
    """
    return _outline(text, frozenset(dimensions))


@lru_cache(maxsize=1024)
def _outline(text: str, dimensions: frozenset[str]) -> Printed | None:
    return _read(text, dimensions, lambda leaf, node: "#")


def describe_type(text: str, named: bool, speller: _Speller = spell) -> str | None:
    """`m/s`, `speed (m/s)` if `named`, or `list[m/s]`; None if the type holds no quantity."""
    printed = read_type(text)
    if printed is None or not any(leaf.is_checked for leaf in printed.leaves):
        return None
    if printed.shape == "#":
        return _in_words(printed.leaves[0]) if named else _in_brief(printed.leaves[0], speller)
    described = _read(text, (), partial(_nested_description, speller))
    return described and _REPEATED.sub(r"\1", re.sub(r", fallback=\w+", "", described.shape))


def _read(
    text: str, dimensions: Collection[str], show: Callable[[Leaf, Node], str]
) -> Printed | None:
    leaves: list[Leaf] = []

    def replace(node: Node, parent: Node | None) -> str | None:
        leaf = _value_leaf(node) or _unit_leaf(node, parent, bare_units)
        if leaf is None:
            return None
        leaves.append(leaf)
        return show(leaf, node)

    try:
        parts = parse(text)
        bare_units = {*dimensions, *_bases_in(parts)}
        return Printed(write(parts, replace), tuple(leaves))
    except (ValueError, LookupError, ArithmeticError, RecursionError):
        return None


def _bases_in(parts: list[Part]) -> set[str]:
    bases: set[str] = set()
    for node in parts:
        if isinstance(node, Node):
            leaf = _quantity_leaf(node)
            if leaf and leaf.unit:
                bases.update(base for base, _ in leaf.unit.exponents)
            bases |= _bases_in(node.inside)
    return bases


def _value_leaf(node: Node) -> Leaf | None:
    arguments = arguments_of(node)
    if node.module in _OUR_MODULES and node.name in _UNKNOWNS:
        return _UNKNOWNS[node.name]
    if node.name == "Any":
        return Leaf(None, "scalar", False, False)
    if node.name == "Literal" and _WHOLE_NUMBERS.fullmatch(write(node.inside)):
        return Leaf(ONE, "scalar", False, False, True)
    if node.name == "Literal" and _DECIMAL.fullmatch(write(node.inside)):
        return Leaf(ONE, "scalar", False, False)
    if node.name in _PLAIN_FORMS:
        element = _element(arguments[-1] if arguments else None)
        form = _PLAIN_FORMS[node.name]
        return element and element._replace(unit=ONE, form=form, is_checked=False)
    return _number_leaf(node) or _quantity_leaf(node)


def _number_leaf(node: Node) -> Leaf | None:
    is_complex = _COMPLEX.fullmatch(node.name) is not None
    if node.module in _NUMBER_MODULES and (is_complex or _REAL.fullmatch(node.name)):
        return Leaf(ONE, "scalar", is_complex, False, "int" in node.name)
    return None


def _element(dtype: Node | None) -> Leaf | None:
    """None for an array of something other than numbers."""
    if dtype and dtype.name == "dtype" and dtype.inside:
        dtype = arguments_of(dtype)[0]
    if dtype is None or dtype.name in ("Any", "generic"):
        return Leaf(ONE, "scalar", False, False)
    return _number_leaf(dtype)


def _quantity_leaf(node: Node) -> Leaf | None:
    if node.module not in _OUR_MODULES or node.name not in _FORMS or not node.inside:
        return None
    unit, *dtypes = arguments_of(node)
    if not _can_be_unit(unit):
        return None
    element = _element(dtypes[0] if dtypes else None)
    is_complex = node.name == "ComplexQuantity" or bool(element and element.is_complex)
    return Leaf(_unit(unit), _FORMS[node.name], is_complex, True)


def _can_be_unit(node: Node | None) -> bool:
    if node is None or node.name == "Literal" or node.name in _COMPOUNDS:
        return True
    return not (node.inside or _number_leaf(node) or _NO_DIMENSION.fullmatch(node.name))


def _unit_leaf(node: Node, parent: Node | None, bare_units: set[str]) -> Leaf | None:
    """A unit that is itself the argument of a user's class."""
    if parent is None or not parent.name or parent.name in _CONTAINERS or parent.name == "Literal":
        return None
    if node.name in _COMPOUNDS:
        is_unit = node.module in _OUR_MODULES and len(arguments_of(node)) == 2
    elif node.name == "Literal":
        is_unit = is_canonical(_text(node) or "?")
    else:
        is_unit = node.name in bare_units and not node.inside
    return Leaf(_unit(node), "unit", False, True) if is_unit else None


def _unit(node: Node | None) -> Unit | None:
    """None is the unknown unit, which is also what a union of units amounts to."""
    if node is None or node.name in _UNSOLVED:
        return None
    if node.name == "Literal":
        text = _text(node)
        if text is not None and not is_canonical(text):
            raise LookupError(text)
        return None if text is None else read_canonical(text)
    if not node.inside:
        return Unit.base(node.name)
    first, second = arguments_of(node)
    unit = _unit(first)
    if unit is None:
        return None
    if node.name == "Mul":
        other = _unit(second)
        return None if other is None else unit * other
    if node.name == "Kind":
        return unit.with_kind(_text(second))
    if node.name == "Pow":
        return unit ** Fraction(_text(second) or "")
    raise ValueError(f"{node.name} is not a unit")


def _text(node: Node | None) -> str | None:
    """The string of a literal that has just one."""
    if node is None or node.name != "Literal":
        return None
    match = re.fullmatch(r"'([^']*)'", write(node.inside))
    return match[1] if match else None


def _nested_description(speller: _Speller, leaf: Leaf, node: Node) -> str:
    if leaf.is_checked:
        return _in_brief(leaf, speller)
    return ("int" if leaf.is_whole else "float") if node.name == "Literal" else node.name


def _in_brief(leaf: Leaf, speller: _Speller) -> str:
    text = "?" if leaf.unit is None else speller(leaf.unit)
    if leaf.is_complex:
        text = f"complex {text}"
    return f"{leaf.form}[{text}]" if leaf.is_collection else text


def _in_words(leaf: Leaf) -> str:
    text = "quantity of unknown unit" if leaf.unit is None else spell_with_name(leaf.unit)
    if leaf.is_complex:
        text = f"complex {text}"
    return f"{leaf.form} of {text}" if leaf.is_collection else text
