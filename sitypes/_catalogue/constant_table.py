"""The physical constants. Measured values are those of CODATA 2022."""

from typing import NamedTuple


class Constant(NamedTuple):
    name: str
    meaning: str
    definition: str  # in catalogue units and, in braces, earlier constants
    unit: str  # coherent, as unit text
    exact: bool = True


CONSTANTS = [
    Constant("delta_nu_Cs", "hyperfine transition frequency of caesium 133", "9192631770 Hz", "Hz"),
    Constant("c", "speed of light in vacuum", "c", "m/s"),
    Constant("h", "Planck constant", "2 π·ħ", "J·s"),
    Constant("e", "elementary charge", "e", "C"),
    Constant("k_B", "Boltzmann constant", "1.380649e-23 J/K", "J/K"),
    Constant("N_A", "Avogadro constant", "6.02214076e23/mol", "1/mol"),
    Constant("K_cd", "luminous efficacy of radiation at 540 THz", "683 lm/W", "lm/W"),
    Constant("hbar", "reduced Planck constant", "ħ", "J·s"),
    Constant("R", "molar gas constant", "{N_A}·{k_B}", "J/(mol·K)"),
    Constant("F", "Faraday constant", "{N_A}·e", "C/mol"),
    Constant("sigma", "Stefan-Boltzmann constant", "π²·{k_B}⁴/(60·ħ³·c²)", "W/(m²·K⁴)"),
    Constant("g_n", "standard acceleration of gravity", "g_n", "m/s²"),
    Constant("G", "constant of gravitation", "6.6743e-11 m³/(kg·s²)", "m³/(kg·s²)", False),
    Constant("epsilon_0", "vacuum electric permittivity", "8.8541878188e-12 F/m", "F/m", False),
    Constant("mu_0", "vacuum magnetic permeability", "1.25663706127e-6 H/m", "H/m", False),
    Constant("m_e", "electron mass", "m_e", "kg", False),
    Constant("m_p", "proton mass", "1.67262192595e-27 kg", "kg", False),
    Constant("m_n", "neutron mass", "1.67492750056e-27 kg", "kg", False),
]
