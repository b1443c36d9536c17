"""Decides whether a piece of text, cut out of a description, is a unit."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from functools import lru_cache

from sitypes._algebra.errors import UnitError
from sitypes._algebra.unit import ONE, Unit
from sitypes._catalogue.lookup import find
from sitypes._commands.annotate.model import Reading, Stated, Unclear
from sitypes._commands.annotate.reading.vocabulary import (
    COMMON_NAMES,
    COMMON_SYMBOLS,
    DOUBTFUL_SYMBOLS,
    LIKELY_SYMBOLS,
    ORDINARY_WORDS,
    noun_votes,
    word_set,
    words_of,
)
from sitypes._notation.doubts.finding import doubt_about
from sitypes._notation.pressure_marks import is_gauge
from sitypes._notation.spelling.spell import spell
from sitypes._notation.unit_text import parse_unit

PLAIN = Stated("", ONE)
PLAIN_WORDS = word_set("dimensionless unitless nondimensional non-dimensional") | {"no units"}

_FRACTION = re.compile(r"(?i)((mole|molar|mass|volume|weight) )?fraction|ratio")
_TOKEN = re.compile(r"°?[^\W\d_⁰¹²³⁴⁵⁶⁷⁸⁹]+|[%°℃℉]")
_SCALES = {"c": "degC", "f": "degF", "k": "K", "r": "degR"}
_SCALE_NAME = re.compile(
    r"(?:\b[Dd]eg(?:rees?|\.)? +|° )([CFKR])\b"
    r"|\b(?:[Dd]eg(?:rees?|\.)? +)?((?i:celsius|centigrade|fahrenheit|kelvins?|rankine))\b"
)
_SPOKEN_POWERS = (
    (re.compile(r"\b(?:square|sq\.?) (\w+)"), r"\1^2"),
    (re.compile(r"\b(?:cubic|cu) (\w+)"), r"\1^3"),
    (re.compile(r" squared\b"), "^2"),
    (re.compile(r" cubed\b"), "^3"),
    (re.compile(r" per "), "/"),
    (re.compile(r"^degrees (?:east|north)$"), "degrees"),
)
# "Wm⁻²" and "MJm-2d-1": none of these is a prefix, and no symbol goes on from a power.
_RUN_TOGETHER = re.compile(
    r"(\b(?:[kM]?[WJ]|k?Wh|kg)(?=(?:[cmn]?m|kg|K)\^?[-−⁻])|[-−⁻][1-4¹²³⁴](?=[A-Za-z°]))"
)
_SUPERSCRIPT = re.compile(r"\\? ?:sup(?:erscript)?:`([^`]*)`|<sup>([^<]*)</sup>")
_THERMAL = re.compile(r"(?i)(?<![a-z])temp|thermal|\bheat|dew.?point|dry.?bulb|wet.?bulb")
_TEMPERATURE_NAME = re.compile(r"(delta_?|d)T$")
_SCALE_LETTER = re.compile(r"(?<![\w°])([CF])(?![A-Za-z])")
_FORMULA_LETTERS = DOUBTFUL_SYMBOLS - {"m", "s", "K", "g", "min", "in"}
_ELECTRICAL = re.compile(
    r"charge|capacitance|capacitor|permittiv|dipole|coulomb|farad|electr|polari[sz]|exposure", re.I
)
# Masses that engineers write for their weights, as in "lb/in^2" and "kg/cm^2".
_MASS_FOR_FORCE = re.compile(r"\b(lbs?|pounds?|oz|ounces?)\b|\bkg/[cm]m")
_ELECTRICAL_NAMES = {
    "V": re.compile(r"(?i)v_?(oc|mpp?|dc|ac|rms|cc|dd|be|gs|ds|bat)"),
    "A": re.compile(r"(?i)i_?(sc|mpp?|dc|ac|rms|ph|sat|bat|o|0)"),
}
_CURRENCY = re.compile(r"(?!USD|EUR|GBP|BTU|RPM|PSI|MPH|[CG]PM|CFM|PPM)[A-Z]{3}")
_MONEY = re.compile(r"(?i)cost|price|money|revenue|tariff|fee|budget|amount|income")
_MAGNETIC = re.compile(r"magnet|field|flux density|induction|tesla|^B", re.I)
PREPOSITION = re.compile(r"\b(at|for|given|when|with|over|after|from|to|of|versus)\b")
_PRESSURE_DIFFERENCE = re.compile(r"(?i)differen|(?<![a-z])(drop|loss|rise|delta|dp\b)")
_DIFFERENCE = re.compile(
    r"temp\w*[ _](diff|rise|drop|change|increase|decrease|step|interval|range|toler|offset|error)"
    r"|(difference|rise|drop|change|increase|decrease) (in|of) (\w+ )?temp"
    r"|difference between|(?<![a-z])delta|superheat|subcooling|^dT",
    re.I,
)


@dataclass(frozen=True)
class Context:
    """What a unit would belong to: a name, and the words said about it."""

    name: str
    description: str = ""

    @property
    def text(self) -> str:
        return f"{self.name} {self.description}"

    def votes(self, unit: Unit) -> list[bool]:
        words = words_of(self.description) + words_of(self.name)
        return noun_votes([word for word in words if len(word) > 1], unit)

    def subject_fits(self, unit: Unit) -> bool:
        """Whether the main noun takes `unit`: "head" in "Pressure head at the given speed"."""
        opening = re.split(r"[,;.(]", PREPOSITION.split(self.description)[0])[0]
        votes = Context("", opening).votes(unit)[-1:] or self.votes(unit)[:1]
        return votes == [True]


@lru_cache(maxsize=8192)
def tidy(text: str) -> str:
    """Unit text without its markup, and with spoken powers and scales in the parser's notation."""
    is_latex = re.search(r"\\|\$.*\$|:math:", text) is not None
    text = re.sub(r"\\(?:mathrm|text)\{([^{}]*)\}", r"\1", text)
    text = re.sub(r":\w+:(?=`)|\\(?:mathrm|text|rm|left|right)\b|[`$]", "", text)
    text = re.sub(r"\^\{([^{}]*)\}", lambda power: _exponent(power[1]), text)
    text = re.sub(r"(?<=[/{ ])\{([^{}]*)\}", r"\1", text) if is_latex else text
    text = re.sub(r"\\frac\{([^{}]*)\}\{([^{}]*)\}", r"(\1)/(\2)", text)
    text = re.sub(r"\\[,; ]|\\cdot\b", " ", text)
    text = re.sub(r"\{([^{}]*)\}", r"\1", text) if is_latex and "frac" not in text else text
    text = " ".join(text.split())
    text = _SCALE_NAME.sub(lambda scale: _SCALES[(scale[1] or scale[2])[0].lower()], text)
    for pattern, replacement in _SPOKEN_POWERS:
        text = pattern.sub(replacement, text)
    return _RUN_TOGETHER.sub(r"\1 ", text)


