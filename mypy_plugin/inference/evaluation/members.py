"""Reading attributes."""

from __future__ import annotations

from mypy.expandtype import expand_type_by_instance
from mypy.maptype import map_instance_to_supertype
from mypy.nodes import Context, Decorator, OverloadedFuncDef, TypeInfo, Var
from mypy.subtypes import find_member
from mypy.types import (
    CallableType,
    FunctionLike,
    Instance,
    LiteralType,
    TupleType,
    Type,
    get_proper_type,
)

from sitypes._algebra.unit import Unit

from ...algebra import terms
from ...algebra.equations import CLASS_LEVEL, Unknown, unknowns_in
from ...algebra.values import INTEGER, Container, Form, Value
from ...checked_types import type_tree
from ...expressions.outside_libraries import is_outside
from ...libraries.numpy.objects import held_by
from ...libraries.stdlib.times import SECOND
from ..model import contents, merging, renaming, shape_types
from ..model.flow import Argument, Frame
from ..model.shapes import (
    Choice,
    Function,
    Items,
    Number,
    Shape,
    Thing,
    children,
    numbers_in,
    whole_number,
)
from ..numbers import constants
from . import frames, references

SAME_UNIT = frozenset(
    {"T", "mT", "real", "imag", "flat", "values", "data", "loc", "iloc", "at", "iat"}
)
# Their tiny numbers are tolerances, which fit any unit.
_FLOAT_LIMITS = ("finfo", "_float_info")
_TINY = frozenset({"eps", "epsneg", "epsilon", "tiny", "min", "resolution", "smallest_normal"})
_COUNTS = frozenset({"size", "ndim", "nbytes", "itemsize"})


def member(frame: Frame, owner: Shape, name: str, place: Context) -> Shape:
    owner = merging.settled(frame, merging.merged(frame, owner))
    if isinstance(owner, Choice):
        return merging.for_each(
            frame, [owner], lambda each: member(frame, each[0], name, place), place
        )
    if isinstance(owner, Number):
        return _of_number(frame, owner, name)
    if isinstance(owner, Function) and isinstance(owner.node, TypeInfo):
        return of_class(frame, owner.node, name, None, place)
    if isinstance(owner, Items) and owner.info is not None and owner.entries is not None:
        fields = owner.info.metadata.get("namedtuple", {}).get("fields") or [
            field
            for base in owner.info.mro[::-1]
            for field, symbol in base.names.items()
            if isinstance(symbol.node, Var)
            and not field.startswith("_")
            and not base.fullname.startswith(("builtins.", "typing."))
        ]
        if name in fields[: len(owner.entries)]:
            return owner.entries[fields.index(name)]
        return of_class(frame, owner.info, name, owner, place)
    if isinstance(owner, Thing) and (column := frames.attribute(frame, owner, name, place)):
        return column
    instance = instance_of(owner)
    if instance is None:
        return frame.unknown(name)
    if name == "seconds" and frame.flow.infers and instance.type.has_base("datetime.timedelta"):
        return Number(Value(SECOND, dtype=INTEGER), soft=SECOND)
    if name == "value" and instance.type.is_enum and instance.last_known_value:
        variable = instance.type[str(instance.last_known_value.value)].node
        if isinstance(variable, Var):
            return _of_variable(frame, variable, None, None)
    return of_class(frame, instance.type, name, owner, place)


def instance_of(shape: Shape) -> Instance | None:
    typ = get_proper_type(shape.type) if isinstance(shape, Thing) else None
    typ = getattr(typ, "fallback", typ) if not isinstance(typ, Instance | TupleType) else typ
    return typ if isinstance(typ, Instance) else None


def is_text(shape: Shape) -> bool:
    instance = instance_of(shape)
    return instance is not None and instance.type.fullname == "builtins.str"


