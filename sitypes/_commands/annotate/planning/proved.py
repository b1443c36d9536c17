"""Plans the annotations that the arithmetic proves, and lists where it contradicts the text."""

from __future__ import annotations

import ast
import re
from collections import Counter, defaultdict
from itertools import filterfalse
from unicodedata import normalize

from sitypes_mypy.inference.proofs import Proofs, Proved, Returned

from sitypes._algebra.unit import ONE, Unit
from sitypes._commands.annotate.model import Form, Stated, Unclear
from sitypes._commands.annotate.planning.functions import untouchable, write_signature
from sitypes._commands.annotate.planning.parameters import parameter_slots, parameters_of
from sitypes._commands.annotate.planning.plan import Plan
from sitypes._commands.annotate.planning.results import result_slots, returned_values
from sitypes._commands.annotate.planning.slots import Slot
from sitypes._commands.annotate.planning.switches import is_flag, names_units
from sitypes._commands.annotate.planning.variables import by_name, clash
from sitypes._commands.annotate.reading.unit_phrases import try_unit
from sitypes._commands.annotate.source.assignments import Assignment
from sitypes._commands.annotate.source.expressions import is_none
from sitypes._commands.annotate.source.scopes import Function, Scope
from sitypes._commands.annotate.source.text import last_line
from sitypes._notation.doubts.finding import doubt_about
from sitypes._notation.spelling.spell import spell

_IN_ASCII = str.maketrans({"·": " ", "°": "deg", "µ": "u", "Ω": "ohm"})
_UNIT_TEXT = re.compile(r"""(?:\[_?Literal\[|Annotated\[\w+, )["']([^"'\n]+)["']\]""")
_ARRAYS = re.compile(r"\b(numpy|pandas|xarray|scipy|QuantityLike)\b")
# Such a unit more likely shows that a number in the formula has one too.
_UNLIKELY = re.compile(r"\^\(|\d\.\d|^\d+(?!/)|pi|π|(?:deg|%)\^")
_POWER = re.compile("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+")


class Project:
    """What the files have in common."""

    def __init__(self, texts: list[str]) -> None:
        self.uses_arrays = any(map(_ARRAYS.search, texts))
        found = Counter(unit for text in texts for unit in _UNIT_TEXT.findall(text))
        self.spellings = {try_unit(text): text for text, _ in reversed(found.most_common())}


def plan_proved(plan: Plan, proofs: Proofs, shift: int, project: Project) -> None:
    """The file's lines are `shift` below those that were checked."""
    plan.spellings = project.spellings
    proved: dict[int, dict[str | int | None, Proved]] = defaultdict(dict)
    for each in proofs.proved():
        is_scalar = each.is_scalar or not project.uses_arrays
        proved[each.line + shift][each.name] = each._replace(is_scalar=is_scalar)
    returned = defaultdict(list)
    for value in proofs.wrongly_returned():
        returned[value.function_line + shift].append(value)
    for scope in plan.survey.scopes:
        if isinstance(scope.node, Function):
            if found := proved.get(scope.node.lineno):
                _plan_function(plan, scope, found)
            for value in returned[scope.node.lineno]:
                _report_returned(plan, scope, value, shift)
        for first, *later in by_name(scope):
            if proof := proved[first.node.lineno].get(first.name):
                _plan_variable(plan, scope, first, later, proof)
    plan.counts["proved"] = plan.counts["units"]


def _plan_function(plan: Plan, scope: Scope, proved: dict[str | int | None, Proved]) -> None:
    if scope.name.startswith("test_") or any(map(names_units, parameters_of(scope))):
        return  # a test has no callers; and no unit holds for all values of `units`
    parameters = parameter_slots(plan, scope)
    has_flag = any(map(is_flag, parameters_of(scope)))
    takes_arrays = any(slot.takes_arrays for slot in parameters.values())
    is_tuple = any(isinstance(name, int) for name in proved)
    results = result_slots(plan, scope, takes_arrays, is_tuple=is_tuple)
    for node, slot in parameters.items():
        # What one branch demands of a parameter need not hold for the other.
        _adopt(
            slot, None if has_flag and isinstance(slot.reading, Unclear) else proved.get(node.arg)
        )
    for index, slot in enumerate(results):
        _adopt(slot, proved.get(index if results[1:] else None))
    if not untouchable(plan, scope) and not _may_be_overridden(plan, scope):
        write_signature(plan, scope, parameters, results)


