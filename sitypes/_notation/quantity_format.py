"""Writes a value with its unit, in a form that `parse_quantity` reads back."""

from __future__ import annotations

import math
import re
import sys
from decimal import Decimal
from fractions import Fraction
from numbers import Complex, Real

from sitypes._algebra.errors import UnitError
from sitypes._algebra.formula import TO_SUPERSCRIPT
from sitypes._algebra.unit import LEVEL_BASE, Unit
from sitypes._catalogue.lookup import find, unit_named
from sitypes._notation.conversion import convert_exactly, exact_ratio, read_unit
from sitypes._notation.doubts.finding import doubts_about, warn_of
from sitypes._notation.number_text import check_decimal_sign
from sitypes._notation.unit_tokens import quote, tokenize

_THIN_SPACE = "\u202f"  # the one that does not break a line
_LONGEST_UNGROUPED = 4
_UNCERTAIN_DIGITS = 2
_NUMBER = re.compile(
    r"(?P<whole>[0-9][0-9,_]*)(?P<point>\.?)(?P<decimals>[0-9]*)(?:[eE](?P<tens>[-+][0-9]+))?"
)
# Padding that would read as part of the number: "15" would become "1500" with `0<4`.
_DIGIT_FILL = re.compile(r"[0-9][<>^]|[1-9]=|[<>^][-+ ]?z?#?0")
_UNSPACED = re.compile(r"[°º˚′″](?!\s*[^\W\d])")
_SEXAGESIMAL = {"deg": ("°", "′", "″"), "h": (" h", " min", " s")}


def format_quantity(
    value: float,
    unit: str,
    format_spec: str = "",
    *,
    decimal: str = ".",
    style: str = "plain",
    uncertainty: float | None = None,
    sexagesimal: bool = False,
) -> str:
    """Write a value held in coherent SI in `unit`: `format_quantity(5.0, "km/h", ".1f")`.

    The style "si" has the true minus sign, thin spaces between groups of digits and `× 10ⁿ`.
    A standard `uncertainty`, also in coherent SI, appears in brackets after the last digits.
    `sexagesimal` splits degrees or hours into minutes and seconds: `30° 22′ 8″`.
    """
    check_decimal_sign(decimal)
    if style not in ("plain", "si"):
        raise UnitError(f"the style must be 'plain' or 'si', not {style!r}")
    if isinstance(value, (str, bytes)):
        raise TypeError("the value must be a number; parse_quantity reads text")
    if isinstance(value, Complex) and not isinstance(value, Real):
        # NumPy's complex numbers would lose their imaginary part to `float`.
        raise TypeError("the value must be real; format its parts, or its magnitude and phase")
    if not isinstance(format_spec, str):
        raise TypeError(f"the format must be text, such as '.1f', not {type(format_spec).__name__}")
    target, source = read_unit(unit), unit_of_value(unit)
    warn_of(doubts_about(unit))
    number = _expressed(float(value), source, target)
    spread = None
    if uncertainty is not None:
        if not 0 <= uncertainty < math.inf:
            raise UnitError(f"an uncertainty must be finite and not negative, not {uncertainty}")
        spread = _expressed(float(uncertainty), source, target.interval)
    if sexagesimal:
        return _in_parts(number, target, format_spec, decimal, style, spread)
    return with_unit(write_number(number, format_spec, decimal, style, spread), unit)


def unit_of_value(unit: str) -> Unit:
    """The unit in which `format_quantity` takes its value, given the unit to write it in.

    That is the coherent unit. Levels have none, and stay in the level unit named: dB/m for dB/km.
    """
    held = read_unit(unit).coherent
    power = dict(held.exponents).get(LEVEL_BASE)
    bel = Unit.base(LEVEL_BASE)
    for token in tokenize(unit) if power else ():
        entry = find(token.text)
        if power and entry and entry.unit.coherent is bel:
            return held * (entry.unit / bel) ** power
    return held


def _expressed(value: float, source: Unit, target: Unit) -> float:
    size = exact_ratio(target, source)
    if not math.isfinite(value) or source is target:
        return value
    if target.offset is None:
        # The same division as `value / u.ft`, which undoes `3 * u.ft` as well as floats can.
        result = value / float(size)
        shortest = float(f"{result:.15g}")
        result = shortest if shortest * float(size) == value else result
    else:
        try:
            result = _on_scale(value, source, target)
        except OverflowError:
            result = math.inf
    if math.isinf(result):
        raise UnitError(f"{value} is beyond the range of a float in that unit")
    return result


