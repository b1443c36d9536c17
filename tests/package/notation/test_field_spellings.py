"""Unit text as trades and file formats write it."""

import json
import warnings

import pytest
from support.checking import shared

from sitypes import UnitError, UnitWarning, convert, factor, format_quantity
from sitypes import units as u
from sitypes._algebra.unit import Unit
from sitypes._catalogue import currencies
from sitypes._catalogue.spellings import BORROWED
from sitypes._catalogue.ucum_codes import UCUM_CODES
from sitypes._notation.explanation import explain
from sitypes._notation.unit_text import parse_unit

SAME = {
    "1e9/L": "10*9/L|10*3/uL|10*3{cells}/uL|10*+9.L-1",
    "0.001": "1.e-3|1.E-3|10*-3|psu|[ppth]",
    "600 s": "10*60 s|10 * 6 * 10 s|2*10*30 s",
    "9.80665 m/s2": "g0|g_0|g₀",
    "deg": "degrees N|degrees_N|degree_E|°N|deg E|[degrees N]|degrees_true",
    "deg/newton": "deg N-1|deg N^-1",
    "MW": "MVAr|MVAR|MWe|MWth|MWp|megaW",
    "3.6e6 W s": "kVAh|kvarh|kVArh",
    "kN m": "kNm|1e6 Nmm",
    "N s/m": "Ns/m|Pas m",
    "L/min": "lpm|LPM|60 lph",
    "1e6 gal/d": "MGD|MMgal/d|1000 kgal/d",
    "rpm": "r/min|r min-1|r.min⁻¹|krpm/1000",
    "Mbit/s": "Mb/s|Mb s^-1|Mb per second",
    "kWh/(m2 yr)": "kWh/(m2 a)|kWhr/m2/a",
    "t/yr": "t/a|t a-1|t/y|tpa",
    "%": "wt%|wt.%|wt %|vol%|mol%|at%|% w/w|%RH|%{total}",
    "453.59237 mol": "lbmol|lb_mol",
    "mol lb": "lb mol|pound mole",
    "µmol": "micromol|umole|micromoles|ueq|U min",
    "µg": "mcg|ug{FEU}",
    "1/m3": "count/m^3|counts m-3|{cells}/m3|{#}/m3|{INR}/m3|{m}^{-3}|m^{-3}",
    "°C": "Cel|degreesC|oC",
    "133.322 Pa": "mm[Hg]",
    "bohr^2": "a_02|a0^2",
    "in2": "[in_i]2|[sin_i]|sqin",
    "kbit": "125 By|kbyte/8",
    "Nm3/h": "Nm³/h|Nm^3/h|Nm**3 h-1|1000 NL/h|normal cubic metres per hour",
    "1e6 scf/d": "MMscfd|MMSCF/d|1000 Mscfd",
    "EUR/MWh": "€/MWh|cEUR/(10 kWh)|kEUR/GWh|euros per megawatt hour",
    "barg": "bar(g)|barG|bar gauge|[bar(g)]|bar_g",
    "kgf/cm2 gauge": "kgf/cm2(g)|kgf/cm² (g)|at(g)",
    "bar": "bara|bar(a)|bar (a)|bar a|bar abs|bar(A)",
    "psi/s": "psig/s|psi(g)/s|psid/s",
    "bar gram h": "bar g h",
}


@pytest.mark.parametrize(
    ("text", "plain"), [(text, plain) for plain, texts in SAME.items() for text in texts.split("|")]
)
def test_reading(text, plain):
    assert parse_unit(text) is parse_unit(plain)


def test_every_borrowed_spelling_and_code_is_read():
    for word, formula in (BORROWED | UCUM_CODES).items():
        assert parse_unit(word).with_kind(None) is parse_unit(formula).with_kind(None), word


def test_each_currency_is_a_dimension():
    codes = f"{currencies.MOST_TRADED} {currencies.OTHERS}".split()
    assert len(codes) > 175
    for code in codes:
        assert parse_unit(code) is Unit.base(code)
        assert factor(f"k{code}", code) == 1000
    assert parse_unit("CUP") is parse_unit("cup")


