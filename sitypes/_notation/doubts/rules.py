"""The rules of doubt.

Each knows a rival meaning of a symbol, and speaks up where that meaning gives a familiar quantity
and the symbol's own does not. Each leaves a spelling that passes, such as `W/millikelvin`.
"""

from __future__ import annotations

import re

from sitypes._catalogue.currencies import is_currency
from sitypes._catalogue.lookup import find
from sitypes._notation.doubts.suspect import EXPONENT, Doubt, Suspect, is_electrical, measures
from sitypes._notation.pressure_marks import is_pressure
from sitypes._notation.unit_kinds import Factor
from sitypes._notation.unit_text import parse_unit, product_of
from sitypes._notation.unit_tokens import quote

_THERMAL = """
    J/K,J/(kg K),J/(mol K),J/(m2 K),J/(m3 K),W/K,W/(m K),W/(m2 K),W/(m3 K),W/(kg K),W/(m2 K4),
    K/W,m K/W,m2 K/W,1/K,m/K,m3/K,m3/(kg K),kg/(m3 K),Pa/K,N/K,V/K,A/K,ohm/K,Hz/K,K/s,K/m,K s
"""
# Those of the above that are as real with a coulomb or a farad, if the rest is metric.
_ELECTRICAL = "C/s,C/m,C s,J/C,N/C,1/F,F/m,m/F,F/s,J/F,A/F"
_WITH_METRE_APART = "W/(m K),m K/W,1/K,Pa s"
# What a pound-force gives, where a pound gives nothing that has a name.
_WITH_FORCE = "J,Pa s,kg,N s,kg m2,J/(kg K),J/(mol K)"
_ELEMENTS = {
    "C": "carbon",
    "N": "nitrogen",
    "P": "phosphorus",
    "S": "sulfur",
    "K": "potassium",
    "H": "hydrogen",
    "B": "boron",
    "F": "fluorine",
    "Mg": "magnesium",
    "U": "uranium",
}
# Each mass that is written for its weight: the force, and a spelling that can only be the mass.
_FORCES = (
    dict.fromkeys(("lb", "lbs", "pound", "pounds"), ("lbf", "lbm"))
    | dict.fromkeys(("oz", "ounce", "ounces"), ("ozf", "avoirdupois_ounce"))
    | {"kg": ("kgf", "kilogram")}
)
# Nothing is measured in petasiemens, or in cubic megametres.
_IN_CAPITALS = {"PS": "metric_horsepower", "PA": "Pa", "MT": "t"}
_CUBED = {"nm": "Nm3", "NM": "Nm3", "Mm": "(1e6 m3)", "Gm": "(1e9 m3)"}
# A symbol, the dimensions that it is divided by, and what it then stands for.
_IN_RATES = {
    "ct": (("J,m,m3", "cEUR"), ("s,m2 s,pixel,pixel s", "count")),
    "c": (("J,m3,kg", "cUSD"), ("s", "count")),
    "ph": (("s,m2,m2 s,m3 s,J m2 s,pixel,pixel s", "photon"),),
    "b": (("s", "bit"),),
    "B": (("s", "byte"),),
    "Gal": (("s", "gal"),),
    "kn": (("m,m2,m3,1/m", "kN"),),
}

# The grade of a gravel, a jerk, and wind shears.
_REAL_RATES = {("ct", "m"), ("Gal", "s"), ("kn", "km"), ("kn", "ft"), ("kn", "nmi")}
# The least that goes with a normal cubic metre, and never with a cubic nanometre.
_INDUSTRIAL = {"s": 60, "kg": 1e-15, "J": 1, "m3": 1e-6}


def _qualifier(it: Suspect) -> Doubt | None:
    """`bar g`, `MW e`, `lb mol` and `mol %`: the second word only qualifies the first."""
    if it.after is None:
        return None
    first = it.after.token.text
    if is_pressure(it.after.unit) and it.word in ("g", "G", "A") and it.exponent == 1:
        is_symbol = it.text[it.after.token.end : it.start].strip(" -(") == ""
        marked = f"{first}g" if find(f"{first}g") else f"{first}(g)"
        rival = first if it.word == "A" else marked if is_symbol else ""
    elif it.word in ("e", "t") and measures(it.after.unit, "W"):
        rival = first
    elif it.word == "mol" and first in ("lb", "kg", "g"):
        rival = {"lb": "lbmol", "kg": "kmol", "g": "mol"}[first]
    elif it.word == "%" and first in ("mol", "at"):
        rival = f"{first}%"
    else:
        return None
    doubt = it.doubt(rival, it.after.token.start, it.end_of_remark(it.after))
    if it.word in ("mol", "%"):
        doubt = doubt._replace(reason=f"{quote(first)} is multiplied by {quote(it.word)}")
    return doubt if rival else None


def _temperature(it: Suspect) -> Doubt | None:
    """`J/(kg C)`, but not `J/C`."""
    if it.word not in ("C", "F", "R"):
        return None
    thermal = it.product_with("K")
    if not measures(thermal, _THERMAL):
        return None
    cancel = len({each.unit.exponents for each in it.others}) < len(it.others)
    is_metric = all(map(_is_metric, it.others)) and not cancel
    is_real = measures(product_of(it.factors), _ELECTRICAL) and is_metric
    is_exposure = it.word == "R" and (
        measures(thermal, "K/s") or any("dose" in (each.unit.kind or "") for each in it.others)
    )
    is_element = it.after is not None and it.exponent > 0 and cancel
    return None if is_real or is_exposure or is_element else it.doubt(f"deg{it.word}")


def _is_metric(factor: Factor) -> bool:
    is_size = factor.entry and factor.entry.prefix and measures(factor.unit, "m,kg")
    return bool(is_size) or not factor.unit.scale.powers


