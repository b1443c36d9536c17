"""Finds the unit in a description or a comment: `[kg/m^3]`, `(m/s)`, `in metres`."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache

from sitypes._commands.annotate.model import Reading, Stated, System, Unclear, agree
from sitypes._commands.annotate.reading.doubts import goes_on, is_conversion, owned, rival_name
from sitypes._commands.annotate.reading.systems import in_system
from sitypes._commands.annotate.reading.unit_phrases import (
    PLAIN,
    Context,
    read_marked,
    read_unmarked,
    tidy,
    try_unit,
    with_powers,
)
from sitypes._commands.annotate.reading.vocabulary import (
    COMMON_SYMBOLS,
    word_set,
)

_LONGEST_PHRASE = 7  # words
_BRACKETS = re.compile(r"\[([^\[\]]{0,80})\](?![_(\[\w])")
_PARENTHESES = re.compile(r"(?<![\w)\]])\(((?:[^()]|\([^()]*\)){1,80})\)(?!\w)")
_LABELLED = re.compile(r"\b[Uu]nits? ?(?::|=| is | are ) ?((?:[^,;.()]|\.\w|\([^()]*\))+)")
_IN = re.compile(r"\b[Ii]n (?:(?:SI )?units of |decimal (?=deg))?")
_CLAUSE_END = re.compile(r"[,;:\[]|\.(?!\w)| \(| [-–—]+ |$")
_SEPARATOR = re.compile(r"[,;:]|\.(?: |$)| [-–—]+ ")
# "density kg/m^3", but not the end of "1000 kg/m^3" or of a longer unit.
_COMPOUND_TAIL = re.compile(r"(?:^| )([A-Za-z]{4,}) (\S+[/^]\S+)$")
_CODE = re.compile(r"``[^`]*``|:\w+:`[^`]*`|`[^`]*`|\$[^$]*\$")
# Citations, ranges, lists and flags, which take square brackets too.
_NOT_A_UNIT = re.compile(
    r"^[-+\d.\s]*\d[-+\d.\s]*$|[,'\"=:#]|\.\.|\d (to|-) \d|^[A-Z][A-Za-z]+ ?\d{2,4}[a-z]?$"
    r"|^(?i:optional|required|deprecated|default.*|ref.*|see .*|in|out|float|int)$"
)
_DIMENSIONLESS = re.compile(
    r"(?i)(^|^the |^an? |[,;.] )(dimensionless|unitless|non-?dimensional)\b"
)
_PRAGMA = re.compile(r"#\s*(noqa|type:|pragma|pylint|pyright|fmt:|ruff:|nosec|mypy:)[^#]*", re.I)
# After these a unit phrase is complete: "in metres above the datum".
_FOLLOWERS = word_set("""
    of at above below since from for to between with without along across after before until over
    on in relative measured used that which where when as is are by during around about within
    east west north south clockwise counterclockwise anticlockwise elapsed defaults default must
    under provided
""")
_CONDITIONS = word_set("or and if unless depending per times")
_QUALIFIED = re.compile(r"(?i)of (mercury|water|hg|h2o|freedom|force|arc)\b")
# Points that end an abbreviation, not a sentence: "sq. ft", "ft. per sec", "ft./s".
_ABBREVIATED = re.compile(r"\b(sq|cu|fl)\. ?(?=[a-z])|(?<=[a-z])\. ?(?=per\b)")
_SCALE = r"([CFKR]|Celsius|Fahrenheit|Kelvin|Rankine)"
_SCALE_APART = re.compile(rf"\b([Dd]eg(?:rees?)?)(?:[.,] ?{_SCALE}\b| ?\({_SCALE}\))")
_MODIFIER = re.compile(r"[,(] ?(squared|cubed|(?:[x×]|times) ?\d[-\d.e^]*) ?(?:\)|$)")
_DIRECTED = re.compile(r"\w{4,} (above|below|from|since|east|west|north|south|clockwise)\b")
_OR = re.compile(r",? or ")
_CLOSING_UNIT = re.compile(r" \[[^\[\]]+\][. ]*$")
_UP_TO_ONE = re.compile(r"\b(?:in|range) \[0(?:\.0?)? ?(?:,|-|to) ?1(?:\.0?)?\]")


def read_description(description: str, name: str, system: System | None = None) -> Reading:
    """The unit that a docstring's description of `name` states."""
    return _read(" ".join(description.split()), name, system, comment=False)


