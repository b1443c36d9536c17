import math

import numpy as np
import pytest

from sitypes import UnitError, convert, format_quantity, parse_quantity
from sitypes import units as u

THIN = "\u202f"


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("18 km/h", "m/s", 5.0),
        (" 18km/h\n", "m/s", 5.0),
        ("−40 °C", "degF", -40.0),
        ("1,5 m", "m", 1.5),
        ("0,234 m", "m", 0.234),
        ("1234,567 m", "m", 1234.567),
        ("1.234 m", "m", 1.234),
        ("1,234 5 m", "m", 1.2345),
        ("299\u2009792\u2009458 m/s", "m/s", 299792458),
        ("1 234,5 m", "m", 1234.5),
        ("5.896 × 10⁻⁷ m", "nm", 589.6),
        ("5.896 x 10^-7 m", "nm", 589.6),
        ("10³ m", "km", 1),
        ("1.674 927 28(29) × 10⁻²⁷ kg", "kg", 1.67492728e-27),
        ("1.23 (4) m", "m", 1.23),
        ("1.234 1/s", "1/s", 1.234),
        ("5/s", "Hz", 5),
        ("5eV", "eV", 5),
        ("5e3 eV", "keV", 5),
        ("2 s2", "s^2", 2),
        ("2 m s-1", "m/s", 2),
        ("30° 22′ 8″", "arcsec", 109328),
        ("-0°30'36\"", "deg", -0.51),
        ("1 h 30 min", "s", 5400),
        ("1h30min15.5s", "s", 5415.5),
        ("5 ft 11 in", "in", 71),
        ("5ft11in", "in", 71),
        ("5' 11\"", "in", 71),
        ("-5′-11 1/2″", "in", -71.5),
        ('3/4"', "mm", 19.05),
        ("7 lb 8 oz", "lb", 7.5),
        ("1 1/2 in", "in", 1.5),
        ("1-1/2 in", "in", 1.5),
        ("1½ in", "in", 1.5),
        ("11/16 in", "in", 0.6875),
        ("1 1/s", "Hz", 1),
        ("1,000,000 kg", "t", 1000),
        ("1,234.5 m", "m", 1234.5),
        ("1.234,5 m", "m", 1234.5),
        ("1.000.000 kg", "t", 1000),
        ("4.5 10*9/L", "1/nL", 4.5),
        ("4.5 x 10*9/L", "1/nL", 4.5),
        ("10*9/L", "1/nL", 1),
        ("2 barg", "bar", 3.01325),
        ("5 kEUR", "EUR", 5000),
        ("50 %", "1", 0.5),
        ("0.5", "1", 0.5),
        ("-inf m", "ft", -math.inf),
    ],
)
def test_parse(text, unit, value):
    assert parse_quantity(text, unit) == value


@pytest.mark.parametrize(
    ("text", "decimal", "value"),
    [
        ("1,234 m", ",", 1.234),
        ("1,234 m", ".", 1234),
        ("1.234 m", ",", 1234),
        ("1,234,567.5 m", ".", 1234567.5),
        ("1.234,5 m", ",", 1234.5),
    ],
)
def test_a_named_decimal_sign_settles_it(text, decimal, value):
    assert parse_quantity(text, "m", decimal=decimal) == value


@pytest.mark.parametrize(
    ("text", "unit", "message"),
    [
        ("1,234 m", "m", "it may be 1234 or 1.234"),
        ("1,23.5 m", "m", "name the decimal sign"),
        ("1,00,000 m", "m", "unclear number"),
        ("1.2.3 m", "m", "unclear number"),
        ("12 34 m", "m", "stray number at position 4"),
        ("1 3/2 in", "in", "must be less than one"),
        ("1/0 in", "in", "division by zero"),
        ("1.5/2 in", "in", "unclear fraction"),
        ("1/2/3 in", "in", "unclear fraction"),
        ("5 kg", "m", "cannot convert mass"),
        ("60 rpm", "Hz", "kinds differ"),
        ("5 m/zz", "m", "position 5 of '5 m/zz'"),
        ("m", "m", "missing number"),
        ("", "m", "missing number"),
        ("30", "deg", "missing unit"),
        ("5 ft 13 in", "m", "does not fit"),
        ("5 ft 3 lb", "m", "one dimension"),
        ("5 V 3 mV", "V", "a length or a mass may come in parts"),
        ("6'", "deg", "ambiguous unit"),
        ("5' 3\"", "deg", "only a time or an angle"),
        ("30° 75′", "deg", "does not fit"),
        ("30 min 1 h", "s", "does not fit"),
        ("1 h 30 m", "s", "one dimension"),
        ("30° 5 s", "deg", "does not fit"),
        ("1.5 h 30 min", "s", "after a fraction"),
        ("1 h 30", "s", "missing unit"),
        ("6.674 30 e-11 m", "m", "unclear exponent at position 10"),
        ("5 E3", "1", "with no space"),
        ("1e999 m", "m", "range of a float"),
        ("1e999999999 m", "m", "exponent too large"),
        ("1" * 5000, "1", "the limit is 1000"),
    ],
    ids=lambda value: value[:20],
)
def test_refusal(text, unit, message):
    with pytest.raises(UnitError, match=message):
        parse_quantity(text, unit)


