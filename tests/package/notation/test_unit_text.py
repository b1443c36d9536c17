from fractions import Fraction

import pytest

from sitypes import UnitError
from sitypes._algebra.scale import Scale
from sitypes._algebra.unit import ONE, Unit
from sitypes._catalogue.lookup import PREFIXES
from sitypes._notation.unit_text import parse_unit

m, kg, s, A, K = map(Unit.base, ["m", "kg", "s", "A", "K"])


def times(number):
    return Unit((), Scale.of(Fraction(number)))


READINGS = [
    (kg / m**3, "kg/m^3|kg m-3|kg·m⁻³|kg*m**-3|kg.m-3|kg/m³|kg/m3|kg m^(-3)|kg m^{-3}|kg m−3"),
    (kg / m**3, " kg\u00a0m-3 |kg / m ^ 3|kilograms per cubic metre|[kg/m^3]|kg⋅m⁻³|g/L"),
    (kg * m / s**3 / K, "W/m/K|W/(m K)|W/(m*K)|W m-1 K-1|W/(m·°C)|watt per meter kelvin|W/(m-K)"),
    (m ** Fraction(1, 3), "m^(1/3)|m**(1/3)|(m^2)^(1/6)"),
    (m ** Fraction(1, 2), "m^0.5|m^.5|√m|sqrt(m)"),
    (s**-1, "1/s|/s|s-1|per second|reciprocal second|1 / s"),
    (ONE, "1|-|| |[-]|dimensionless|rad|m/m|(m-1)-1 m-1"),
    (times("0.01"), "%|percent|per cent|1e-2"),
    (times("0.001") * kg, "1e-3 kg|g|10^-3 kg|10⁻³ kg|0.001*kg|kg/1000|grams|2 × 10⁻³ kg/2"),
    (times("1e-6") * m, "µm|μm|um|micrometre|micrometers|microns"),
    (times("1e-6") * m**3, "cm^3|cm3|mL|ml|cc|cubic centimetres|centimeters cubed"),
    (times(1000) * kg * m**2 / s**3 / A**2, "kΩ|k\u2126|kohm|kOhm|kiloohms|kilohm"),
    (times("1e-10") * m, "Å|\u212b|A\u030a|ångström|angstroms"),
    (times("0.3048") * m, "ft|foot|feet|Feet|12 in|12 inches"),
    (times(1852) * m, "nmi|nautical miles|nautical_mile|NM"),
    (m / s**2, "metres per second squared|m/s/s|m per s per s"),
    (m * s, "m s|m·s|m-s"),
    (times("0.001") * s, "ms|msec|milliseconds"),
    (times(8192), "KiB|kibibytes|8 Kibit"),
    (times("5/9") * K, "delta_degF|°R|deg R|degrees Rankine"),
    (parse_unit("natural_unit_of_time"), "ħ/(mₑc²)|hbar/(m_e c^2)"),
    (times(10**6) / s, "Mbps|Mbit/s"),
    (times("1e-29") * kg / s**2, "mJy|millijansky"),
    (times("1e-8") * m**2, "L/(100 km)"),
]


@pytest.mark.parametrize(
    ("text", "unit"), [(text, unit) for unit, texts in READINGS for text in texts.split("|")]
)
def test_reading(text, unit):
    assert parse_unit(text) is unit


@pytest.mark.parametrize(
    "text",
    [
        "°C",
        "degC",
        "℃",
        "ºC",
        "° C",
        "deg C",
        "degree_C",
        "degrees C",
        "degrees Celsius",
        "Celsius",
        "(degC)",
        "Deg C",
        "deg. C",
        "deg.C",
    ],
)
def test_a_lone_celsius_is_a_point(text):
    assert parse_unit(text) is Unit(K.exponents, offset=Fraction("273.15"))


def test_words_are_joined_only_into_names():
    assert parse_unit("m e") is m * parse_unit("e")
    assert parse_unit("mm Hg") is parse_unit("millimeters of mercury") is parse_unit("mmHg")
    assert parse_unit("pound-force") is parse_unit("pounds force") is parse_unit("lbf")
    assert parse_unit("fl. oz") is parse_unit("fl oz") is parse_unit("fluid_ounce")


