"""Which of NumPy's functions hand back the series or data array that they were given."""

from __future__ import annotations

from mypy.types import Instance, Type, TypeVarType

from ...algebra.values import Container, Form, Value
from ...checked_types import tables, type_tree
from ...operands.call import Call

# These call the object's own method of that name, as ufuncs call its `__array_ufunc__`.
_DELEGATING = {"clip", "round", "around", "cumsum", "cumprod", "fix", "squeeze", "transpose"}


def relabelled(call: Call, result: Value | Type) -> Value | Type:
    operands = call.operands if call.receiver is None else [call.receiver, *call.operands]
    leaves = (leaf for operand in operands if operand.holds_quantity for leaf in operand.leaves())
    given = max((leaf.value.held_in for leaf in leaves if leaf.value), default=Container.NONE)
    if given is Container.NONE:
        return result
    ufunc = tables.instance_of(call.receiver.type) if call.receiver else None
    is_ufunc = ufunc is not None and ufunc.type.has_base("numpy.ufunc")
    keeps_labels = (is_ufunc and call.fullname.count(".") == 1) or call.name in _DELEGATING

    def held(value: Value) -> Value:
        if keeps_labels:
            return value._replace(container=given)
        # A statistic of a data array is a data array with no axis.
        if given is Container.DATA_ARRAY and value.form is not Form.ARRAY:
            return value._replace(container=Container.LIKE)
        return value if value.container is Container.LIKE else value.unlabelled

    def replace(typ: Instance | TypeVarType) -> Type | None:
        value = call.types.value_of(typ)
        return call.types.type_of(held(value)) if value and value.held_in else None

    return held(result) if isinstance(result, Value) else type_tree.rebuild(result, replace)
