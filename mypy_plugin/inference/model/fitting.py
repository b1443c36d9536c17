"""Compares a value with what is expected of it, and stores values in containers."""

from __future__ import annotations

from mypy.nodes import (
    CallExpr,
    Context,
    DictExpr,
    Expression,
    ListExpr,
    OpExpr,
    SetExpr,
    TupleExpr,
    UnaryExpr,
)
from mypy.types import CallableType, Instance, Type, get_proper_type

from sitypes._algebra.unit import ONE, Unit

from ...algebra import agreement, conversions, terms
from ...algebra.equations import DEGREE, unknowns_in
from ...algebra.values import BOOLEAN, Form, Value
from ...bridge import syntax
from ...checked_types import type_tree
from ...checked_types.unit_types import NotAUnit
from ...diagnostics import codes
from ...diagnostics.messages import code_for
from ...diagnostics.value_messages import Place, Role, wrong_value
from . import (
    asked_parts,
    columns,
    contents,
    given_points,
    instances,
    merging,
    open_members,
    shape_types,
)
from .flow import Argument, Frame
from .rule_scope import Known
from .shapes import (
    LOST,
    NONE,
    Choice,
    Columns,
    Function,
    Hole,
    Items,
    Number,
    Shape,
    Table,
    Thing,
    as_difference,
    children,
    is_lost,
)

_DEEPEST = 5


