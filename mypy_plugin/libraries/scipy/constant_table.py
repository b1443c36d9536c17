"""The numbers that `scipy.constants` names. Measured values are those of CODATA 2022."""

# Each row has the names of one number, its value, and the unit that SciPy's manual gives it.
# fmt: off
PHYSICAL = (
    ("c speed_of_light", 299792458, "m/s"),
    ("mu_0", 1.25663706127e-6, "H/m"),
    ("epsilon_0", 8.8541878188e-12, "F/m"),
    ("h Planck", 6.62607015e-34, "J·s"),
    ("hbar", 1.05457181765e-34, "J·s"),
    ("G gravitational_constant", 6.6743e-11, "m³/(kg·s²)"),
    ("g", 9.80665, "m/s²"),
    ("e elementary_charge", 1.602176634e-19, "C"),
    ("R gas_constant", 8.31446261815, "J/(mol·K)"),
    ("N_A Avogadro", 6.02214076e23, "1/mol"),
    ("k Boltzmann", 1.380649e-23, "J/K"),
    ("sigma Stefan_Boltzmann", 5.67037441918e-8, "W/(m²·K⁴)"),
    ("Wien", 0.00289777195519, "m·K"),
    ("Rydberg", 10973731.5682, "1/m"),
    ("m_e electron_mass", 9.1093837139e-31, "kg"),
    ("m_p proton_mass", 1.67262192595e-27, "kg"),
    ("m_n neutron_mass", 1.67492750056e-27, "kg"),
    ("m_u", 1.66053906892e-27, "kg"),
)

# Prefixes, pure numbers and conversion factors, by the SI unit that they convert to.
FACTORS: dict[str, dict[str, float]] = {
    "1": {
        "pi": 3.14159265359, "golden golden_ratio": 1.61803398875,
        "alpha fine_structure": 0.0072973525643, "quetta": 1e30, "ronna": 1e27, "yotta": 1e24,
        "zetta": 1e21, "exa": 1e18, "peta": 1e15, "tera": 1e12, "giga": 1e9, "mega": 1e6,
        "kilo": 1000, "hecto": 100, "deka": 10, "deci": 0.1, "centi": 0.01, "milli": 0.001,
        "micro": 1e-6, "nano": 1e-9, "pico": 1e-12, "femto": 1e-15, "atto": 1e-18, "zepto": 1e-21,
        "yocto": 1e-24, "ronto": 1e-27, "quecto": 1e-30, "kibi": 1024, "mebi": 1048576,
        "gibi": 1073741824, "tebi": 1.09951162778e12, "pebi": 1.12589990684e15,
        "exbi": 1.15292150461e18, "zebi": 1.18059162072e21, "yobi": 1.20892581961e24,
        "degree": 0.0174532925199, "arcmin arcminute": 0.000290888208666,
        "arcsec arcsecond": 4.8481368111e-6, "degree_Fahrenheit": 0.555555555556,
    },
    "K": {
        "zero_Celsius": 273.15,
    },
    "kg": {
        "gram": 0.001, "metric_ton": 1000, "grain": 6.479891e-5, "lb pound": 0.45359237,
        "blob slinch": 175.126835246, "slug": 14.5939029372, "oz ounce": 0.028349523125,
        "stone": 6.35029318, "long_ton": 1016.0469088, "short_ton": 907.18474,
        "troy_ounce": 0.0311034768, "troy_pound": 0.3732417216, "carat": 0.0002,
        "u atomic_mass": 1.66053906892e-27,
    },
    "s": {
        "minute": 60, "hour": 3600, "day": 86400, "week": 604800, "year": 31536000,
        "Julian_year": 31557600,
    },
    "m": {
        "inch": 0.0254, "foot": 0.3048, "yard": 0.9144, "mile": 1609.344, "mil": 2.54e-5,
        "pt point": 0.000352777777778, "survey_foot": 0.304800609601, "survey_mile": 1609.34721869,
        "nautical_mile": 1852, "fermi": 1e-15, "angstrom": 1e-10, "micron": 1e-6,
        "au astronomical_unit": 149597870700, "light_year": 9.46073047258e15,
        "parsec": 3.08567758149e16,
    },
    "Pa": {
        "atm atmosphere": 101325, "bar": 100000, "torr mmHg": 133.322368421, "psi": 6894.75729317,
    },
    "m²": {
        "hectare": 10000, "acre": 4046.8564224,
    },
    "m³": {
        "liter litre": 0.001, "gallon gallon_US": 0.003785411784, "gallon_imp": 0.00454609,
        "fluid_ounce fluid_ounce_US": 2.95735295625e-5, "fluid_ounce_imp": 2.84130625e-5,
        "barrel bbl": 0.158987294928,
    },
    "m/s": {
        "kmh": 0.277777777778, "mph": 0.44704, "mach speed_of_sound": 340.5, "knot": 0.514444444444,
    },
    "J": {
        "eV electron_volt": 1.602176634e-19, "calorie calorie_th": 4.184, "calorie_IT": 4.1868,
        "erg": 1e-7, "Btu Btu_IT": 1055.05585262, "Btu_th": 1054.35026449, "ton_TNT": 4184000000,
    },
    "W": {
        "hp horsepower": 745.699871582,
    },
    "N": {
        "dyn dyne": 1e-5, "lbf pound_force": 4.44822161526, "kgf kilogram_force": 9.80665,
    },
}
# fmt: on
