"""The named dimensions, and what to call a quantity in a message."""

from __future__ import annotations

import re

from sitypes._algebra.formula import evaluate
from sitypes._algebra.unit import LEVEL_BASE, Exponents, Unit
from sitypes._catalogue.lookup import unit_named

# Each with its coherent unit. Of equal dimensions the commonest comes first.
DIMENSION_UNITS = {
    "One": "1",
    "Angle": "rad",
    "SolidAngle": "sr",
    "Length": "m",
    "Mass": "kg",
    "Time": "s",
    "Current": "A",
    "Temperature": "K",
    "Amount": "mol",
    "LuminousIntensity": "cd",
    "Frequency": "Hz",
    "Force": "N",
    "Pressure": "Pa",
    "Energy": "J",
    "Power": "W",
    "Charge": "C",
    "Voltage": "V",
    "Capacitance": "F",
    "Resistance": "Ω",
    "Conductance": "S",
    "MagneticFlux": "Wb",
    "MagneticFluxDensity": "T",
    "Inductance": "H",
    "LuminousFlux": "lm",
    "Illuminance": "lx",
    "Activity": "Bq",
    "AbsorbedDose": "Gy",
    "DoseEquivalent": "Sv",
    "CatalyticActivity": "kat",
    "Area": "m²",
    "Volume": "m³",
    "Speed": "m/s",
    "Acceleration": "m/s²",
    "Wavenumber": "1/m",
    "Density": "kg/m³",
    "SurfaceDensity": "kg/m²",
    "SpecificVolume": "m³/kg",
    "CurrentDensity": "A/m²",
    "MagneticFieldStrength": "A/m",
    "AmountConcentration": "mol/m³",
    "MassConcentration": "kg/m³",
    "Luminance": "cd/m²",
    "DynamicViscosity": "Pa·s",
    "KinematicViscosity": "m²/s",
    "Torque": "N·m",
    "SurfaceTension": "N/m",
    "AngularVelocity": "rad/s",
    "AngularAcceleration": "rad/s²",
    "HeatFluxDensity": "W/m²",
    "HeatCapacity": "J/K",
    "Entropy": "J/K",
    "SpecificHeatCapacity": "J/(kg·K)",
    "SpecificEntropy": "J/(kg·K)",
    "SpecificEnergy": "J/kg",
    "ThermalConductivity": "W/(m·K)",
    "EnergyDensity": "J/m³",
    "ElectricFieldStrength": "V/m",
    "ChargeDensity": "C/m³",
    "SurfaceChargeDensity": "C/m²",
    "ElectricFluxDensity": "C/m²",
    "Permittivity": "F/m",
    "Permeability": "H/m",
    "MolarEnergy": "J/mol",
    "MolarHeatCapacity": "J/(mol·K)",
    "MolarEntropy": "J/(mol·K)",
    "Exposure": "C/kg",
    "AbsorbedDoseRate": "Gy/s",
    "RadiantIntensity": "W/sr",
    "Radiance": "W/(m²·sr)",
    "CatalyticConcentration": "kat/m³",
    "Momentum": "kg·m/s",
    "MomentOfInertia": "kg·m²",
    "MassFlow": "kg/s",
    "VolumeFlow": "m³/s",
    "MolarMass": "kg/mol",
    "Action": "J·s",
    "Stress": "Pa",
    "HeatTransferCoefficient": "W/(m²·K)",
}
SYNONYMS = {"Velocity": "Speed", "Irradiance": "HeatFluxDensity"}
KINDS = frozenset(
    {"frequency", "angular velocity", "activity"}
    | {"energy", "torque"}
    | {"absorbed dose", "dose equivalent"}
    | {"heat capacity", "entropy"}
    | {"luminous intensity", "luminous flux"}
    | {"luminance", "illuminance"}
)
_WORD_START = re.compile("(?<=.)(?=[A-Z])")


def in_words(name: str) -> str:
    """`MassFlow` as "mass flow"."""
    return _WORD_START.sub(" ", name).lower()


def _dimension(name: str) -> Unit:
    unit = evaluate(DIMENSION_UNITS[name], unit_named)
    return unit.with_kind(in_words(name)) if in_words(name) in KINDS else unit


DIMENSIONS: dict[str, Unit] = {name: _dimension(name) for name in DIMENSION_UNITS}
DIMENSIONS |= {synonym: DIMENSIONS[name] for synonym, name in SYNONYMS.items()}
KINDED: frozenset[Exponents] = frozenset(
    unit.exponents for unit in DIMENSIONS.values() if unit.kind
)

_COMMONEST: dict[Exponents, str | None] = {
    DIMENSIONS[name].exponents: in_words(name) for name in reversed(DIMENSION_UNITS)
} | {
    (): None,
    Unit.base(LEVEL_BASE).exponents: "level",
    # For these the SI's own name is too special to suit most quantities of the dimension.
    DIMENSIONS["SpecificEnergy"].exponents: "specific energy",
    DIMENSIONS["AbsorbedDoseRate"].exponents: "specific power",
    DIMENSIONS["CatalyticActivity"].exponents: "molar flow",
    DIMENSIONS["SurfaceTension"].exponents: "force per length",
    DIMENSIONS["Wavenumber"].exponents: "reciprocal length",
}


def quantity_name(unit: Unit) -> str | None:
    """The unit's kind, or the commonest name of its dimension; None for dimension one."""
    return unit.kind or _COMMONEST.get(unit.exponents)
