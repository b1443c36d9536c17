"""Which words count as a unit, which are prose, and which are listed as unclear."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sitypes._commands.annotate.model import Stated, System, Unclear
from sitypes._commands.annotate.reading.prose import read_comment, read_description
from sitypes._commands.annotate.reading.suffixes import read_suffix
from sitypes._notation.unit_text import parse_unit

STATED = {
    "Density, [kg/m^3]": "kg/m^3",
    "Viscosity of fluid at Tm [Pa*s]": "Pa*s",
    "Density[kg/m^3]": "kg/m^3",
    "Length[m]": "m",
    "Share of the disc that is covered [in %]": "%",
    "Height [in m]": "m",
    "Torque [in lbf]": "in*lbf",
    "Solubility [ml l :sup:`-1`]": "ml/l",
    "Flux (W m\\ :sup:`-2`)": "W/m^2",
    "Floor area in m<sup>2</sup>": "m^2",
    r"Loss factor for heat :math:`\left[\frac{\text{W}/{\text{m}^2}}{\text{K}}\right]`": "W/m^2/K",
    "Speed (m/s)": "m/s",
    "Speed (m/s), measured at the mast.": "m/s",
    "Heat capacity (J/(kg K))": "J/(kg K)",
    "Pressure (Pa, absolute)": "Pa",
    "Height of the centre of mass (m)": "m",
    "The stroke (m).": "m",
    "Duration (s)": "s",
    "Temperature (K)": "K",
    "Current (A)": "A",
    "Capacitance (F)": "F",
    "Sample mass (g)": "g",
    "Height in metres": "metres",
    "Height in meters above sea level.": "meters",
    "Height (in feet)": "feet",
    "Time in seconds since launch": "seconds",
    "Speed in metres per second.": "metres/second",
    "Acceleration in metres per second squared": "metres/second^2",
    "Area in square metres": "metres^2",
    "Density in kilograms per cubic metre": "kilograms/metres^3",
    "Flux in W m-2": "W m-2",
    "Torque in N m.": "N m",
    "Time in second": "s",
    "Power in Watts": "W",
    "Range in nautical miles": "nmi",
    "Magnetic field [T]": "T",
    "Tank volume (L)": "L",
    "Force in newtons": "newtons",
    "Mass in kg. Defaults to 1.0.": "kg",
    "Pressure in a pipe, in Pa": "Pa",
    "Pressure in units of kPa": "kPa",
    "Temperature in degrees Celsius": "degC",
    "Temperature in Kelvin": "K",
    "Temperature [deg F]": "degF",
    "Temperature (°C)": "°C",
    "Temperature rise [degC]": "K",
    "Temperature difference in degrees Fahrenheit": "degR",
    "Bank angle in degrees": "degrees",
    "Efficiency (%)": "%",
    "Mass flow, kg/s": "kg/s",
    "Mass flow. Units: kg/s": "kg/s",
    "Density [:math:`kg/m^{3}`]": "kg/m^3",
    "Density in ``kg/m^3``": "kg/m^3",
    "Temperature (T) as in [1]_, [K]": "K",
    "Density at the mean temperature (Tm) [kg/m^3]": "kg/m^3",
    "Density at 20 degC [kg/m^3]": "kg/m^3",
    "Length in metres, [m]": "m",
    "The value(s) of ``x[s]`` [m]": "m",
    "Mass per unit length (kg/m)": "kg/m",
    "Pressure head (m)": "m",
    "Viscosity in Pa.s": "Pa s",
    "Flux. Units: W.m-2": "W/m^2",
    "Position in metres in the body frame": "m",
    "Current in amperes under load": "A",
    "Pitch; also called `pp`, `s2` or `SL`, [m]": "m",
    "Length that makes x dimensionless [m]": "m",
    "Set point in deg. C": "degC",
    "Set point in degrees (F)": "degF",
    "Angle in deg. R is the radius.": "deg",
    "Area in sq. ft.": "ft^2",
    "Flow in cu. ft. per minute": "ft^3/min",
    "Flow in gal. per min.": "gal/min",
    "Speed in ft./s": "ft/s",
    "Time in seconds for each sample": "s",
    "Height in metres at each point": "m",
    "Time in seconds in the second stage": "s",
    "Variance of the position in m^2": "m^2",
    "Square of the distance [m]": "m",
    "Weight in pounds": "lb",
    "Thrust in pounds force": "lbf",
    "Torque in lbf ft": "lbf ft",
    "Power drawn by the heater, [A]": "A",
    "Current (I) at the given voltage (V). [A]": "A",
    "Air temperature [C]": "degC",
    "Air temperature (F)": "degF",
    "Temperature rise [C]": "K",
    "Heat capacity [J/kg/C]": "J/kg/K",
    "Temperature coefficient in units of A/C": "A/K",
    "Charge at this temperature [C]": "C",
    "Irradiance [Wm⁻²]": "W/m^2",
    "Radiation [MJm-2d-1]": "MJ/m^2/d",
    "Latitude in decimal degrees": "deg",
    "Elevation (degrees above the horizon)": "deg",
    "Line pressure [psig]": "psig",
    "Pressure drop [psig]": "psi",
    r"Heat loss :math:`\left[ \frac{\text{W}/\text{m}^{2}}"
    r"{\text{C}\ \left( \text{m/s} \right)} \right]`": "J/m^3/K",
    "Price [CHF]": "CHF",
    "Emission [kg{CO2}/h]": "kg/h",
    "Length in m [SI]": "m",
    "Density,\u00a0[kg\u202fm-3]": "kg/m^3",
}
PLAIN = ["Reynolds number, [-]", "Ratio []", "Ratio (-)", "Dimensionless speed", "Cd (unitless)"]
PLAIN += ["Lower limit, [mole fraction]", "A fraction in [0, 1]", "Saturation in range [0, 1]"]
PROSE = [
    "The first case (a) of the paper",
    "Fitting angle. Default: square (180 degrees).",
    "Either (a) the inlet or (b) the outlet",
    "As given in [1]",
    "As given in [1]_.",
    "From [Smith2001]",
    "Flow in a pipe",
    "Flow in the second stage",
    "Loss in second stage",
    "The value(s)",
    "A time in [0, 1]",
    "One of ['m', 'ft']",
    "The entry values[m]",
    "Matrix of shape (m, n)",
    "Aspect ratio (L/D)",
    "Wall value (Tm)",
    "The drop (dP)",
    "Prandtl number (Pr)",
    "Position in line",
    "Steps in one second",
    "Items, default []",
    "Tolerance [optional]",
    "Gravity (9.81 m/s^2)",
    "A change in `dt`",
    "Used in turn",
    "Friction factor (Darcy)",
    "Drawn in gray",
    "The solver (Newton)",
    "Position in points",
    "Values in rows",
    "Samples sorted in bins",
    "",
]
UNCLEAR = {
    "Preload [in lbf s]": "may be the inch",
    "Heat capacity [J/kg K]": "J/(kg K)",
    "Heat capacity (J/kg K)": "J/(kg K)",
    "Conductivity [w/m/K]": "case-sensitive",
    "Noise [dB(A)]": "dB(A)",
    "Length in feet [m]": 'conflicting units "m" and "feet"',
    "Length in metres or feet": "not one plain unit",
    "Angle in degrees, or radians if `rad` is set": "conflicting",
    "Enthalpy in Btu lb⁻¹ [IP] or J kg⁻¹": "--system si",
    "The factor (n, unitless) times the cell's potential, in units of V.": "conflicting",
    "Pressure in inches of water": "not one plain unit",
    "Pressure in mm of mercury": "not one plain unit",
    "Cost in kg per widget": "not one plain unit",
    "Set point [C]": "coulomb",
    "Slope [J/kg/C]": "coulomb",
    "Pipe area [A]": "does not fit",
    "Wavelength [A]": "does not fit",
    "Mass flow, kg/s or volume flow, m^3/s": "conflicting",
    "Mass flow in kg/s, or the volume flow [m^3/s]": "conflicting",
    "The product of the factor (n, unitless) and the thermal voltage": "another quantity",
    "Efficiency. The index must be the wavelength in nm.": "another quantity",
    "Conductivity [W/mK]": "W/(m",
    "Gas flow [nm3/h]": "nm3",
    "Carbon stock [kg C m-2]": "C",
    "Length [{unit}]": "may not be a unit",
    "Side [TOP]": "may not be a unit",
    "Length [IP]": "a system of units",
    "Resistance [Km²W⁻¹]": "Km",
    "Temperature in degrees": "is an angle",
    "Acceleration [g]": "does not fit",
    "Temperature [R]": "does not fit",
    "Depth [L]": "does not fit",
    "Conductivity [L/T]": "dimensions",
    "Cell size [L^2]": "dimensions",
    "Mass (m)": "may not be a unit",
    "Area (A)": "may not be a unit",
    "Temperature (T)": "may not be a unit",
    "Number of turns (N)": "may not be a unit",
    "Lower bound (min)": "may not be a unit",
    "Not applicable (N/A)": "may be a formula",
    "Speed at the given altitude in metres": "another quantity",
    "Density at 20 (degC)": "the number before it",
    "Mass flow in kg of steam per hour": "not one plain unit",
    "Advance in metres for each second": "not one plain unit",
    "Log of the pressure in Pa": "before the log is taken",
    "Variance of the position (metres)": "before the variance is taken",
    "Area in km, squared": "may change the unit",
    "Pressure [Pa] (x 1e5)": "may change the unit",
    "Velocity [ms-1]": "millisecond",
    "Gravity in ms^-2": "millisecond",
    "Thrust in lb": "a force is due",
    "Torque [ft-lb]": "a force is due",
    "Pressure in pounds per square inch": "a force is due",
    "Pressure [kg/cm^2]": "a force is due",
}


@pytest.mark.parametrize(("description", "unit"), STATED.items())
def test_stated(description, unit):
    reading = read_description(description, "value")
    assert isinstance(reading, Stated)
    assert reading.unit is parse_unit(unit) is parse_unit(reading.text)


@pytest.mark.parametrize("description", PLAIN)
def test_plain_number(description):
    assert read_description(description, "value") == Stated("", parse_unit("1"))


@pytest.mark.parametrize("description", PROSE)
def test_prose(description):
    assert read_description(description, "value") is None


@pytest.mark.parametrize(("description", "cause"), UNCLEAR.items())
def test_unclear(description, cause):
    reading = read_description(description, "value")
    assert isinstance(reading, Unclear)
    assert cause in reading.cause


@pytest.mark.parametrize(
    ("description", "si", "ip"),
    [
        ("Temperature in °F [IP] or °C [SI]", "°C", "°F"),
        ("Height, m (SI) or ft (US)", "m", "ft"),
        ("Enthalpy in Btu lb⁻¹ [IP] or J kg⁻¹", "J kg⁻¹", "Btu lb⁻¹"),
        ("Volume in ft³ lb⁻¹ of dry air [IP] or in m³ kg⁻¹ of dry air [SI]", "m³ kg⁻¹", "ft³ lb⁻¹"),
    ],
)
def test_a_system_on_request(description, si, ip):
    assert [read_description(description, "x", system).text for system in System] == [si, ip]
    assert isinstance(read_description(description, "x"), Unclear)


def outcome(reading):
    return reading.text if isinstance(reading, Stated) else reading and "?"


@pytest.mark.parametrize(
    ("name", "comment", "expected"),
    [
        ("G", "# m/s^2", "m/s^2"),
        ("G", "#: Standard gravity [m/s^2]", "m/s^2"),
        ("G", "# m/s^2 at sea level", "m/s^2"),
        ("G", "# m/s^2  # noqa: N816", "m/s^2"),
        ("G", "# gravity m/s^2", "m/s^2"),
        ("R", "# J/(mol K)", "J/(mol K)"),
        ("R", "# J/(mol K), CODATA", "J/(mol K)"),
        ("R", "# J/mol K", "?"),
        ("L", "# m", "m"),
        ("MU", "# Pa.s", "Pa.s"),
        ("FT_TO_M", "# m/ft", "m/ft"),
        ("FT2M", "# feet to metres", "?"),
        ("K", "# Multiply an angle in degrees by this to get radians", "?"),
        ("K", "# km to m", "?"),
        ("HOUR", "# seconds in an hour", "?"),
        ("NM", "# metres in a nautical mile", "?"),
        ("V", "# m over s", "?"),
        ("RANGE", "# km to the coast", "km"),
        ("T_REF", "# deg. C", "degC"),
        ("LOT", "# sq. ft.", "ft^2"),
        ("m", "# kg (empty)", "kg"),
        ("EMPTY", "# kg, without fuel", "kg"),
        ("EMPTY", "# without fuel, kg", "kg"),
        ("WAIT", "# seconds between retries", "seconds"),
        ("WAIT", "# min", "min"),
        ("LOW", "# min", "?"),
        ("T0", "# C", "?"),
        ("N1", "# m^3/hr, kPa", "?"),
        ("RHO", "# Water at 288.15 K", None),
        ("RHO", "# about 1000 kg/m^3", None),
        ("A", "# a guess", None),
        ("A", "# A guess", None),
        ("A", "# second attempt", None),
        ("A", "# see [2]", None),
        ("A", "# type: ignore[misc]", None),
        ("A", "# TODO", None),
    ],
)
def test_comments(name, comment, expected):
    assert outcome(read_comment(comment, name)) == expected


SUFFIXES = """
    alt_ft=ft dt_s=s t_s=s x_m=m wingspan_m=m timeout_s=s TIMEOUT_MS=ms mass_kg=kg speed_m_s=m/s
    speed_mps=m/s rho_kg_m3=kg/m^3 flow_kg_per_s=kg/s accel_m_per_s2=m/s^2 temp_c=degC T_K=K
    delta_temp_c=delta_degC p_bar=bar lat_deg=deg angle_rad=rad thrust_n=N area_m2=m^2 power_MW=MW
    wavelength_nm=nm freq_mHz=mHz freq_mhz=MHz
    n_m= n_s= num_days= T_s= T_c= k_m= m= ft= m_to_ft= is_deg= value_in= x_min= items_per_page=
    rho_g=? sigma_s=? mass_m=? speed_ms=? x_bar=? q_rad=? p_atm=? length_in=? time_min=?
    torque_nm=? power_mw=? price_per_kg=? torque_n_m=? flux_kg_m2=? wind_10_m=? MET_175_W_M2=?
"""


@pytest.mark.parametrize("case", SUFFIXES.split())
def test_suffixes(case):
    name, _, expected = case.partition("=")
    assert outcome(read_suffix(name)) == (expected or None)


PIECES = [*"[]()/^*,.;:`$\\\"'{}-# _", "in ", "m", "kg", "per ", "deg ", "C", "1", "Units: ", "\n"]


@settings(derandomize=True, max_examples=400, deadline=None)
@given(st.lists(st.sampled_from(PIECES), max_size=14).map("".join))
def test_any_text_gives_a_valid_unit_or_none(text):
    for read in (read_description(text, "x"), read_comment(f"# {text}", "x"), read_suffix(text)):
        assert not isinstance(read, Stated) or parse_unit(read.text or "1") is read.unit


@pytest.mark.parametrize(
    ("name", "letter", "is_unit"),
    [("voc", "V", True), ("i_sc", "A", True), ("vol", "V", False), ("inner", "A", False)],
)
def test_an_electrical_name_vouches_for_its_letter(name, letter, is_unit):
    reading = read_description(f"An array of length N with the values ({letter})", name)
    assert isinstance(reading, Stated) == is_unit
