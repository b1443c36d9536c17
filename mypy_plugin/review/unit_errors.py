"""Tells which of mypy's errors are only about units."""

from __future__ import annotations

import re

from mypy.errors import ErrorInfo

from sitypes._notation.printed_types import Leaf, Printed, read_type

from ..bridge import error_text

_REPEATED_ALTERNATIVE = re.compile(r"#( \| #)+")
# What a built-in container is accepted as, given items that fit.
_ITERABLE = ("Iterable", "Collection", "Container")
_ITERATORS = (
    *("map", "filter", "reversed", "zip", "accumulate", "chain", "compress", "count", "cycle"),
    *("dropwhile", "filterfalse", "islice", "pairwise", "repeat", "starmap", "takewhile"),
)
_ACCEPTED_AS = {
    "list": ("Sequence", "MutableSequence", "Reversible", *_ITERABLE),
    "tuple": ("Sequence", "Reversible", *_ITERABLE),
    "deque": ("Sequence", "MutableSequence", *_ITERABLE),
    "Sequence": _ITERABLE,
    "set": ("AbstractSet", "MutableSet", *_ITERABLE),
    "frozenset": ("AbstractSet", *_ITERABLE),
    "dict": ("Mapping", "MutableMapping"),
    "defaultdict": ("dict", "Mapping", "MutableMapping"),
    "dict_values": _ITERABLE,
    "Iterator": ("Iterable",),
    "Generator": ("Iterator", "Iterable"),
    **dict.fromkeys(_ITERATORS, ("Iterator", "Iterable")),
}


def is_only_about_units(error: ErrorInfo) -> bool:
    """Whether mypy would have no such error if each quantity were a plain float or array."""
    texts = error_text.given_and_expected(error.message)
    given, expected = map(read_type, texts) if texts else (None, None)
    if texts is None or given is None or expected is None:
        return False
    if not any(leaf.is_checked for leaf in (*given.leaves, *expected.leaves)):
        return False
    pairs = paired_leaves(given, expected)
    # A float is no more an int than a quantity is.
    return bool(pairs) and all(fits_as_plain(*pair) for pair in pairs)


def paired_leaves(given: Printed, expected: Printed) -> list[tuple[Leaf, Leaf]]:
    """The numbers that stand for each other; none, if the types differ in more than numbers."""
    if not _has_same_layout(given.shape, expected.shape):
        return []
    if len(given.leaves) == len(expected.leaves) and "# | #" not in expected.shape:
        return list(zip(given.leaves, expected.leaves, strict=True))
    if "# | #" not in expected.shape and len(expected.leaves) > 1:
        return []
    return [(leaf, _nearest(leaf, expected.leaves)) for leaf in given.leaves]


def _nearest(given: Leaf, options: tuple[Leaf, ...]) -> Leaf:
    def likeness(option: Leaf) -> tuple[bool, bool, bool]:
        is_alike = given.unit and option.unit and given.unit.exponents == option.unit.exponents
        return fits_as_plain(given, option), given.unit is option.unit, bool(is_alike)

    return max(options, key=likeness)


def fits_as_plain(given: Leaf, expected: Leaf) -> bool:
    is_same_form = given.has_form_of(expected) or None in (given.unit, expected.unit)
    return (
        is_same_form
        and given.is_complex <= expected.is_complex
        and (given.is_whole or not expected.is_whole)
    )


def _has_same_layout(given: str, expected: str) -> bool:
    given, expected = (_REPEATED_ALTERNATIVE.sub("#", shape) for shape in (given, expected))
    if given == expected:
        return True
    givens, options = _split(given, " | "), _split(expected, " | ")
    if len(givens) > 1 or len(options) > 1:
        return all(any(_has_same_layout(a, b) for b in options) for a in givens)
    (name, _, inside), (wanted, _, wanted_inside) = given.partition("["), expected.partition("[")
    if not inside or (name != wanted and wanted not in _ACCEPTED_AS.get(name, ())):
        return False
    items, wanted_items = _split(inside[:-1], ", "), _split(wanted_inside[:-1], ", ")
    if name == "tuple" and (wanted != name or wanted_items[-1] == "..."):
        return all(_has_same_layout(item, wanted_items[0]) for item in items if item != "...")
    if name == "Generator" and wanted != name:
        items = items[:1]
    return len(items) == len(wanted_items) and all(map(_has_same_layout, items, wanted_items))


def _split(shape: str, separator: str) -> list[str]:
    """Split outside brackets."""
    parts: list[str] = []
    for piece in shape.split(separator):
        if parts and sum(map(parts[-1].count, "[({")) > sum(map(parts[-1].count, "])}")):
            parts[-1] += separator + piece
        else:
            parts.append(piece)
    return parts
