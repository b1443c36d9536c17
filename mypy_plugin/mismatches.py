"""Goes over mypy's own errors about quantities: explains the true ones and drops the false."""

from __future__ import annotations

import re

from mypy import errorcodes
from mypy.errors import ErrorInfo
from mypy.nodes import (
    CallExpr,
    Context,
    Expression,
    TupleExpr,
)

from sitypes._algebra import ONE
from sitypes._printed import Leaf, read_type

from . import (
    arithmetic,
    codes,
    notes,
    syntax,
)
from .excuses import is_excused
from .internals import Build
from .scope import Scope

_GIVEN_AND_DUE = re.compile(
    r'(?:has (?:incompatible )?type|got|actual type) "([^"]+)"[;,] .*?(?:type|expected) "([^"]+)"'
)
_IN_COMPREHENSION = re.compile(r"has incompatible type (\w+\[.+\]); expected (\w+\[.+\])$")
_IN_ENTRY = re.compile(r'has incompatible type "(.+)": "(.+)"; expected "(.+)": "(.+)"$')
_HAS_UNIT = re.compile(r"Quantity|Unknown|NumberOrArray|Literal\['")
_NOT_CANONICAL = re.compile(r"Mul\[|Pow\[|OrArray|Quantity\w*\[Literal\['1'\]")
_ABOUT_ITEMS = (errorcodes.LIST_ITEM, errorcodes.DICT_ITEM)
_ABOUT_MEMBERS = (errorcodes.ASSIGNMENT, errorcodes.RETURN_VALUE, errorcodes.OVERRIDE)


class Mismatches:
    def __init__(self, build: Build) -> None:
        self._build = build
        # The place of the latest error that was withheld. mypy's notes on it would mislead.
        self._withheld: tuple[str, int] | None = None
        self._explained: tuple[str, int, str, bool] | None = None

    def review(self, scope: Scope, file: str, error: ErrorInfo) -> bool:
        """Whether mypy should withhold the error: it is false, or has been recorded with a note."""
        place = (file, error.line)
        if error.severity != "error":
            return place == self._withheld and not error.message.startswith("Revealed")
        is_mypys = error.code is not None and error.code.category != "sitypes"
        self._withheld = place if is_mypys and self._settle(scope, file, error) else None
        return self._withheld is not None

    def _settle(self, scope: Scope, file: str, error: ErrorInfo) -> bool:
        if error.code in _ABOUT_MEMBERS and is_excused(scope, error, _place_of(error)):
            return True
        # mypy compares a generic named tuple with itself, once canonical and once not.
        if error.message.startswith("Invalid self argument") and '"_replace"' in error.message:
            return bool(_NOT_CANONICAL.search(error.message))
        texts = _given_and_due(error.message)
        given, due = map(read_type, texts) if texts else (None, None)
        if texts is None or given is None or due is None:
            return False
        pairs = _paired_leaves(given.shape, given.leaves, due.shape, due.leaves)
        wrong = next(((a, b) for a, b in pairs if not _same_unit(a, b)), None)
        if wrong is None:
            is_same = given.shape == due.shape and all(_same_form(a, b) for a, b in pairs)
            return is_same and texts[0] != texts[1] and any(map(_NOT_CANONICAL.search, texts))
        first, second = wrong[0].unit, wrong[1].unit
        if first is None or second is None or not any(leaf.is_checked for leaf in wrong):
            return False
        is_alike = given.shape == due.shape or (given.shape == "#" and "[" not in due.shape)
        if is_alike and _fit_by_their_text(scope, error, pairs):
            return True
        # Print alone doesn't tell `Ramp[Literal['m']]` from a class that knows nothing of units.
        if wrong[1].form == "unit" and not scope.touches_quantities(_place_of(error)):
            return False
        is_function = "Callable" in due.shape
        if first is ONE and not is_function and _is_argument(scope, error):
            error.code = codes.BARE_NUMBER
        statement = scope.statement_at(_place_of(error))
        note = None
        if error.code is errorcodes.ASSIGNMENT:
            note = notes.explain_rebinding(scope, statement, first, second)
        note = note or notes.explain(scope, statement, first, second)
        # mypy blames a lambda's wrong result on both its body and its type.
        if self._explained != (file, error.line, note, not is_function):
            self._build.record(error, note)
        self._explained = (file, error.line, note, is_function)
        return True


def _given_and_due(message: str) -> tuple[str, str] | None:
    if not _HAS_UNIT.search(message):
        return None
    if entry := _IN_ENTRY.search(message):
        return f"tuple[{entry[1]}, {entry[2]}]", f"tuple[{entry[3]}, {entry[4]}]"
    match = _GIVEN_AND_DUE.search(message) or _IN_COMPREHENSION.search(message)
    return match and (match[1].lstrip("*"), match[2])


def _paired_leaves(
    shape: str, given: tuple[Leaf, ...], due_shape: str, due: tuple[Leaf, ...]
) -> list[tuple[Leaf, Leaf]]:
    """The numbers that stand for each other: in order, or all against the only one due."""
    if len(due) == 1 and (
        shape == due_shape or "|" in shape + due_shape or "#" not in (shape, due_shape)
    ):
        return [(leaf, due[0]) for leaf in given]
    is_alike = shape == due_shape or "#" not in (shape, due_shape)
    return list(zip(given, due, strict=True)) if is_alike and len(given) == len(due) else []


def _same_unit(given: Leaf, due: Leaf) -> bool:
    return given.unit is None or due.unit is None or arithmetic.fits(given.unit, due.unit)


def _same_form(given: Leaf, due: Leaf) -> bool:
    forms = {given.form, due.form}
    return (len(forms) == 1 or "either" in forms) and given.is_complex <= due.is_complex


def _place_of(error: ErrorInfo) -> Context:
    place = Context(error.line, error.column)
    place.end_line, place.end_column = error.end_line, error.end_column
    return place


def _fit_by_their_text(scope: Scope, error: ErrorInfo, pairs: list[tuple[Leaf, Leaf]]) -> bool:
    """Whether values that no hook sees are zeros, or names that hold the right factors."""
    whole = syntax.expression_at(scope.body, _place_of(error))
    parts = whole.items if isinstance(whole, TupleExpr) else [whole] if whole else []

    def fits(part: Expression, given: Leaf, due: Leaf) -> bool:
        factor = given.unit and due.unit and arithmetic.conversion_factor(given.unit, due.unit)
        is_converted = bool(factor and arithmetic.is_among(factor, scope.factors.of(part)))
        is_zero = given.unit is ONE and scope.constants.fit_any_unit(part)
        return _same_form(given, due) and (_same_unit(given, due) or is_converted or is_zero)

    return len(parts) == len(pairs) and all(
        fits(part, *pair) for part, pair in zip(parts, pairs, strict=True)
    )


def _is_argument(scope: Scope, error: ErrorInfo) -> bool:
    if error.code not in _ABOUT_ITEMS:
        return error.code is errorcodes.ARG_TYPE
    statement = scope.statement_at(_place_of(error))
    place = (error.line, error.column)
    return statement is not None and any(
        isinstance(call, CallExpr)
        and not syntax.wrapper_name(call)
        and (call.line, call.column) < place < (call.end_line or 0, call.end_column or 0)
        for call in syntax.expressions_in(statement)
    )