class Delivery:
    """One value on its way to one place. `outer` are the nodes at which mypy may object too."""

    def __init__(
        self, frame: Frame, place: Place, expression: Expression | None, *outer: Context
    ) -> None:
        self._frame = frame
        self._flow = frame.flow
        self._place = place
        self._expression = expression
        self._nodes = [node for node in (expression, *outer) if node is not None]
        self.is_decided = True
        self.has_failed = False
        self.is_generic = False
        # Whether it is a step, for a parameter that another argument has made a point.
        self.has_step = False
        self._is_option = False
        # What each part of a parameter that may be anything has turned out to be.
        self.actuals: dict[Shape, Shape] = {}

    def check(self, given: Shape, expected: Shape) -> None:
        before = self._flow.equations.insights
        self._fit(given, expected, self._expression, self._place, 0)
        self._conclude(before)

    def store(self, given: Shape, cell: Shape) -> None:
        """As `check`, for a place whose unit is not declared and may follow what it is given."""
        before, frame = self._flow.equations.insights, self._frame
        given = merging.merged(frame, given)
        if isinstance(cell, Number) and not cell.marks & terms.DECLARED:
            while (
                isinstance(given, Items)
                and cell.value.form is not Form.SCALAR
                and cell.parts is None
            ):
                given = contents.item_of(frame, given)
            if isinstance(given, Number) and self._adopt(given, cell):
                self._conclude(before)
                return
            if cell.marks & terms.BLANK:
                self._flow.touch()
                self._claim()
        self._fit(given, cell, self._expression, self._place, 0)
        self._conclude(before)

    def _adopt(self, given: Number, cell: Number) -> bool:
        flow, equations = self._flow, self._flow.equations
        given, held = flow.current(given), flow.current(cell)
        if given.unit is None or held.unit is None or given.constant is not None:
            cell.marks &= ~0 if given.is_zero else ~terms.BLANK
            return False
        if cell.marks & terms.BLANK and equations.is_equal(held.unit, given.unit):
            if not given.marks & terms.BLANK:
                cell.factors, cell.soft = given.factors, given.soft
                cell.marks = given.marks & (terms.RADIANS | terms.PLAIN_FACTOR)
            return True
        if equations.likely(held.unit) is equations.likely(given.unit) and not unknowns_in(
            given.unit
        ):
            if not given.marks & terms.BLANK:
                cell.factors = conversions.common(cell.factors, given.factors)
                cell.marks &= given.marks | ~terms.RADIANS
            return not conversions.telltales(given.factors)
        if cell.factors and agreement.converts(Known(flow, cell), equations.likely(given.unit)):
            cell.value, cell.factors = cell.value._replace(unit=given.unit), ()
            return True
        return False

    def _conclude(self, before: int) -> None:
        flow = self._flow
        if flow.equations.insights != before or self._frame.is_owned(*self._nodes[:1]):
            flow.touch()
            flow.owned.update(self._nodes)
            if self.is_decided:
                self._claim()
        if not self.is_decided:
            flow.undecided.update(self._nodes[:1])

    def accept(self) -> None:
        """The place takes any unit, whatever mypy's type for it says."""
        if self._frame.is_owned(*self._nodes):
            self._claim()

    def _claim(self) -> None:
        self._flow.around.update(self._nodes)
        values = syntax.outcomes_of(self._expression)
        self._flow.delivered.update(values)
        self._flow.owned.update(values)

    def _fit(
        self, given: Shape, due: Shape, text: Expression | None, place: Place, depth: int
    ) -> None:
        frame = self._frame
        given = merging.settled(frame, merging.merged(frame, given))
        if isinstance(due, Hole):
            is_filled = isinstance(due.filling, Number) and not due.filling.is_zero
            if not is_filled or not isinstance(given, Number):
                due.filling = (
                    given
                    if due.filling in (None, NONE) or isinstance(due.filling, Number)
                    else due.filling
                )
            else:
                due.filling = merging.either([due.filling or given, given])
            return
        if given is NONE or given is due or depth > _DEEPEST:
            return
        if is_lost(due) and due is not LOST:
            return
        if is_lost(given) or due is LOST or isinstance(due, Choice):
            self.is_decided = self.is_decided and (self._flow.infers or isinstance(due, Choice))
            return
        if isinstance(given, Choice):
            if (
                self._flow.infers
                and isinstance(due, Number)
                and due.unit
                and self._flow.equations.is_open(due.unit)
            ):
                return

            def act(options: list[Shape]) -> Shape:
                self.has_failed, self._is_option = False, True
                self._fit(options[0], due, text, place, depth)
                return NONE

            merging.for_each(frame, [given], act, text or self._nodes[0])  # type: ignore[arg-type]
        elif isinstance(due, Number):
            self._fit_number(given, due, text, place, depth)
        elif isinstance(due, Items):
            self._fit_items(given, due, text, place, depth + 1)
        elif isinstance(due, Table):
            self._fit_table(given, due, text, place, depth + 1)
        elif isinstance(due, Function) and isinstance(due.declared, CallableType):
            self._fit_function(given, due.declared, text, depth + 1)
        elif isinstance(due, Columns):
            self._fit_columns(given, due, text, place)
        elif isinstance(due, Thing) and isinstance(given, Thing):
            self._fit_instances(given, due, text, place, depth)
        else:
            self.is_decided = self.is_decided and self._flow.infers

    def _fit_number(
        self, given: Shape, due: Number, text: Expression | None, place: Place, depth: int
    ) -> None:
        frame = self._frame
        if due.parts is not None:
            if not isinstance(given, Number) or given.constant is None:
                self.actuals[due] = given
            for key, part in list(due.parts.items()):
                if (
                    actual := asked_parts.part_for(frame, given, key, due, self._nodes[0])
                ) is not None:
                    name = place.name + key * key.startswith((".", "['"))
                    self._fit(actual, part, None, place._replace(name=name), depth + 1)
        if isinstance(given, Number):
            is_whole = given.marks & terms.MIXED and contents.is_measured(frame, due)
            for part in children(given) if is_whole else [given]:
                if isinstance(part, Number):
                    self._compare(part, due, text, place)
        elif isinstance(given, Items) and due.value.form is not Form.SCALAR:
            is_declared = due.parts is None
            if given.entries and is_declared:
                self._fit_items(given, Items("list", item=due), text, place, depth + 1)
            elif given.entries and any(key[1:-1].isdigit() for key in due.parts or ()):
                # It is read entry by entry, and joining the entries would make their units equal.
                return
            elif given.entries or given.item:
                item = contents.item_of(frame, given)
                if is_declared or not isinstance(item, Choice):
                    self._fit(item, Number(due.value), None, place, depth + 1)
        elif due.parts is None:
            self.is_decided = self.is_decided and self._flow.infers

    def _compare(self, given: Number, due: Number, text: Expression | None, place: Place) -> None:
        flow, equations = self._flow, self._flow.equations
        if due.marks & terms.ABSOLUTE and given in self._frame.open_parameters.values():
            given.marks |= terms.ABSOLUTE
        given, unit = flow.current(given), flow.current(due).unit
        if (
            unit is None
            or given.unit is None
            or BOOLEAN in (given.value.dtype, due.value.dtype)
            and flow.infers
        ):
            return
        if due.marks & terms.STEP and unit.offset is not None and given.unit is unit.interval:
            self.has_step = True
            return
        if given.unit.offset is not None:
            unit = given_points.unit_needed(flow, given.unit, due, unit)
        elif (
            flow.infers and given_points.is_of_fit(flow, due, unit) and self._is_ratio(given, text)
        ):
            equations.relate(unit, ONE)
        if unit is None:
            return
        if (
            given.soft is not None
            or given.is_zero
            and unit is not ONE
            and not isinstance(text, CallExpr)
        ):
            flow.touch()
        if due.marks & terms.IN_DEGREES and given.marks & terms.RADIANS and given.unit is ONE:
            unit = DEGREE
        is_angle = due.marks & terms.RADIANS and given.unit is DEGREE
        plain = None if is_angle else given.hardened()
        for reading in filter(None, (given, plain, as_difference(given))):
            with equations.trial() as trial:
                if agreement.accepts(Known(flow, reading), unit):
                    trial.keep()
                    # mypy must see the converted unit, since errors sway its choice of overload.
                    if (
                        text in flow.checked
                        and not self._is_option
                        and not given.marks & terms.BLANK
                        and given.unit is not unit
                    ):
                        flow.checked[text] = [Number(given.value._replace(unit=unit))]
                    return
        if self.has_failed:
            return
        self.has_failed = True
        equations.read_constants(given.unit, unit)
        have, need = equations.for_message(given.unit, unit)
        mismatch = wrong_value(place, have, need, conversions.conversion_factor(have, need), text)
        if plain is not None and plain.unit is not None:
            mismatch.code = place.code(plain.unit)
        if self.is_generic and due.unit and unknowns_in(due.unit) and have is not ONE:
            mismatch.code = code_for(have, need)
        if faulty := agreement.faulty_conversion(Known(flow, given.in_unit(have)), need, mismatch):
            # Where the factor stands in the value itself, this code was the released one.
            is_written = isinstance(text, OpExpr | UnaryExpr | CallExpr) and not self._is_option
            is_written = is_written or (have is need and not self._is_option)
            faulty.code = faulty.code if is_written else mismatch.code
            faulty.operands, mismatch = mismatch.operands, faulty
        is_scale = code_for(have, need) is codes.UNIT_SCALE
        finding = self._frame.fail(mismatch, text or self._nodes[0], is_scale=is_scale)
        # A fit gives its °C as a number.
        finding.may_be_fit = need.offset is not None and (
            have is ONE or given_points.may_be_fitted(self._frame, given, need)
        )
        if text is not None and self._frame.is_owned(*self._nodes[:1]):
            flow.owned.add(text)

    def _is_ratio(self, given: Number, text: Expression | None) -> bool:
        """A fit may be in per cent or degrees, but hardly in millimetres over metres."""
        text = text and self._frame.sources.get(text, text)
        divisor = self._flow.shapes.get(text.right) if isinstance(text, OpExpr) else None
        unit = divisor.unit if isinstance(divisor, Number) and not given.factors else None
        return bool(unit and unit.exponents and given.unit and not given.unit.exponents)

    def _fit_items(
        self, given: Shape, due: Items, text: Expression | None, place: Place, depth: int
    ) -> None:
        frame = self._frame
        text = text and syntax.unwrap(text)
        if isinstance(given, Items) and given.entries is not None:
            texts = text.items if isinstance(text, ListExpr | TupleExpr | SetExpr) else []
            if len(texts) != len(given.entries):
                texts = []
            if isinstance(text, ListExpr | SetExpr):
                is_in_call = place.role is Role.ARGUMENT or place.is_in_call
                place = Place(Role.LIST_ITEM, is_in_call=is_in_call)
            if (
                not given.entries
                and given.kind == "list"
                and due.item is not None
                and due.is_declared
            ):
                given.entries, given.item = None, due.item
                return
            for index, entry in enumerate(given.entries):
                expected = due.item if due.entries is None else [*due.entries[index:], None][0]
                if expected is not None:
                    self._fit(entry, expected, texts[index] if texts else None, place, depth)
        elif isinstance(given, Items | Number | Table):
            for index, expected in enumerate([due.item] if due.entries is None else due.entries):
                if isinstance(given, Number) and given.parts is not None and due.entries:
                    item = contents.part_of(frame, given, f"[{index}]")
                else:
                    item = contents.item_of(frame, given)
                if expected is not None:
                    self._fit(item, expected, None, place, depth)
        else:
            self.is_decided = self.is_decided and self._flow.infers

    def _fit_table(
        self, given: Shape, due: Table, text: Expression | None, place: Place, depth: int
    ) -> None:
        if not isinstance(given, Table):
            self.is_decided = self.is_decided and self._flow.infers
            return
        pairs = text.items if isinstance(text, DictExpr) else []
        texts = {getattr(key, "value", None): value for key, value in pairs}
        for key, entry in given.entries.items():
            expected = due.entries.get(key, due.rest)
            role = Role.FIELD if key in due.entries else Role.DICT_ITEM
            is_in_call = place.role is Role.ARGUMENT and role is Role.DICT_ITEM
            inner = Place(role, str(key), is_in_call=is_in_call) if pairs else place
            if expected is not None:
                self._fit(entry, expected, texts.get(key), inner, depth)
        for own, expected in ((given.rest, due.rest), (given.keys, due.keys)):
            if own is not None and expected is not None:
                self._fit(own, expected, None, place, depth)

    def _fit_function(
        self, given: Shape, due: CallableType, text: Expression | None, depth: int
    ) -> None:
        frame = self._frame
        if not isinstance(given, Function) or due.is_ellipsis_args or due.param_spec():
            self.is_decided = self.is_decided and self._flow.infers
            return
        arguments = [Argument(shape_types.shape_of(frame, typ)) for typ in due.arg_types]
        if not type_tree.mentions_quantity(due):
            arguments = (
                [Argument(frame.unknown()) for _ in arguments] if self._flow.infers else arguments
            )
        result = self._flow.steps.call(frame, given, arguments, text or self._nodes[0])
        if type_tree.mentions_quantity(due) or not self._flow.infers:
            self._fit(result, shape_types.shape_of(frame, due.ret_type), None, self._place, depth)

    def _fit_columns(
        self, given: Shape, due: Columns, text: Expression | None, place: Place
    ) -> None:
        findings = self._flow.findings
        for name, expected in due.numbers.items():
            count, key = len(findings), f"[{name!r}]"
            actual = asked_parts.part_for(self._frame, given, key, expected, self._nodes[0])
            if isinstance(actual, Number):
                self._compare(actual, expected, text, place)
            for finding in findings[count:]:
                finding.mismatch = columns.about_column(finding.mismatch, due, name, place)
        if not self.has_failed and (mismatch := columns.missing(self._flow, given, due, place)):
            self._frame.fail(mismatch, text or self._nodes[0])

    def _fit_instances(
        self, given: Thing, due: Thing, text: Expression | None, place: Place, depth: int
    ) -> None:
        """Instances of a class that leaves units open, or is generic over them."""
        own, wanted = get_proper_type(given.type), get_proper_type(due.type)
        if self._flow.infers and self._place.role is Role.RETURN and instances.held_by(due):
            instances.give_as_result(self._frame, given, due, is_whole=not depth)
        else:
            self._fit_attributes(given, due, text, place, depth)
        if not (isinstance(own, Instance) and isinstance(wanted, Instance) and wanted.args):
            is_protocol = isinstance(wanted, Instance) and wanted.type.is_protocol
            self.is_decided = self.is_decided and not is_protocol
            if is_protocol and text and self._flow.infers and isinstance(own, Instance):
                assert isinstance(wanted, Instance)
                if open_members.implements(self._frame, own, wanted, text):
                    self._flow.conforming.add(text)
            return
        mapped = shape_types.as_instance_of(own, wanted)
        self.is_decided = self.is_decided and mapped is not None
        for first, second in zip(mapped.args if mapped else (), wanted.args, strict=False):
            units = self._unit_in(first), self._unit_in(second)
            if units[0] is not None and units[1] is not None:
                given_number, due_number = (Number(Value(unit)) for unit in units)
                self._compare(given_number, due_number, text, place)
            else:
                read = shape_types.Reader(self._frame).read
                self._fit(read(first), read(second), None, place, _DEEPEST)

    def _fit_attributes(
        self, given: Thing, due: Thing, text: Expression | None, place: Place, depth: int
    ) -> None:
        equations = self._flow.equations
        # The objects in a list may differ, and so may those that one variable holds in turn.
        is_held_to_it = self._flow.infers and place.role is Role.ARGUMENT and not depth
        for base, unit in [*(due.units or {}).items()]:
            if given.units is None and not is_held_to_it:
                return
            own = Unit.base(base) if given.units is None else given.units.setdefault(base, unit)
            if not equations.is_equal(own, unit) and is_held_to_it:
                name = equations.unknowns[base].name
                name = name if place.name.isdigit() else f"{place.name}.{name}"
                self._compare(
                    Number(Value(own)), Number(Value(unit)), None, place._replace(name=name)
                )

    def _unit_in(self, argument: Type) -> Unit | None:
        try:
            return self._flow.scope.types.unit_of(argument)
        except NotAUnit:
            return None
