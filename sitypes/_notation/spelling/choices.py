"""The spellings that engineers prefer. Where two are the same unit, the first wins."""

COHERENT = """
    N Pa J W C V F Ω S Wb T H m/s m/s² kg·m/s m²/s² Pa·s N/m W/m² W/m³ W/m W/kg J·s N·m²
    J/K J/(kg·K) W/K W/(m·K) W/(m²·K) W/(m²·K⁴) J/(m³·K) J/mol J/(mol·K) Pa/m Pa/s
    V/m V/s T/m F/m H/m Ω·m Ω/m S/m C/m C/m² C/m³ C/kg C·m C/mol m³/(kg·s²) kg/(m²·s)
"""

# Apart, since they are in `sitypes.units`, where reading the next list would slow every check.
LEVELS = "dB B Np"
SCALED = """
    % ppm ppb deg rad/deg arcmin arcsec mas µas rev gon min h d wk yr
    cm dm in ft yd mi nmi mil au ly pc g mg µg ng t lb oz slug L mL gal bbl ha acre
    km/h kn mph ft/s ft/min ft/s² km/s mm/s cm/s mm/h mm/d m/min m/h rpm deg/s deg/s² 1/min 1/h
    lbf kip kgf dyn bar mbar atm psi ksi psf mmHg inHg inH2O Torr
    Wh kWh MWh GWh TWh eV keV MeV GeV TeV cal kcal Btu erg ft·lbf in·lbf hp Btu/h Ah mAh Da
    lbf·s g/cm³ g/m³ lb/ft³ slug/ft³ g/mol mol/L L/s L/min L/h m³/h gal/min ft³/min kg/h t/h
    lb/h kJ/kg MJ/kg kJ/mol kJ/(kg·K) kJ/K mPa·s mm²/s kN/m N/mm kW/m² kV/m Btu/lb Btu/(lb·°F)
    Btu/(h·ft²) Btu/(h·ft·°F) Btu/(h·ft²·°F) dB/km kW/m Ah/kg Wh/kg mph/s
"""
# Of special fields. They are looked at only after a prefix alone has failed.
SPECIAL = """
    Å mg/L mg/dL µg/m³ mg/m³ ng/L µmol/L nmol/L mL/min mL/h µL/min L/d m³/d km/L g/km g/m²
    g/s g/kWh t/ha kg/ha mm/yr m/d km² cm² mm² cm⁴ 1/cm 1/mm mGal µS/cm mS/cm mS/m Ω·cm V/cm kV/mm
    A/mm² A/cm² mA/cm² W/cm² mW/cm² kWh/m² kWh/km kcal/mol kcal/h kcal/kg cal/(g·K) g·cm² kg·cm²
    cmH2O cmHg mTorr kgf/cm² lb/in³ lb/gal lbf/ft lbf/in kip/ft bbl/d acre·ft km/(s·Mpc)
    eV/c² keV/c² MeV/c² GeV/c² TeV/c² eV/c keV/c MeV/c GeV/c TeV/c eV/K eV·s eV/Å
    K/km Ω/km µΩ·cm kN·s/m ppm/K Wh/km mSv/h µSv/h W/(m²·nm) Mt Gt %/K %/s %/h g_n mH2O G P µin gf
    lb·ft/s² lb/(lbf·h) ft·lbf/(lb·°R) ft·lbf/s mol/(L·s) L/(mol·s) rpm/s rpm/V
"""

BY_KIND = {
    "frequency": "Hz",
    "activity": "Bq Ci mCi µCi nCi pCi",
    "angular velocity": "rad/s mrad/s rpm rev/s deg/s deg/min deg/h rad/min rad/h",
    "torque": "N·m kN·m MN·m N·mm N·cm lbf·ft lbf·in kip·ft kip·in kgf·m kgf·cm ozf·in dyn·cm",
    "absorbed dose": "Gy rd",
    "dose equivalent": "Sv rem mrem",
    "luminous intensity": "cd",
    "luminous flux": "lm",
    "luminance": "cd/m² cd/cm² cd/ft² cd/in² footlambert lambert",
    "illuminance": "lx fc ph",
}

# These stand in for several base units at once.
DERIVED = "N J W Pa V C Ω F H T"
PREFIXED = "m s A K mol N Pa J W C V F Ω S Wb T H"

# What a search may multiply together, the most familiar first.
BUILDING_BLOCKS = """
    km ft h mm deg cm in nmi min g lb lbf mi d ms kN kW kJ kPa MPa °F dB Np kn L kWh bar psi slug
    t µm nm µs ns yr mA kV mV MW MJ GPa kmol mmol mg gal Btu hp kip eV rev yd atm kgf cal
"""
# A third factor, tried when two are not enough.
EXTRA_BLOCKS = "h °F min"
# What may be raised to any power, where a scale has fractional exponents.
RAISED = "g mm km cm ft in h min lb °R kmol mi nmi d µm bar kPa MPa psi atm"
