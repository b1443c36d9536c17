"""One call of one signature: checks its arguments, and works out its result."""

from __future__ import annotations

from collections.abc import Sequence

from mypy.expandtype import expand_type
from mypy.nodes import ArgKind, CallExpr, Context, FuncItem
from mypy.types import (
    AnyType,
    CallableType,
    Instance,
    Type,
    TypeVarId,
    TypeVarType,
    get_proper_type,
)

from sitypes._algebra.unit import ONE, Unit

from ... import names
from ...algebra import terms
from ...algebra.equations import Unknown, unknowns_in
from ...checked_types import type_tree
from ...checked_types.unit_types import ANY
from ...diagnostics import conversion_messages, flow_messages, point_messages
from ...diagnostics.value_messages import Place, Role
from ...expressions.outside_libraries import is_outside
from ...expressions.unknown_results import blurred
from ..model import merging, renaming, shape_types
from ..model.fitting import Delivery
from ..model.flow import Argument, Frame
from ..model.shapes import (
    LOST,
    Function,
    Hole,
    Number,
    Shape,
    Signature,
    Thing,
    hardened,
    is_lost,
    numbers_in,
    rebuilt,
)
from ..numbers import bare_arguments, constants, polynomials
from . import call_arguments, in_place, members, mixed_arrays