def with_powers(text: str) -> str:
    """A superscript in markup belongs to the word before it, even after a space."""
    return _SUPERSCRIPT.sub(lambda power: _exponent(power[1] or power[2] or ""), text)


def _exponent(text: str) -> str:
    return f"^({text})" if "/" in text else f"^{text}"


@lru_cache(maxsize=8192)
def try_unit(text: str) -> Unit | None:
    # The parser is slow to refuse a word, since it looks for what may have been meant.
    if text.isascii() and text.isalpha() and find(text) is None:
        return None
    try:
        return parse_unit(text)
    except UnitError:
        return None


def read_marked(phrase: str, context: Context) -> Stated | Unclear:
    """Text in a place that only units take, such as square brackets."""
    text = tidy(phrase)
    if not text.strip("-–—−") or text.lower() in PLAIN_WORDS or _FRACTION.fullmatch(text):
        return PLAIN
    try:
        unit = parse_unit(text)
    except UnitError as error:
        return Unclear(" ".join(str(error).split()))
    if text.startswith("in ") and (rest := try_unit(text[3:])) and not context.subject_fits(unit):
        # "[in %]" has no inches, but "[in lbf]" and "[in s-1]" may.
        may_be_inches = re.search(r"lb|oz|[-⁻]", text) and not context.subject_fits(rest)
        if may_be_inches:
            return Unclear(f'"in" may be the inch or a word in "{text}"')
        return read_marked(text[3:], context)
    return _in_context(Stated(text, unit), context)


def read_unmarked(phrase: str, context: Context, *, alone: bool = False) -> Reading:
    """Text in a place that prose takes too. `alone`: it is all there is of a comment."""
    text = tidy(phrase)
    if text.lower() in PLAIN_WORDS:
        return PLAIN
    tokens = _TOKEN.findall(text)
    if not tokens or re.match(r"[-+~.\d]", text) and not re.match(r"1 ?/", text):
        return None
    if tokens == [text]:
        unit = try_unit(text)
        return _read_single(Stated(text, unit), context, alone) if unit else None
    if not all(_is_symbol(token) or len(token) > 3 and token[1:].islower() for token in tokens):
        return None
    if not any(_is_symbol(token) or _is_name(token) and try_unit(token) for token in tokens):
        return None
    unit = try_unit(text)
    if unit is None:
        looks_compound = re.search(r"[/^*·]", text) and len(tokens) > 1
        refusal = (
            read_marked(text, context) if looks_compound and all(map(_is_symbol, tokens)) else None
        )
        return replace(refusal, weak=True) if isinstance(refusal, Unclear) else None
    if re.search(r"\bin |\bA [a-z]{3}|[a-z] \(\d", text):
        return None
    is_formula = all(token in _FORMULA_LETTERS for token in tokens)
    if is_formula and not _means_scale(Stated(text, unit), context):
        return Unclear(f'"{text}" may be a formula, not a unit; write [{text}] if it is', weak=True)
    return _in_context(Stated(text, unit), context)


