"""The plugin's tables of `scipy.constants`, against SciPy itself."""

import pytest
from scipy import constants
from sitypes_mypy.libraries.lookup import constant_named
from sitypes_mypy.libraries.scipy.constants import unit_of_entry

from sitypes._algebra.unit import ONE
from sitypes._notation.unit_text import parse_unit

NUMBERS = [name for name in constants.__all__ if isinstance(getattr(constants, name), float | int)]


def test_every_number_has_its_value():
    assert len(NUMBERS) > 150
    known = {name: constant_named(f"scipy.constants._constants.{name}").value for name in NUMBERS}
    # Older releases have the values of CODATA 2018.
    assert known == pytest.approx({n: getattr(constants, n) for n in NUMBERS}, rel=1e-8, abs=0)


def test_physical_constants_have_the_unit_that_scipy_lists():
    listed = constants.physical_constants.values()
    for name in NUMBERS:
        unit = constant_named(f"scipy.constants.{name}").unit
        if unit is not ONE:
            texts = [text for value, text, _ in listed if value == getattr(constants, name)]
            assert unit.with_kind(None) in [parse_unit(t).with_kind(None) for t in texts], name


def test_a_conversion_factor_is_a_plain_number():
    assert constant_named("scipy.constants.foot") == (0.3048, ONE, parse_unit("m"))
    assert constant_named("scipy.constants.kilo") == (1000, ONE, ONE)


@pytest.mark.parametrize("name", ["scipy.constants.value", "scipy.special.g", "mine.constants.g"])
def test_other_names_are_no_constants(name):
    assert constant_named(name) is None


def test_every_entry_of_physical_constants_has_scipys_unit():
    for key, (_, text, _) in constants.physical_constants.items():
        if text != "C_90 mol^-1":
            assert unit_of_entry(key) is parse_unit(text or "1"), key
    assert unit_of_entry("speed of dark") is None