@pytest.mark.parametrize(
    ("value", "source", "target", "result"),
    [
        (2, "barg", "bar", 3.01325),
        (0, "psig", "atm", 1),
        (101.325, "kPa", "barg", 0),
        (1, "barg", "kPag", 100),
        (1, "barg/min", "bar/h", 60),
        (50, "EUR/MWh", "cEUR/kWh", 5),
        (1, "solMass", "kg", pytest.approx(1.98841e30, rel=1e-6)),
        (5, "mJy/beam", "Jy/beam", 0.005),
        (140, "meq/L", "mol/m3", 140),
    ],
)
def test_conversion(value, source, target, result):
    assert convert(value, source, target) == result


def test_a_gauge_pressure_is_written_and_explained():
    assert format_quantity(301325.0, "barg") == "2.0 barg"
    assert explain("psig")["zero"] == "101325 Pa"
    assert explain("USD/MWh")["base units"] == "USD·m⁻²·kg⁻¹·s²"


@pytest.mark.parametrize(
    ("source", "target", "message"),
    [
        ("psig", "Pa", r"zeros differ: use convert\(\) for a pressure, or 'psi' and 'Pa'"),
        ("psid", "psig", "a pressure difference and a gauge pressure"),
        ("USD/MWh", "EUR/MWh", "exchange rate"),
        ("USD", "1", "dimensions differ"),
        ("Nm3/h", "m3/h", "pressures and temperatures"),
        ("Nm3", "Sm3", "pressures and temperatures"),
        ("scfm", "acfm", "pressures and temperatures"),
        ("Jy/beam", "Jy/pixel", "dimensions differ"),
        ("Nm", "J", "kinds differ"),
    ],
)
def test_no_factor(source, target, message):
    with pytest.raises(UnitError, match=message):
        factor(source, target)


@pytest.mark.parametrize(
    ("text", "advice", "misleading"),
    [
        ("Mgal", "'1e6 gal' or '1e3 gal'", "Gal'"),
        ("MGal", "'1e6 gal' or '1e3 gal'", "1e6 Gal"),
        ("Mpa", "'MPa'", "'mPa'"),
        ("Kg", "'kg'", "'kG'"),
        ("degrees_south", "negate the value", "did you mean"),
        ("degrees W", "'degrees_east'", "did you mean"),
        ("dB(A)", "sitypes.levels", "space"),
        ("kW(th)", "in braces", "space"),
        ("gC m-2", "'g{C}'", "'GC'"),
        ("tCO2/MWh", "'t{CO2}'", "did you mean"),
        ("J/kgK", "'(kg K)'", "'kg K'"),
        ("kilos", "'kg'", "1e3 s"),
        ("statohm", "unknown unit", "statcoulomb"),
        ("kNm2", "'kN m^2'", "did you mean"),
        ("mg Nm-3", "'Nm3^-1' or 'N m^-3'", "did you mean"),
        ("kg/cm2(g)", "'kgf'", "space"),
        ("10 barg", "cannot take a factor", "delta_deg"),
        ("psig abs", "marked as absolute", "did you mean"),
        ("$/MWh", "'USD', 'CAD'", "unexpected"),
        ("Mb", "'Mbit' or 'MB'", "barn"),
        ("days since 2000", "a date is no part", "did you mean"),
        ("MMUSD", "'1e6 USD'", "MUSD"),
        ("ksc", "unknown unit", "did you mean"),
        ("SF", "unknown unit", "did you mean"),
        ("phr", "unknown unit", "1e-12"),
        ("gal(UK)", "'imperial_gallon'", "braces"),
        ("gal{UK}", "'imperial_gallon'", "braces"),
        ("bar{g}", "'bar(g)'", "braces"),
        ("ramp", "unknown unit", "'amp'?"),
    ],
)
def test_advice_keeps_the_meaning(text, advice, misleading):
    with pytest.raises(UnitError) as caught:
        parse_unit(text)
    said = str(caught.value).replace(repr(text), "")
    assert advice in said
    assert misleading not in said


def test_names_in_the_module_of_units():
    assert u.USD == u.Nm3 == u.pixel == 1
    with pytest.raises(AttributeError, match=r"convert\(x, 'barg', 'Pa'\)"):
        _ = u.barg


def test_the_wanted_samples():
    for sample in json.loads(shared("wanted/unit_text.json").read_text("utf-8")):
        with warnings.catch_warnings(action="error"):
            if sample["factor"] is None:
                with pytest.raises((UnitError, UnitWarning)):
                    factor(sample["text"], sample["unit"])
            else:
                wanted = pytest.approx(sample["factor"], rel=1e-15, abs=0)
                assert factor(sample["text"], sample["unit"]) == wanted, sample
