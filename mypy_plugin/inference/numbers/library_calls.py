"""Applies a library function's rule to the shapes of its arguments."""

from __future__ import annotations

from collections.abc import Sequence

from mypy.nodes import CallExpr, Context, Expression, MemberExpr, TempNode
from mypy.types import AnyType, Type

from sitypes._algebra.unit import ONE, Unit

from ...algebra import terms
from ...algebra.equations import DEGREE, unknowns_in
from ...algebra.values import BOOLEAN, Form, Value
from ...bridge import syntax
from ...checked_types.unit_types import ANY
from ...diagnostics import codes, conversion_messages
from ...diagnostics.mismatch import Mismatch
from ...libraries import angles
from ...libraries.common import AS_DECLARED
from ...operands.call import Call, NoRule, Rule
from ...operands.operand import Operand
from ..model import merging, shape_types
from ..model.flow import Argument, Frame
from ..model.rule_scope import RuleScope
from ..model.shapes import Function, Items, Number, Pending, Shape, hardened, numbers_in, rebuilt
from . import (
    angle_clues,
    constants,
    fits,
    literal_factors,
    logarithms,
    pending,
    stacking,
    tracing,
    weighted_sums,
    weights,
)

_LOGARITHMS = frozenset({"log", "log2", "log10"})
_CURVES = frozenset({"exp", "expm1", "tanh"})
_OF_PLAIN_NUMBERS = _LOGARITHMS | _CURVES | {"log1p", "sin", "cos", "tan"}
_INNER_PRODUCTS = frozenset({"dot", "inner", "sumprod", "convolve", "correlate"})
_OF_TABLES = ("scipy.interpolate.", "scipy.stats.")
_SUMS = frozenset({"sum", "fsum", "nansum", "cumsum"})
# Their result may be the very array that they were given.
VIEWS = frozenset({"asarray", "asanyarray", "reshape", "ravel", "squeeze", "transpose", "view"})


def _is_free_literal(number: Number) -> bool:
    return bool(number.marks & terms.UNBOUND) and number.constant is not None and not number.is_zero