def test_the_other_sign_may_only_group_thousands():
    with pytest.raises(UnitError, match="the decimal sign is the point"):
        parse_quantity("1,5 m", "m", decimal=".")


@pytest.mark.parametrize(
    ("arguments", "options", "text"),
    [
        ((5.0, "km/h", ".1f"), {}, "18.0 km/h"),
        ((3 * u.ft, "ft"), {}, "3.0 ft"),
        ((293.15, "°C"), {}, "20.0 °C"),
        ((30 * u.deg, "°", ".0f"), {}, "30°"),
        ((0.5, "%", ".0f"), {}, "50 %"),
        ((0.5, "1"), {}, "0.5"),
        ((3 * u.dB, "dB"), {}, "3.0 dB"),
        ((3 * u.dB / u.km, "dB/km"), {}, "3.0 dB/km"),
        ((5e5, "100 km"), {}, "5.0 × 100 km"),
        ((1.5, "m"), {"decimal": ","}, "1,5 m"),
        ((1234.5, "m", ",.1f"), {}, f"1{THIN}234.5 m"),
        ((-5.896e-7, "m"), {"style": "si"}, "−5.896 × 10⁻⁷ m"),
        ((12345.67891, "m"), {"style": "si"}, f"12{THIN}345.678{THIN}91 m"),
        (
            (1.67492728e-27, "kg"),
            {"style": "si", "uncertainty": 2.9e-34},
            f"1.674{THIN}927{THIN}28(29) × 10⁻²⁷ kg",
        ),
        ((300.0, "°F", ".1f"), {"uncertainty": 0.5}, "80.3(9) °F"),
        ((1.0, "m", ".1f"), {"uncertainty": 0.001}, "1.0(1) m"),
        ((109328 * u.arcsec, "deg"), {"sexagesimal": True}, "30° 22′ 8″"),
        ((-3599.99, "h", ".0f"), {"sexagesimal": True}, "-1 h 0 min 0 s"),
        ((math.nan, "ft"), {}, "nan ft"),
    ],
)
def test_format(arguments, options, text):
    assert format_quantity(*arguments, **options) == text


@pytest.mark.parametrize(
    "options",
    [
        {"format_spec": "d"},
        {"format_spec": ".1%"},
        {"format_spec": "0<8.0f"},
        {"format_spec": "<08.0f"},
        {"format_spec": "1>8.0f"},
        {"decimal": ";"},
        {"style": "latex"},
        {"uncertainty": -1},
        {"sexagesimal": True},
    ],
)
def test_bad_options_for_formatting(options):
    with pytest.raises(UnitError):
        format_quantity(1.0, "m", **options)


@pytest.mark.parametrize("unit", ["degF", "degC"])
def test_a_temperature_is_written_as_it_was_given(unit):
    for tenths in range(-400, 1200):
        reading = tenths / 10
        assert format_quantity(convert(reading, unit, "K"), unit) == f"{reading} {unit}"


def test_a_power_of_the_elementary_charge_reads_back():
    assert parse_quantity(format_quantity(2 * u.e**2, "e2", ".1f"), "e2") == 2


@pytest.mark.parametrize("value", [3 + 4j, np.complex128(3 + 4j), np.complex64(3 + 4j)])
def test_an_imaginary_part_is_not_dropped(value):
    with pytest.raises(TypeError, match="must be real"):
        format_quantity(value, "ohm")


def test_a_format_must_be_text():
    with pytest.raises(TypeError, match="such as '.1f'"):
        format_quantity(1.0, "m", 2)
