"""Says in units what one of mypy's errors says in types."""

from __future__ import annotations

import re

from mypy import errorcodes, nodes
from mypy.errors import ErrorInfo
from mypy.nodes import Expression

from sitypes._algebra.unit import Unit
from sitypes._notation.printed_types import describe_type, read_type

from ..algebra import arithmetic
from ..bridge import error_text, syntax
from ..diagnostics import slip_messages, value_messages, wording
from ..diagnostics.edits import span_of
from ..diagnostics.explanation import argument_around
from ..diagnostics.mismatch import Mismatch, Need
from ..diagnostics.places import Place, Role
from ..diagnostics.source.site import Site, marked
from ..diagnostics.source.spellings import written_units

_DTYPE = re.compile(r"\b(?:floating|(?:un)?signedinteger)\[\w+\]|\b(?:float|complex|u?int)\d+")
_ITEMS = (Role.LIST_ITEM, Role.DICT_ITEM)


def mismatch_for(
    site: Site, error: ErrorInfo, types: tuple[str, str], given: Unit, expected: Unit
) -> Mismatch:
    """`types` are the given and the expected one as printed, which differ in these units."""
    given, expected = marked(given), marked(expected)
    place, value = place_of(site, error), value_of(site)
    if value and site.checker.known_type(value) is None:
        # In a return statement mypy reports errors before it stores the types.
        site.checker.infer_quietly(value)
    factor = arithmetic.conversion_factor(given, expected)
    shapes = [printed.shape if printed else "" for printed in map(read_type, types)]
    is_number = shapes[0] == "#" and "#" in shapes[1].split(" | ")
    if not is_number and (item := _wrong_item(site, value, given, shapes[0])):
        value, is_number = item, True
    if error_text.is_unpacked(error.message):
        value, is_number = None, True
    if place.role is Role.DICT_ITEM:
        value, is_number = None, True
    if base := error_text.base_class(error.message):
        mismatch = slip_messages.changed_in_subclass(f'"{place.name}"', base, given, expected)
    elif is_number:
        value = value if value and site.unit_of(value) else None
        mismatch = value_messages.wrong_value(place, given, expected, factor, value)
    else:
        mismatch = value_messages.wrong_contents(Need(given, expected, factor, place), types, value)
    mismatch.code = error.code or errorcodes.MISC
    return mismatch


def mismatch_for_override(error: ErrorInfo) -> Mismatch | None:
    override = error_text.overridden_result(error.message)
    given, expected = map(read_type, override[2:]) if override else (None, None)
    if not (override and given and expected and given.shape == expected.shape == "#"):
        return None
    first, second = given.leaves[0].unit, expected.leaves[0].unit
    if first is None or second is None or arithmetic.fits(first, second):
        return None
    member, base, *_ = override
    mismatch = slip_messages.changed_in_subclass(f'The result of "{member}"', base, first, second)
    mismatch.code = errorcodes.OVERRIDE
    return mismatch


def with_units_for_types(site: Site, message: str) -> str:
    """Any other message, with `list[m/s]` in the place of a type that holds quantities."""
    if error_text.with_types_replaced(message, lambda text: describe_type(text, False)) == message:
        return message
    with wording.spelled_with(written_units(site, [], None).text_for):
        types = error_text.given_and_expected(message) or ()
        if len(set(map(_in_units, types))) < len(set(types)):
            return error_text.with_types_replaced(message, _with_dtype)
        return error_text.with_types_replaced(message, _in_units)


def _with_dtype(text: str) -> str | None:
    """For two arrays that differ in nothing else."""
    words, dtype = _in_units(text), _DTYPE.search(text)
    return f"{words} as {dtype[0]}" if words and dtype else words


def _in_units(text: str) -> str | None:
    printed = read_type(text)
    leaf = printed.leaves[0] if printed and printed.shape == "#" else None
    if leaf and leaf.is_checked and not leaf.is_complex:
        return f"{leaf.form} of " * leaf.is_collection + wording.describe(leaf.unit)
    return describe_type(text, False, wording.symbol)


def place_of(site: Site, error: ErrorInfo) -> Place:
    kind, name, function = error_text.subject_of(error.message)
    role, statement = Role[kind], site.statement
    argument = argument_around(site, site.context)
    if role is Role.ARGUMENT and argument and not error_text.is_unpacked(error.message):
        if function.startswith("__") or not site.is_call_of(argument[0], function):
            return Place(role, name, function)
        name = site.parameter_for(*argument)[0].lstrip("_") or name
    elif role in (Role.RETURN, Role.YIELD) and not site.is_in_lambda:
        function = site.function.binding.name if site.function else ""
    elif role is Role.ASSIGNMENT and statement:
        name = _assigned_name(site, statement)
    return Place(role, name, function, role in _ITEMS and argument is not None)


def _assigned_name(site: Site, statement: nodes.Statement) -> str:
    targets = list(syntax.targets_of(statement))
    if isinstance(statement, nodes.ForStmt):
        targets = [statement.index]
    place = span_of(site.context)
    own = [
        target
        for target in targets
        if place in map(span_of, (target, syntax.source_of(statement, target) or target))
    ]
    written = site.written((own or targets)[0]) if len(own or targets) == 1 else None
    text = site.source.text_at(span_of(written)) if written else ""
    return text.replace('"', "'") if "\n" not in text else ""


def value_of(site: Site) -> Expression | None:
    statement = site.statement
    if isinstance(statement, nodes.AssignmentStmt) and span_of(statement) == span_of(site.context):
        return statement.rvalue
    value = syntax.expression_at(site.checker.body, site.context)
    if isinstance(value, nodes.YieldExpr):
        return value.expr
    if statement and value and value in syntax.targets_of(statement):
        return syntax.source_of(statement, value)
    return value


def _wrong_item(site: Site, value: Expression | None, given: Unit, shape: str) -> Expression | None:
    """The one item of a tuple, written out, that is in the given unit."""
    if not shape.startswith("tuple["):
        return None
    items = value.items if isinstance(value, nodes.TupleExpr) else [value] if value else []
    wrong = [item for item in items if site.unit_of(item) is given]
    return wrong[0] if len(wrong) == 1 else None
