"""The comments and docstrings that stand by a constant, and those that speak of another thing."""

import pytest
from support.annotated_text import short


@pytest.mark.parametrize(
    "source",
    [
        "#: Radius of\n#: the rim [m]\nX = 2.0\nY = 3.0",
        "X = 2.0  #: radius in m",
        'X = 2.0\n"""Radius in m.\n\nIt was 7 ft."""',
        "# Radius of the rim [m]\nX = 2.0",
        'class A:\n    """A.\n\n    Attributes:\n        :X: Radius [m]\n    """\n    X = 2.0',
        "class A:\n    def __init__(self):\n        #: Radius (m)\n        self.X = 2.0",
        "# Fitted coefficients\nX = 2.0  # [m]",
        "X = 2.0  # x in m",
    ],
)
def test_read(annotate, source):
    result = annotate(source + "\n")
    assert "X: <m> = 2.0" in short(result.source)
    assert (result.counts["units"], result.findings) == (1, [])


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("# Sizing coefficients\nC_BORE = 2.1e-3  # mm", "used with"),
        ("BORE_FACTOR = 2.1e-3  # mm", "used with"),
        ("N1 = 0.1  # m^3/h, kPa\nN2 = 1.6e-3  # mm", "used with"),
        ("KAPPA = 1.041  # for a zenith in radians", "something else"),
        ("B = 1730.6  # P in kPa", "something else"),
        ("ice_Celsius = 273.15", "convert"),
        ("step_Fahrenheit = 1.0 / 1.8", "convert"),
        ("FT = 0.3048  # ft", "convert"),
        ("class A:\n    def __init__(self):\n        self.x = load()  # m", "computed"),
    ],
)
def test_listed(annotate, source, cause):
    result = annotate(source, suffixes=True)
    assert result.source == source
    assert cause in result.findings[-1].cause


def test_a_heading_is_not_the_first_constant_s_own(annotate):
    source = "# Shape of the rim [m]\nSPOKES = 2.0\nX = 3.0\n"
    assert annotate(source).source == source


def test_round_amounts_are_no_conversions(annotate):
    source = "timeout_ms = 1000\nwindow_minutes = 60\nfreezing_fahrenheit = 32\nfoot_m = 0.3048\n"
    assert annotate(source, suffixes=True).counts["units"] == 4
