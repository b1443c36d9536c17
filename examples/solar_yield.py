"""The yearly yield of a solar roof, from a weather station's file.

The readings are made up: one day of each month, every three hours, with one gap.
"""

from pathlib import Path
from typing import Literal, TypedDict

import pandas as pd

from sitypes import Area, Quantity, Speed
from sitypes import units as u
from sitypes.pandas import QuantityFrame, QuantitySeries

Irradiance = Literal["W/m^2"]
Celsius = Literal["degC"]


class Readings(TypedDict):
    irradiance: Quantity[Irradiance]
    air: Quantity[Celsius]
    wind: Quantity[Literal["km/h"]]


class Output(TypedDict):
    cell: Quantity[Celsius]
    power: Quantity[Literal["kW"]]


def read(path: Path) -> QuantityFrame[Readings]:
    return pd.read_csv(path, index_col="time", parse_dates=True).interpolate()


def cell_temperature(
    sun: QuantitySeries[Irradiance], air: QuantitySeries[Celsius], wind: QuantitySeries[Speed]
) -> QuantitySeries[Celsius]:
    """Faiman's model: the cell warms until it loses to the air what the sun brings."""
    in_still_air = 25 * u.W / u.m**2 / u.K
    per_speed = 6.84 * u.W / u.m**2 / u.K / (u.m / u.s)
    return air + sun / (in_still_air + per_speed * wind)


def simulate(weather: QuantityFrame[Readings], area: Quantity[Area]) -> QuantityFrame[Output]:
    rated_at: Quantity[Celsius] = 25.0
    roof = weather.copy()
    roof["cell"] = cell_temperature(roof["irradiance"], roof["air"], roof["wind"] / 3.6)
    roof["efficiency"] = 0.21 * (1 - 0.0035 / u.K * (roof["cell"] - rated_at))
    roof["power"] = roof["irradiance"] * area * roof["efficiency"] / 1000
    return roof[["cell", "power"]]


def yearly_yield(output: QuantityFrame[Output]) -> Quantity[Literal["kWh"]]:
    year: Quantity[Literal["h"]] = 8760.0
    return output["power"].resample("MS").mean().mean() * year


result = simulate(read(Path(__file__).with_suffix(".csv")), 30 * u.m**2)
print(f"{yearly_yield(result):.0f} kWh a year; the cells reach {result['cell'].max():.0f} °C")