def read_comment(comment: str, name: str, system: System | None = None) -> Reading:
    """The unit that a trailing comment, with its `#`, states for `name`."""
    text = _PRAGMA.sub("", comment).lstrip("#:").replace("#", ";")
    return _read(" ".join(text.split()), name, system, comment=True)


@lru_cache(maxsize=4096)
def _read(text: str, name: str, system: System | None, *, comment: bool) -> Reading:
    chosen = in_system(text, system)
    if isinstance(chosen, Unclear):
        return chosen
    reading = _read_whole(chosen, name, comment=comment)
    if not isinstance(reading, Stated):
        return reading
    # "Mass flow, kg/s or volume flow, m^3/s"
    for match in _OR.finditer(chosen):
        halves = (chosen[: match.start()], chosen[match.end() :])
        both = [_read_whole(half, name, comment=comment) for half in halves]
        if all(isinstance(half, Stated) for half in both):
            reading = agree([reading, *both])
    return reading


def _read_whole(text: str, name: str, *, comment: bool) -> Reading:
    text = _CODE.sub(lambda code: _unit_in_markup(code[0]), with_powers(text))
    text = _without_abbreviations(text, name)
    context = Context(name, text)
    readings = list(_in_brackets(text, context))
    # "[m]" must not be found again, in pieces, by the looser rules.
    rest = _BRACKETS.sub(";", text)
    loose = [*_labelled(rest, context), *_in_parentheses(rest, context), *_after_in(rest, context)]
    loose += _segments(rest, context, comment=comment)
    if len(readings) == 1 and isinstance(readings[0], Stated) and _CLOSING_UNIT.search(text):
        # "Current (I) at the given voltage (V). [A]": the others are of other things.
        own = readings[0].unit.exponents
        loose = [
            each for each in loose if not isinstance(each, Stated) or each.unit.exponents == own
        ]
    reading = agree(readings + loose)
    if isinstance(reading, Stated) and (rival := _alternative(rest, reading, context)):
        return rival
    if isinstance(reading, Stated) and reading.text and (modifier := _MODIFIER.search(rest)):
        return Unclear(f'"{modifier[1]}" may change the unit "{reading.text}"')
    if isinstance(reading, Stated) and not any(isinstance(other, Stated) for other in readings):
        if not reading.text:  # "The factor (n, unitless) times the voltage (V)"
            return next((other for other in loose if isinstance(other, Unclear)), reading)
        if "/" not in reading.text and is_conversion(rest, name):
            return Unclear(f'"{reading.text}" seems to be one side of a conversion', weak=True)
        return rival_name(rest, reading) or reading
    if reading is None and _DIMENSIONLESS.search(text):
        return PLAIN
    if reading is None and _UP_TO_ONE.search(text) and all(context.votes(PLAIN.unit)):
        return PLAIN
    return reading


def _without_abbreviations(text: str, name: str) -> str:
    """Drops the punctuation within a unit, at which "deg. C" would be cut to "deg"."""
    if "angle" not in f"{name} {text}".lower():
        text = _SCALE_APART.sub(lambda match: f"{match[1]} {match[2] or match[3]}", text)
    return _ABBREVIATED.sub(r"\1 ", re.sub(r"(?<=[a-z])\.(?=/)", "", text))


def _unit_in_markup(code: str) -> str:
    """Markup holds a unit, or else code such as `x[m]` or `dt`, which is not to be searched."""
    text = tidy(code)
    inner = text[1:-1] if text.startswith("[") and text.endswith("]") else text
    is_variable = inner.isalnum() and inner not in COMMON_SYMBOLS and len(inner) > 1
    return text if inner and not is_variable and try_unit(inner) else "<code>"


def _in_brackets(text: str, context: Context) -> Iterator[Reading]:
    for match in _BRACKETS.finditer(text):
        phrase = match[1].strip()
        if _NOT_A_UNIT.search(phrase):
            continue
        reading = read_marked(phrase, context)
        if isinstance(reading, Unclear) and " " in phrase:  # "[degrees above the horizon]"
            worded = _leading_phrase(phrase, context)
            reading = worded if isinstance(worded, Stated) and phrase.count(" ") > 1 else reading
        closes_clause = re.match(r"\s*($|[.,;(])", text[match.end() :]) is not None
        if re.search(r"[\w)\]]$", text[: match.start()]):
            # "Density[kg/m^3]" has a unit, "values[m]" an index.
            if phrase and closes_clause:
                yield reading if phrase == "-" else _attached(phrase, reading, context)
        elif isinstance(reading, Unclear):
            yield Unclear(reading.cause, weak=not closes_clause)
        elif phrase or (closes_clause and "default" not in text.lower()):
            yield reading


