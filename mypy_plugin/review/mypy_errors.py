"""Goes over mypy's own errors about quantities: explains the true ones and drops the false."""

from __future__ import annotations

from mypy import errorcodes
from mypy.errors import ErrorInfo
from mypy.nodes import (
    CallExpr,
    Context,
    Expression,
    TupleExpr,
)

from sitypes._algebra.unit import ONE, Unit
from sitypes._notation import error_details
from sitypes._notation.error_details import NOTE_PREFIX
from sitypes._notation.printed_types import Leaf, Printed, read_type

from ..algebra import arithmetic
from ..algebra.values import Value
from ..bridge import error_records, error_text, module_notes, syntax
from ..bridge.private_api import Build
from ..checked_types import type_tree
from ..diagnostics import codes, reporting
from ..diagnostics.mismatch import Mismatch
from ..diagnostics.source.site import Site
from ..expressions import conformance
from ..operands.operand import Operand
from ..operands.scope import Scope
from . import rewording, slips, table_errors
from .false_errors import is_checked_by_pass, is_excused, is_fitting_item, is_left_about_none
from .masked_members import may_be_of_masked_array
from .unit_errors import fits_as_plain, paired_leaves

_ABOUT_ITEMS = (errorcodes.LIST_ITEM, errorcodes.DICT_ITEM)
_ABOUT_MEMBERS = (errorcodes.ASSIGNMENT, errorcodes.RETURN_VALUE, errorcodes.OVERRIDE)


class Mismatches:
    def __init__(self, build: Build) -> None:
        # The place of the latest error that was withheld. mypy's notes on it would mislead.
        self._withheld: tuple[str, int] | None = None
        # The latest error that was left to mypy, until it has been given details.
        self._undetailed: ErrorInfo | None = None
        self._explained: tuple[str, int, Unit, Unit, bool] | None = None

    def review(self, scope: Scope, file: str, error: ErrorInfo) -> bool:
        """Whether mypy should withhold the error: it is false, or is recorded in other words."""
        place = (file, error.line)
        if error_text.is_revealed_type(error.message):
            return False
        is_mypys = error.code is None or error.code.category != "sitypes"
        if error.severity == "error":
            self._withheld = place if is_mypys and self._settle(scope, file, error) else None
        if is_mypys and place != self._withheld and not error.message.startswith(NOTE_PREFIX):
            self._put_in_units(scope, error)
        return place == self._withheld

    def _put_in_units(self, scope: Scope, info: ErrorInfo) -> None:
        """Reword, in place, an error or a note that mypy is about to record."""
        printed, site = info.message, Site(scope.checker, _place_of(info))
        # Print alone doesn't tell `Ramp[Literal['m']]` from a class that knows nothing of units.
        # Nor does it tell our `Quantity` from Pint's, in a module that no unit reaches.
        is_reached = module_notes.read(scope.checker.module, module_notes.UNITS) is not None
        is_ours = is_reached and error_text.names_checked_class(printed)
        if is_ours or scope.touches_quantities(site.context):
            info.message = rewording.with_units_for_types(site, printed)
        if info.severity == "error":
            self._undetailed = info
        # Of a wrong signature or protocol, only the notes may name a quantity.
        error = self._undetailed
        if error is None or error.line != info.line or not error_details.are_requested():
            return
        if info.message != printed or (info is error and _hides_quantity(scope, site, error)):
            is_about_units = not (
                error_text.is_about_types(error.message) or _has_other_parameters(scope, error)
            )
            details = error_details.Details(error.message, site.span, is_about_units=is_about_units)
            note = error_details.write_note(details)
            error_records.record_like(scope.checker.api, error, error.code, None, [note])
            self._undetailed = None

    def _settle(self, scope: Scope, file: str, error: ErrorInfo) -> bool:
        if is_checked_by_pass(scope, error):
            return True
        if error.code in _ABOUT_MEMBERS and is_excused(scope, error, _place_of(error)):
            return True
        if error.code in _ABOUT_ITEMS and is_fitting_item(scope, _place_of(error)):
            return True
        is_explained = self._explained is not None and self._explained[:2] == (file, error.line)
        if is_explained and error_text.is_about_summed_items(error.message):
            return True
        is_missing = error.code is errorcodes.ATTR_DEFINED
        if is_missing and may_be_of_masked_array(scope, _place_of(error)):
            return True
        # mypy compares a generic named tuple with itself, once canonical and once not.
        if error_text.is_about_replacing_fields(error.message):
            return error_text.has_unreduced_unit(error.message)
        site = Site(scope.checker, _place_of(error))
        if verdict := table_errors.judge(scope, site, error):
            if verdict.mismatch is not None:
                _record(scope, error, verdict.mismatch)
            return True
        if mismatch := slips.slip_behind(site, error) or rewording.mismatch_for_override(error):
            _record(scope, error, mismatch)
            return True
        texts = error_text.given_and_expected(error.message)
        given, due = map(read_type, texts) if texts else (None, None)
        if texts is None or given is None or due is None:
            return False
        pairs = _paired_leaves(given.shape, given.leaves, due.shape, due.leaves)
        if not pairs and not _differ_only_in_form(given, due):
            units = _only_units(given, due)
            if units and not error_text.is_about_none_or_text(error.message):
                _record(scope, error, rewording.mismatch_for(site, error, texts, *units))
                return True
        wrong = next(((a, b) for a, b in pairs if not _same_unit(a, b)), None)
        if wrong is None:
            is_same = given.shape == due.shape and all(_same_form(a, b) for a, b in pairs)
            is_unreduced = texts[0] != texts[1] and any(map(error_text.has_unreduced_unit, texts))
            return (is_same and is_unreduced) or _differ_only_in_form(given, due)
        first, second = wrong[0].unit, wrong[1].unit
        if first is None or second is None or not any(leaf.is_checked for leaf in wrong):
            return False
        is_alike = given.shape == due.shape or (given.shape == "#" and "[" not in due.shape)
        if is_alike and _fit_by_their_text(scope, error, pairs):
            return True
        # Print alone doesn't tell `Ramp[Literal['m']]` from a class that knows nothing of units.
        if wrong[1].form == "unit" and not scope.touches_quantities(_place_of(error)):
            return False
        if is_left_about_none(scope, error):
            return False
        is_function = "Callable" in due.shape
        mismatch = rewording.mismatch_for(site, error, texts, first, second)
        if first is ONE and not is_function and _is_argument(scope, error):
            mismatch.code = codes.BARE_NUMBER
        # mypy blames a lambda's wrong result on both its body and its type.
        if self._explained != (file, error.line, first, second, not is_function):
            _record(scope, error, mismatch)
        self._explained = (file, error.line, first, second, is_function)
        return True