def _of_number(frame: Frame, number: Number, name: str) -> Shape:
    if number.parts and f".{name}" in number.parts:
        return contents.part_of(frame, number, f".{name}")
    if name in _COUNTS:
        return whole_number()
    if name == "shape":
        return Items("tuple", None, whole_number())
    if name in SAME_UNIT and (number.parts is None or name != "data"):
        if number.parts is not None:
            return number
        if number.value.container > Container.LIKE and name in ("values", "data"):
            return number.having(value=number.value.unlabelled)
        return number.having(value=number.value.real if name in ("real", "imag") else number.value)
    return (
        frame.unknown(name) if number.parts is None else contents.part_of(frame, number, f".{name}")
    )


def of_class(frame: Frame, info: TypeInfo, name: str, owner: Shape | None, place: Context) -> Shape:
    """`owner` is the instance; None where the class itself is asked."""
    flow, symbol = frame.flow, info.get(name)
    home = info.get_containing_type_info(name)
    flow.consulted.add(f"{info.fullname}.{name}")
    if symbol is None or home is None:
        return frame.unknown(name)
    node, instance = symbol.node, instance_of(owner) if owner else None
    is_foreign = (
        type_tree.is_foreign(home)
        or home.module_name.startswith("sitypes.")
        or is_outside(flow.scope, home.fullname)
    )
    if flow.infers and info.name in _FLOAT_LIMITS and name in _TINY:
        return constants.literal(frame, 1e-16, None, name)
    if is_foreign and instance is not None:
        typ = get_proper_type(find_member(name, instance, instance))
        if isinstance(typ, FunctionLike) and not isinstance(node, Var):
            return Function(f"{info.fullname}.{name}", None, typ, owner, is_bound=True)
        return read_foreign(frame, typ, name, is_vague=is_outside(flow.scope, home.fullname))
    if is_foreign and isinstance(node, Var):
        return frame.unknown(name)
    if isinstance(owner, Thing) and owner.units is not None:
        flow.steps.prepare_class(frame, info)
    if isinstance(node, Var):
        if info.is_enum and name in info.enum_members:
            which = LiteralType(name, Instance(info, []))
            return _initialized(
                frame, node, Thing(Instance(info, [], last_known_value=which)), place
            )
        return _of_variable(frame, declaring(info, name) or node, owner, instance)
    function = references.definition(frame, node)
    if not isinstance(function, Function) or isinstance(function.node, TypeInfo):
        return function
    method = node.items[0] if isinstance(node, OverloadedFuncDef) and node.items else node
    flags = method.func if isinstance(method, Decorator) else method
    if instance is not None and home.type_vars and function.declared is not None:
        expanded = expand_type_by_instance(
            function.declared, map_instance_to_supertype(instance, home)
        )
        function.declared = expanded if isinstance(expanded, FunctionLike) else None
    if getattr(flags, "is_class", False):
        function.receiver = Function(info.fullname, info)
    elif not getattr(flags, "is_static", False):
        function.receiver = owner
    is_property = getattr(flags, "is_property", False) or getattr(node, "is_property", False)
    return flow.steps.call(frame, function, [], place) if is_property and owner else function


def _initialized(frame: Frame, variable: Var, instance: Thing, place: Context) -> Thing:
    """A member of an enum, whose undeclared attributes have the units of its value."""
    flow, initializer = frame.flow, variable.info.names.get("__init__")
    binding = flow.steps.attribute(frame, variable) if flow.infers and initializer else None
    method = references.definition(frame, initializer.node) if binding and initializer else None
    if binding and isinstance(method, Function):
        flow.steps.prepare_class(frame, variable.info)
        value, method.receiver = binding.shape, instance
        is_row = isinstance(value, Items) and value.kind == "tuple"
        arguments = [Argument(part) for part in (children(value) if is_row else [value])]
        # A mistake in the value is reported where the member is defined.
        count = len(flow.findings)
        flow.steps.call(frame, method, arguments, place)
        del flow.findings[count:]
    return instance


def read_foreign(frame: Frame, typ: Type | None, name: str, *, is_vague: bool) -> Shape:
    """A library's `float` says nothing of a unit."""
    has_units = typ is not None and type_tree.mentions_quantity(typ)
    if frame.flow.infers and not has_units:
        return shape_types.Reader(frame, name=name).read(typ)
    return shape_types.Reader(frame, is_vague=is_vague).read(typ)


