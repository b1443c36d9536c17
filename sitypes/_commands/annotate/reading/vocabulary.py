"""Words that tell a unit from prose that looks like one: "Mass (m)" and "Height (m)"."""

from __future__ import annotations

import re
from functools import cache

from sitypes._algebra.unit import Exponents, Unit
from sitypes._notation.unit_text import parse_unit


def word_set(text: str) -> frozenset[str]:
    return frozenset(text.split())


# Symbols that mean a unit wherever they stand. The parser knows many more, but outside square
# brackets "Tm", "dP" and "Cd" are variables far more often than terametres or decipoises.
COMMON_SYMBOLS = word_set("""
    km cm mm um µm μm nm ft yd mi nmi Å kg mg ug µg μg lb lbm lbs oz ms us µs μs ns hr sec yr
    Hz kHz MHz GHz THz rpm mN kN MN lbf kgf kip Pa hPa kPa MPa GPa mPa mbar psi ksi atm mmHg inHg
    Torr mJ kJ MJ GJ eV keV MeV GeV Wh kWh MWh GWh cal kcal Btu BTU mW kW MW GW hp uV µV mV kV
    uA µA mA kA Ah mAh Ω Ω kΩ MΩ mΩ ohm kohm pF nF uF µF μF uH µH μH mH nH Wb mT mol mmol kmol
    mL ml gal gpm cP cSt mph kph kn rad mrad sr deg ° °C °F °R degC degF degR ℃ ℉ dB ppm % lm lx
    Bq Gy mGy Sv mSv bar day ha
""")
# Symbols that are also letters in formulas or English words.
DOUBTFUL_SYMBOLS = word_set("m s K W J N V A g h L l C F H T S d t in min")
# Of those, the ones that are units unless the words around them say otherwise.
LIKELY_SYMBOLS = word_set("m s K W J N V")
# A name in the plural is a unit. In the singular it may be a person, a colour or a rank.
COMMON_NAMES = word_set("""
    metre meter kilometre kilometer millimetre millimeter centimetre centimeter feet inch kilogram
    gram tonne litre liter joule watt kilowatt pascal hertz volt ampere coulomb farad tesla radian
    percent horsepower torr millibar micron
""")
# Names that the parser knows, but that prose uses for other things.
ORDINARY_WORDS = word_set("""
    point points chain chains rod rods grain grains stone stones turn turns bit bits byte bytes
    quad quads cup cups gamma are var grays stokes gauss count counts bin bins beam beams chan chans
    rotation rotations molecule molecules photon photons toe toes arms mag mags
""")

_NOUNS = {
    "m": """length len distance dist height width depth diameter diam dia radius thickness altitude
        alt elevation elev position pos displacement span wingspan chord wavelength roughness
        spacing gap clearance perimeter circumference stroke head coordinate x y z dx dy dz""",
    "s": """time duration period interval delay timeout timestep dt lifetime elapsed latency age
        dwell wait""",
    "kg": "mass weight payload",
    "K": "temperature temp superheat subcooling dewpoint",
    "N": "force thrust drag lift load tension weight",
    "J": "energy work heat enthalpy torque",
    "W": "power duty heat",
    "Pa": "pressure stress modulus",
    "V": "voltage potential emf",
    "A": "current",
    "C": "charge",
    "F": "capacitance",
    "H": "inductance",
    "T": "magnetic induction",
    "Pa s": "viscosity",
    "m^2/s": "viscosity diffusivity",
    "S": "conductance admittance",
    "m^2": "area",
    "m^3": "volume vol displacement",
    "m/s": "speed velocity vel airspeed",
    "m/s^2": "acceleration accel gravity gravitational",
    "kg/m^3": "density rho",
    "J/K": "entropy",
    "kg m^2": "inertia",
    "Hz": "frequency freq",
    "1": """number num count index order ratio fraction factor coefficient coeff exponent slope
        gain matrix jacobian vector size angle""",
}


def words_of(text: str) -> list[str]:
    """The lower-case words of a sentence, or of a name in snake or camel case."""
    return [word.lower() for word in re.findall(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])", text)]


@cache
def _dimensions_by_noun() -> dict[str, set[Exponents]]:
    table: dict[str, set[Exponents]] = {}
    for unit_text, nouns in _NOUNS.items():
        for noun in nouns.split():
            table.setdefault(noun, set()).add(parse_unit(unit_text).exponents)
    return table


def noun_votes(words: list[str], unit: Unit) -> list[bool]:
    """For each word that names a quantity, in order: is `unit` one of its units?"""
    table = _dimensions_by_noun()
    nouns = (table.get(word) or table.get(word.removesuffix("s")) for word in words)
    return [unit.exponents in dimensions for dimensions in nouns if dimensions]
