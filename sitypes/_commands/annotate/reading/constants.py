"""What the comments by an assignment say of its unit, and when they speak of something else."""

from __future__ import annotations

import math
import re

from sitypes._algebra.scale import UNITY
from sitypes._commands.annotate.model import Reading, Stated, System, Unclear, agree
from sitypes._commands.annotate.reading.prose import read_comment, read_description
from sitypes._commands.annotate.reading.unit_phrases import tidy, try_unit
from sitypes._commands.annotate.reading.vocabulary import words_of
from sitypes._commands.annotate.source.assignments import Remarks

_COEFFICIENT = re.compile(r"(?i)\b(coeff?(icient)?s?|factors?|multipliers?|fit(ted)?)\b")
# "for D in mm" and "with T in K" give the unit of what the constant is used with.
_CONDITION = re.compile(
    r"(?i)(?:^|[#,;(] ?)(?:valid |only |used? )?"
    r"(?:for|with|if|when|where|assum\w+|expects?|takes)\b[^,;()\[\]]* in [^,;\[\]]*$"
)
_OTHER_VARIABLE = re.compile(r"[#,;] ?([A-Za-z]\d?|[A-Za-z]+_\w+) (?:is |must be )?in [^,;\[\]]*$")
_CLOSES_WITH_UNIT = re.compile(r"[a-z]{3}.* \[[^\[\]]+\]\.?$")
_CODE = re.compile(r"=|\w\(")
_FAHRENHEIT_ZERO = 459.67


def read_remarks(remarks: Remarks, name: str, system: System | None = None) -> Reading:
    readings = [_after(remarks, name, system), _above(remarks, name, system)]
    if remarks.docstring:
        paragraph = re.split(r"\n\s*\n", remarks.docstring.strip())[0]
        readings.append(read_description(paragraph, name, system))
    return agree(readings)


def _after(remarks: Remarks, name: str, system: System | None) -> Reading:
    comment = remarks.after
    reading = read_comment(comment, name, system) if comment else None
    if not isinstance(reading, Stated) or not reading.text:
        return reading
    other = _OTHER_VARIABLE.search(comment)
    is_of_other = other is not None and other[1].lower() not in (name.lower(), *words_of(name))
    if is_of_other or _CONDITION.search(comment):
        return Unclear(f'"{reading.text}" seems to be the unit of something else', weak=True)
    if "[" not in comment and _is_coefficient(remarks, name, reading):
        cause = f'"{reading.text}" may be a unit that this coefficient is used with'
        return Unclear(f"{cause}; write [{reading.text}] if it is its own", weak=True)
    return reading


def _is_coefficient(remarks: Remarks, name: str, reading: Stated) -> bool:
    if any(map(_lists_units, remarks.beside)):
        return True
    is_compound = re.search(r"[/*· ]", reading.text) is not None
    words = " ".join([*words_of(name), *remarks.heading])
    return not is_compound and _COEFFICIENT.search(words) is not None


def _lists_units(comment: str) -> bool:
    """ "m^3/hr, kPa" names the units of a formula's inputs."""
    parts = [part.strip("# ") for part in comment.split(",")]
    if len(parts) < 2 or not all(parts):
        return False
    units = [try_unit(tidy(part)) for part in parts]
    return None not in units and len({unit.exponents for unit in units if unit}) > 1


def _above(remarks: Remarks, name: str, system: System | None) -> Reading:
    """`#:` comments belong to the next line. Any other does if it can belong to no more."""
    above = remarks.above
    marked = [comment.removeprefix("#:") for comment in above if comment.startswith("#:")]
    if marked:
        return read_comment(" ".join(marked), name, system)
    if len(above) != 1 or remarks.after or not remarks.is_alone or _CODE.search(above[0]):
        return None
    return read_comment(above[0], name, system) if _CLOSES_WITH_UNIT.search(above[0]) else None


def doubt_factor(reading: Reading, name: str, value: float) -> Reading:
    """`ice_Celsius = 273.15` and `FT = 0.3048  # ft` define a unit, and are not in it."""
    if not isinstance(reading, Stated) or not reading.text:
        return reading
    unit = reading.unit
    size = float(unit.scale)
    # 1000 ms and 60 min are amounts that people do choose.
    telltales = (
        [size, 1 / size] if size > 0 and not _is_round(size) and not _is_round(1 / size) else []
    )
    if unit.offset is not None:
        telltales += [float(unit.offset), _FAHRENHEIT_ZERO] + [1.8, 1 / 1.8] * (size != 1)
    if "_" in name and unit.scale != UNITY and (named := try_unit(name)):
        telltales.append(float(named.scale))  # `nautical_miles = 1852`
    if any(math.isclose(value, each, rel_tol=1e-4) for each in telltales):
        cause = f'its value seems to convert "{reading.text}", not to be in that unit'
        return Unclear(cause, weak=True, line=reading.line)
    return reading


def _is_round(size: float) -> bool:
    return (
        size >= 1 and math.isclose(size, float(f"{size:.3g}")) and math.isclose(size, round(size))
    )
