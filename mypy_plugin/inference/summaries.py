"""What a module's analysis tells other modules, as text that mypy's cache keeps.

It holds no line numbers, so that an edit which changes no unit sends no other module to be checked.
"""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from mypy.nodes import ArgKind, FuncDef, TypeInfo
from mypy.types import Instance

from sitypes._algebra.scale import Scale, collect
from sitypes._algebra.unit import Unit

from ..algebra.conversions import Factor
from ..algebra.equations import Role, Unknown
from ..algebra.values import Container, Form, Value
from ..checked_types.unit_types import ANY
from ..names import UNKNOWN_MARK
from .evaluation import members
from .model import merging
from .model.flow import Binding, Frame
from .model.shapes import LOST, NONE, Function, Items, Number, Shape, Signature, Table, Thing

# Lists, numbers and text, as JSON has them.
Data = Any
_DEEPEST = 5
_MOST_ENTRIES = 32


class Writer:
    """`unknowns` describes each unknown that has been written, by its number."""

    def __init__(self, frame: Frame, signature_of: Callable[[Function], Signature | None]) -> None:
        self._frame = frame
        self._signature_of = signature_of
        self._numbers: dict[str, int] = {}
        self._shared: dict[Shape, int] = {}
        self.unknowns: list[Data] = []

    def binding(self, binding: Binding) -> Data:
        self._shared = {}
        return [self._shape(binding.shape, 0), binding.is_owned]

    def signature(self, signature: Signature, depth: int = 0) -> Data:
        self._shared = {} if depth == 0 else self._shared
        parameters = [
            [index, self._shape(shape, depth)] for index, shape in signature.parameters.items()
        ]
        result = signature.result and [self._shape(signature.result, depth)]
        return [
            parameters,
            result,
            signature.level,
            [kind.value for kind in signature.kinds],
            signature.names,
            signature.defaults,
            [[index, self._shape(shape, depth)] for index, shape in signature.changes],
        ]

    def _shape(self, shape: Shape | None, depth: int) -> Data:
        shape = shape and merging.merged(self._frame, shape)
        if shape is None or depth > _DEEPEST:
            return None
        depth += 1
        if isinstance(shape, Number):
            return self._number(shape, depth)
        if isinstance(shape, Items):
            if shape.entries is not None and len(shape.entries) <= _MOST_ENTRIES:
                entries = [self._shape(entry, depth) for entry in shape.entries]
                return ["row", shape.kind, entries, shape.info and shape.info.fullname]
            is_used = shape.entries or shape.item
            return [
                "items",
                shape.kind,
                self._shape(shape.item, depth) if shape.item and is_used else None,
            ]
        if isinstance(shape, Table):
            few = list(shape.entries.items()) if len(shape.entries) <= _MOST_ENTRIES else []
            rest = self._shape(shape.rest, depth) if len(few) == len(shape.entries) else None
            return ["table", [[key, self._shape(entry, depth)] for key, entry in few], rest]
        if isinstance(shape, Function) and isinstance(shape.node, FuncDef) and not shape.receiver:
            signature = shape.inferred or self._signature_of(shape)
            is_whole = signature is not None and shape.declared is None and not shape.held
            return (
                ["function", self.signature(signature, depth)] if signature and is_whole else None
            )
        if shape is NONE:
            return ["none"]
        instance = members.instance_of(shape)
        if instance is None or instance.args or not isinstance(shape, Thing):
            return None
        units = (
            None
            if shape.units is None
            else [[self._base(b), self._unit(u)] for b, u in shape.units.items()]
        )
        return ["thing", instance.type.fullname, units]

    def _number(self, number: Number, depth: int) -> Data:
        if number in self._shared:
            return ["same", self._shared[number]]
        self._shared[number] = index = len(self._shared)
        now = self._frame.flow.current(number)
        value, constant = now.value, now.constant
        parts = (
            None
            if number.parts is None
            else [[k, self._shape(p, depth)] for k, p in number.parts.items()]
        )
        return [
            *("number", index, value.unit and self._unit(value.unit)),
            [int(value.form), value.is_complex, value.dtype, int(value.container)],
            None if constant is None or isinstance(constant, complex) else str(constant),
            [[size, name] for size, name, _ in now.factors],
            *(now.marks, now.soft and self._unit(now.soft), parts),
        ]

    def _unit(self, unit: Unit) -> Data:
        unit = self._frame.equations.resolved(unit)
        bases = sorted(([self._base(base), str(power)] for base, power in unit.exponents), key=str)
        scale = [[prime, str(power)] for prime, power in unit.scale.powers]
        return [bases, scale, unit.kind, None if unit.offset is None else str(unit.offset)]

    def _base(self, base: str) -> Data:
        """An unknown of another module's class keeps the name that it has there."""
        if base[0] != UNKNOWN_MARK:
            return base
        if base not in self._numbers:
            unknown = self._frame.equations.unknowns[base]
            self._numbers[base] = len(self.unknowns)
            options = [self._unit(option) for option in unknown.options]
            origin = unknown.source if isinstance(unknown.source, tuple) else None
            self.unknowns.append(
                [
                    unknown.name,
                    unknown.level,
                    unknown.role.value,
                    options,
                    origin,
                    unknown.annotation,
                    unknown.is_slope,
                    unknown.is_reference,
                    unknown.is_slack,
                ]
            )
        return self._numbers[base]