def declaring(info: TypeInfo, name: str) -> Var | None:
    """The variable of a base class that gives an attribute its type."""
    nodes = (base.names[name].node for base in info.mro if name in base.names)
    variables_ = [node for node in nodes if isinstance(node, Var)]
    declared = (v for v in variables_ if not v.is_inferred and v.type is not None)
    return next(declared, None)


def is_undeclared(frame: Frame, variable: Var) -> bool:
    """Of this module, and with no annotation. mypy calls `self.x: T = ...` inferred too."""
    flow = frame.flow
    return variable.is_inferred and variable not in flow.annotations and flow.steps.is_own(variable)


def _of_variable(
    frame: Frame, variable: Var, owner: Shape | None, instance: Instance | None
) -> Shape:
    binding = frame.flow.steps.attribute(frame, variable)
    if binding is None:
        return _declared(frame, variable, instance)
    shape = references.seen(frame, variable, binding)
    if isinstance(shape, Function) and owner is not None and variable.is_initialized_in_class:
        return frame.unknown(variable.name)
    return as_seen_in(frame, shape, owner)


def _declared(frame: Frame, variable: Var, instance: Instance | None) -> Shape:
    typ = variable.type
    if typ is None or is_undeclared(frame, variable):
        return frame.unknown(variable.name)
    if instance is not None and variable.info.type_vars and variable.info in instance.type.mro:
        typ = frame.flow.scope.types.normalise(
            expand_type_by_instance(typ, map_instance_to_supertype(instance, variable.info))
        )
    proper = get_proper_type(typ)
    if proper is not None and (held := held_by(proper, "_Unpackable")):
        return shape_types.shape_of(frame, held[0])
    if isinstance(proper, Instance) and proper.type.get("__get__"):
        return frame.unknown(variable.name)
    if (
        isinstance(proper, CallableType)
        and variable.is_initialized_in_class
        and variable.is_inferred
    ):
        return frame.unknown(variable.name)
    shape = shape_types.Reader(frame, is_declared=True).read(typ)
    for number in numbers_in(shape):
        number.marks |= terms.BORROWED * (number.value.form is not Form.SCALAR)
    return shape


def as_seen_in(frame: Frame, shape: Shape, owner: Shape | None) -> Shape:
    """An attribute's shape with one instance's units for the unknowns of its class."""
    if not isinstance(owner, Thing) or owner.units is None:
        return shape
    equations = frame.equations
    bases = [
        base
        for n in numbers_in(shape)
        if n.unit
        for base in unknowns_in(equations.resolved(n.unit))
    ]
    has_instances = isinstance(shape, Thing) and bool(shape.units)
    levels = _class_levels(frame, owner)
    if not has_instances and not any(equations.unknowns[base].level in levels for base in bases):
        return shape
    return renaming.renamed(
        frame, shape, lambda base, unknown: own_unit(frame, owner, base, unknown), {}
    )


def _class_levels(frame: Frame, owner: Thing) -> set[int]:
    instance = instance_of(owner)
    return {CLASS_LEVEL, *map(frame.flow.steps.level_of, instance.type.mro if instance else ())}


def own_unit(frame: Frame, owner: Shape | None, base: str, unknown: Unknown) -> Unit | None:
    if not isinstance(owner, Thing) or owner.units is None:
        return None
    if unknown.level not in _class_levels(frame, owner):
        return None
    if base not in owner.units:
        owner.units[base] = renaming.fresh_like(frame, unknown, None)
    return owner.units[base]


def awaited(frame: Frame, shape: Shape) -> Shape:
    instance = instance_of(shape)
    if instance is None or not instance.type.has_base("typing.Awaitable") or not instance.args:
        return shape if frame.flow.infers and instance is None else frame.unknown()
    return read_foreign(frame, instance.args[-1], "await", is_vague=False)