class SignatureCall:
    has_failed = False

    def __init__(
        self,
        frame: Frame,
        function: Function,
        declared: CallableType | None,
        inferred: Signature | None,
        place: Context,
    ) -> None:
        self._frame = frame
        self._flow = flow = frame.flow
        self._function = function
        self._name = (
            function.fullname.removesuffix(".__init__").removesuffix(".__new__").rpartition(".")[2]
        )
        self._inferred = inferred
        self._place = place
        self._holes: dict[TypeVarId, Hole] = {}
        self._units: dict[TypeVarId, Type] = {}
        self._fresh: dict[str, Unit] = {}
        self._copies: dict[Shape, Shape] = {}
        self._receiver: Shape | None = function.receiver
        package = names.package_of(function.fullname)
        self._is_foreign = package in names.FOREIGN_PACKAGES
        self._is_outside = (
            self._is_foreign and (flow.infers or package not in names.STANDARD_PACKAGES)
        ) or is_outside(flow.scope, function.fullname)
        self._declared = declared and self._with_unknowns(declared)

    def _with_unknowns(self, declared: CallableType) -> CallableType:
        variables = [v for v in declared.variables if isinstance(v, TypeVarType)]
        if not variables:
            return declared
        for_units = type_tree.unit_variables(declared)
        for part in type_tree.walk(declared):
            if (
                isinstance(part, Instance)
                and any(isinstance(argument, TypeVarType) for argument in part.args)
                and not type_tree.is_foreign(part.type)
                and part.type.fullname not in names.CHECKED_CLASSES
            ):
                pairs = zip(part.args, self._flow.unit_parameters(part.type), strict=False)
                for_units |= {
                    arg.id for arg, is_unit in pairs if is_unit and isinstance(arg, TypeVarType)
                }
        for variable in variables:
            if variable.id in for_units:
                self._units[variable.id] = self._flow.scope.types.argument_for(
                    self._frame.new_unit(variable.name)
                )
            else:
                self._holes[variable.id] = Hole()
        return expand_type(declared, self._units) if self._units else declared

    def result(
        self,
        arguments: Sequence[Argument],
        instance: Shape | None,
        checked: Sequence[Argument] = (),
    ) -> Shape:
        frame, flow, declared, inferred = self._frame, self._flow, self._declared, self._inferred
        node = self._function.node if isinstance(self._function.node, FuncItem) else None
        shapes = declared or node
        assert shapes is not None or inferred is not None
        kinds = shapes.arg_kinds if shapes else inferred.kinds if inferred else []
        keywords = shapes.arg_names if shapes else inferred.names if inferred else []
        pairs = call_arguments.bound(kinds, keywords, arguments) or []
        if inferred is not None and polynomials.is_fit(frame, inferred, dict(pairs)):
            frame.assumptions.append((self._place, flow_messages.used_as_number()))
            return frame.unknown(f"{self._name}()")
        before, count = frame.equations.insights, len(flow.findings)
        numbers = [number for argument in arguments for number in numbers_in(argument.shape)]
        is_soft = any(n.is_soft for n in numbers) and all(
            n.is_soft or n.unit is ONE for n in numbers
        )
        if is_soft and self._units:
            # With no quantity beside them, soft values are the plain numbers that mypy sees.
            pairs = [
                (i, a._replace(shape=rebuilt(a.shape, hardened)))
                if self._is_generic_in(i)
                else (i, a)
                for i, a in pairs
            ]
        is_owned = inferred is not None or frame.is_owned(
            *(argument.expression for argument in arguments)
        )
        callee = self._place.callee if isinstance(self._place, CallExpr) else None
        is_owned = is_owned or frame.is_owned(callee)
        actuals: dict[Shape, Shape] = {}
        point: Unit | None = None
        is_followed = bool(pairs or not arguments) and all(a.keyword != "*" for a in arguments)
        # Quantities settle the unknowns before constants and functions are asked.
        for index, argument in sorted(
            pairs, key=lambda pair: call_arguments.precedence(frame, pair[1].shape)
        ):
            if argument.shape is self._receiver and index == 0 and not self._function.is_bound:
                self._fill_self(argument.shape)
                continue
            if is_owned and argument.expression is not None:
                flow.owned.add(argument.expression)
            where = Place(Role.ARGUMENT, keywords[index] or str(index + 1), self._name)
            delivery = Delivery(frame, where, argument.expression, self._place)
            delivery.is_generic = bool(self._units)
            expected = self._expected(index, kinds[index])
            delivery.check(self._as_given(argument, index), expected)
            bare_arguments.let_convert(frame, expected, argument.shape)
            if isinstance(expected, Number) and expected.marks & terms.RADIANS:
                self._refuse_degrees(argument)
            actuals |= delivery.actuals
            point = expected.unit if delivery.has_step and isinstance(expected, Number) else point
            is_other_kind = (
                not delivery.is_decided
                and not is_lost(argument.shape)
                and self._is_generic_in(index)
            )
            self.has_failed |= delivery.has_failed or is_other_kind
            is_followed &= delivery.is_decided or not self._is_generic_in(index)
        result = (
            instance
            if instance is not None and not self._units and not self._holes
            else self._outcome(actuals, instance, [*arguments, *checked])
        )
        if point is not None and isinstance(result, Number):
            # A point with a step added or taken off.
            result = Number(result.value._replace(unit=point))
        if self._name == "random" and isinstance(result, Number) and result.unit:
            frame.equations.mark_as_factor(result.unit)
        if inferred is not None and all(argument.keyword != "*" for argument in arguments):
            given = dict(pairs)
            self._hold_bare_numbers(inferred, given, result)
            for index, change in inferred.changes:
                if index in given:
                    factor = self._instantiated(change)
                    in_place.apply_change(frame, given[index], factor, self._place)
        is_open = any(
            unknowns_in(frame.equations.resolved(unit))
            for unit in map(flow.scope.types.unit_of, self._units.values())
            if unit
        )
        has_factors = call_arguments.may_convert(arguments)
        has_unknown = any(n.unit is None for a in arguments for n in numbers_in(a.shape))
        is_followed &= not (is_open and has_unknown)
        if self._units and not is_followed:
            result = frame.unknown(f"{self._name}()")
        if self._units and not (is_followed and (is_owned or is_open or has_factors)):
            # mypy's types solve such a call just as well.
            frame.equations.insights = before
            del flow.findings[count:]
            nodes = call_arguments.disown(frame, arguments, self._place)
            flow.undecided |= nodes if not is_followed else set()
        elif is_owned or is_open or frame.equations.insights != before:
            flow.touch()
            if self._units or inferred is not None:
                flow.owned.update(finding.place for finding in flow.findings[count:])
                flow.checked.setdefault(self._place, []).append(result)
        return result

    def _hold_bare_numbers(
        self, inferred: Signature, given: dict[int, Argument], result: Shape
    ) -> None:
        frame, defaults = self._frame, dict(inferred.defaults)
        if any(result is argument.shape for argument in given.values()):
            return
        for index, parameter in inferred.parameters.items():
            argument = given.get(index)
            size = (
                bare_arguments.size_of(frame, argument.shape) if argument else defaults.get(index)
            )
            own = renaming.renamed(frame, parameter, self._rename, {}) if size else None
            if size and own and self._is_fresh(own):
                bare_arguments.hold(frame, own, result, size, is_default=argument is None)

    def _is_fresh(self, parameter: Shape) -> bool:
        """Whether its unit is still one that this call has made, and so is no other value's."""
        unit = self._flow.current(parameter).unit if isinstance(parameter, Number) else None
        return unit in self._fresh.values()

    def _refuse_degrees(self, argument: Argument) -> None:
        shape, place = argument.shape, argument.expression or self._place
        if isinstance(shape, Number) and (size := constants.in_degrees(self._frame, shape)):
            self._frame.fail(conversion_messages.number_of_degrees(self._name, size), place)

    def _as_given(self, argument: Argument, index: int) -> Shape:
        shape = argument.shape
        unit = self._flow.current(shape).unit if isinstance(shape, Number) else None
        if (
            unit is not None
            and unit.offset is not None
            and isinstance(shape, Number)
            and self._declared
            and self._is_generic_in(index)
        ):
            name = f'"{self._declared.arg_names[index]}"'
            self._frame.fail(point_messages.point_for_variable(self._name, name, unit), self._place)
            return shape.in_unit(None)
        return shape

    def _is_generic_in(self, index: int) -> bool:
        formal = [self._declared.arg_types[index]] if self._units and self._declared else []
        return any(part in self._units.values() for part in type_tree.walk(*formal))

    def _fill_self(self, receiver: Shape) -> None:
        first = self._declared.arg_types[0] if self._declared and self._declared.arg_types else None
        if isinstance(first, TypeVarType) and first.id in self._holes:
            self._holes[first.id].filling = receiver

    def _expected(self, index: int, kind: ArgKind) -> Shape:
        if self._inferred is not None and index in self._inferred.parameters:
            return self._instantiated(self._inferred.parameters[index])
        typ = self._declared.arg_types[index] if self._declared else None
        if self._is_outside and typ is not None and not type_tree.mentions_quantity(typ):
            if not any(isinstance(part, TypeVarType) for part in type_tree.walk(typ)):
                return LOST
            return shape_types.Reader(self._frame, is_vague=True, holes=self._holes).read(typ)
        return shape_types.Reader(self._frame, is_declared=True, holes=self._holes).read(typ)

    def _instantiated(self, shape: Shape) -> Shape:
        return renaming.renamed(self._frame, shape, self._rename, self._copies)

    def _rename(self, base: str, unknown: Unknown) -> Unit | None:
        assert self._inferred is not None
        if unknown.level < self._inferred.level:
            return members.own_unit(self._frame, self._receiver, base, unknown)
        if base not in self._fresh:
            self._fresh[base] = renaming.fresh_like(self._frame, unknown, self._place)
        return self._fresh[base]

    def _outcome(
        self, actuals: dict[Shape, Shape], instance: Shape | None, arguments: Sequence[Argument]
    ) -> Shape:
        frame, inferred = self._frame, self._inferred
        if inferred is not None and inferred.result is not None and instance is None:
            if isinstance(inferred.result, Thing) and inferred.result.units is None:
                return self._receiver or LOST
            # An argument that is handed back is the very value, with all that is known of it.
            self._copies = {
                own: actuals[copy]
                for own, copy in self._copies.items()
                if copy in actuals and isinstance(own, Number)
            }
            return mixed_arrays.rejoin(frame, self._instantiated(inferred.result))
        if self._declared is None:
            return frame.unknown(f"{self._name}()")
        typ = self._declared.ret_type
        if (
            self._holes
            and not isinstance(get_proper_type(typ), TypeVarType)
            and isinstance(shape_types.shape_of(frame, typ), Thing)
        ):
            fillings = {
                key: shape_types.type_of(self._flow, self._filling(hole, True))
                for key, hole in self._holes.items()
            }
            typ = expand_type(typ, fillings)
        is_porous = self._is_outside or self._is_foreign
        if is_porous and frame.flow.infers and not type_tree.mentions_quantity(typ):
            reader = shape_types.Reader(
                frame, name=f"{self._name}()", holes=self._holes, source=self._place
            )
            if self._flow.scope.types.value_of(typ) or isinstance(get_proper_type(typ), AnyType):
                self._note_gap(arguments)
        else:
            has_quantity = any(n.unit is not ONE for a in arguments for n in numbers_in(a.shape))
            is_vague = is_porous and has_quantity
            if is_vague and blurred(self._flow.scope.types, typ) is ANY:
                return frame.unknown(f"{self._name}()")
            reader = shape_types.Reader(frame, is_vague=is_vague, holes=self._holes)
        shape = reader.read(typ)
        if isinstance(shape, Thing) and isinstance(instance, Thing):
            shape.units = instance.units
        if self._holes:
            shape = rebuilt(
                shape, lambda part: self._filling(part, False) if isinstance(part, Hole) else None
            )
        return frame.unknown(f"{self._name}()") if shape is LOST else shape

    def _note_gap(self, arguments: Sequence[Argument]) -> None:
        if any(
            n.unit is not ONE and n.constant is None for a in arguments for n in numbers_in(a.shape)
        ):
            self._frame.gaps.append((self._place.line, f"{self._name}()"))

    def _filling(self, hole: Hole, is_kept: bool) -> Shape:
        shape = merging.merged(self._frame, hole.filling or LOST)
        if (
            isinstance(shape, Number)
            and shape.constant is not None
            and (is_kept or self._flow.infers)
        ):
            return merging.thawed(self._frame, shape)
        # A library's type variable may come back in another unit, as that of a product does.
        return (
            LOST
            if self._is_foreign
            and isinstance(shape, Number)
            and names.package_of(self._function.fullname) not in names.STANDARD_PACKAGES
            else shape
        )
