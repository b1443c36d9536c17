"""Units of measure checked by mypy, on plain floats and arrays."""

from typing import Any, Literal, Protocol, TypeVar, overload

from sitypes._annotations import ComplexQuantity, Dimension, Div, Mul, Pow, Quantity, Sqrt
from sitypes._dimension_names import (
    AbsorbedDose,
    AbsorbedDoseRate,
    Acceleration,
    Action,
    Activity,
    Amount,
    AmountConcentration,
    Angle,
    AngularAcceleration,
    AngularVelocity,
    Area,
    Capacitance,
    CatalyticActivity,
    CatalyticConcentration,
    Charge,
    ChargeDensity,
    Conductance,
    Current,
    CurrentDensity,
    Density,
    DoseEquivalent,
    DynamicViscosity,
    ElectricFieldStrength,
    ElectricFluxDensity,
    Energy,
    EnergyDensity,
    Entropy,
    Exposure,
    Force,
    Frequency,
    HeatCapacity,
    HeatFluxDensity,
    HeatTransferCoefficient,
    Illuminance,
    Inductance,
    Irradiance,
    KinematicViscosity,
    Length,
    Luminance,
    LuminousFlux,
    LuminousIntensity,
    MagneticFieldStrength,
    MagneticFlux,
    MagneticFluxDensity,
    Mass,
    MassConcentration,
    MassFlow,
    MolarEnergy,
    MolarEntropy,
    MolarHeatCapacity,
    MolarMass,
    MomentOfInertia,
    Momentum,
    One,
    Permeability,
    Permittivity,
    Power,
    Pressure,
    Radiance,
    RadiantIntensity,
    Resistance,
    SolidAngle,
    SpecificEnergy,
    SpecificEntropy,
    SpecificHeatCapacity,
    SpecificVolume,
    Speed,
    Stress,
    SurfaceChargeDensity,
    SurfaceDensity,
    SurfaceTension,
    Temperature,
    ThermalConductivity,
    Time,
    Torque,
    Velocity,
    Voltage,
    Volume,
    VolumeFlow,
    Wavenumber,
)

__version__: str
__all__ = [
    "AbsorbedDose",
    "AbsorbedDoseRate",
    "Acceleration",
    "Action",
    "Activity",
    "Amount",
    "AmountConcentration",
    "Angle",
    "AngularAcceleration",
    "AngularVelocity",
    "Area",
    "Capacitance",
    "CatalyticActivity",
    "CatalyticConcentration",
    "Charge",
    "ChargeDensity",
    "ComplexQuantity",
    "Conductance",
    "Current",
    "CurrentDensity",
    "Density",
    "Dimension",
    "Div",
    "DoseEquivalent",
    "DynamicViscosity",
    "ElectricFieldStrength",
    "ElectricFluxDensity",
    "Energy",
    "EnergyDensity",
    "Entropy",
    "Exposure",
    "Force",
    "Frequency",
    "HeatCapacity",
    "HeatFluxDensity",
    "HeatTransferCoefficient",
    "Illuminance",
    "Inductance",
    "Irradiance",
    "KinematicViscosity",
    "Length",
    "Luminance",
    "LuminousFlux",
    "LuminousIntensity",
    "MagneticFieldStrength",
    "MagneticFlux",
    "MagneticFluxDensity",
    "Mass",
    "MassConcentration",
    "MassFlow",
    "MolarEnergy",
    "MolarEntropy",
    "MolarHeatCapacity",
    "MolarMass",
    "MomentOfInertia",
    "Momentum",
    "Mul",
    "One",
    "Permeability",
    "Permittivity",
    "Pow",
    "Power",
    "Pressure",
    "Quantity",
    "Radiance",
    "RadiantIntensity",
    "Resistance",
    "SolidAngle",
    "SpecificEnergy",
    "SpecificEntropy",
    "SpecificHeatCapacity",
    "SpecificVolume",
    "Speed",
    "Sqrt",
    "Stress",
    "SurfaceChargeDensity",
    "SurfaceDensity",
    "SurfaceTension",
    "Temperature",
    "ThermalConductivity",
    "Time",
    "Torque",
    "UnitError",
    "UnitWarning",
    "Velocity",
    "Voltage",
    "Volume",
    "VolumeFlow",
    "Wavenumber",
    "convert",
    "factor",
    "format_quantity",
    "parse_quantity",
]

class _Scalable(Protocol):
    """An array or a complex number, described without importing NumPy."""

    def __truediv__(self, other: float, /) -> Any: ...

_ScalableT = TypeVar("_ScalableT", bound=_Scalable)

class UnitError(ValueError):
    """Unit text that cannot be read, or a conversion that cannot be made."""

class UnitWarning(UserWarning):
    """Unit text that can be read, but that is unlikely to mean what it says: `W/mK`."""

@overload
def convert(value: float, source: str, target: str) -> float:
    """Convert a number or an array from one unit to another: `convert(90, "km/h", "m/s")`."""

@overload
def convert(value: _ScalableT, source: str, target: str) -> _ScalableT: ...
def factor(source: str, target: str) -> float:
    """The correctly rounded factor from one unit to another: `factor("ft", "m")` is 0.3048."""

def parse_quantity(text: str, unit: str, *, decimal: Literal[".", ","] | None = None) -> float:
    """Read a number with its unit, and give it in `unit`: `parse_quantity("18 km/h", "m/s")`.

    `decimal` names the decimal sign, which text such as "1,234 m" needs.
    """

def format_quantity(
    value: float,
    unit: str,
    format_spec: str = "",
    *,
    decimal: Literal[".", ","] = ".",
    style: Literal["plain", "si"] = "plain",
    uncertainty: float | None = None,
    sexagesimal: bool = False,
) -> str:
    """Write a value held in coherent SI in `unit`: `format_quantity(5.0, "km/h", ".1f")`.

    The style "si" has the true minus sign, thin spaces between groups of digits and `× 10ⁿ`.
    A standard `uncertainty`, also in coherent SI, appears in brackets after the last digits.
    `sexagesimal` splits degrees or hours into minutes and seconds: `30° 22′ 8″`.
    """