def _attached(phrase: str, reading: Stated | Unclear, context: Context) -> Reading:
    if len(phrase) > 1:
        return read_unmarked(phrase, context)
    return reading if isinstance(reading, Stated) and any(context.votes(reading.unit)) else None


def _labelled(text: str, context: Context) -> Iterator[Reading]:
    for match in _LABELLED.finditer(text):
        yield read_marked(_balanced(match[1]), context)


def _in_parentheses(text: str, context: Context) -> Iterator[Reading]:
    for match in _PARENTHESES.finditer(text):
        before, after = text[: match.start()], text[match.end() :]
        if before.endswith(("/", "*", "^")) or after.startswith(("/", "*", "^")):
            continue  # a part of a unit or a formula
        parts = [part.strip() for part in re.split("[,;]", match[1])]
        if parts == ["-"]:
            yield PLAIN
        elif sum(len(part) == 1 for part in parts) < 2 and "shape" not in before[-12:]:
            for part in filter(None, parts):
                if len(part) > 1 or parts == [part] or len(parts[0]) > 1 and len(parts[-1]) > 1:
                    reading = read_unmarked(part, context)
                    if reading is None and _DIRECTED.match(part):
                        reading = _leading_phrase(part, context)
                    yield owned(reading, before)


def _after_in(text: str, context: Context) -> Iterator[Reading]:
    for match in _IN.finditer(text):
        before = text[: match.start()]
        reading = _leading_phrase(text[match.end() :], context, alone="units" in match[0])
        if isinstance(reading, Stated) and re.search(r"\b(not|never|than)( \w+)? $", before):
            continue
        yield owned(reading, before)


def _segments(text: str, context: Context, *, comment: bool) -> Iterator[Reading]:
    """Units that stand between commas: "Density, kg/m^3"."""
    segments = [part.strip() for part in _SEPARATOR.split(text) if part.strip()]
    for index, segment in enumerate(segments):
        if segment.count("(") != segment.count(")") or segment.startswith("("):
            continue
        if comment and index == 0:
            yield _leading_phrase(segment, context, alone=True)
        elif index > 0 or len(segments) == 1:
            yield read_unmarked(segment, context, alone=len(segments) == 1)
        if comment and (tail := _COMPOUND_TAIL.search(segment)) and not try_unit(tail[1]):
            yield read_unmarked(tail[2], context)


def _leading_phrase(text: str, context: Context, *, alone: bool = False) -> Reading:
    """The unit that `text` starts with, if the words after it leave its meaning alone."""
    clause_end = _CLAUSE_END.search(text)
    assert clause_end is not None
    words = _balanced(text[: clause_end.start()]).split()
    for count in range(min(len(words), _LONGEST_PHRASE), 0, -1):
        phrase, rest = " ".join(words[:count]), words[count:]
        if count > 1 and rest and words[count - 1] == "in" and rest[0].lower() not in _FOLLOWERS:
            continue  # "metres in the body frame" has no inches
        reading = read_unmarked(phrase, context, alone=alone and not rest)
        if reading is None:
            continue
        if not rest or isinstance(reading, Unclear) and not reading.weak:
            return reading
        follower = rest[0].lower()
        if follower in _CONDITIONS or _QUALIFIED.match(" ".join(rest)):
            return Unclear(f'"{" ".join(words[: count + 2])}" is not one plain unit', weak=True)
        if follower in _FOLLOWERS or rest == ["<code>"] and len(phrase) > 3:
            if isinstance(reading, Stated) and goes_on(reading, " ".join(rest)):
                return Unclear(f'"{" ".join(words)}" is not one plain unit', weak=True)
            return reading
        if len(phrase) > 1 and isinstance(reading, Stated):
            return Unclear(f'"{phrase} {rest[0]}" may not be the unit "{phrase}"', weak=True)
    return None


def _balanced(text: str) -> str:
    """`text` up to the parenthesis that closes around it."""
    depth = 0
    for index, character in enumerate(text):
        depth += (character == "(") - (character == ")")
        if depth < 0:
            return text[:index]
    return text


def _alternative(text: str, stated: Stated, context: Context) -> Unclear | None:
    """Finds the other unit of "in Btu/lb [IP] or J/kg [SI]"."""
    for match in re.finditer(r"\bor (?:in )?", text):
        other = _leading_phrase(text[match.end() :], context)
        if isinstance(other, Stated) and other.unit is not stated.unit and other.text:
            return Unclear(f'conflicting units "{stated.text or "-"}" and "{other.text}"')
    return None