def _on_scale(coherent: float, source: Unit, target: Unit) -> float:
    """The shortest reading that stands for this float, so that 0 °F is not 1.4e-14 °F."""
    exact = convert_exactly(Fraction(repr(coherent)), source, target)
    for places in range(sys.float_info.dig):
        short = round(exact, places) + 0.0  # not -0.0
        if convert_exactly(Fraction(repr(short)), target, source) == coherent:
            return short
    return exact


def with_unit(number: str, unit: str) -> str:
    """Join a written number and unit text, by the SI's rules for spaces."""
    unit = " ".join(unit.split())
    if unit in ("", "-", "1"):
        return number
    if re.match(r"(?!1 ?/ ?[^ 0-9])[(\[]?\.?[0-9]|e[-+−]?[0-9]", unit):
        return f"{number} × {unit}"
    return number + unit if _UNSPACED.match(unit) else f"{number} {unit}"


def write_number(
    number: float,
    format_spec: str,
    decimal: str = ".",
    style: str = "plain",
    spread: float | None = None,
) -> str:
    if spread and not format_spec and math.isfinite(number):
        format_spec = _spec_for_uncertainty(number, spread)
    text = _formatted(number, format_spec)

    def rewrite(match: re.Match[str]) -> str:
        whole, decimals = re.sub("[,_]", "", match["whole"]), match["decimals"]
        tens = int(match["tens"] or 0)
        brackets = ""
        if spread is not None:
            last_digits = round(Fraction(spread) * Fraction(10) ** (len(decimals) - tens))
            # Rounded to nothing, an uncertainty would claim that the value is exact.
            brackets = f"({max(last_digits, 1) if spread else 0})"
        if whole != match["whole"] or (style == "si" and len(whole) > _LONGEST_UNGROUPED):
            whole = _grouped(whole[::-1])[::-1]
        if style == "si" and len(decimals) > _LONGEST_UNGROUPED:
            decimals = _grouped(decimals)
        mantissa = whole + (decimal + decimals if decimals else "") + brackets
        if style == "si" and match["tens"]:
            return f"{mantissa} × 10{str(tens).translate(TO_SUPERSCRIPT)}"
        return mantissa + match[0][match.end("decimals") - match.start() :]

    text = _NUMBER.sub(rewrite, text, count=1)
    return text.replace("-", "−") if style == "si" else text


def _formatted(number: float, format_spec: str) -> str:
    advice = "use one for floats, such as '.1f' or '.3e'"
    if format_spec.endswith(("%", "n")):
        advice = "for a percentage use the unit '%', and for a decimal comma name the decimal sign"
    elif _DIGIT_FILL.match(format_spec):
        advice = "digits as fill would change the number: pad with zeros as in '08.1f'"
    else:
        try:
            return format(number, format_spec)
        except ValueError:
            pass
    raise UnitError(f"cannot use the format {quote(format_spec)}; {advice}")


def _spec_for_uncertainty(number: float, spread: float) -> str:
    """The format whose last two digits are those of the uncertainty."""
    last = Decimal(f"{spread:.{_UNCERTAIN_DIGITS - 1}e}").adjusted() - _UNCERTAIN_DIGITS + 1
    first = Decimal(number).adjusted()
    if first < last or (last <= 0 and first >= -4):
        return f".{max(-last, 0)}f"
    return f".{first - last}e"


def _grouped(digits: str) -> str:
    return _THIN_SPACE.join(digits[place : place + 3] for place in range(0, len(digits), 3))


def _in_parts(
    number: float, unit: Unit, format_spec: str, decimal: str, style: str, spread: float | None
) -> str:
    """The format and the uncertainty apply to the seconds."""
    marks = next((each for name, each in _SEXAGESIMAL.items() if unit_named(name) is unit), None)
    if marks is None:
        raise UnitError("only degrees ('deg') and hours ('h') have a sexagesimal form")
    if not math.isfinite(number):
        return f"{write_number(number, '', decimal, style)} {marks[0].strip()}"
    minutes, exact_seconds = divmod(abs(Fraction(number)) * 3600, 60)
    # A nanosecond is where the rounding errors of the split begin.
    seconds = round(float(exact_seconds), 9)
    spread = spread and spread * 3600
    format_spec = format_spec or (_spec_for_uncertainty(seconds, spread) if spread else ".11g")
    rounded = _NUMBER.search(_formatted(seconds, format_spec))
    if rounded and float(rounded[0].replace(",", "")) >= 60:
        minutes, seconds = minutes + 1, 0.0
    sign = ("−" if style == "si" else "-") if number < 0 else ""
    last = write_number(seconds, format_spec, decimal, style, spread).strip(" +")
    return f"{sign}{minutes // 60}{marks[0]} {minutes % 60}{marks[1]} {last}{marks[2]}"
