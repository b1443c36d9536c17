import subprocess
import sys

import pytest

from sitypes._algebra.formula import is_number, read_factors
from sitypes._algebra.unit import ONE, Unit
from sitypes._catalogue.dimensions import DIMENSIONS, KINDED, quantity_name
from sitypes._catalogue.lookup import ROWS, Entry
from sitypes._notation.spelling.choices import COHERENT, SCALED, SPECIAL
from sitypes._notation.spelling.spell import canonical_text, read_canonical, spell, spell_with_name
from sitypes._notation.unit_text import parse_unit

USUAL = """
    1 m/s m/s² N kg·m/s kg/m³ W/(m·K) MPa kWh ft ft² ft/s km/h kn nmi lbf·s psi deg % °C °F °R
    N·m rad/s rpm Hz kHz 1/s Gy mSv Bq dB m/ft nmi·s/m ft·m m^(1/2) MPa·m^(1/2) ft⁷ mm³ mm⁴ nF
    lbf·ft ft·lbf kN·m lx cd/m² lm 1/J 1/kWh °F/s Btu/(h·ft²·°F) lb·ft²/h J/(kg·K) s/m dB/m
    Å mg/dL µS/cm cmH2O GeV/c² km/(s·Mpc) Mt g_n %/K mW/(m·K) kW/(m²·K) µV/K mT/m µmol/(m²·s)
    Mpc kDa Myr MMBtu GiB Oe ħ a_0 short_ton nV·s^(1/2)
    deg^(1/2) deg^(1101/1000) deg⁷ ft^(63/100)/h ft·lb^(1/2)/min bar^(13/20)·m atm^(7/10)/K
    kg·s/m m/(kg·s) g^(1/2)·Pa·s/mol^(1/2) ft^(1/3)·h^(1/2)·lb
"""


@pytest.mark.parametrize("text", USUAL.split())
def test_the_usual_spelling_is_kept(text):
    assert spell(parse_unit(text)) == text


@pytest.mark.parametrize(
    ("text", "spelling"),
    [
        ("kg m2/s2", "J"),
        ("N/mm^2", "MPa"),
        ("(m/s)/(km/h)", "3.6"),
        ("g/kg", "0.001"),
        ("3.7 m", "3.7 m"),
        ("m/7", "m/7"),
        ("10^(1/7) kg", "10^(1/7) kg"),
        ("are", "dam²"),
        ("barn", "b"),
        ("sqrt(2) m", "2^(1/2) m"),
    ],
)
def test_respelling(text, spelling):
    assert spell(parse_unit(text)) == spelling


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("km/h", "speed (km/h)"),
        ("J/kg", "specific energy (J/kg = m²/s²)"),
        ("kJ/kg", "specific energy (kJ/kg)"),
        ("Gy", "absorbed dose (Gy)"),
        ("m^5", "m⁵"),
    ],
)
def test_spelling_with_a_name(text, words):
    assert spell_with_name(parse_unit(text)) == words


def test_no_unit_of_the_catalogue_is_spelled_as_a_riddle():
    """Such as µm²/cm for the ångström: a product that merely happens to have the right scale."""
    chosen = f"{COHERENT} {SCALED} {SPECIAL}".split()
    for row in ROWS:
        for prefix in ("", *row.prefixes.split()):
            unit = Entry(row, prefix).unit
            text = canonical_text(unit)
            assert read_canonical(text) is unit.with_kind(None)
            symbols = [symbol for symbol, _ in read_factors(text) if not is_number(symbol)]
            assert len(symbols) <= 2 or text in chosen, (prefix, row, text)


def test_other_bases_are_printed_as_they_are():
    assert spell(Unit.base("D") / parse_unit("s")) == "D/s"
    assert spell(Unit.base("Money") / parse_unit("J")) == "Money/J"
    assert spell(Unit.base("Money") / parse_unit("kWh")) == "Money/kWh"


def test_canonical_text_has_no_kind():
    assert canonical_text(parse_unit("N m")) == "J"
    assert read_canonical("J") is parse_unit("kg m2 s-2")


@pytest.mark.parametrize("text", ["km", "ft", "deg", "Np", "hartree", "m", "kg m/s", "1e3"])
def test_canonical_text_has_no_limits(text):
    unit = parse_unit(text) ** 10**9
    assert read_canonical(canonical_text(unit)) is unit


def test_spelling_does_not_depend_on_what_was_spelled_before():
    texts = ["ft m", "lbf/h", "kN/in", "3.7 m", "deg/km", "kg2 m/s", "mm h", "hp/lb"]
    script = (
        "from sitypes._notation.spelling.spell import spell\n"
        "from sitypes._notation.unit_text import parse_unit\n"
        f"print(ascii([spell(parse_unit(text)) for text in {texts[::-1]}][::-1]))"
    )
    output = subprocess.check_output([sys.executable, "-c", script], text=True)
    assert output.strip() == ascii([spell(parse_unit(text)) for text in texts])


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("ft", "length"),
        ("N s", "momentum"),
        ("ft lbf", "energy"),
        ("N m", "torque"),
        ("rpm", "angular velocity"),
        ("J/m3", "pressure"),
        ("m2/s2", "specific energy"),
        ("m^5", None),
        ("deg", None),
    ],
)
def test_quantity_name(text, name):
    assert quantity_name(parse_unit(text)) == name


def test_dimensions():
    assert DIMENSIONS["Angle"] is DIMENSIONS["SolidAngle"] is DIMENSIONS["One"] is ONE
    assert DIMENSIONS["Velocity"] is DIMENSIONS["Speed"] is parse_unit("m/s")
    assert DIMENSIONS["Torque"] is parse_unit("N m")
    assert DIMENSIONS["Entropy"] is not DIMENSIONS["HeatCapacity"]
    assert DIMENSIONS["SpecificEnergy"].kind is None
    assert {parse_unit(t).exponents for t in ("Hz", "J", "Gy", "J/K", "cd", "lx")} == KINDED