def _read_single(stated: Stated, context: Context, alone: bool) -> Reading:
    text = stated.text
    if text in COMMON_SYMBOLS or _is_name(text):
        return _in_context(stated, context)
    votes = context.votes(stated.unit)
    fits = context.subject_fits(stated.unit)
    if text not in DOUBTFUL_SYMBOLS:
        is_name = len(text) > 3 and text not in ORDINARY_WORDS
        return _in_context(stated, context) if is_name and fits else None
    if _means_scale(stated, context):
        believed = True
    elif text in ("in", "min", "t", "d"):  # inlet, minimum, time, diameter
        believed = alone and any(votes)
    elif text in LIKELY_SYMBOLS:
        believed = alone or fits or (not votes and text != context.name)
    else:
        believed = fits
    if _is_named_by_its_symbol(text, context):
        return stated
    if believed:
        return _in_context(stated, context)
    return Unclear(f'"{text}" may not be a unit here; write [{text}] if it is', weak=True)


def _is_named_by_its_symbol(text: str, context: Context) -> bool:
    """As "values of Voc (V)" for `voc`, and "values of Isc (A)" for `i_sc`."""
    name = _ELECTRICAL_NAMES.get(text)
    is_closing = context.description.rstrip(". ").endswith(f"({text})")
    return bool(name and is_closing and name.fullmatch(context.name))


def _is_symbol(token: str) -> bool:
    return token in COMMON_SYMBOLS or token in DOUBTFUL_SYMBOLS


def _is_name(token: str) -> bool:
    """Whether a token that the parser knows is, beyond doubt, the name of a unit."""
    word = token.lower()
    is_plural = len(word) > 3 and word.endswith("s") and word not in ORDINARY_WORDS
    return token[1:].islower() and (is_plural or word in COMMON_NAMES)


def _is_force_due(unit: Unit, context: Context) -> bool:
    return not context.subject_fits(unit) and context.subject_fits(unit * parse_unit("m/s^2"))


def _means_scale(stated: Stated, context: Context) -> bool:
    """In "Air temperature [C]" and "Temperature coefficient [1/C]" the letter is no coulomb."""
    if not _SCALE_LETTER.search(stated.text) or _ELECTRICAL.search(context.text):
        return False
    if stated.text in ("C", "F"):
        return context.subject_fits(parse_unit("K")) or bool(_TEMPERATURE_NAME.match(context.name))
    return _THERMAL.search(context.text) is not None


def _may_be_ampere(text: str, context: Context) -> bool:
    """ "A" is also written for the ångström, and for an area."""
    return text == "A" and not any(any(context.votes(parse_unit(rival))) for rival in ("m", "m^2"))


def _in_context(stated: Stated, context: Context) -> Stated | Unclear:
    """Catches text that parses, but not as what its writer meant."""
    text, unit = stated.text, stated.unit
    tokens = _TOKEN.findall(text)
    if _means_scale(stated, context):
        return read_marked(_SCALE_LETTER.sub(r"deg\1", text), context)
    for letter, name in (("C", "coulomb"), ("F", "farad")):
        if letter in tokens and not _ELECTRICAL.search(context.text):
            return Unclear(f'"{letter}" is the {name}; write "deg{letter}" or "{name}"')
    is_degree = unit is parse_unit("deg")
    if is_degree and any(context.votes(parse_unit("K"))) and "angle" not in context.text.lower():
        return Unclear(f'"{text}" is an angle; write "degC" or "degF" for a temperature')
    if "T" in tokens and not _MAGNETIC.search(context.text) or re.search(r"\bL[\^*²³\d]", text):
        return Unclear(f'"{text}" seems to name dimensions; as units, L is litre and T tesla')
    if text.startswith("{") or _CURRENCY.fullmatch(text) and not _MONEY.search(context.text):
        return Unclear(f'"{text}" may not be a unit here', weak=True)
    if _MASS_FOR_FORCE.search(text) and _is_force_due(unit, context):
        return Unclear(f'"{text}" has a mass where a force is due; write "lbf", "ozf" or "kgf"')
    if doubt := doubt_about(text):
        return Unclear(doubt.message)
    votes = context.votes(unit)
    if (
        len(text) == 1
        and text.isalpha()
        and text not in LIKELY_SYMBOLS
        and not _may_be_ampere(text, context)
        and votes
        and not any(votes)
    ):
        return Unclear(f'the unit "{text}" does not fit the description; write its name in full')
    if is_gauge(unit):
        is_difference = _PRESSURE_DIFFERENCE.search(context.text)
        return Stated(spell(unit.interval), unit.interval) if is_difference else stated
    if unit.offset is not None and _DIFFERENCE.search(context.text):
        # A difference of 1 °C is 1 K, not a point on the Celsius scale.
        interval = "delta_degC" if unit.interval is parse_unit("K") else "delta_degF"
        return Stated(interval, unit.interval)
    return stated