class RuleCall:
    """`receiver` is a method's object. The result is None where the rule has nothing to say."""

    def __init__(
        self,
        frame: Frame,
        fullname: str,
        rule: Rule,
        arguments: Sequence[Argument],
        receiver: Shape | None,
        place: Context,
    ) -> None:
        self._frame = frame
        self._flow = frame.flow
        self._fullname = fullname
        self._name = fullname.rpartition(".")[2]
        self._rule = rule
        self._place = place
        self._has_receiver = receiver is not None
        written = place.args if isinstance(place, CallExpr) else []
        is_written = (
            all(text in self._flow.shapes for text in written)
            and isinstance(place, CallExpr)
            and (all(argument.expression is not None for argument in arguments))
        )
        self._texts: Sequence[Expression]
        if is_written:
            self._texts, given = written, [self._flow.shapes[text] for text in written]
        else:
            given = [argument.shape for argument in arguments]
            self._texts = [
                text if text and text in self._flow.shapes else TempNode(ANY, context=place)
                for _, text, _ in arguments
            ]
        self._given = [
            merging.settled(frame, merging.merged(frame, s))
            for s in (*given, *filter(None, [receiver]))
        ]
        self._is_declined = False
        # Whether the units are checked, and the result is as the stub declares it.
        self.is_as_declared = False

    def result(self) -> Shape | None:
        if self._name in _SUMS and (total := weighted_sums.total(self._frame, self._place)):
            return total
        result = merging.for_each(self._frame, self._given, self._outcome, self._place)
        return None if self._is_declined else result

    def _outcome(self, given: Sequence[Shape]) -> Shape:
        frame, flow = self._frame, self._flow
        if self._name in _OF_PLAIN_NUMBERS and self._texts and isinstance(given[0], Number):
            is_angle = angles.minds_degrees(self._name)
            size = constants.in_degrees(frame, given[0]) if is_angle else None
            if is_angle and flow.infers and self._name in ("sin", "cos", "tan"):
                size = size or angle_clues.amplitude_in_degrees(frame, self._texts[0])
            if size:
                frame.fail(conversion_messages.number_of_degrees(self._name, size), self._place)
            elif is_angle and flow.infers and not frame.switches:
                angle_clues.report_named_degrees(frame, self._name, self._texts[0])
            if flow.infers and self._name in _CURVES:
                literal_factors.allow_slope(frame, given[0])
            plain = literal_factors.where_plain(frame, given[0], self._texts[0], is_angle=is_angle)
            given = [plain, *given[1:]]
        numbers = [flow.current(number) for shape in given for number in numbers_in(shape)]
        is_stacking = flow.infers and self._name in stacking.FUNCTIONS
        if is_stacking and (array := stacking.mixed_array(frame, self._name, given)):
            return array
        first = numbers[0] if len(given) == 1 and isinstance(given[0], Number) else None
        is_unsettled = (
            first and first.unit and first.constant is None and frame.equations.is_open(first.unit)
        )
        if self._name in _LOGARITHMS and flow.infers and first and is_unsettled:
            return logarithms.of_quantity(frame, self._name, first, Mismatch(""), self._place)
        readings = [given]
        if any(number.soft is not None for number in numbers):
            flow.touch()
            if not (
                flow.uses_units
                and angles.minds_degrees(self._name)
                and any(n.unit is DEGREE for n in numbers)
            ):
                readings.append([rebuilt(shape, hardened) for shape in given])
        if flow.infers and any(map(_is_free_literal, numbers)):
            # An object made from a table of numbers shows their units only when it is used.
            is_table = self._fullname.startswith(_OF_TABLES) and not self._has_receiver
            is_table |= self._name == "meshgrid"
            readings.insert(0 if is_table else len(readings), self._with_literals_open(given))
        failures: list[Mismatch] = []
        for reading in readings:
            count = len(flow.findings)
            with frame.equations.trial() as trial:
                try:
                    result = self._run(reading)
                except Mismatch as mismatch:
                    del flow.findings[count:]
                    failures.append(mismatch)
                    continue
                trial.keep()
            return self._finished(result, reading)
        if not flow.infers:
            failures[0].code = failures[-1].code
        return self._failed(failures[0], given, numbers)

    def _with_literals_open(self, given: Sequence[Shape]) -> list[Shape]:
        def opened(part: Shape) -> Shape | None:
            if isinstance(part, Number) and _is_free_literal(part):
                return Number(part.value._replace(unit=self._frame.new_unit("value")))
            return None

        return [rebuilt(shape, opened) for shape in given]

    def _has_unit_of_literal(self, given: Sequence[Shape]) -> bool:
        """Whether a plain result is so only because a literal is, as in `where(mask, 2.2, 1.8)`."""
        with self._flow.aside():
            try:
                result = self._run(self._with_literals_open(given))
            except Mismatch:
                result = None
            unit = result.unit if isinstance(result, Number) else None
            return unit is not None and self._frame.equations.is_open(unit)

    def _run(self, given: Sequence[Shape]) -> Shape | None:
        flow, frame = self._flow, self._frame
        scope = flow.scope
        assert isinstance(scope, RuleScope)
        saved = {text: flow.shapes.get(text) for text in self._texts}
        for text, shape in zip(self._texts, given, strict=False):
            self._show(text, shape, saved)
        receiver = None
        if self._has_receiver:
            callee = self._place.callee if isinstance(self._place, CallExpr) else None
            text_of_receiver = callee.expr if isinstance(callee, MemberExpr) else None
            receiver = Operand(scope, shape_types.type_of(flow, given[-1]), text_of_receiver)
        scope.expect(frame.due[1] if frame.due and frame.due[0] is self._place else None)
        try:
            result: Value | Type | None = self._rule(
                Call(scope, self._fullname, self._place, self._texts, receiver)
            )
        except NoRule:
            return None
        except KeyError:
            # A rule of NumPy's, in a build that has no NumPy.
            if scope.types.is_loaded("numpy"):
                raise
            return None
        finally:
            flow.frame = frame
            flow.shapes.update({text: shape for text, shape in saved.items() if shape})
        self.is_as_declared = result is AS_DECLARED
        if isinstance(result, Value):
            return Number(
                result._replace(is_soft=False),
                soft=result.unit if result.is_soft and result.unit is not ONE else None,
            )
        return (
            None
            if result is None or isinstance(result, AnyType)
            else shape_types.shape_of(frame, result)
        )

    def _show(self, text: Expression, shape: Shape, saved: dict[Expression, Shape | None]) -> None:
        """Let the rule find this reading of an argument, and of each item of a display."""
        shapes = self._flow.shapes
        if isinstance(text, TempNode):
            text.type = shape_types.type_of(self._flow, shape)
        saved.setdefault(text, shapes.get(text))
        is_changed, shapes[text] = shapes.get(text) is not shape, shape
        items = getattr(syntax.unwrap(text), "items", None)
        if (
            is_changed
            and isinstance(shape, Items)
            and shape.entries
            and items
            and len(items) == len(shape.entries)
        ):
            for item, entry in zip(items, shape.entries, strict=True):
                self._show(item, entry, saved)

    def _finished(self, result: Shape | None, given: Sequence[Shape]) -> Shape:
        frame, flow = self._frame, self._flow
        numbers = [flow.current(number) for shape in given for number in numbers_in(shape)]
        if result is None:
            self._is_declined = True
            return frame.unknown()
        if not isinstance(result, Number):
            return tracing.carried(frame, self._run, result, given, numbers)
        if result.soft is not None:
            flow.touch()
        if flow.infers and self._keeps_columns(numbers):
            result.parts = {}
        if flow.infers and angles.minds_degrees(self._name) and not frame.switches:
            for angle in given:
                if (
                    isinstance(angle, Number)
                    and angle.constant is None
                    and flow.current(angle).unit is ONE
                ):
                    angle.marks |= terms.RADIANS
        is_exp = flow.infers and self._name == "exp" and result.unit is ONE and self._texts
        if is_exp and (unit := literal_factors.in_exponent(frame, self._texts[0], self._place)):
            return result.in_unit(unit)
        if self._name in angles.GIVING_RADIANS and result.unit is ONE:
            is_in_degrees = self._name == "angle" and any(
                n.value.dtype == BOOLEAN and n.constant for n in numbers
            )
            if is_in_degrees:
                flow.touch()
                return Number(result.value._replace(unit=DEGREE), soft=DEGREE)
            result.marks |= terms.RADIANS
            return result
        if self._name == "log10":
            result.marks |= terms.LOGARITHM
        if self._name in VIEWS and isinstance(given[-1 if self._has_receiver else 0], Number):
            result.marks |= numbers[-1 if self._has_receiver else 0].marks & terms.BORROWED
        if (
            flow.infers
            and any(n.marks & terms.FREE and n.constant is not None for n in numbers)
            and result.soft is None
            and result.value.dtype != BOOLEAN
            and result.unit
            and frame.equations.likely(result.unit) is ONE
            and not angles.gives_plain(self._name)
        ):
            if all(number.constant is not None for number in numbers):
                return merging.as_factor(frame, frame.anything(f"{self._name}()"), numbers)
            if result.unit is ONE and self._has_unit_of_literal(given):
                unit = frame.new_unit(f"{self._name}()")
                return merging.as_factor(frame, result.in_unit(unit), numbers)
        if result.unit is None:
            is_after_error = any(number.unit is None for number in numbers)
            return result if is_after_error else frame.unknown(f"{self._name}()", self._place)
        tracing.carried(frame, self._run, result, given, numbers)
        if flow.infers and not any(isinstance(shape, Function) for shape in given):
            weights.follow_rule(frame, self._fullname, self._run, given, result)
        return result

    def _keeps_columns(self, numbers: list[Number]) -> bool:
        """`table.mean(axis=0)` and `table.groupby(key).mean()` may have a unit for each column."""
        call = self._place
        if not (isinstance(call, CallExpr) and any(n.parts is not None for n in numbers)):
            return False
        receiver = getattr(call.callee, "expr", None) if self._has_receiver else None
        return "axis" in call.arg_names or isinstance(receiver, CallExpr)

    def _failed(self, mismatch: Mismatch, given: Sequence[Shape], numbers: list[Number]) -> Shape:
        frame, flow = self._frame, self._flow
        is_array = self._fullname.startswith(("numpy.", "scipy.", "sitypes._checked_arrays"))
        value = Value(None, Form.EITHER if is_array else Form.SCALAR)
        units = [number.unit for number in numbers if number.unit is not None]
        if flow.infers and self._passes_if_plain(given, units):
            return frame.unknown(f"{self._name}()", self._place)
        first = numbers[0] if len(numbers) == 1 else None
        if (
            first is not None
            and first.unit is not None
            and self._name in _LOGARITHMS
            and first.unit.offset is None
        ):
            return logarithms.of_quantity(frame, self._name, first, mismatch, self._place)
        points = {unit for unit in units if unit.offset is not None}
        if self._name in _SUMS and len(points) == 1 and len(points) == len(set(units)):
            faults = [pending.fault(frame, mismatch, self._place)]
            return weighted_sums.Weighted(value, faults, points.pop(), None)
        if self._name in _INNER_PRODUCTS and len(points) == 1 and len(set(units)) == 2:
            point = points.pop()
            weights = next(unit for unit in units if unit is not point)
            if any(weighted_sums.is_shared_out(frame, text) for text in self._texts):
                flow.touch()
                return Number(value._replace(unit=point))
            faults = [pending.fault(frame, mismatch, self._place)]
            return weighted_sums.Weighted(value, faults, point, None, times=weights)
        may_be_fit = mismatch.code is not codes.UNIT_SYNTAX and self._fullname != "sitypes.convert"
        # As a sine has not, an arctangent has no reason to want its argument in one scale.
        is_curve = self._name in ("atan", "arctan") and fits.is_in_long_fit(frame)
        if (points or is_curve) and may_be_fit and len(numbers) == 1:
            return merging.settled(
                frame, Pending(value, [pending.fault(frame, mismatch, self._place)])
            )
        frame.fail(mismatch, self._place, is_scale=mismatch.code is codes.UNIT_SCALE)
        return Number(value)

    def _passes_if_plain(self, given: Sequence[Shape], units: list[Unit]) -> bool:
        """Whether the rule has objected only because it took an unknown for a unit."""
        equations, count = self._frame.equations, len(self._flow.findings)
        bases = {base for unit in units for base in unknowns_in(equations.resolved(unit))}
        if not bases:
            return False
        with equations.trial():
            for base in sorted(bases):
                equations.relate(Unit.base(base), ONE, is_forced=True)
            try:
                self._run(given)
            except Mismatch:
                return False
            finally:
                del self._flow.findings[count:]
        return True
