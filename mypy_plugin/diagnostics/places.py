"""The places that a value may go to."""

from __future__ import annotations

from enum import Enum
from typing import NamedTuple

from mypy import errorcodes
from mypy.errorcodes import ErrorCode

from sitypes._algebra.unit import ONE, Unit

from . import codes


class Role(Enum):
    ARGUMENT = "argument"
    RETURN = "return"
    YIELD = "yield"
    ASSIGNMENT = "assignment"
    DEFAULT = "default"
    LIST_ITEM = "list item"
    DICT_ITEM = "dict item"
    FIELD = "field"  # of a TypedDict
    OTHER = "other"  # the item of a comprehension, say


_CODES = {
    Role.ARGUMENT: errorcodes.ARG_TYPE,
    Role.RETURN: errorcodes.RETURN_VALUE,
    Role.ASSIGNMENT: errorcodes.ASSIGNMENT,
    Role.DEFAULT: errorcodes.ASSIGNMENT,
    Role.LIST_ITEM: errorcodes.LIST_ITEM,
    Role.DICT_ITEM: errorcodes.DICT_ITEM,
    Role.FIELD: errorcodes.TYPEDDICT_ITEM,
}


class Place(NamedTuple):
    """Where a value goes.

    `name` is that of the parameter, variable or field, or the position, from 1, of an
    argument or an item. `function` is the one that is called, or that returns. `is_in_call`
    marks the item of a list or dict that is written as an argument.
    """

    role: Role
    name: str = ""
    function: str = ""
    is_in_call: bool = False

    def code(self, given: Unit) -> ErrorCode:
        if given is ONE and (self.role is Role.ARGUMENT or self.is_in_call):
            return codes.BARE_NUMBER
        return _CODES.get(self.role, errorcodes.MISC)
