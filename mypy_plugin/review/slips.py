"""Slips for which mypy's own error doesn't speak of units, such as `v ^ 2`."""

from __future__ import annotations

import ast

from mypy import nodes
from mypy.errors import ErrorInfo
from mypy.nodes import Context, Expression

from sitypes._algebra.unit import ONE, Unit
from sitypes._notation.error_details import Edit, Fix, Span
from sitypes._notation.printed_types import read_type

from .. import names
from ..algebra import arithmetic
from ..bridge import error_text, syntax
from ..diagnostics import slip_messages, value_messages, wording
from ..diagnostics.advice import products
from ..diagnostics.advice.imports import Imports
from ..diagnostics.annotation_slips import slip_at
from ..diagnostics.edits import insert_before, span_of
from ..diagnostics.mismatch import Measured, Mismatch
from ..diagnostics.places import Place, Role
from ..diagnostics.source.site import Site, marked
from ..diagnostics.source.spellings import written_units

_DISPLAYS = (nodes.ListExpr, nodes.SetExpr, nodes.TupleExpr)
_FURTHEST_DEFINITION = 3


def slip_behind(site: Site, error: ErrorInfo) -> Mismatch | None:
    mismatch = (
        _in_alias(site, error)
        or _caret(site, error)
        or _method(site, error)
        or _stored_number(site, error)
        or _mixed_items(site, error)
    )
    if mismatch and error.code:
        mismatch.code = error.code
    return mismatch


def _around(site: Site) -> list[Expression]:
    """The statement's expressions that hold the error's place, the innermost first."""
    place = span_of(site.context)
    return [
        part
        for part in reversed(site.parts)
        if span_of(part)[:2] <= place[:2] and place[2:] <= span_of(part)[2:]
    ]


def _in_alias(site: Site, error: ErrorInfo) -> Mismatch | None:
    """mypy takes `Rate = Quantity[Length / Time]` for a computation."""
    if not (error.code and error_text.unsupported_operator(error.message)):
        return None
    operations = [part for part in _around(site) if isinstance(part, nodes.OpExpr)]
    parts = syntax.expressions_in(operations[0]) if operations else ()
    if not any(getattr(part, "fullname", "").startswith(names.DIMENSION_NAMES) for part in parts):
        return None
    return slip_at(site.source, site.context, error.code)


def _caret(site: Site, error: ErrorInfo) -> Mismatch | None:
    is_caret = error_text.unsupported_operator(error.message) == "^"
    if not is_caret or not error_text.mentions_quantity(error.message):
        return None
    mismatch = slip_messages.caret_for_power()
    operation = next((part for part in _around(site) if getattr(part, "op", "") == "^"), None)
    written = operation and site.written(operation)
    if isinstance(written, ast.BinOp) and (
        edit := products.replace_sign(site.source, written, "**")
    ):
        mismatch.fixes.append(Fix("Write ** for the power", (edit,)))
    return mismatch


def _method(site: Site, error: ErrorInfo) -> Mismatch | None:
    """What people who know Pint or Astropy write."""
    typ, attribute = error_text.missing_attribute(error.message) or ("", "")
    printed = read_type(typ) if attribute in slip_messages.FOREIGN_ATTRIBUTES else None
    if not (printed and printed.shape == "#" and printed.leaves[0].is_checked):
        return None
    member = next((part for part in _around(site) if isinstance(part, nodes.MemberExpr)), None)
    if member is None:
        return None
    unit, owner = printed.leaves[0].unit, site.written(member.expr)
    written = site.written(member)
    call = written and site.source.parent_of(written)
    is_converted = isinstance(call, ast.Call) and call.func is written and len(call.args) == 1
    target = (
        getattr(call.args[0], "value", None)
        if is_converted and isinstance(call, ast.Call)
        else None
    )
    target = target if isinstance(target, str) else None
    name = syntax.dotted_name(member.expr) or "x"
    mismatch = slip_messages.foreign_attribute(name, attribute, unit, target)
    mismatch.operands.append(Measured(member.expr, unit))
    if attribute == "to" and unit and target and owner and isinstance(call, ast.Call):
        mismatch.fixes += _as_convert(site, member.expr, call, unit, target)
    return mismatch


def _as_convert(
    site: Site, owner: Expression, call: ast.Call, unit: Unit, target: str
) -> list[Fix]:
    with wording.spelled_with(written_units(site, [owner], None).text_for):
        source = wording.symbol(unit)
    imports = Imports(site.source, call.lineno)
    opening = insert_before(call, f"{imports.name('sitypes.convert')}(")
    gap = Span(*span_of(getattr(call.func, "value", call))[2:], *span_of(call.args[0])[:2])
    brackets, dot, _ = site.source.text_at(gap).partition(".to(")
    if not dot or "#" in brackets or call.keywords:
        return []
    middle = Edit(gap, f'{brackets}, "{source}", ')
    return [Fix(f"Convert from {source} to {target}", (*imports.edits(), opening, middle))]


def _stored_number(site: Site, error: ErrorInfo) -> Mismatch | None:
    """For `lengths[0] = 1.5` mypy lists the overloads of `__setitem__`."""
    statement = site.statement
    if not error_text.is_about_storing_item(error.message):
        return None
    if not isinstance(statement, nodes.AssignmentStmt):
        return None
    target, given = statement.lvalues[0], site.unit_of(statement.rvalue)
    items = site.printed(target.base) if isinstance(target, nodes.IndexExpr) else None
    expected = items.leaves[0].unit if items and items.shape == "list[#]" else None
    if given is None or expected is None or arithmetic.fits(given, expected):
        return None
    factor, place = arithmetic.conversion_factor(given, expected), Place(Role.OTHER)
    return value_messages.wrong_value(place, given, marked(expected), factor, statement.rvalue)


def _mixed_items(site: Site, error: ErrorInfo) -> Mismatch | None:
    """mypy gives `[length, time]` the type `list[object]`, and objects only where it is used."""
    if not error_text.mentions_joined_type(error.message):
        return None
    parts = [part for whole in _around(site)[:2] for part in (whole, *syntax.expressions_in(whole))]
    if not parts and site.statement:
        parts = [*syntax.expressions_in(site.statement)]
    for part in parts:
        typ = site.type_of(part)
        if typ is None or not error_text.mentions_joined_type(f'"{typ}"'):
            continue
        name, display = _display_behind(site, part)
        items = _items_of(display)
        units = list(dict.fromkeys(filter(None, map(site.unit_of, items))))
        if len(units) > 1 and any(unit is not ONE for unit in units):
            mismatch = slip_messages.mixed_items(name, units[0], units[1])
            mismatch.operands = [Measured(item, site.unit_of(item)) for item in items]
            if (declaration := site.named(name)) and display.line != error.line:
                mismatch.related.append(declaration.related("the units are mixed here"))
            return mismatch
    return None


def _display_behind(site: Site, part: Expression) -> tuple[str, Expression]:
    """The list or the like that an expression stands for or is an item of, and its name."""
    name = ""
    for _ in range(_FURTHEST_DEFINITION):
        if isinstance(part, nodes.CallExpr) and isinstance(part.callee, nodes.MemberExpr):
            part = part.callee.expr
        part = part.base if isinstance(part, nodes.IndexExpr) else part
        if definition := site.definition_of(part):
            name, part = syntax.dotted_name(part) or "", definition
    return name, part


def _items_of(display: Context) -> list[Expression]:
    if isinstance(display, nodes.DictExpr):
        return [value for _, value in display.items]
    return display.items if isinstance(display, _DISPLAYS) else []
