"""Every pattern on the English of mypy's messages."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import NamedTuple

_GIVEN_AND_EXPECTED = re.compile(
    r'(?:has (?:incompatible (?:item )?)?type|got|actual type) "([^"]+)"[;,] '
    r'.*?(?:type|expected) "([^"]+)"'
)
_IN_COMPREHENSION = re.compile(r"has incompatible type \w+\[(.+)\]; expected \w+\[(.+)\]$")
_IN_OTHER_WORDS = re.compile(
    r'(?:Invalid index|.*expression has) type "([^"]+)".*(?:expected type|the type as) "([^"]+)"'
)
_IN_ENTRY = re.compile(r'has incompatible type "(.+)": "(.+)"; expected "(.+)": "(.+)"$')
_HAS_UNIT = re.compile(r"Quantity|Unknown|Number(OrArray|Like|Series)|Literal\['")
_CHECKED_CLASS = re.compile(r"Quantity|Unknown|Number(OrArray|Like|Series)|(Kind|Mul|Pow)\[")
_UNREDUCED = re.compile(r"Mul\[|Pow\[|OrArray|(Quantity|Number)Like|Quantity\w*\[Literal\['1'\]")
_OVERRIDDEN = re.compile(r' of "(\w+)"')
_BASE_CLASS = re.compile(r'base class "([^"]+)" defined')
_OVERRIDDEN_RESULT = re.compile(
    r'Return type "(.+)" of "(\w+)" incompatible with return type "(.+)" in supertype "(.+)"'
)
_SUBJECTS = [
    (kind, re.compile(pattern))
    for kind, pattern in (
        ("ARGUMENT", r'^Argument (?P<name>\d+|"\w+")(?: to "(?P<function>[^"]+)")?.* has incompat'),
        ("RETURN", r"^Incompatible return value type"),
        ("YIELD", r'^Incompatible types in "yield'),
        ("DEFAULT", r'^Incompatible default for \w+ (?P<name>"\w+")'),
        ("FIELD", r'(?:^Value of|TypedDict item) (?P<name>"[^"]+") has'),
        ("ASSIGNMENT", r"^Incompatible types in assignment"),
        ("LIST_ITEM", r"^List item (?P<index>\d+)"),
        ("DICT_ITEM", r"^Dict entry (?P<index>\d+)"),
    )
]
_NO_ATTRIBUTE = re.compile(r'"([^"]+)" has no attribute "(\w+)"')
_UNSUPPORTED = re.compile(r"Unsupported (?:left operand type|operand types) for (\S+) ")
_OF_FORM = re.compile(
    r"^All conditional function variants|^Unsupported target for indexed| is not indexable$"
)
_JOINED = re.compile(r'["\[ .](?:object|_Factor)["\]]')
_NONE_OR_TEXT = re.compile(r'"(?:None|str|bytes)"|has (?:incompatible )?type "[^"]* \| None"; exp')
_PRINTED_TYPE = re.compile(r'"\*{0,2}([^"]+)"|\b(def .*)|\b((?:List|Set)\[[^;]*\])')


def given_and_expected(message: str) -> tuple[str, str] | None:
    """The two types, as printed, that a message about quantities compares."""
    if not _HAS_UNIT.search(message):
        return None
    if entry := _IN_ENTRY.search(message):
        return f"tuple[{entry[1]}, {entry[2]}]", f"tuple[{entry[3]}, {entry[4]}]"
    if items := _IN_COMPREHENSION.search(message):
        return items[1], items[2]
    match = _GIVEN_AND_EXPECTED.search(message) or _IN_OTHER_WORDS.match(message)
    return match and (match[1].lstrip("*"), match[2])


def has_unreduced_unit(text: str) -> bool:
    """Whether it prints a type that may equal another, though the two read differently."""
    return _UNREDUCED.search(text) is not None


def mentions_quantity(message: str) -> bool:
    return "Quantity" in message


def names_checked_class(message: str) -> bool:
    return _CHECKED_CLASS.search(message) is not None


def is_revealed_type(message: str) -> bool:
    return message.startswith("Revealed")


def is_about_replacing_fields(message: str) -> bool:
    return message.startswith("Invalid self argument") and '"_replace"' in message


def is_about_base_class(message: str) -> bool:
    return "base class" in message


def base_class(message: str) -> str | None:
    """The class whose attribute a subclass has given another type."""
    match = _BASE_CLASS.search(message)
    return match and match[1]


def overridden_result(message: str) -> tuple[str, str, str, str] | None:
    """The method, the base class, and the given and the expected type as printed."""
    match = _OVERRIDDEN_RESULT.match(message)
    return match and (match[2], match[4], match[1], match[3])


def overridden_member(message: str) -> str | None:
    match = _OVERRIDDEN.search(message)
    return match and match[1]


class Subject(NamedTuple):
    """What a mismatch is about. `kind` is the name of a `diagnostics.places.Role`."""

    kind: str
    name: str = ""
    function: str = ""


def subject_of(message: str) -> Subject:
    for kind, pattern in _SUBJECTS:
        if match := pattern.search(message):
            found = match.groupdict(default="")
            name = str(int(found["index"]) + 1) if "index" in found else found.get("name", "")
            return Subject(kind, name.strip('"'), found.get("function", ""))
    return Subject("OTHER")


def is_about_indexing(message: str) -> bool:
    return message.startswith('No overload variant of "__getitem__"')


def is_unpacked(message: str) -> bool:
    return 'incompatible type "*' in message


def missing_attribute(message: str) -> tuple[str, str] | None:
    """The type as printed, and the attribute that it lacks."""
    match = _NO_ATTRIBUTE.match(message)
    return match and (match[1], match[2])


def unsupported_operator(message: str) -> str | None:
    match = _UNSUPPORTED.match(message)
    return match and match[1]


def mentions_joined_type(message: str) -> bool:
    """Whether it names what mypy makes of items that have no type in common."""
    return _JOINED.search(message) is not None


def is_vague(message: str) -> bool:
    """Whether it names a type that may stand for quantities, and doesn't show it."""
    return mentions_joined_type(message) or '"_Stored[' in message or '"_Alike[' in message


def is_about_storing_item(message: str) -> bool:
    return message.startswith('No overload variant of "__setitem__" of "list"')


def is_about_storing_float(message: str) -> bool:
    return is_about_storing_item(message) and message.endswith('types "int", "float"')


def is_about_none_or_text(message: str) -> bool:
    """Whether None or a string is one of the two sides, which no unit would change."""
    return _NONE_OR_TEXT.search(message) is not None and not message.startswith("No overload")


def with_types_replaced(message: str, replace: Callable[[str], str | None]) -> str:
    """The message with another text for each printed type that `replace` has one for."""

    def replaced(match: re.Match[str]) -> str:
        text = match[match.lastindex or 0]
        return match[0].replace(text, replace(text) or text)

    return _PRINTED_TYPE.sub(replaced, message) if _HAS_UNIT.search(message) else message


def is_about_summed_items(message: str) -> bool:
    """`sum` of plain numbers, where a quantity is expected, ends on its overload for `bool`."""
    return message.endswith(' type "float"; expected "bool"') and "item" in message


def is_about_types(message: str) -> bool:
    """Whether no change of unit would end the error, though it may name a quantity."""
    # `object` is what mypy makes of two units, so that error does end with a change of unit.
    is_of_form = bool(_OF_FORM.search(message)) and not _JOINED.search(message)
    return is_of_form or missing_attribute(message) is not None or is_about_none_or_text(message)
