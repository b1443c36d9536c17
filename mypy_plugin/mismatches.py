"""Goes over mypy's own errors about quantities: explains the true ones and drops the false."""

from __future__ import annotations

import re

from mypy import errorcodes
from mypy.errors import ErrorInfo
from mypy.nodes import AssignmentStmt, CallExpr, Decorator, ReturnStmt

from sitypes._algebra import ONE
from sitypes._printed import Leaf, read_type

from . import accumulators, arithmetic, codes, conformance, messages, syntax
from .internals import Build
from .scope import Scope

_GIVEN_AND_DUE = re.compile(
    r'(?:has (?:incompatible )?type|got|actual type) "([^"]+)"[;,] .*?(?:type|expected) "([^"]+)"'
)
_IN_COMPREHENSION = re.compile(r"has incompatible type (\w+\[.+\]); expected (\w+\[.+\])$")
_IN_ENTRY = re.compile(r'has incompatible type "(.+)": "(.+)"; expected "(.+)": "(.+)"$')
_HAS_UNIT = re.compile(r"Quantity|Unknown|NumberOrArray|Literal\['")
_NOT_CANONICAL = re.compile(r"Mul\[|Pow\[|OrArray|Quantity\w*\[Literal\['1'\]")
_ABOUT_MEMBERS = (errorcodes.ASSIGNMENT, errorcodes.RETURN_VALUE, errorcodes.OVERRIDE)


class Mismatches:
    def __init__(self, build: Build) -> None:
        self._build = build
        self._dropped: tuple[str, int, object] | None = None

    def review(self, scope: Scope, file: str, error: ErrorInfo) -> bool:
        """Whether mypy should withhold the error: it is false, or has been recorded with a note."""
        if error.severity != "error":
            return self._dropped in (
                (file, error.line, error.code),
                (file, error.line, error.code and None),
            )
        self._dropped = None
        if error.code is None or error.code.category == "sitypes":
            return False
        texts = _given_and_due(error.message)
        given, due = map(read_type, texts) if texts else (None, None)
        if error.code in _ABOUT_MEMBERS and _is_excused(scope, error):
            self._dropped = (file, error.line, error.code)
            return True
        if texts is None or given is None or due is None:
            return False
        pairs = _paired_leaves(given.shape, given.leaves, due.shape, due.leaves)
        wrong = next(((a, b) for a, b in pairs if not _same_unit(a, b)), None)
        if wrong is None:
            is_same = given.shape == due.shape and all(_same_form(a, b) for a, b in pairs)
            if is_same and texts[0] != texts[1] and any(map(_NOT_CANONICAL.search, texts)):
                self._dropped = (file, error.line, error.code)
            return self._dropped is not None
        first, second = wrong[0].unit, wrong[1].unit
        if first is None or second is None or not (wrong[0].is_checked or wrong[1].is_checked):
            return False
        if (
            first is ONE
            and error.code is errorcodes.ARG_TYPE
            and "Callable" not in due.shape
            or first is ONE
            and error.code in _ABOUT_ITEMS
            and _is_in_call(scope, error)
        ):
            error.code = codes.BARE_NUMBER
        note = messages.explanation(first, second, arithmetic.conversion_factor(first, second))
        self._build.record(error, note)
        # mypy's notes on variance and protocols would only mislead here.
        self._dropped = (file, error.line, None)
        return True


_ABOUT_ITEMS = (errorcodes.LIST_ITEM, errorcodes.DICT_ITEM)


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


def _is_in_call(scope: Scope, error: ErrorInfo) -> bool:
    statement = syntax.statement_at(scope.body, error.line)
    place = (error.line, error.column)
    return statement is not None and any(
        isinstance(call, CallExpr)
        and not syntax.wrapper_name(call)
        and (call.line, call.column) < place < (call.end_line or 0, call.end_column or 0)
        for call in syntax.expressions_in(statement)
    )


def _is_excused(scope: Scope, error: ErrorInfo) -> bool:
    """Whether an assignment, a return or an override is right, though mypy can't see it."""
    checker = scope.checker
    statement = syntax.statement_at(scope.body, error.line)
    statement = statement.func if isinstance(statement, Decorator) else statement
    if error.code is errorcodes.OVERRIDE or "base class" in error.message:
        name = _OVERRIDDEN.search(error.message)
        target = next(syntax.targets_of(statement), None) if statement else None
        member = name[1] if name else getattr(target, "name", None)
        info = checker.enclosing_class
        return bool(member and info and conformance.overrides_properly(scope.types, info, member))
    if error.code is errorcodes.ASSIGNMENT and "Quantity" in error.message:
        return accumulators.excuse_assignment(scope, error.line)
    given, due = None, None
    if isinstance(statement, ReturnStmt) and statement.expr is not None:
        given, due = checker.known_type(statement.expr), checker.declared_return
    elif isinstance(statement, AssignmentStmt):
        given, due = checker.known_type(statement.rvalue), checker.known_type(statement.lvalues[0])
        due = statement.type or due
    return bool(given and due and conformance.implements(scope.types, given, due))


_OVERRIDDEN = re.compile(r' of "(\w+)"')
