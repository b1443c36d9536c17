"""Signs in a sentence that a unit in it is not the unit of the value that it describes."""

from __future__ import annotations

import re

from sitypes._commands.annotate.model import Reading, Stated, Unclear
from sitypes._commands.annotate.reading.unit_phrases import PREPOSITION, tidy, try_unit
from sitypes._commands.annotate.reading.vocabulary import (
    COMMON_SYMBOLS,
    ORDINARY_WORDS,
    noun_votes,
    word_set,
    words_of,
)

_CONVERSION = re.compile(r"(?i)\b(by this\b|conversion (factor|constant)|factor (to|for) convert)")
# "of steam per hour", "over s"; and "in an hour", which relates two units of one dimension.
_DIVISOR = re.compile(r"(?:^(?:over|by)|\b(?:per|each|every)) (\S+)")
_COUNTERPART = re.compile(r"(?:to|in) (?:(?:an?|one|1|the) )?(.+)")
_PRODUCT = re.compile(r"(?i)(?:the )?product of\b")
_INDEX = re.compile(r"(?i)\bindex(?:ed by| must| should| is| of the (?:series|data))\b")
_FUNCTION_OF = re.compile(
    r"(?i)(?:the )?((?:natural )?log|logarithm|square(?: root)?|cube|inverse|reciprocal"
    r"|(?:co)?variance|(?:time )?derivative|gradient|integral|rate of change|ratio) of\b"
)
_NOT_RIVALS = word_set("second minute point points line lines")


def is_conversion(text: str, name: str) -> bool:
    """Whether this is a factor between units, whose own unit is neither of the two."""
    if _CONVERSION.search(text):
        return True
    sides = re.fullmatch(r"([a-z]+)(?:2|_to_|_per_)([a-z]+)", name.lower().strip("_"))
    units = [try_unit(side) for side in sides.groups()] if sides else [None]
    return None not in units and len({unit.exponents for unit in units if unit}) == 1


def goes_on(stated: Stated, rest: str) -> bool:
    """Whether the words after a unit bring in a second one, which makes it a rate or a factor."""
    if any(word not in ORDINARY_WORDS and try_unit(word) for word in _DIVISOR.findall(rest)):
        return True
    match = _COUNTERPART.fullmatch(rest)
    other = try_unit(match[1]) if match and match[1] not in ORDINARY_WORDS else None
    return other is not None and other.exponents == stated.unit.exponents


def owned(reading: Reading, before: str) -> Reading:
    """Doubts a unit that belongs to a later noun: "Speed at the given altitude in metres"."""
    if not isinstance(reading, Stated):
        return reading
    sentence = re.split(r"[.;] ", before)[-1]
    if re.search(r"(?<![\w^*/-])\d[\d.]* \(?$", sentence):
        return Unclear(f'"{reading.text}" seems to belong to the number before it', weak=True)
    is_factor = before.endswith(" ") and _PRODUCT.match(sentence) and not reading.text
    if is_factor or _INDEX.search(sentence):
        return Unclear(f'"{reading.text or "-"}" may belong to another quantity', weak=True)
    function = _FUNCTION_OF.match(sentence)
    # A compound unit, a level or a percentage is likely to be the result's own.
    is_own = re.search(r"[/^²³]|-\d|^dB$", reading.text) or not reading.unit.exponents
    if function and not is_own:
        cause = f'"{reading.text}" may be the unit before the {function[1].lower()} is taken'
        return Unclear(cause, weak=True)
    head, *tail = PREPOSITION.split(sentence, maxsplit=1)
    if tail and noun_votes(words_of(tail[-1]), reading.unit)[-1:] == [True]:
        head_votes = noun_votes(words_of(head), reading.unit)
        if not any(head_votes) and (head_votes or tail[0] in ("at", "given", "when", "versus")):
            return Unclear(f'"{reading.text}" may belong to another quantity', weak=True)
    return reading


def rival_name(text: str, stated: Stated) -> Unclear | None:
    """Finds the other unit of "in degrees, or radians if `deg` is false"."""
    if not re.search(r"\b(or|if|unless|otherwise|else|depending)\b", text):
        return None
    for match in re.finditer(r"(?<![\d ] )(?<![\w/^*°-])[^\W\d]{2,}(?![\w/^*])", text):
        word = match[0]
        if (
            word in _NOT_RIVALS
            or word in stated.text
            or len(word) < 4
            and word not in COMMON_SYMBOLS
        ):
            continue
        unit = try_unit(tidy(word))
        if unit and unit is not stated.unit and unit.exponents == stated.unit.exponents:
            return Unclear(f'conflicting units "{stated.text}" and "{word}"')
    return None
