"""The unit of each entry of `scipy.constants.physical_constants`, as SciPy writes it."""

# Semicolons part the names.
NAMES_BY_UNIT = {
    "(GeV/c^2)^-2": "Newtonian constant of gravitation over h-bar c",
    "1": "Sackur-Tetrode constant (1 K, 100 kPa); Sackur-Tetrode constant (1 K, 101.325 kPa); W to "
    "Z mass ratio; alpha particle relative atomic mass; alpha particle-electron mass ratio; alpha "
    "particle-proton mass ratio; deuteron g factor; deuteron mag. mom. to Bohr magneton ratio; "
    "deuteron mag. mom. to nuclear magneton ratio; deuteron magn. moment to Bohr magneton ratio; "
    "deuteron magn. moment to nuclear magneton ratio; deuteron relative atomic mass; "
    "deuteron-electron mag. mom. ratio; deuteron-electron magn. moment ratio; deuteron-electron "
    "mass ratio; deuteron-neutron mag. mom. ratio; deuteron-neutron magn. moment ratio; "
    "deuteron-proton mag. mom. ratio; deuteron-proton magn. moment ratio; deuteron-proton mass "
    "ratio; electron g factor; electron mag. mom. anomaly; electron mag. mom. to Bohr magneton "
    "ratio; electron mag. mom. to nuclear magneton ratio; electron magn. moment anomaly; electron "
    "magn. moment to Bohr magneton ratio; electron magn. moment to nuclear magneton ratio; electron"
    " relative atomic mass; electron to alpha particle mass ratio; electron to shielded helion mag."
    " mom. ratio; electron to shielded helion magn. moment ratio; electron to shielded proton mag. "
    "mom. ratio; electron to shielded proton magn. moment ratio; electron-deuteron mag. mom. ratio;"
    " electron-deuteron magn. moment ratio; electron-deuteron mass ratio; electron-helion mass "
    "ratio; electron-muon mag. mom. ratio; electron-muon magn. moment ratio; electron-muon mass "
    "ratio; electron-neutron mag. mom. ratio; electron-neutron magn. moment ratio; electron-neutron"
    " mass ratio; electron-proton mag. mom. ratio; electron-proton magn. moment ratio; "
    "electron-proton mass ratio; electron-tau mass ratio; electron-triton mass ratio; "
    "fine-structure constant; helion g factor; helion mag. mom. to Bohr magneton ratio; helion mag."
    " mom. to nuclear magneton ratio; helion relative atomic mass; helion shielding shift; "
    "helion-electron mass ratio; helion-proton mass ratio; inverse fine-structure constant; muon g "
    "factor; muon mag. mom. anomaly; muon mag. mom. to Bohr magneton ratio; muon mag. mom. to "
    "nuclear magneton ratio; muon magn. moment to Bohr magneton ratio; muon magn. moment to nuclear"
    " magneton ratio; muon-electron mass ratio; muon-neutron mass ratio; muon-proton mag. mom. "
    "ratio; muon-proton magn. moment ratio; muon-proton mass ratio; muon-tau mass ratio; neutron g "
    "factor; neutron mag. mom. to Bohr magneton ratio; neutron mag. mom. to nuclear magneton ratio;"
    " neutron magn. moment to Bohr magneton ratio; neutron magn. moment to nuclear magneton ratio; "
    "neutron relative atomic mass; neutron to shielded proton mag. mom. ratio; neutron to shielded "
    "proton magn. moment ratio; neutron-electron mag. mom. ratio; neutron-electron magn. moment "
    "ratio; neutron-electron mass ratio; neutron-muon mass ratio; neutron-proton mag. mom. ratio; "
    "neutron-proton magn. moment ratio; neutron-proton mass ratio; neutron-tau mass ratio; proton g"
    " factor; proton mag. mom. to Bohr magneton ratio; proton mag. mom. to nuclear magneton ratio; "
    "proton mag. shielding correction; proton magn. moment to Bohr magneton ratio; proton magn. "
    "moment to nuclear magneton ratio; proton magn. shielding correction; proton relative atomic "
    "mass; proton-electron mass ratio; proton-muon mass ratio; proton-neutron mag. mom. ratio; "
    "proton-neutron magn. moment ratio; proton-neutron mass ratio; proton-tau mass ratio; shielded "
    "helion mag. mom. to Bohr magneton ratio; shielded helion mag. mom. to nuclear magneton ratio; "
    "shielded helion magn. moment to Bohr magneton ratio; shielded helion magn. moment to nuclear "
    "magneton ratio; shielded helion to proton mag. mom. ratio; shielded helion to proton magn. "
    "moment ratio; shielded helion to shielded proton mag. mom. ratio; shielded helion to shielded "
    "proton magn. moment ratio; shielded proton mag. mom. to Bohr magneton ratio; shielded proton "
    "mag. mom. to nuclear magneton ratio; shielded proton magn. moment to Bohr magneton ratio; "
    "shielded proton magn. moment to nuclear magneton ratio; shielding difference of d and p in HD;"
    " shielding difference of t and p in HT; tau-electron mass ratio; tau-muon mass ratio; "
    "tau-neutron mass ratio; tau-proton mass ratio; triton g factor; triton mag. mom. to Bohr "
    "magneton ratio; triton mag. mom. to nuclear magneton ratio; triton relative atomic mass; "
    "triton to proton mag. mom. ratio; triton-electron mag. mom. ratio; triton-electron mass ratio;"
    " triton-neutron mag. mom. ratio; triton-proton mag. mom. ratio; triton-proton mass ratio; weak"
    " mixing angle",
    "A": "atomic unit of current; conventional value of ampere-90",
    "A J^-1": "elementary charge over h; elementary charge over h-bar",
    "C": "atomic unit of charge; conventional value of coulomb-90; elementary charge",
    "C kg^-1": "electron charge to mass quotient; proton charge to mass quotient",
    "C m": "atomic unit of electric dipole mom.; atomic unit of electric dipole moment",
    "C m^-3": "atomic unit of charge density",
    "C m^2": "atomic unit of electric quadrupole mom.; atomic unit of electric quadrupole moment",
    "C mol^-1": "Faraday constant",
    "C^2 m^2 J^-1": "atomic unit of electric polarizability; atomic unit of electric polarizablity",
    "C^3 m^3 J^-2": "atomic unit of 1st hyperpolarizability; atomic unit of 1st hyperpolarizablity",
    "C^4 m^4 J^-3": "atomic unit of 2nd hyperpolarizability; atomic unit of 2nd hyperpolarizablity",
    "C_90 mol^-1": "Faraday constant for conventional electric current",
    "E_h": "atomic mass unit-hartree relationship; electron volt-hartree relationship; "
    "hertz-hartree relationship; inverse meter-hartree relationship; joule-hartree relationship; "
    "kelvin-hartree relationship; kilogram-hartree relationship",
    "F": "conventional value of farad-90",
    "F m^-1": "atomic unit of permittivity; electric constant; vacuum electric permittivity",
    "GeV": "Planck mass energy equivalent in GeV",
    "GeV^-2": "Fermi coupling constant",
    "H": "conventional value of henry-90",
    "Hz": "Rydberg constant times c in Hz; atomic mass unit-hertz relationship; electron volt-hertz"
    " relationship; hartree-hertz relationship; hyperfine transition frequency of Cs-133; inverse "
    "meter-hertz relationship; joule-hertz relationship; kelvin-hertz relationship; kilogram-hertz "
    "relationship",
    "Hz K^-1": "Boltzmann constant in Hz/K; Wien frequency displacement law constant",
    "Hz T^-1": "Bohr magneton in Hz/T",
    "Hz V^-1": "Josephson constant; conventional value of Josephson constant",
    "J": "Hartree energy; Rydberg constant times hc in J; alpha particle mass energy equivalent; "
    "atomic mass constant energy equivalent; atomic mass unit-joule relationship; atomic unit of "
    "energy; deuteron mass energy equivalent; electron mass energy equivalent; electron volt; "
    "electron volt-joule relationship; hartree-joule relationship; helion mass energy equivalent; "
    "hertz-joule relationship; inverse meter-joule relationship; kelvin-joule relationship; "
    "kilogram-joule relationship; muon mass energy equivalent; natural unit of energy; neutron mass"
    " energy equivalent; neutron-proton mass difference energy equivalent; proton mass energy "
    "equivalent; tau mass energy equivalent; triton mass energy equivalent",
    "J Hz^-1": "Planck constant",
    "J Hz^-1 mol^-1": "molar Planck constant",
    "J K^-1": "Boltzmann constant",
    "J T^-1": "Bohr magneton; atomic unit of mag. dipole mom.; atomic unit of magn. dipole moment; "
    "deuteron mag. mom.; deuteron magn. moment; electron mag. mom.; electron magn. moment; helion "
    "mag. mom.; muon mag. mom.; muon magn. moment; neutron mag. mom.; neutron magn. moment; nuclear"
    " magneton; proton mag. mom.; proton magn. moment; shielded helion mag. mom.; shielded helion "
    "magn. moment; shielded proton mag. mom.; shielded proton magn. moment; triton mag. mom.",
    "J T^-2": "atomic unit of magnetizability",
    "J m mol^-1": "molar Planck constant times c",
    "J mol^-1 K^-1": "molar gas constant",
    "J s": "Planck constant over 2 pi; atomic unit of action; natural unit of action; reduced "
    "Planck constant",
    "K": "Planck temperature; atomic mass unit-kelvin relationship; electron volt-kelvin "
    "relationship; hartree-kelvin relationship; hertz-kelvin relationship; inverse meter-kelvin "
    "relationship; joule-kelvin relationship; kilogram-kelvin relationship",
    "K T^-1": "Bohr magneton in K/T; nuclear magneton in K/T",
    "MHz T^-1": "electron gyromag. ratio in MHz/T; electron gyromag. ratio over 2 pi; electron "
    "gyromagn. ratio over 2 pi; neutron gyromag. ratio in MHz/T; neutron gyromag. ratio over 2 pi; "
    "neutron gyromagn. ratio over 2 pi; nuclear magneton in MHz/T; proton gyromag. ratio in MHz/T; "
    "proton gyromag. ratio over 2 pi; proton gyromagn. ratio over 2 pi; shielded helion gyromag. "
    "ratio in MHz/T; shielded helion gyromag. ratio over 2 pi; shielded helion gyromagn. ratio over"
    " 2 pi; shielded proton gyromag. ratio in MHz/T; shielded proton gyromag. ratio over 2 pi",
    "MeV": "alpha particle mass energy equivalent in MeV; atomic mass constant energy equivalent in"
    " MeV; deuteron mass energy equivalent in MeV; electron mass energy equivalent in MeV; helion "
    "mass energy equivalent in MeV; muon mass energy equivalent in MeV; natural unit of energy in "
    "MeV; neutron mass energy equivalent in MeV; neutron-proton mass difference energy equivalent "
    "in MeV; proton mass energy equivalent in MeV; tau energy equivalent; tau mass energy "
    "equivalent in MeV; triton mass energy equivalent in MeV",
    "MeV fm": "Planck constant over 2 pi times c in MeV fm; reduced Planck constant times c in MeV "
    "fm",
    "MeV/c": "natural unit of mom.um in MeV/c; natural unit of momentum in MeV/c",
    "N": "atomic unit of force",
    "N A^-2": "mag. constant; magn. constant; vacuum mag. permeability",
    "Pa": "standard atmosphere; standard-state pressure",
    "S": "conductance quantum",
    "T": "atomic unit of mag. flux density; atomic unit of magn. flux density",
    "V": "atomic unit of electric potential; conventional value of volt-90",
    "V m^-1": "atomic unit of electric field",
    "V m^-2": "atomic unit of electric field gradient",
    "W": "conventional value of watt-90",
    "W m^-2 K^-4": "Stefan-Boltzmann constant",
    "W m^2": "first radiation constant",
    "W m^2 sr^-1": "first radiation constant for spectral radiance",
    "Wb": "mag. flux quantum; magn. flux quantum",
    "eV": "Hartree energy in eV; Rydberg constant times hc in eV; atomic mass unit-electron volt "
    "relationship; hartree-electron volt relationship; hertz-electron volt relationship; inverse "
    "meter-electron volt relationship; joule-electron volt relationship; kelvin-electron volt "
    "relationship; kilogram-electron volt relationship",
    "eV Hz^-1": "Planck constant in eV/Hz",
    "eV K^-1": "Boltzmann constant in eV/K",
    "eV T^-1": "Bohr magneton in eV/T; nuclear magneton in eV/T",
    "eV s": "Planck constant in eV s; Planck constant over 2 pi in eV s; natural unit of action in "
    "eV s; reduced Planck constant in eV s",
    "kg": "Planck mass; alpha particle mass; atomic mass constant; atomic mass unit-kilogram "
    "relationship; atomic unit of mass; deuteron mass; electron mass; electron volt-kilogram "
    "relationship; hartree-kilogram relationship; helion mass; hertz-kilogram relationship; inverse"
    " meter-kilogram relationship; joule-kilogram relationship; kelvin-kilogram relationship; muon "
    "mass; natural unit of mass; neutron mass; neutron-proton mass difference; proton mass; tau "
    "mass; triton mass; unified atomic mass unit",
    "kg m s^-1": "atomic unit of mom.um; atomic unit of momentum; natural unit of mom.um; natural "
    "unit of momentum",
    "kg mol^-1": "alpha particle molar mass; deuteron molar mass; electron molar mass; helion molar"
    " mass; molar mass constant; molar mass of carbon-12; muon molar mass; neutron molar mass; "
    "proton molar mass; tau molar mass; triton molar mass",
    "lm W^-1": "luminous efficacy",
    "m": "Angstrom star; Bohr radius; Compton wavelength; Compton wavelength over 2 pi; Copper x "
    "unit; Cu x unit; Mo x unit; Molybdenum x unit; Planck length; alpha particle rms charge "
    "radius; atomic unit of length; classical electron radius; deuteron rms charge radius; lattice "
    "parameter of silicon; lattice spacing of ideal Si (220); lattice spacing of silicon; muon "
    "Compton wavelength; muon Compton wavelength over 2 pi; natural unit of length; neutron Compton"
    " wavelength; neutron Compton wavelength over 2 pi; proton Compton wavelength; proton Compton "
    "wavelength over 2 pi; proton rms charge radius; reduced Compton wavelength; reduced muon "
    "Compton wavelength; reduced neutron Compton wavelength; reduced proton Compton wavelength; "
    "reduced tau Compton wavelength; tau Compton wavelength; tau Compton wavelength over 2 pi; "
    "{220} lattice spacing of silicon",
    "m K": "Wien displacement law constant; Wien wavelength displacement law constant; second "
    "radiation constant",
    "m s^-1": "atomic unit of velocity; natural unit of velocity; speed of light in vacuum",
    "m s^-2": "standard acceleration of gravity",
    "m^-1": "Rydberg constant; atomic mass unit-inverse meter relationship; electron volt-inverse "
    "meter relationship; hartree-inverse meter relationship; hertz-inverse meter relationship; "
    "joule-inverse meter relationship; kelvin-inverse meter relationship; kilogram-inverse meter "
    "relationship",
    "m^-1 K^-1": "Boltzmann constant in inverse meter per kelvin; Boltzmann constant in inverse "
    "meters per kelvin",
    "m^-1 T^-1": "Bohr magneton in inverse meter per tesla; Bohr magneton in inverse meters per "
    "tesla; nuclear magneton in inverse meter per tesla; nuclear magneton in inverse meters per "
    "tesla",
    "m^-3": "Loschmidt constant (273.15 K, 100 kPa); Loschmidt constant (273.15 K, 101.325 kPa)",
    "m^2": "Thomson cross section",
    "m^2 s^-1": "quantum of circulation; quantum of circulation times 2",
    "m^3 kg^-1 s^-2": "Newtonian constant of gravitation",
    "m^3 mol^-1": "molar volume of ideal gas (273.15 K, 100 kPa); molar volume of ideal gas (273.15"
    " K, 101.325 kPa); molar volume of silicon",
    "mol^-1": "Avogadro constant",
    "ohm": "characteristic impedance of vacuum; conventional value of ohm-90; conventional value of"
    " von Klitzing constant; inverse of conductance quantum; von Klitzing constant",
    "s": "Planck time; atomic unit of time; natural unit of time",
    "s^-1 T^-1": "electron gyromag. ratio; electron gyromagn. ratio; neutron gyromag. ratio; "
    "neutron gyromagn. ratio; proton gyromag. ratio; proton gyromagn. ratio; shielded helion "
    "gyromag. ratio; shielded helion gyromagn. ratio; shielded proton gyromag. ratio",
    "u": "alpha particle mass in u; deuteron mass in u; electron mass in u; electron volt-atomic "
    "mass unit relationship; hartree-atomic mass unit relationship; helion mass in u; hertz-atomic "
    "mass unit relationship; inverse meter-atomic mass unit relationship; joule-atomic mass unit "
    "relationship; kelvin-atomic mass unit relationship; kilogram-atomic mass unit relationship; "
    "muon mass in u; neutron mass in u; neutron-proton mass difference in u; proton mass in u; tau "
    "mass in u; triton mass in u",
}