def _element(it: Suspect) -> Doubt | None:
    """`kg C m-2`: a mass or an amount of carbon."""
    if it.word not in _ELEMENTS or it.after is None or not measures(it.after.unit, "kg,mol"):
        return None
    rest = [each for each in it.others if each is not it.after]
    # A kilogram kelvin is common, but not by the hectare.
    if it.word == "K" and not any(each.token.text in ("ha", "acre", "L") for each in rest):
        return None
    if any(is_electrical(each) and each.token.text not in _ELEMENTS for each in rest):
        return None
    if re.search(r"[0-9¹²³]", it.text[it.after.token.end : it.start]):
        return None
    doubt = it.doubt(f"{{{it.word}}}", it.after.token.end, it.end_of_remark(it.after))
    return doubt._replace(reason=f"{doubt.reason}, not {_ELEMENTS[it.word]}")


def _metre_as_prefix(it: Suspect) -> Doubt | None:
    """`W/mK` and `ms-1`: the prefix stands for a metre."""
    if it.word not in ("mK", "ms"):
        return None
    apart = f"m {it.word[1]}"
    has_exponent = it.end_of(EXPONENT) > it.end
    if has_exponent and it.word == "ms":
        is_motion = all(measures(each.unit, "kg") for each in it.others)
        is_motion = is_motion and it.exponent in (-1, -2) and not it.follows_solidus
        return it.doubt(apart) if is_motion else None
    # Injectors are rated in g/ms.
    is_real = it.word == "ms" and bool(product_of(it.others).scale.powers)
    if it.others and not is_real and measures(it.product_with(apart), _WITH_METRE_APART):
        return it.doubt(f"({apart})" if it.follows_solidus or has_exponent else apart)
    return None


def _mass_for_force(it: Suspect) -> Doubt | None:
    """`ft-lb` and `kg/cm2`, but not `lb/ft2` or `kg m`."""
    if it.exponent != 1 or it.word not in _FORCES:
        return None
    literal, names = product_of(it.factors), {each.token.text for each in it.others}
    if it.word == "kg":
        is_force = names in ({"cm"}, {"mm"}) and measures(literal, "kg/m2,kg m")
    elif names & {"mi", "mile", "miles", "km", "g_n", "g0"}:
        is_force = False
    else:
        follows_length = it.after is not None and measures(it.after.unit, "m")
        is_force = (
            (follows_length and not measures(literal, "N"))
            or (measures(literal, "kg/m2") and names <= {"in", "inch", "inches", "sqin"})
            or measures(it.product_with("N"), _WITH_FORCE)
        )
    force, mass = _FORCES[it.word]
    doubt = it.doubt(force)._replace(reason=f"{quote(it.word)} is a mass", to_keep=quote(mass))
    return doubt if is_force else None


def _rate(it: Suspect) -> Doubt | None:
    """`ct/kWh` and `b/s`: the symbol of another field."""
    for divisors, rival in _IN_RATES.get(it.word, ()) if it.exponent == 1 else ():
        if measures(product_of(it.others) ** -1, divisors):
            written = tuple(each.token.text for each in it.factors)
            return None if written in _REAL_RATES else it.doubt(rival)
    return None


def _outlandish(it: Suspect) -> Doubt | None:
    """`nm3/h`, `Mm3` and `PS`: a size that is out of all proportion."""
    if it.word in _IN_CAPITALS:
        return it.doubt(_IN_CAPITALS[it.word])
    end = it.end_of(EXPONENT)
    is_cubed = it.word in _CUBED and abs(it.exponent) == 3 and end > it.end
    if not is_cubed or (it.word == "nm" and not _is_industrial(it.others)):
        return None
    is_negative = re.search("[-−⁻]", it.text[it.end : end])
    return it.doubt(_CUBED[it.word] + ("^-1" if is_negative else ""), end=end)


def _is_industrial(factors: list[Factor]) -> bool:
    if any(measures(each.unit, "mol") for each in factors):
        return False
    return any(is_currency(base) for each in factors for base, _ in each.unit.exponents) or any(
        measures(each.unit, unit) and float(each.unit.scale) >= least
        for each in factors
        for unit, least in _INDUSTRIAL.items()
    )


def _time_in_capitals(it: Suspect) -> Doubt | None:
    """`km/H` and `Pa S`, but not `m/H`."""
    if it.word not in ("S", "H") or any(map(is_electrical, it.others)):
        return None
    is_timed = measures(it.product_with("s"), "m/s,m/s2,kg/s,m3/s,m2/s,Pa s")
    is_real = product_of(it.others) is parse_unit("m")
    return it.doubt(it.word.lower()) if is_timed and not is_real else None


def _digits(it: Suspect) -> Doubt | None:
    """`1 e-3` and `m0`: digits that are no exponent."""
    digits = it.text[it.end : it.end_of(r"[-−]?[0-9]+")]
    head = it.text[: it.start].rstrip(" *.")
    if (
        it.word == "e"
        and digits.strip("-−0")
        and head[-1:].isdigit()
        and it.factors[0].token.end == len(head)
    ):
        return it.doubt("e", len(head))
    if it.word == "e" and re.match("[-−][1-9]", digits) and not head:
        return it.doubt("1e")
    if digits == "0" and (len(it.factors) == 1 or it.word == "c"):
        reason = f"the 0 is an exponent, which makes {quote(it.word + '0')} the number one"
        likely = it.text[: it.end] + it.text[it.end + 1 :]
        return Doubt(it.text, reason, likely, quote(f"{it.word}^0"))
    return None


RULES = (
    _qualifier,
    _temperature,
    _element,
    _metre_as_prefix,
    _mass_for_force,
    _rate,
    _outlandish,
    _time_in_capitals,
    _digits,
)
