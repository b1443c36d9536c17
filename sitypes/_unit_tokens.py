"""Splits unit text into tokens that remember their position."""

from __future__ import annotations

import re
from typing import NamedTuple

from sitypes._catalogue import find
from sitypes._errors import UnitError

MAX_LENGTH = 1000
_LONGEST_NAME_IN_WORDS = 4
_LONGEST_QUOTE = 60

# Look-alikes, one character for one so that positions hold.
LOOK_ALIKES = str.maketrans(
    {"\u03bc": "µ", "\u2126": "Ω", "\u212b": "Å", "\u212a": "K", "\u210f": "ħ"}
    | dict.fromkeys("\u2212\u2010\u2011\u2013", "-")
    | dict.fromkeys("\u00ba\u02da", "°")
    | dict.fromkeys("\u2044\u2215", "/")
    | dict.fromkeys("\u200b\u2060\ufeff", " ")
    | {"₂": "2"}
)

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_LETTER = rf"(?:[^\W\d{_RAISED}]|[°℃℉\u0300-\u036f])"
_TOKEN = re.compile(
    rf"""
      (?P<number>(?:[0-9]+(?:\.[0-9]+)?|(?<![\w)])\.[0-9]+)(?:[eE][-+]?[0-9]+)?)
    | (?P<irrational>ln10|(?:π|pi)(?!{_LETTER}))
    | (?P<word>a_0|mₑ|{_LETTER}+(?:(?<=H)2O)?|[%‰′″'"])
    | (?P<raised>[⁻⁺]?[{_RAISED}]+)
    | (?P<power>\^|\*\*)
    | (?P<times>[*·⋅∙•×.])
    | (?P<sign>[-+])
    | (?P<solidus>/)
    | (?P<open>[(\[{{])
    | (?P<close>[)\]}}])
    | (?P<root>√)
    | (?P<other>\S)
    """,
    re.VERBOSE,
)


class Token(NamedTuple):
    role: str
    text: str
    start: int
    end: int


def quote(text: str) -> str:
    """The text as it appears in a message: on one line, and cut short if it is long."""
    return repr(text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE] + "...")


def refusal(text: str, index: int, cause: str, advice: str = "") -> UnitError:
    message = f"{cause} at position {index + 1} of {quote(text)}"
    return UnitError(f"{message}; {advice}" if advice else message)


def check_length(text: str) -> None:
    if len(text) > MAX_LENGTH:
        raise UnitError(f"{quote(text)} has {len(text)} characters; the limit is {MAX_LENGTH}")


def tokenize(text: str) -> list[Token]:
    """The tokens, closed by one of role "end". A name of several words is one token."""
    tokens = [
        Token(match.lastgroup or "other", match[0].replace("A\u030a", "Å"), *match.span())
        for match in _TOKEN.finditer(text.translate(LOOK_ALIKES))
    ]
    joined = []
    place = 0
    while place < len(tokens):
        token, place = _longest_name(tokens, place)
        joined.append(token)
    return [*joined, Token("end", "", len(text), len(text))]


def _longest_name(tokens: list[Token], place: int) -> tuple[Token, int]:
    """Join `nautical miles`, `pound-force` or `fl. oz`; also returns the next token's place."""
    first = tokens[place]
    best = first, place + 1
    name = first.text
    for _ in range(_LONGEST_NAME_IN_WORDS - 1 if first.role == "word" else 0):
        place += 2 if place + 1 < len(tokens) and tokens[place + 1].text in ("-", ".") else 1
        if place >= len(tokens) or tokens[place].role != "word":
            break
        name += "_" + tokens[place].text
        # Some underscores mark subscripts: `m e` is a product, and not the electron mass.
        if (len(name) > len("lb_m") or name[0] == "°" or name.endswith("Hg")) and find(name):
            best = Token("word", name, first.start, tokens[place].end), place + 1
    return best
