"""Reads a number in the SI's notation, exactly."""

from __future__ import annotations

import re
import unicodedata
from fractions import Fraction

from sitypes._algebra.errors import UnitError
from sitypes._algebra.formula import FROM_SUPERSCRIPT
from sitypes._notation.unit_tokens import LOOK_ALIKES, UCUM_TENS, quote, refusal

MAX_POWER_OF_TEN = 1000

_GAP = "[ \u00a0\u2007\u2009\u200a\u202f]"
_TENS = r"10\s*(?:(?:\^|\*\*)\s*(?:[-+]?[0-9]+|\([-+]?[0-9]+\))|[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)"
_FRACTION = re.compile(
    rf"""
    (?:(?P<whole>[0-9]+)(?:(?:{_GAP}|-)|(?![0-9/])))?
    (?:(?P<above>[0-9]+)/(?P<below>[0-9]+)(?![0-9/^*⁰¹²³⁴-⁹⁻]|[.,][0-9]|[eE][-+]?[0-9])
    | (?P<glyph>[¼-¾⅐-⅞]))
    """,
    re.VERBOSE,
)
_NUMBER = re.compile(
    rf"""
    (?: (?P<bare_tens>{_TENS}|{UCUM_TENS}) |
        (?P<digits>
            (?=[.,]?[0-9])
            (?:[0-9]{{1,3}}(?:{_GAP}[0-9]{{3}})+(?![0-9]) | [0-9]*)
            # In `1.234 1/s` the last 1 belongs to the unit.
            (?:[.,](?:(?:[0-9]{{3}}{_GAP}(?!1/))+[0-9]{{1,4}}(?![0-9]) | [0-9]+))*
            (?:\.(?=[\seE]|$))?
        )
        (?:\s?\([0-9]+(?:[.,][0-9]+)?\))?
        (?:[eE](?P<exponent>[-+]?[0-9]+) | \s*[×x*·⋅]\s*(?P<tens>{_TENS})
            | (?:\s*[×x·⋅]\s*|\s+)(?P<ucum_tens>{UCUM_TENS}))?
    )
    """,
    re.VERBOSE,
)
_SIGN_NAMES = {".": "point", ",": "comma"}


def check_decimal_sign(decimal: object) -> None:
    if decimal not in (".", ","):
        raise UnitError(f"the decimal sign must be '.' or ',', not {decimal!r}")


def read_number(text: str, start: int, decimal: str | None) -> tuple[Fraction, int]:
    """The unsigned number at `start`, and where it ends. An uncertainty is passed over."""
    if fraction := _FRACTION.match(text.translate(LOOK_ALIKES), start):
        return _mixed_number(fraction, text), fraction.end()
    match = _NUMBER.match(text.translate(LOOK_ALIKES), start)
    if match is None:
        raise refusal(text, start, "missing number", "write a number and a unit, as in '18 km/h'")
    tens = match["tens"] or match["bare_tens"] or match["ucum_tens"]
    written = tens[2:].translate(FROM_SUPERSCRIPT) if tens else match["exponent"] or "0"
    exponent = int(re.sub("[^-0-9]", "", written))
    if abs(exponent) > MAX_POWER_OF_TEN:
        raise refusal(text, start, "exponent too large", f"the limit is {MAX_POWER_OF_TEN}")
    digits = _with_decimal_point(match["digits"] or "1", decimal, text, start)
    return Fraction(digits) * Fraction(10) ** exponent, match.end()


def _mixed_number(match: re.Match[str], text: str) -> Fraction:
    """`1 1/2`, `1-1/2`, `1½` or `3/4`."""
    written = unicodedata.normalize("NFKC", match["glyph"] or f"{match['above']}⁄{match['below']}")
    above, below = map(int, written.split("⁄"))
    if not below:
        raise refusal(text, match.start(), "division by zero")
    if match["whole"] and above >= below:
        advice = "a fraction after a whole number must be less than one"
        raise refusal(text, match.start(), f"unclear number {quote(match[0])}", advice)
    return int(match["whole"] or 0) + Fraction(above, below)


def _with_decimal_point(written: str, decimal: str | None, text: str, start: int) -> str:
    digits = re.sub(_GAP, "", written)
    if decimal is None and digits.count(".") + digits.count(",") > 1:
        # A number has one decimal sign, so the first of several signs separates thousands.
        decimal = "." if _is_grouped(written, ",") else "," if _is_grouped(written, ".") else None
    if decimal is None:
        if _is_grouped(written, ","):
            readings = f"{digits.replace(',', '')} or {digits.replace(',', '.')}"
            advice = f"it may be {readings}: name the decimal sign, or group digits with spaces"
            raise refusal(text, start, f"ambiguous number {quote(written)}", advice)
        if digits.count(".") + digits.count(",") > 1:
            advice = "group digits in threes with spaces, or name the decimal sign"
            raise refusal(text, start, f"unclear number {quote(written)}", advice)
        return digits.replace(",", ".")
    other = "," if decimal == "." else "."
    if digits.count(decimal) > 1 or (other in digits and not _is_grouped(written, other)):
        advice = f"the decimal sign is the {_SIGN_NAMES[decimal]}"
        raise refusal(text, start, f"unclear number {quote(written)}", advice)
    return digits.replace(other, "").replace(",", ".")


def _is_grouped(written: str, sign: str) -> bool:
    """Whether the sign can be taken as a separator of thousands."""
    pattern = rf"[1-9][0-9]{{0,2}}(?:[{sign}][0-9]{{3}})+(?:(?![{sign}])[.,][0-9]*)?"
    return re.fullmatch(pattern, written) is not None
