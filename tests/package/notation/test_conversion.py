import math
import pickle
from fractions import Fraction

import numpy as np
import pytest

from sitypes import UnitError, convert, factor, levels
from sitypes import units as u


@pytest.mark.parametrize(
    ("value", "source", "target", "result"),
    [
        (90, "km/h", "m/s", 25.0),
        (-40, "degC", "degF", -40.0),
        (32, "°F", "°C", 0.0),
        (100, "°C", "°F", 212.0),
        (273.15, "K", "degC", 0.0),
        (491.67, "degR", "degF", 32.0),
        (10, "delta_degC", "delta_degF", 18.0),
        (1, "degC/s", "K/s", 1.0),
        (180, "deg", "rad", math.pi),
        (60, "rpm", "rad/s", pytest.approx(2 * math.pi)),
        (1, "Np", "dB", pytest.approx(20 / math.log(10))),
        (1, "ft lbf", "J", pytest.approx(1.355818)),
        (1 + 2j, "kohm", "ohm", 1000 + 2000j),
        (math.inf, "degC", "K", math.inf),
    ],
)
def test_convert(value, source, target, result):
    assert convert(value, source, target) == result


def test_arrays_keep_their_type_and_are_not_changed():
    values = np.array([0, 100], dtype=np.float32)
    result = convert(values, "degC", "degF")
    assert result.dtype == np.float32
    assert result.tolist() == [32, 212]
    assert values.tolist() == [0, 100]
    assert convert(values, "m", "m") is not values


def test_factors_are_correctly_rounded():
    assert factor("ft", "m") == 0.3048
    assert factor("m", "ft") == float(1 / Fraction("0.3048"))
    assert factor("ft^3", "L") == 28.316846592
    assert factor("km^(1/2)", "m^(1/2)") == math.sqrt(1000)
    assert factor("Qm^20", "Qm^19 km") == 1e27
    assert factor("degC", "degC") == 1


@pytest.mark.parametrize(
    ("source", "target", "message"),
    [
        ("m", "s", r"cannot convert length \(m\) to time \(s\)"),
        ("rpm", "Hz", r"convert\(x, 'rpm', 'rad/s'\) / \(2 \* math.pi\)"),
        ("Hz", "rad/s", "multiply by 2π"),
        ("N m", "J", "angle turned"),
        ("Gy", "Sv", "weighting factor"),
        ("Bq", "Hz", "'1/s'"),
        ("dB", "1", "sitypes.levels"),
        ("lb", "N", "'lbf'"),
        ("lb/in^2", "Pa", "'lbf'"),
        ("N m", "ft lb", "'lbf'"),
        ("mpg", "L/(100 km)", "reciprocal"),
        ("ms-1", "m/s", "millisecond"),
        ("Hz", "rpm", r"2 \* math.pi \* x,"),
        ("kHz", "rpm", r"2 \* math.pi \* convert\(x, 'kHz', 'Hz'\)"),
        ("C", "degF", "'degC'"),
        ("delta_degC", "degF", "temperature difference"),
        ("km^1000", "m^1000", "range of a float"),
        ("m^1000", "km^1000", "range of a float"),
    ],
)
def test_refusals(source, target, message):
    with pytest.raises(UnitError, match=message):
        convert(1.0, source, target)
    with pytest.raises(UnitError, match=message):
        factor(source, target)


@pytest.mark.parametrize("pair", [("degC", "K"), ("K", "degF"), ("degC", "degF")])
def test_no_factor_across_an_offset(pair):
    with pytest.raises(UnitError, match="zeros differ"):
        factor(*pair)


def test_arguments_of_the_wrong_type():
    with pytest.raises(TypeError, match="a unit must be text"):
        convert(1.0, u.ft, "m")
    with pytest.raises(TypeError, match="a number or an array, not list"):
        convert([1.0], "ft", "m")


def test_unit_error_is_a_value_error_that_pickles():
    error = pickle.loads(pickle.dumps(UnitError("cause")))
    assert isinstance(error, ValueError)
    assert type(error) is UnitError


def test_levels():
    assert levels.power_level(100) == 20
    assert levels.amplitude_level(100) == 40
    assert levels.power_level(1 * u.W, 1 * u.mW) == 30
    assert levels.power_from_level(30 * u.dB, 1 * u.mW) == 1
    assert levels.amplitude_from_level(-20) == 0.1
    assert levels.power_level(0) == -math.inf
    assert levels.power_from_level(1e6) == math.inf
    assert levels.power_level(np.array([0, 1, 10])).tolist() == [-math.inf, 0, 10]


@pytest.mark.parametrize("arguments", [(-1,), (np.array([1, -1]),), (1, 0), (1, math.nan)])
def test_what_has_no_level(arguments):
    with pytest.raises(UnitError):
        levels.amplitude_level(*arguments)


@pytest.mark.parametrize("value", [1j, np.complex64(1j), np.array([1j, 2])])
def test_a_complex_value_has_no_level(value):
    with pytest.raises(UnitError, match="pass its magnitude"):
        levels.amplitude_level(value)
