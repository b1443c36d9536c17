"""Splits unit text into tokens that remember their position."""

from __future__ import annotations

import re
from typing import NamedTuple

from sitypes._algebra.errors import UnitError
from sitypes._catalogue.currencies import is_currency
from sitypes._catalogue.lookup import find, find_listed
from sitypes._catalogue.ucum_codes import UCUM_CODES

MAX_LENGTH = 1000
_LONGEST_NAME_IN_WORDS = 4
_LONGEST_QUOTE = 60
_OPERAND_ENDS = ("word", "number", "tens", "raised", "close")
# To ignore these would change the value: `bar{g}`, `gal{UK}`.
_CHANGES_THE_UNIT = re.compile(r"\{(?:g|G|gau?ge|UK|[Ii]mp(?:erial)?)\}")
_COMPASS = re.compile(r"(?:[Dd]eg(?:rees?)?|°)_(?P<point>[NESWT])")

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
# UCUM writes 10⁹ as `10*9`. Beyond its largest power, or in a longer product, the star multiplies.
UCUM_TENS = r"(?<![0-9]\*)10\*[-+]?(?:2[0-4]|1?[0-9])(?![0-9*]|\.[0-9]|[eE][-+]?[0-9])"
_TOKEN = re.compile(
    rf"""
      (?P<tens>{UCUM_TENS})
    | (?P<number>
        (?:[0-9]+(?:\.[0-9]+|\.(?=[eE][-+]?[0-9]))? | (?<![\w)])\.[0-9]+) (?:[eE][-+]?[0-9]+)?)
    | (?P<gas>[kMG]?[NS]m(?:\^|\*\*)?[3³](?![0-9⁰-⁹]|\.[0-9]))
    | (?P<share>
        (?:(?:wt|vol|mass|weight)[-. ]{{0,2}}|mol|at)%
        | %[ ]?(?:wt|vol|RH|w/w|v/v|\((?:w/w|v/v)\))(?![A-Za-z]))
    | (?P<code>[a-z]{{0,2}}\[[\w']+\])
    | (?P<braces>(?<![*^])\{{[^\s{{}}^]+\}})
    | (?P<irrational>ln10|(?:π|pi)(?!{_LETTER}))
    | (?P<word>a_0|[ag]_?0(?![0-9])|mₑ|m?g%|US\$|[cmkMGT]?[€£₹]|{_LETTER}+(?:(?<=H)2O)?|[%‰′″'"$¢¥])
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
    tokens = _scan(text.translate(LOOK_ALIKES), 0, len(text))
    joined = []
    place = 0
    while place < len(tokens):
        token, place = _longest_name(tokens, place)
        joined.append(token)
    return [*joined, Token("end", "", len(text), len(text))]


def _scan(text: str, start: int, end: int) -> list[Token]:
    tokens: list[Token] = []
    while match := _TOKEN.search(text, start, end):
        token = Token(match.lastgroup or "other", match[0].replace("A\u030a", "Å"), *match.span())
        start = token.end
        if token.role == "gas":
            tokens.append(token._replace(role="word", text=token.text.split("m")[0] + "m3"))
        elif token.role == "share":
            tokens.append(token._replace(role="word", text="%"))
        elif token.role == "code" and token.text in UCUM_CODES:
            tokens.append(token._replace(role="word"))
        elif token.role == "braces" and _is_remark(text, token, tokens):
            # As in UCUM, it adds nothing to the unit before it, and is the number one alone.
            if tokens and tokens[-1].role in _OPERAND_ENDS:
                tokens[-1] = tokens[-1]._replace(end=token.end)
            else:
                tokens.append(token._replace(role="word", text="dimensionless"))
        elif token.role in ("code", "braces"):
            # Without its closing bracket it is read piece by piece.
            tokens += _scan(text, token.start, token.end - 1)
            start -= 1
        else:
            tokens.append(token)
    return tokens


def _is_remark(text: str, braces: Token, before: list[Token]) -> bool:
    """Braces hold a remark, as in `g{creat}` and `{cells}`, unless they bracket unit text."""
    if (before and before[-1].role == "power") or _CHANGES_THE_UNIT.fullmatch(braces.text):
        return False
    if before and before[-1].role == "word" and before[-1].end == braces.start:
        return True
    inside = _scan(text, braces.start + 1, braces.end - 1)
    names = [token.text for token in inside if token.role in ("word", "other")]
    return not all(find(name) and not is_currency(name) for name in names)


def _longest_name(tokens: list[Token], place: int) -> tuple[Token, int]:
    """Join `nautical miles`, `pound-force` or `fl. oz`; also returns the next token's place."""
    first = tokens[place]
    best = first, place + 1
    parts = [first.text]
    for _ in range(_LONGEST_NAME_IN_WORDS - 1 if first.role == "word" else 0):
        place += 2 if place + 1 < len(tokens) and tokens[place + 1].text in ("-", ".") else 1
        if place >= len(tokens) or tokens[place].role != "word":
            break
        parts.append(tokens[place].text)
        name = "_".join(parts)
        following = tokens[place + 1].role if place + 1 < len(tokens) else "end"
        compass = _COMPASS.fullmatch(name)
        if compass and following in ("end", "close") and tokens[place - 1].text != ".":
            name = f"degrees_{compass['point']}"
            return Token("word", name, first.start, tokens[place].end), place + 1
        # Some underscores mark subscripts: `m e` is a product, and not the electron mass.
        if (len(name) > len("lb_m") or name[0] == "°" or name.endswith("Hg")) and _is_name(parts):
            best = Token("word", name, first.start, tokens[place].end), place + 1
    return best


def _is_name(parts: list[str]) -> bool:
    name = "_".join(parts)
    return bool(find_listed(name) or (find(name) and not all(map(find, parts))))