class Reader:
    """Reads one module's summary for another. `known` holds the unknowns that it has made."""

    def __init__(
        self,
        frame: Frame,
        module: str,
        unknowns: list[Data],
        known: dict[tuple[str, int], Unit],
        class_named: Callable[[str], TypeInfo | None],
    ) -> None:
        self._frame = frame
        self._module = module
        self._unknowns = unknowns
        self._known = known
        self._class_named = class_named
        self._shared: dict[int, Shape] = {}

    def binding(self, data: Data) -> Binding | None:
        return data[0] and Binding(self._shape(data[0]), data[1])

    def signature(self, data: Data) -> Signature:
        parameters, result, level, kinds, names, defaults, changes = data
        shapes = {index: self._shape(shape) for index, shape in parameters}
        return Signature(
            shapes,
            result and self._shape(result[0]),
            level,
            [*map(ArgKind, kinds)],
            names,
            defaults,
            [(index, self._shape(shape)) for index, shape in changes],
        )

    def _shape(self, data: Data) -> Shape:
        match data:
            case [
                "number",
                index,
                unit,
                [form, is_complex, dtype, container],
                constant,
                factors,
                marks,
                soft,
                parts,
            ]:
                value = Value(
                    unit and self._unit(unit),
                    Form(form),
                    is_complex,
                    dtype,
                    False,
                    Container(container),
                )
                number = self._shared[index] = Number(value, constant and _constant(constant))
                number.factors = tuple(Factor(size, name) for size, name in factors)
                number.marks, number.soft = marks, soft and self._unit(soft)
                number.parts = (
                    None if parts is None else {key: self._shape(part) for key, part in parts}
                )
                return number
            case ["same", index]:
                return self._shared.get(index, LOST)
            case ["row", kind, entries, name]:
                return Items(
                    kind, [*map(self._shape, entries)], info=name and self._class_named(name)
                )
            case ["items", kind, item]:
                return Items(kind, None, self._shape(item))
            case ["table", entries, rest]:
                return Table(
                    {key: self._shape(entry) for key, entry in entries}, rest and self._shape(rest)
                )
            case ["function", signature]:
                return Function("", inferred=self.signature(signature))
            case ["none"]:
                return NONE
            case ["thing", name, units] if (info := self._class_named(name)) is not None:
                own = (
                    None
                    if units is None
                    else {self._base(b).exponents[0][0]: self._unit(u) for b, u in units}
                )
                return Thing(Instance(info, [ANY] * len(info.type_vars)), own)
        return LOST

    def _unit(self, data: Data) -> Unit:
        bases, scale, kind, offset = data
        exponents = collect(
            (self._base(base).exponents[0][0], Fraction(power)) for base, power in bases
        )
        powers = tuple((prime, Fraction(power)) for prime, power in scale)
        return Unit(exponents, Scale(powers), kind, None if offset is None else Fraction(offset))

    def _base(self, base: str | int) -> Unit:
        if isinstance(base, str):
            return Unit.base(base)
        name, level, role, options, origin, *traits = self._unknowns[base]
        key = tuple(origin) if origin else (self._module, base)
        if key not in self._known:
            unknown = Unknown(
                name, level, Role(role), tuple(map(self._unit, options)), key, *traits
            )
            self._known[key] = self._frame.equations.new(unknown)
        return self._known[key]


def _constant(text: str) -> Fraction | float:
    return float(text) if text.lstrip("-") in ("inf", "nan") else Fraction(text)