def _adopt(slot: Slot, proof: Proved | None) -> None:
    """Leaves the slot with the proved unit as its reading, or with none."""
    if proof is not None:
        _report_difference(slot, slot.line, proof.unit)
    if proof is None or isinstance(slot.reading, Stated):
        slot.reading = None
        return
    slot.reading = _as_stated(slot.plan, proof.unit)
    slot.form = slot.form if proof.is_scalar else Form.LIKE
    slot.respect_evidence()


def _report_returned(plan: Plan, scope: Scope, value: Returned, shift: int) -> None:
    """Lists a value with an error if it is one that the function returns."""
    slots, span = result_slots(plan, scope), value.span
    for whole in filterfalse(is_none, returned_values(scope)):
        is_split = isinstance(whole, ast.Tuple) and value.member is None
        members = (
            enumerate(whole.elts)
            if isinstance(whole, ast.Tuple) and is_split
            else [(value.member, whole)]
        )
        for member, node in members:
            is_value = (last_line(node), node.end_col_offset) == (
                span.end_line + shift,
                span.end_column,
            )
            is_value &= (node.lineno, node.col_offset) == (span.line + shift, span.column)
            if is_value and (member is None) == (len(slots) == 1) and (member or 0) < len(slots):
                _report_difference(slots[member or 0], node.lineno, value.unit, value.factor)


def _report_difference(slot: Slot, line: int, unit: Unit, factor: float = 1) -> None:
    stated = slot.reading
    if not isinstance(stated, Stated):
        return
    if factor != 1 or stated.unit.with_kind(None) is not unit.with_kind(None):
        is_scale = factor != 1 and stated.unit.exponents == unit.exponents
        given = f'a value in "{spell(unit)}" times {factor:g}' if is_scale else f'"{spell(unit)}"'
        cause = f'"{stated.text or "-"}" is stated, but the arithmetic gives {given}'
        slot.plan.report(line, slot.subject, cause)


def _as_stated(plan: Plan, unit: Unit) -> Stated | None:
    """None for a plain number, and for a unit that no text gives, such as a user's dimension."""
    text = plan.spellings.get(unit) or spell(unit).translate(_IN_ASCII)
    text = _POWER.sub(lambda power: f"^{normalize('NFKC', power[0]).replace('−', '-')}", text)
    if unit not in plan.spellings and _UNLIKELY.search(text):
        return None
    read = try_unit(text)
    is_same = read is not None and read.with_kind(None) is unit.with_kind(None)
    return Stated(text, unit) if is_same and unit is not ONE and not doubt_about(text) else None


def _may_be_overridden(plan: Plan, scope: Scope) -> bool:
    """One body proves nothing of the other bodies that a method's name has."""
    owner = scope.parent
    if owner is None or not isinstance(owner.node, ast.ClassDef) or scope.name == "__init__":
        return False
    return any(
        isinstance(other.node, ast.ClassDef)
        and other is not owner
        and (other.node.bases or owner.node.bases)
        and other.functions_named(scope.name)
        for other in plan.survey.scopes
    )


def _plan_variable(
    plan: Plan, scope: Scope, item: Assignment, later: list[Assignment], proof: Proved
) -> None:
    is_local = isinstance(scope.node, Function) and not (item.on_self and scope.name == "__init__")
    reading = _as_stated(plan, proof.unit)
    if reading is None or is_local or is_none(item.node.value) or plan.shadowed(scope, ""):
        return
    if not proof.is_scalar and isinstance(item.node.value, ast.Call):
        return  # it may be a table, of which the code uses one column
    changes = plan.changes
    if isinstance(item.node, ast.AnnAssign):
        plan.refine(plan.existing(item.node.annotation), reading)
    elif not clash(plan, scope, item, later):
        form = Form.SCALAR if proof.is_scalar else Form.LIKE
        plan.added[item.node] = plan.type_for(reading, form)
    plan.counts["variables"] += plan.changes > changes
