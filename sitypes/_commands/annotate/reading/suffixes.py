"""Reads a unit from the end of a name: `alt_ft`, `dt_s`, `flow_kg_per_s`."""

from __future__ import annotations

import re

from sitypes._commands.annotate.model import Reading, Stated, Unclear
from sitypes._commands.annotate.reading.unit_phrases import Context, read_marked, try_unit
from sitypes._commands.annotate.reading.vocabulary import noun_votes, word_set, words_of


def _table(text: str) -> dict[str, str]:
    """Reads `suffix=unit` pairs; a unit alone is its own suffix, in lower case."""
    pairs = (entry.partition("=") for entry in text.split())
    return {suffix.lower(): unit or suffix for suffix, _, unit in pairs}


_CERTAIN = _table("""
    km cm mm um ft nmi kg mg lb lbs=lb lbm=lb lbf kgf sec=s secs=s ms us ns hr=h hrs=h Hz kHz MHz
    GHz rpm Pa hPa kPa MPa GPa bar mbar psi ksi atm kJ Wh kWh keV Btu kW hp kV mAh ohm ohms=ohm kohm
    mol kmol mL deg rad mrad degC degF degK=K dB ppm pct=% percent=% mph kph=km/h kmh=km/h kmph=km/h
    kts=knot knots=knot mps=m/s mps2=m/s^2 fpm=ft/min radps=rad/s m2=m^2 m3=m^3 cm2=cm^2 cm3=cm^3
    mm2=mm^2 km2=km^2 ft2=ft^2 ft3=ft^3 kgm3=kg/m^3 metres=m meters=m feet=ft inches=in miles=mi
    seconds=s minutes=min hours=h days=d degrees=deg radians=rad psig barg psia bara lpm USD EUR
    kelvin=K celsius=degC fahrenheit=degF grams=g watts=W volts=V amps=A joules=J newtons=N litres=L
    liters=L m_s=m/s m_s2=m/s^2 km_h=km/h km_s=km/s ft_s=ft/s ft_s2=ft/s^2 ft_min=ft/min kg_s=kg/s
    kg_h=kg/h kg_m3=kg/m^3 g_cm3=g/cm^3 m3_s=m^3/s m3_h=m^3/h m2_s=m^2/s rad_s=rad/s deg_s=deg/s
    w_m2=W/m^2 j_kg=J/kg kj_kg=kJ/kg pa_s=Pa*s g_mol=g/mol kg_mol=kg/mol deg_c=degC deg_f=degF
""")
# Subscripts as often as units (`T_s`, `rho_g`), so the rest of the name must fit them.
_NEEDS_NOUN = _table("m s K W J N V A g h L c=degC f=degF nm mi kn=kN ma=mA")
_AMBIGUOUS = {"in": "inches or an inlet", "min": "minutes or a minimum"}
# Lower case hides whether these are milli or mega.
_CASED = {"mw": ("mW", "MW"), "mj": ("mJ", "MJ"), "mv": ("mV", "MV"), "mev": ("meV", "MeV")}
_COUNTS = word_set("n i j num number count idx index")
_VERBS = word_set("is has use as to from in per with show")
_SUBSCRIPTED = word_set("""
    alpha beta gamma delta epsilon zeta theta kappa lambda sigma omega value values param params
    matrix array list data item items term
""")


def read_suffix(name: str) -> Reading:
    parts = name.strip("_").split("_")
    if len(parts) < 2 or parts[0].lower() in _VERBS:
        return None
    lower = [part.lower() for part in parts]
    if "per" in lower:
        return _read_quotient(name, lower)
    for length in (2, 1):
        stem, suffix = parts[:-length], "_".join(parts[-length:])
        if stem and (reading := _read(stem, suffix)) is not None:
            return reading
    return None


def _read_quotient(name: str, parts: list[str]) -> Reading:
    first, *others = "_".join(parts).split("_per_")
    stem, _, numerator = first.rpartition("_")
    symbols = [_symbol(part) for part in (numerator, *others)]
    if not others or not any(symbols[1:]):
        return None
    if not all(symbols) or _symbol(stem.rpartition("_")[2]):
        return Unclear(f'"{name}" does not spell out a whole unit', weak=True)
    return read_marked("/".join(symbols), Context(name))


def _symbol(part: str) -> str:
    singular = {"s2": "s^2", "second": "s", "hour": "h", "min": "min", "minute": "min"}
    text = _CERTAIN.get(part) or _NEEDS_NOUN.get(part) or singular.get(part, "")
    return "" if re.search("[/*]", text) else text


def _read(stem: list[str], suffix: str) -> Reading:
    key, last = suffix.lower(), stem[-1].lower()
    words = words_of(" ".join(stem))
    if last in _VERBS or last in _COUNTS and len(stem) == 1 or stem[0].lower() in _COUNTS:
        return None
    if key in _AMBIGUOUS:
        unit = try_unit(key)
        fits = unit is not None and any(noun_votes(words, unit))
        return Unclear(f'"_{suffix}" may mean {_AMBIGUOUS[key]}', weak=True) if fits else None
    if key in _CASED and suffix not in _CASED[key]:
        return Unclear(f'"_{suffix}" may mean {" or ".join(_CASED[key])}', weak=True)
    text = suffix if key in _CASED else _CERTAIN.get(key) or _NEEDS_NOUN.get(key)
    if text is None:
        return None
    if suffix not in (key, key.upper()) and suffix.lower() == text.lower():
        text = suffix  # mHz is not MHz
    reading = read_marked(text, Context("_".join(stem)))
    if not isinstance(reading, Stated):
        return reading
    if last.isdigit() and len(last) > 1:  # `wind_10_m`
        return Unclear(f'"_{suffix}" seems to belong to the number before it', weak=True)
    if len(stem) > 1 and _symbol(last):
        return Unclear(f'"_{stem[-1]}_{suffix}" is not a known suffix', weak=True)
    votes = noun_votes(words, reading.unit)
    if key in _NEEDS_NOUN:
        return _with_noun(reading, stem, suffix, votes)
    is_subscript = key in ("bar", "rad", "us", "ms", "m2", "m3", "sec", "mol", "atm", "lb", "hp")
    if is_subscript and not _fits_subscript_like(key, stem, votes):
        return Unclear(f'"_{suffix}" may not mean "{reading.text}" here', weak=True)
    return reading


def _with_noun(reading: Stated, stem: list[str], suffix: str, votes: list[bool]) -> Reading:
    last = stem[-1]
    if stem == ["t"] and suffix == "s" or stem == ["T"] and suffix in ("K", "C", "F"):
        return reading
    if votes[-1:] == [True] and (len(last) > 1 or suffix == "m"):
        return reading
    is_word = len(last) > 3 and last.lower() not in _SUBSCRIPTED
    if not votes and is_word and suffix.lower() in ("m", "s"):
        return reading
    if len(last) == 1:
        return None
    return Unclear(f'"_{suffix}" may be a subscript, not the unit "{reading.text}"', weak=True)


def _fits_subscript_like(key: str, stem: list[str], votes: list[bool]) -> bool:
    """`x_bar` is a mean, `q_rad` radiated, `speed_ms` in m/s and `p_atm` atmospheric."""
    last = stem[-1].lower()
    if key == "atm":
        return False
    if key == "bar":
        return last in ("p", "dp") or any(votes)
    if votes:
        return votes[-1]
    return len(last) > 1 and last != "rho" or last == "t" and key in ("ms", "us", "sec")
