"""Under `infer`, a method and the one that it overrides tell each other their units."""

from __future__ import annotations

from mypy import errorcodes
from mypy.nodes import FuncDef
from mypy.types import CallableType, Type

from ..algebra.equations import fits, unknowns_in
from ..bridge import private_api
from ..checked_types import type_tree
from ..diagnostics import slip_messages
from .evaluation import members
from .model import open_members, shape_types
from .model.flow import Frame
from .model.shapes import Function, Number, Shape, Signature

# A subclass may give these any parameters.
_UNRELATED = ("__init__", "__new__", "__init_subclass__", "__post_init__")


def inherit(frame: Frame, function: FuncDef) -> None:
    """What the method leaves open takes the unit that its base class declares."""
    theirs, inferred = _overridden(frame, function)
    if theirs is None or theirs.variables:
        return
    frame.equations.line = function.line
    for index, name in enumerate(function.arg_names):
        formal = theirs.argument_by_name(name) or theirs.argument_by_position(index)
        own = frame.open_parameters.get(index)
        if own is not None and formal and index < len(theirs.arg_types):
            _take_unit(frame, own, formal.typ)
    if frame.expected is None and not function.is_generator and not function.is_coroutine:
        result = frame.anything("result")
        if _take_unit(frame, result, theirs.ret_type):
            frame.expected = result
    if isinstance(function.type, CallableType) and function.arguments:
        _compare(frame, function, function.type, theirs, inferred)


def _overridden(frame: Frame, function: FuncDef) -> tuple[CallableType | None, Signature | None]:
    info, name = function.info, function.name
    if name == "__post_init__":
        return private_api.init_only_fields(info), None
    base = next((each for each in info.mro[1:] if name in each.names), None)
    # A property's setter has the name of its getter.
    is_setter = getattr(info.names[name].node, "is_property", False) and not function.is_property
    is_private = name.startswith("__") and not name.endswith("__")
    if base is None or type_tree.is_foreign(base) or name in _UNRELATED or is_setter or is_private:
        return None, None
    method = members.of_class(frame, base, name, None, function)
    if not isinstance(method, Function) or not isinstance(method.declared, CallableType):
        return None, None
    return method.declared, frame.flow.steps.signature(frame, method)


def _take_unit(frame: Frame, own: Shape, typ: Type) -> bool:
    declared = shape_types.shape_of(frame, typ) if type_tree.mentions_quantity(typ) else None
    unit = declared.unit if isinstance(declared, Number) else None
    if not (isinstance(own, Number) and own.unit and unit) or type_tree.unit_variables(typ):
        return False
    return frame.equations.is_equal(own.unit, unit)


def _compare(
    frame: Frame,
    function: FuncDef,
    own: CallableType,
    theirs: CallableType,
    inferred: Signature | None,
) -> None:
    result = inferred.result if inferred else None
    positions = {*frame.open_parameters, *open_members.positions_in(inferred)}
    positions |= {open_members.RESULT} if frame.result_type is None else set()
    if not open_members.fits(own, theirs, positions):
        return
    frame.flow.fitting_overrides.add(function.fullname)
    declared = frame.expected
    if isinstance(result, Number) and isinstance(declared, Number) and result.constant is None:
        given, expected = (n.unit and frame.equations.resolved(n.unit) for n in (declared, result))
        if given and expected and not unknowns_in(expected / given) and not fits(given, expected):
            base = next(each for each in function.info.mro[1:] if function.name in each.names)
            member = f'The result of "{function.name}"'
            mismatch = slip_messages.changed_in_subclass(member, base.name, given, expected)
            mismatch.code = errorcodes.OVERRIDE
            frame.fail(mismatch, function)