def test_every_decimal_prefix_goes_with_the_gram():
    for symbol, prefix in PREFIXES.items():
        if not symbol.endswith("i"):
            expected = times(prefix.factor) * times("0.001") * kg
            assert parse_unit(symbol + "g") is parse_unit(prefix.name + "gram") is expected


KINDS = {
    "frequency": "Hz|kHz|hertz|1000 Hz",
    "activity": "Bq|mCi",
    "angular velocity": "rad/s|rpm|deg/s|rev/min|s-1 rad|mrad/ms|revolutions per minute",
    "energy": "J|kWh|eV|kcal|Btu|erg|kilowatt hours",
    "torque": "N m|kN·m|N*mm|lbf ft|lbf in|N-m|newton metres",
    "absorbed dose": "mGy|rd",
    "dose equivalent": "Sv|mrem",
    "luminous intensity": "cd",
    "luminous flux": "lm",
    "luminance": "cd/m^2|cd ft-2|nit",
    "illuminance": "lx|lm/m2|fc",
    None: "1/s|J/K|J/kg|kg m2/s2|ft lbf|N m/rad|Hz^2|rad/s^2|W s|N/m|Gy/s",
}


@pytest.mark.parametrize(
    ("text", "kind"), [(text, kind) for kind, texts in KINDS.items() for text in texts.split("|")]
)
def test_kind(text, kind):
    assert parse_unit(text).kind == kind


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("J/kg K", "position 6 of 'J/kg K'; write 'J/(kg K)' or 'J K/kg'"),
        ("W/m*K", "write 'W/(m K)' or 'W K/m'"),
        ("W/m K s", "write 'W/(m K s)' or 'W K s/m'"),
        ("1/m s", "write '1/(m s)' or 's/m'"),
        ("m per s * kg", "ambiguous product"),
        ("L/100 km", "'L/(100 km)'"),
        ("kt", "write 'kn' (knot) or 'kilotonne'"),
        ("ton", "'short_ton'"),
        ("Kg", "case-sensitive: did you mean 'kg'"),
        ("w/m/K", "position 1 of 'w/m/K'; symbols are case-sensitive: did you mean 'W'?"),
        ("mkg", "prefixes do not stack: write 'g'"),
        ("µµF", "prefixes do not stack: write 'pF'"),
        ("kilomegawatt", "prefixes do not stack: write 'GW'"),
        ("kmin", "'min' does not take this prefix"),
        ("kh", "'h' does not take this prefix"),
        ("Kim", "'m' does not take this prefix"),
        ("da", "a prefix cannot stand alone"),
        ("kgs", "symbols have no plural"),
        ("Vs", "'V s'"),
        ("meterz", "'meter'"),
        ("kilometr", "'kilometre'"),
        ("dBm", "sitypes.levels"),
        ("m^1/2", "write '^(1/2)'"),
        ("m 2", "stray number '2' at position 3"),
        ("m -1", "unexpected '-'"),
        ("m2.5", "unclear exponent"),
        ("10-3 kg", "unexpected '-'"),
        ("m^2^3", "unexpected '^'"),
        ("m^(1/0)", "division by zero"),
        ("0 m", "a factor of zero"),
        ("-1 m", "unexpected '-'"),
        ("m/", "missing a unit at position 3"),
        ("in.", "position 3 of 'in.'; a symbol takes no full stop"),
        ("sq. ft", "no full stop"),
        ("ft./s", "no full stop"),
        ("(m", "missing ')'"),
        ("m)", "unexpected ')'"),
        ("m + s", "unexpected '+'"),
        ("0.1 degC", "a temperature scale cannot take a factor"),
        ("km^999999999", "exponent too large"),
        ("(km^1000)^1000", "exponent too large"),
        ("m^0.33333333", "exponent too fine"),
        ("1e999999999 m", "exponent too large"),
        ("1234567890123456789012345678901 m", "number too long"),
        ("(" * 40 + "m" + ")" * 40, "nested too deeply"),
        ("m " * 600, "the limit is 1000"),
    ],
    ids=lambda value: value[:20],
)
def test_refusal(text, message):
    with pytest.raises(UnitError) as caught:
        parse_unit(text)
    assert message in str(caught.value)
