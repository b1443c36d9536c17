"""Words that are no row's own: other spellings of units, and words with several meanings."""

# Words in common use for more than one unit, each with what to write instead.
_TONS = "'tonne' (1000 kg), 'short_ton' (2000 lb) or 'long_ton' (2240 lb)"
_DOLLARS = "the currency's code, such as 'USD', 'CAD' or 'AUD'"
_CENTS = "a hundredth of the currency, such as 'cUSD' or 'cEUR'"
AMBIGUOUS = {
    "kt": "'kn' (knot) or 'kilotonne'",
    "ton": _TONS,
    "tons": _TONS,
    "mt": "'t' (tonne) or 'kg'",
    "a": "'yr' (year) or 'are'",
    "mb": "'mbar' or 'millibarn'",
    "kb": "'kbit', 'kB' (kilobyte) or 'kbar'",
    "Mb": "'Mbit' or 'MB' (megabyte)",
    "Gb": "'Gbit', 'GB' (gigabyte) or 'gilbert'",
    "Tb": "'Tbit' or 'TB' (terabyte)",
    "KB": "'kB' (1000 bytes) or 'KiB' (1024 bytes)",
    "MBtu": "'kBtu' (a thousand Btu) or 'MMBtu' (a million)",
    "Cal": "'kcal' (the food calorie) or 'cal'",
    "Calorie": "'kcal' (the food calorie) or 'cal'",
    "Calories": "'kcal' (the food calorie) or 'cal'",
    "pt": "'pint' or 'point'",
    "gr": "'g' or 'grain'",
    "fps": "'ft/s' or 'Hz' (frames per second)",
    "ppt": "'1e-3' (per thousand) or '1e-12' (per trillion)",
    "cycle": "'rev' (2π rad) or '1' (a count); cycles per second are 'Hz'",
    "cycles": "'rev' (2π rad) or '1' (a count); cycles per second are 'Hz'",
    "month": "a number of days, such as '30 d', or 'yr/12'",
    "months": "a number of days, such as '30 d', or 'yr/12'",
    "mo": "a number of days, such as '30 d', or 'yr/12'",
    "D": "'debye', 'darcy' or 'dioptre'",
    "MG": "'mg', '1e6 gal' or '1e6 G' (megagauss)",
    "Ma": "'Myr', or '1' for a Mach number",
    "cps": "'Hz' (cycles), '1/s' (counts) or 'cP'",
    "bpm": "'1/min' (beats) or 'bbl/min'",
    "$": _DOLLARS,
    "dollar": _DOLLARS,
    "dollars": _DOLLARS,
    "¥": "'JPY' or 'CNY'",
    "¢": _CENTS,
    "cent": _CENTS,
    "cents": _CENTS,
    "'": "'arcmin' or 'ft'",
    '"': "'arcsec' or 'in'",
}

# Spellings that the rules for prefixes and plurals do not produce.
IRREGULAR = {
    "sec": "s",
    "secs": "s",
    "msec": "ms",
    "µsec": "µs",
    "usec": "µs",
    "nsec": "ns",
    "kilohm": "kΩ",
    "megohm": "MΩ",
    "kts": "kn",
    "yrs": "yr",
    "°K": "K",
    "degK": "K",
    "degree_kelvin": "K",
    "degree_centigrade": "°C",
    "deg_celsius": "°C",
    "deg_fahrenheit": "°F",
    "°_celsius": "°C",
    "°_fahrenheit": "°F",
    "dimensionless": "1",
    "unitless": "1",
} | {
    f"{degree}{letter}": f"°{letter}".replace("°K", "K")
    # Left apart, `deg C` would be read as an angle times a coulomb.
    for degree in ("°_", "deg_", "degree_", "degrees_", "Deg_", "Degree_", "Degrees_", "degree")
    for letter in "CFRK"
}
IRREGULAR_PLURALS = {"feet": "foot", "inches": "inch", "henries": "henry", "darcies": "darcy"}

# These have one meaning in a rate: before "/s", and after a solidus or with the exponent -1.
PER_TIME = {"r": "rev", "kb": "kbit", "Mb": "Mbit", "Gb": "Gbit", "Tb": "Tbit"}
AS_DIVISOR = {"a": "yr", "y": "yr"}

# The spellings of UDUNITS and of trade, after the formula that they stand for. Names are in lower
# case and singular. Apart, their words are joined only if they are no product, as `lb mol` is.
_BORROWED = """
    deg: arc_degree angular_degree arcdeg degree_true
    deg: degree_N degrees_N degreeN degreesN deg_N degN °N °_N
    deg: degree_E degrees_E degreeE degreesE deg_E degE °E °_E
    deg: degree_T degrees_T degreeT degreesT deg_T degT °T °_T
    arcmin: angular_minute; arcsec: angular_second; rev: rotation
    K: degreesK degsK degs_K; °C: degreesC degsC degs_C oC; °F: degreesF degsF degs_F oF
    °R: degreesR degsR degs_R; u: unified_atomic_mass_unit; g_n: standard_free_fall
    in: international_inch; ft: international_foot; mi: international_mile
    yd: international_yard; kn: international_knot; nmi: nmile
    lb: avoirdupois_pound; oz: avoirdupois_ounce; lbf: force_pound; kgf: force_kilogram
    gal: us_liquid_gallon liquid_gallon; qt: us_liquid_quart liquid_quart; pint: liquid_pint
    imp_gal: uk_liquid_gallon; imperial_fluid_ounce: uk_fluid_ounce; tbsp: Tbsp
    mmHg: millimetre_hg; inHg: inch_hg; inH2O: in_WC in_wc in_wg; ftH2O: foot_H2O feet_H2O
    Btu: btu Btus BTUs IT_Btu; cal: thermochemical_calorie; cal_IT: IT_calorie; therm: EC_therm
    barg: bar_g; kPag: kPa_g; MPag: MPa_g; psig: psi_g; bar: bar_a; kPa: kPa_a; psi: psi_a
    Wh: watthour; VA: voltampere; ton_of_refrigeration: refrigeration_ton; ton_of_TNT: ton_TNT
    MWth: MWt; kWth: kWt; GWth: GWt; millidarcy: mD; kyr: ka; Gyr: Ga; byte: octet
    µg: mcg; µL: mcL mcl; lbmol: lb_mol pound_mole; kmol: kgmol kgmole kg_mol; mol: gmol gmole
    m²: sqm; m³: cbm; m³/s: cumec; ft²: sqft; in²: sqin; ft³: cuft; in³: cuin
    in/s: ips; mil/yr: mpy; imp_gal/min: Igpm IGPM; 1/min: cpm
    acre·ft: acre_foot acre_ft; ft²·in: board_foot; ft·lbf: ftlbf; in·lbf: inlbf
"""
BORROWED = {
    spelling: unit.strip()
    for line in _BORROWED.strip().replace(";", "\n").splitlines()
    for unit, spellings in [line.split(":")]
    for spelling in spellings.split()
}
