"""The annotations of `sitypes.pandas` and `sitypes.xarray`."""

from __future__ import annotations

from mypy.nodes import Context
from mypy.types import (
    AnyType,
    Instance,
    PlaceholderType,
    Type,
    TypedDictType,
    TypeVarType,
    UnboundType,
    get_proper_type,
)

from .. import names
from ..checked_types import type_tree
from ..checked_types.translate import Translator
from ..diagnostics import table_messages

# The library that each module of checked types derives from, and a module that its types have.
_LIBRARIES = {
    names.CHECKED_PANDAS: ("pandas", "pandas.core.series"),
    names.CHECKED_XARRAY: ("xarray", "xarray.core.dataarray"),
}


class NoTypes(Exception):
    """mypy has no types for the library, so that every unit would fit every other."""

    def __init__(self, library: str) -> None:
        self.mismatch = table_messages.missing_types(library)


def require_types(types: Translator, checked_class: str) -> None:
    library, module = _LIBRARIES.get(checked_class.rpartition(".")[0], ("", ""))
    if library and (
        not types.is_loaded(module) or types.instance(checked_class).type.fallback_to_any
    ):
        raise NoTypes(library)


def table(types: Translator, checked_class: str, schema: Type, context: Context) -> Type:
    for part in type_tree.walk(schema):
        if isinstance(part, PlaceholderType):
            return part
    proper = get_proper_type(schema)
    if not isinstance(proper, TypedDictType | TypeVarType | AnyType | UnboundType):
        is_class = (
            isinstance(proper, Instance) and proper.type.fullname not in names.CHECKED_CLASSES
        )
        name = proper.type.name if isinstance(proper, Instance) and is_class else None
        raise table_messages.not_a_schema(checked_class.rpartition(".")[2], name)
    typ = types.named(checked_class, schema)
    typ.set_line(context)
    return typ