def _differ_only_in_form(given: Printed, due: Printed) -> bool:
    """What may be a number or an array fits either, also as one alternative of a union."""
    pairs = paired_leaves(given, due)
    is_either = any(leaf.form == "either" for pair in pairs for leaf in pair)
    return is_either and all(_same_unit(*pair) and fits_as_plain(*pair) for pair in pairs)


def _only_units(given: Printed, due: Printed) -> tuple[Unit, Unit] | None:
    """For types of different layouts, each of which holds one unit, if the two units differ."""
    units = [
        {leaf.unit for leaf in printed.leaves if leaf.is_checked and leaf.form != "unit"}
        for printed in (given, due)
    ]
    first, second = (each.pop() if len(each) == 1 else None for each in units)
    return (first, second) if first and second and not arithmetic.fits(first, second) else None


def _record(scope: Scope, error: ErrorInfo, mismatch: Mismatch) -> None:
    message, notes = reporting.worded(scope.checker, mismatch, _place_of(error))
    error_records.record_like(scope.checker.api, error, mismatch.code, message, notes)


def _hides_quantity(scope: Scope, site: Site, error: ErrorInfo) -> bool:
    """Whether a message that names no quantity may come of one all the same."""
    # Of an override, `object` is what the base class says.
    if error.code is errorcodes.OVERRIDE:
        return False
    # The pass follows these values itself.
    is_index = error.code is errorcodes.INDEX or error_text.is_about_indexing(error.message)
    if scope.handover.infers and (is_index or error_text.is_unpacked(error.message)):
        return False
    if error_text.is_vague(error.message) or error_text.is_about_summed_items(error.message):
        return scope.touches_quantities(site.context)
    is_vague = error.code is errorcodes.CALL_OVERLOAD
    parts = site.parts if is_vague else ()
    return type_tree.mentions_quantity(*filter(None, map(site.type_of, parts)))


def _has_other_parameters(scope: Scope, error: ErrorInfo) -> bool:
    """Whether an override would be refused whatever its types were."""
    name, info = error_text.overridden_member(error.message), scope.checker.enclosing_class
    is_override = error.code is errorcodes.OVERRIDE
    return bool(is_override and name and info and conformance.differs_in_parameters(info, name))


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
    return given.has_form_of(due) and given.is_complex <= due.is_complex


def _place_of(error: ErrorInfo) -> Context:
    place = Context(error.line, error.column)
    place.end_line, place.end_column = error.end_line, error.end_column
    return place


def _fit_by_their_text(scope: Scope, error: ErrorInfo, pairs: list[tuple[Leaf, Leaf]]) -> bool:
    """Whether values that no hook sees are zeros, or hold the right factors."""
    whole = syntax.expression_at(scope.body, _place_of(error))
    parts = whole.items if isinstance(whole, TupleExpr) else [whole] if whole else []

    def fits(part: Expression, given: Leaf, due: Leaf) -> bool:
        operand = (
            Operand(scope, scope.types.type_of(Value(given.unit)), part)
            if part in scope.handover.factors
            else None
        )
        is_converted = bool(operand and due.unit and arithmetic.converts(operand, due.unit))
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
        for call in syntax.expressions_near(statement, error.line)
    )
