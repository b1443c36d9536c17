import warnings

import pytest

from sitypes import UnitError, UnitWarning, convert, factor, format_quantity, parse_quantity
from sitypes._catalogue.dimensions import DIMENSION_UNITS
from sitypes._catalogue.lookup import ROWS, words
from sitypes._commands.main import main
from sitypes._notation.doubts.finding import doubt_about
from sitypes._notation.spelling import choices
from sitypes._notation.unit_text import parse_unit

# The text, what it reads as, and what was likely meant.
DOUBTFUL = [
    ("W/mK", "kW/K", "W/(m K)"),
    ("W mK-1", "kW/K", "W (m K)-1"),
    ("mK/W", "K/kW", "m K/W"),
    ("kg/ms", "t/s", "kg/(m s)"),
    ("ms-1", "1000/s", "m s-1"),
    ("kg ms^-2", "1e6 kg/s2", "kg m s^-2"),
    ("bar g", "bar gram", "barg"),
    ("kPa (g)", "Pa kg", "kPag"),
    ("inH2O G", "inH2O gauss", "inH2O(g)"),
    ("bar A", "bar ampere", "bar"),
    ("MW e", "MW elementary_charge", "MW"),
    ("lb-mol/h", "mol lb/h", "lbmol/h"),
    ("J/(kg mol K)", "J/(mol kg K)", "J/(kmol K)"),
    ("mol %", "cmol", "mol%"),
    ("kg C m-2", "kg A s/m2", "kg{C} m-2"),
    ("kg N ha-1", "kg newton/ha", "kg{N} ha-1"),
    ("kg K/ha", "kg kelvin/ha", "kg{K}/ha"),
    ("mg-P/L", "mg poise/L", "mg{P}/L"),
    ("g C/(g N)", "coulomb/newton", "g{C}/(g{N})"),
    ("J/(kg C)", "V/kg", "J/(kg degC)"),
    ("W m-1 C-1", "V/(m s)", "W m-1 degC-1"),
    ("Btu/(hr ft2 F)", "Btu/(h ft2 farad)", "Btu/(hr ft2 degF)"),
    ("psi ft3/(lbmol R)", "psi ft3/(lbmol roentgen)", "psi ft3/(lbmol degR)"),
    ("C/W", "s/V", "degC/W"),
    ("C/min", "A/60", "degC/min"),
    ("ppm/C", "1e-6/coulomb", "ppm/degC"),
    ("in/(in F)", "1/farad", "in/(in degF)"),
    ("ft-lb", "ft lbm", "ft-lbf"),
    ("oz-in", "lbm in/16", "ozf-in"),
    ("pounds per square inch", "lbm/in2", "lbf per square inch"),
    ("lb s/ft2", "lbm s/ft2", "lbf s/ft2"),
    ("ft lb/(lb R)", "ft/roentgen", "ft lbf/(lb degR)"),
    ("kg/cm2", "1e4 kg/m2", "kgf/cm2"),
    ("nm3/h", "1e-27 m3/h", "Nm3/h"),
    ("mg nm-3", "1e27 mg/m3", "mg Nm3^-1"),
    ("Mm3/yr", "1e18 m3/yr", "(1e6 m3)/yr"),
    ("MT/d", "1e6 T/d", "t/d"),
    ("ct/kWh", "carat/kWh", "cEUR/kWh"),
    ("ct/s", "carat/s", "count/s"),
    ("ph/s/cm2", "phot/(s cm2)", "photon/s/cm2"),
    ("B/s", "bel/s", "byte/s"),
    ("kn/m2", "knot/m2", "kN/m2"),
    ("km/H", "km/henry", "km/h"),
    ("mPa S", "mPa siemens", "mPa s"),
    ("1 e-3", "e^-3", "1e-3"),
    ("c0", "1", "c"),
]
REAL = """
    C|F|R|C/kg|F/m|C/V|J/C|N/C|V/C|C/s|C/m|C/m2|C/L|C/mol|C m|C/(m2 K)|N m2/C2|F/cm3|F/g|F/V|s/F|1/F
    R/h|rem/R|kg K/J|J/(kg K)|mol K|C kg-1|S m2/mol|kg mol-1|Pa/g|Pa g-1|kW/t|mK|mK/s|V/mK|1/ms|m/ms
    g/ms|mV/ms|lb/ft2|lb ft2|lb ft/s2|lb ft/s|lb/(ft h)|Btu/lb|lb/in3|kg m|kg cm2|g/cm2|nm3|eV/nm3
    nm3/mol|km3|ct/t|ct/m3|USD/ct|GeV/c|dB/s|b/sr|kn/km|Gal/s|m/H|m/S|e2|e nm|m^0|m1 kg0 s-1
"""


@pytest.mark.parametrize(("text", "reading", "likely"), DOUBTFUL)
def test_doubtful_text_keeps_its_reading(text, reading, likely):
    assert parse_unit(text).with_kind(None) is parse_unit(reading).with_kind(None)
    assert doubt_about(text).likely == likely
    assert parse_unit(likely) is not parse_unit(text)
    assert doubt_about(likely) is doubt_about(reading) is None


def test_real_units_are_not_doubted():
    texts = [text for line in REAL.strip().splitlines() for text in line.strip().split("|")]
    texts += f"{choices.COHERENT} {choices.SCALED} {choices.SPECIAL}".split()
    texts += DIMENSION_UNITS.values()
    texts += [word for row in ROWS for word in words(f"{row.symbols} {row.names}")]
    for text in texts:
        parse_unit(text)
    assert [text for text in texts if doubt_about(text)] == []


@pytest.mark.parametrize(
    ("call", "result"),
    [
        (lambda: convert(2, "W/mK", "W/K"), 2000),
        (lambda: factor("W/K", "W/mK"), 0.001),
        (lambda: parse_quantity("2 W/mK", "W/K"), 2000),
        (lambda: parse_quantity("2 kW/K", "W/mK"), 2),
        (lambda: format_quantity(2000, "W/mK"), "2.0 W/mK"),
    ],
)
def test_each_call_warns_at_the_callers_line(call, result):
    with pytest.warns(UnitWarning, match=r"'mK' is the millikelvin.*W/\(m K\)'") as caught:
        assert call() == call() == result
    assert [warning.filename for warning in caught] == [__file__] * 2


def test_the_spelling_that_is_offered_gives_no_warning():
    with warnings.catch_warnings(action="error"):
        assert factor("W/millikelvin", "W/K") == 1000


def test_a_failed_conversion_names_the_doubt():
    with pytest.raises(UnitError, match=r"dimensions differ.*did you mean 'W/\(m K\)'"):
        convert(1, "W/mK", "Btu/(h ft degF)")
    with pytest.raises(UnitError, match="did you mean '2 barg'"):
        parse_quantity("2 bar g", "Pa")


def test_the_command_warns_and_converts(capsys):
    assert main(["convert", "2 W/mK", "W/K"]) == 0
    output = capsys.readouterr()
    assert output.out == "2000 W/K\n"
    assert output.err.startswith("sitypes: warning: in '2 W/mK', 'mK' is the millikelvin")
