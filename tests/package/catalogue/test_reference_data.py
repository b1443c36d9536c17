"""The catalogue against NIST's factors, real unit text, CODATA and Pint."""

import json
import re
from fractions import Fraction
from pathlib import Path

import pytest

from sitypes import UnitError, constants, factor
from sitypes._algebra.unit import SI_BASES
from sitypes._catalogue.lookup import ROWS, Entry, words
from sitypes._notation.unit_text import parse_unit

ROOT = Path(__file__).resolve().parents[3]

# NIST's names are unit text, but for these qualifiers and its way of ordering words.
NIST_WORDING = [
    (r"British thermal unitIT", "Btu"),
    (r"British thermal unitth", "Btu_th"),
    (r"calorie(IT|th) ?, kilogram \(nutrition\)", r"kcal_\1"),
    (r"kilocalorie(IT|th)", r"kcal_\1"),
    (r"calorie(IT|th)", r"cal_\1"),
    (r"acre foot \(based on U.S. survey foot\)", "survey_acre survey_foot"),
    (r"(acre|mile|foot) \((based on )?U.S. survey( foot)?\)", r"survey_\1"),
    (r"(gallon|ounce) \[Canadian and U.K. (fluid )?\(Imperial\)\]", r"imperial \2\1"),
    (r"(atmosphere|carat|mile|ton), (standard|technical|metric|nautical|long|short),?", r"\2 \1"),
    (r"(day|year) \((sidereal|tropical)\)", r"\2 \1"),
    (r"(horsepower) \((boiler|electric|metric)\)", r"\2 \1"),
    (r"(minute|second) \(angle\)", r"arc\1"),
    (r"(.*) \(temperature interval\)", r"\1 m/m"),
    (r"(.*) to the fourth power", r"\1^4"),
    (r"E[MS]U of .* \((abampere|statvolt)\)", r"\1"),
    (r" \((avoirdupois|U\.S\.|U\.S\. liquid|computer|1/\d+ in|\d+ lb|psi|ksi|gpm|mpg|rpm)\)", ""),
    (r", conventional", ""),
]
NIST_NAMES = {
    "acceleration of free fall, standard": "g_n",
    "barrel [for petroleum, 42 gallons (U.S.)]": "barrel",
    "chain (based on U.S. survey foot)": "66 survey_foot",
    "degree (angle)": "degree",
    "faraday (based on carbon 12)": "faraday",
    "fathom (based on U.S. survey foot)": "6 survey_foot",
    "gal": "Gal",
    "gon (also called grade)": "gon",
    "horsepower (550 ft · lbf/s)": "hp",
    "horsepower (U.K.)": "hp",
    "kilopond (kilogram-force)": "kilopond",
    "kip (1 kip= 1000 lbf)": "kip",
    "knot (nautical mile per hour)": "knot",
    "langley (calth/cm2)": "langley",
    "mil (0.001 in)": "mil",
    "ounce (troy or apothecary)": "troy ounce",
    "ounce (U.S. fluid)": "fluid ounce",
    "pound-force per pound (thrust to mass ratio)": "lbf/lb",
    "pound per square inch (not pound-force)": "lb/in^2",
    "psi (pound-force per square inch)": "psi",
    "quad (10^15 BtuIT)": "quad",
    "rad (absorbed dose)": "rd",
    "rod (based on U.S. survey foot)": "16.5 survey_foot",
    "rpm (revolution per minute)": "rpm",
    "therm (EC)": "therm",
    "therm (U.S.)": "US therm",
    "ton-force (2000 lbf)": "short_ton_force",
    "ton of refrigeration (12 000 BtuIT/h)": "ton of refrigeration",
    "ton of TNT (energy equivalent)": "ton of TNT",
    "tonne (called metric ton in U.S.)": "tonne",
    "year (365 days)": "common year",
}


def load(name):
    path = ROOT.parent / "shared" / "data" / name
    if not path.exists():
        pytest.skip(f"the outside data file {name} is absent")
    return json.loads(path.read_text(encoding="utf-8"))


def exponents(unit):
    return [dict(unit.exponents).get(base, 0) for base in SI_BASES]


def nist_text(name):
    if name in NIST_NAMES:
        return NIST_NAMES[name]
    for pattern, replacement in NIST_WORDING:
        name = re.sub(pattern, replacement, name)
    return name


def nist_left_out():
    page = (ROOT / "docs" / "unit-text.md").read_text(encoding="utf-8")
    return set(re.findall("`([^`]+)`", page.partition("## NIST rows left out")[2]))


