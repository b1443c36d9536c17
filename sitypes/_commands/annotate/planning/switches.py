"""Units that an argument chooses at run time, as `deg=False` does."""

from __future__ import annotations

import re

from sitypes._algebra.unit import Unit
from sitypes._commands.annotate.model import Stated, Unclear
from sitypes._commands.annotate.planning.parameters import Parameter, entries_of, parameters_of
from sitypes._commands.annotate.planning.slots import Slot
from sitypes._commands.annotate.reading.unit_phrases import tidy, try_unit
from sitypes._commands.annotate.reading.vocabulary import ORDINARY_WORDS, words_of
from sitypes._commands.annotate.source.expressions import is_other_than_number, last_name
from sitypes._commands.annotate.source.scopes import Scope

_ANGLE_FLAG = re.compile(r"(?:(?:in|use|is|as)_)?(?:deg|degrees?|rad|radians?)")
_WORD = re.compile(r"(?<=['\"`])[^'\"`\s,]+(?=['\"`])|\b[A-Za-z]{4,}\b")


def doubt_switched(scope: Scope, slots: list[Slot]) -> None:
    """A stated unit that is one of those a switch chooses from holds only for some calls."""
    stated = [(slot, slot.reading) for slot in slots if isinstance(slot.reading, Stated)]
    for parameter in parameters_of(scope) if stated else ():
        choices = _choices(scope, parameter)
        for slot, reading in stated:
            rivals = {unit for unit in choices if unit.exponents == reading.unit.exponents}
            if reading.text and reading.unit in rivals and len(rivals) > 1:
                cause = f'"{reading.text}" is stated, but `{parameter.name}` chooses the unit'
                slot.reading = Unclear(cause, line=reading.line)


def is_flag(parameter: Parameter) -> bool:
    is_choice = last_name(parameter.node.annotation) in ("bool", "str", "Literal")
    return is_choice or is_other_than_number(parameter.default)


def names_units(parameter: Parameter) -> bool:
    return not {"unit", "units"}.isdisjoint(words_of(parameter.name))


def _choices(scope: Scope, parameter: Parameter) -> set[Unit]:
    if is_flag(parameter) and _ANGLE_FLAG.fullmatch(parameter.name.lower()):
        words = ["deg", "rad"]
    elif is_flag(parameter) or names_units(parameter):
        entries = entries_of(scope, parameter.name)
        words = _WORD.findall(" ".join(f"{entry.type} {entry.description}" for entry in entries))
    else:
        return set()
    return {unit for word in words if word not in ORDINARY_WORDS and (unit := try_unit(tidy(word)))}
