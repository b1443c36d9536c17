"""Reading names: of variables, constants, functions and classes."""

from __future__ import annotations

from fractions import Fraction

from mypy.nodes import (
    Decorator,
    Expression,
    FuncDef,
    NameExpr,
    OverloadedFuncDef,
    RefExpr,
    SymbolNode,
    TypeAlias,
    TypeInfo,
    Var,
)
from mypy.types import FunctionLike, Instance, get_proper_type

from sitypes import units
from sitypes._algebra.unit import ONE

from ... import names
from ...algebra import terms
from ...algebra.conversions import Factor
from ...algebra.values import BOOLEAN, Value
from ...bridge.syntax import NAMED_CONSTANTS
from ...libraries.lookup import constant_named
from ...operands.constants import CONSTANT_MODULES
from ..model import merging
from ..model.flow import Binding, Frame, Read
from ..model.shapes import (
    NONE,
    Function,
    Number,
    Shape,
)
from ..numbers import constants

_TRUTH = Value(ONE, dtype=BOOLEAN)
_KEEPING = (
    "functools.cache",
    "functools.lru_cache",
    "functools.wraps",
    "functools.cached_property",
)


def reference(frame: Frame, name: RefExpr) -> Shape:
    """What a name, or a module's attribute, stands for."""
    node, fullname = name.node, name.fullname
    if not isinstance(node, Var):
        return definition(frame, node)
    binding = frame.find(node)
    if binding is None:
        known = library_constant(frame, fullname, node)
        if known is not None:
            return known
        binding = frame.flow.steps.variable(frame, node)
    if binding is None:
        return frame.unknown(node.name)
    if isinstance(name, NameExpr):
        frame.reads.append(Read(name, binding))
        if frame.flow.infers:
            frame.sources[name] = binding.source
        if node in frame.flow.rebound:
            frame.flow.assigned_at[name] = binding.line
    return seen(frame, node, binding)


def seen(frame: Frame, variable: Var, binding: Binding) -> Shape:
    shape = binding.shape
    frame.was_read.add(shape)
    if binding.is_owned:
        frame.flow.touch()
    shape = merging.merged(frame, shape)
    if isinstance(shape, Number) and shape.constant is not None:
        if not shape.marks & terms.DECLARED:
            frame.flow.touch()
        return constants.named(frame, variable, variable.name, shape)
    return shape


def library_constant(frame: Frame, fullname: str, node: Var) -> Shape | None:
    module, _, name = fullname.rpartition(".")
    if module == "builtins" and name in ("None", "True", "False"):
        return NONE if name == "None" else Number(_TRUTH, Fraction(name == "True"))
    if (known := constant_named(fullname)) is not None and (name != "pi"):
        frame.flow.touch()
        if known.unit is not ONE:
            return Number(Value(known.unit), soft=known.unit)
        factor = Factor(known.value, name, known.converts_to)
        return Number(Value(ONE), known.value, (factor,), constants.ANY_UNIT * frame.flow.infers)
    if module in CONSTANT_MODULES and name in NAMED_CONSTANTS:
        return constants.literal(frame, NAMED_CONSTANTS[name], None).having(marks=0)
    if module == names.UNITS:
        value = frame.flow.scope.types.value_of(node.type)
        if value is not None and value.unit is ONE:
            size = getattr(units, name)
            return Number(
                value, size, (Factor(size, f"u.{name}"),) if size != 1 else (), terms.UNIT_NAME
            )
        return value and Number(value, marks=terms.UNIT_NAME)
    if names.package_of(module) in ("numpy", "scipy", "random"):
        typ = get_proper_type(node.type)
        if isinstance(typ, FunctionLike) or (
            isinstance(typ, Instance) and typ.type.get("__call__")
        ):
            return Function(fullname, declared=typ if isinstance(typ, FunctionLike) else None)
    return None


def definition(frame: Frame, node: SymbolNode | None) -> Shape:
    """A function or a class."""
    if isinstance(node, TypeAlias) and isinstance(target := get_proper_type(node.target), Instance):
        node = target.type if node.no_args or not target.args else None
    if node is not None and node.fullname:
        frame.flow.consulted.add(node.fullname)
    if isinstance(node, TypeInfo):
        return Function(node.fullname, node)
    if isinstance(node, FuncDef):
        declared = node.type if isinstance(node.type, FunctionLike) else None
        return Function(node.fullname, node, declared)
    if isinstance(node, OverloadedFuncDef):
        if node.is_property and node.items:
            return definition(frame, node.items[0])
        return Function(
            node.fullname, None, node.type if isinstance(node.type, FunctionLike) else None
        )
    return _decorated(frame, node) if isinstance(node, Decorator) else frame.unknown()


def _decorated(frame: Frame, node: Decorator) -> Shape:
    """An untyped decorator is taken to keep the signature."""
    flow = frame.flow
    if flow.steps.is_own(node.func) or node.var.type is None:
        keeps = all(_keeps_signature(frame, decorator) for decorator in node.decorators)
        return definition(frame, node.func) if keeps else frame.unknown(node.name)
    result = get_proper_type(node.var.type)
    if isinstance(result, FunctionLike):
        is_same = len(result.items) == 1 and result.items[0].arg_names == node.func.arg_names
        return Function(node.fullname, node.func if is_same else None, result)
    is_cache = isinstance(result, Instance) and result.type.fullname.startswith("functools.")
    is_untyped = (
        not isinstance(result, Instance) or names.package_of(result.type.fullname) == "numba"
    )
    return (
        definition(frame, node.func)
        if is_cache or (is_untyped and flow.infers)
        else frame.unknown(node.name)
    )


def _keeps_signature(frame: Frame, decorator: Expression) -> bool:
    is_called = hasattr(decorator, "callee")
    maker = getattr(decorator, "callee", decorator)
    if (
        getattr(maker, "name", "") in ("setter", "deleter")
        or getattr(maker, "fullname", "") in _KEEPING
    ):
        return True
    node = getattr(maker, "node", None)
    typ = get_proper_type(node.type) if isinstance(node, FuncDef | OverloadedFuncDef) else None
    for _ in range(is_called):
        typ = get_proper_type(typ.items[0].ret_type) if isinstance(typ, FunctionLike) else None
    if not isinstance(typ, FunctionLike) or not typ.items[0].arg_types:
        return frame.flow.infers
    given, result = typ.items[0].arg_types[0], typ.items[0].ret_type
    is_vague = not isinstance(get_proper_type(result), Instance) and not getattr(
        node, "fullname", ""
    ).startswith("contextlib.")
    return (given == result and bool(typ.items[0].variables)) or (frame.flow.infers and is_vague)