def test_nist_factors_agree_to_their_last_digit():
    wrong, left_out = [], nist_left_out()
    for row in load("nist811.json"):
        if row["name"] in left_out:
            continue
        text = nist_text(row["name"])
        target = "K" if row["to"] == "degC" else row["to"]
        mantissa, tens = f"{row['factor']:.6e}".split("e")
        # Half a unit in the seventh digit, or in the sixth where NIST gives six.
        tolerance = 0.5001 * 10 ** (int(tens) - (5 if mantissa.endswith("0") else 6))
        if row["name"].startswith("faraday"):
            tolerance = 0.03  # NIST's value predates the exact one of 2019
        assert exponents(parse_unit(text)) == [Fraction(e) for e in row["exponents"]], text
        if abs(factor(text, target) - row["factor"]) > tolerance:
            wrong.append((row["name"], factor(text, target), row["factor"]))
    assert wrong == []


def test_the_rows_listed_as_left_out_are_nist_rows():
    assert nist_left_out() <= {row["name"] for row in load("nist811.json")}


def test_all_real_unit_text_with_a_value_is_read_rightly():
    rows = [row for row in load("unit_strings.json") if row["factor"] is not None]
    assert len(rows) > 100
    for row in rows:
        unit = parse_unit(row["text"])
        assert exponents(unit) == [Fraction(e) for e in row["exponents"]], row["text"]
        assert float(unit.scale) == pytest.approx(row["factor"], rel=1e-12), row["text"]
        assert float(unit.offset or 0) == row.get("offset", 0), row["text"]


@pytest.mark.parametrize("text", ["dBZ", "dB(A)", "w/m/K", "m^2 K/(W*inch) or ft^2 deg F*h/BTU"])
def test_real_text_with_no_single_reading_is_refused(text):
    with pytest.raises(UnitError):
        parse_unit(text)


CODATA_NAMES = {
    "delta_nu_Cs": "hyperfine transition frequency of Cs-133",
    "c": "speed of light in vacuum",
    "h": "Planck constant",
    "e": "elementary charge",
    "k_B": "Boltzmann constant",
    "N_A": "Avogadro constant",
    "K_cd": "luminous efficacy",
    "hbar": "reduced Planck constant",
    "R": "molar gas constant",
    "F": "Faraday constant",
    "sigma": "Stefan-Boltzmann constant",
    "g_n": "standard acceleration of gravity",
    "G": "Newtonian constant of gravitation",
    "epsilon_0": "vacuum electric permittivity",
    "mu_0": "vacuum mag. permeability",
    "m_e": "electron mass",
    "m_p": "proton mass",
    "m_n": "neutron mass",
}


def test_constants_agree_with_codata_in_value_and_dimension():
    from sitypes._generate.listing import constant_attributes

    codata = pytest.importorskip("scipy.constants").physical_constants
    assert {each.name for each in constant_attributes()} == set(CODATA_NAMES)
    for name, _, unit, _ in constant_attributes():
        value, text, _ = codata[CODATA_NAMES[name]]
        assert getattr(constants, name) == pytest.approx(value, rel=1e-15, abs=0), name
        assert unit.exponents == parse_unit(text).exponents, name


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("Da", "atomic mass constant"),
        ("bohr", "Bohr radius"),
        ("hartree", "Hartree energy"),
        ("natural unit of time", "natural unit of time"),
        ("atomic unit of time", "atomic unit of time"),
    ],
)
def test_measured_units_agree_with_codata(text, name):
    value, unit, spread = pytest.importorskip("scipy.constants").physical_constants[name]
    assert abs(factor(text, unit) - value) <= spread / 5


def test_names_that_pint_also_has_agree_with_it():
    registry = pytest.importorskip("pint").UnitRegistry()
    # Pint has the survey foot, Gaussian electromagnetic units, or another unit by that name.
    differing = {"acre", "chain", "rod", "fathom", "furlong", "barrel", "gamma", "x_unit"}
    differing |= {"gauss", "maxwell", "oersted", "gilbert", "franklin", "statcoulomb", "statvolt"}
    differing |= {"bel", "decibel", "neper", "boiler_horsepower"}
    compared, wrong = 0, []
    for row in ROWS:
        for name in words(row.names):
            if name not in differing and not row.zero and name in registry:
                compared += 1
                theirs = registry.Quantity(1.0, name).to_base_units().magnitude
                if float(Entry(row).unit.scale) != pytest.approx(theirs, rel=1e-6, abs=0):
                    wrong.append(name)
    assert compared > 120
    assert wrong == []
