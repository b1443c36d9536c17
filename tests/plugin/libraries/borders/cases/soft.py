import asyncio
import datetime
import time
from typing import Literal

import astropy.units  # type: ignore
import pint
from scipy import constants
from scipy.spatial.transform import Rotation

from sitypes import Energy, Force, Frequency, Length, Mass, Pressure, Quantity, Temperature, Time
from sitypes import units as u


def clocks(span: Quantity[Time], poll: Quantity[Literal["ms"]], now: datetime.datetime) -> float:
    began = time.monotonic()
    print(time.monotonic() - began > span, (time.perf_counter() - began) * u.s + span)
    print(time.monotonic() - began > poll)  # E
    print(time.time_ns() > span)  # E
    print((now - now).total_seconds() + span, now.timestamp() + span)
    print((now - now).total_seconds() + poll)  # E
    print(asyncio.get_running_loop().time() + poll)  # E
    time.sleep(began + span - time.monotonic())
    datetime.timedelta(microseconds=time.monotonic_ns() / 1000)
    whole: int = time.time_ns()
    return time.time() + whole


def physical(load: Quantity[Mass], feet: Quantity[Literal["ft"]]) -> Quantity[Force]:
    energy: Quantity[Energy] = load * constants.c**2
    print(energy + load * constants.g)  # E: dimension
    height: Quantity[Length] = feet * constants.foot
    height = feet * constants.inch  # E
    print(height + constants.value("Bohr radius"))
    print(height + constants.value("electron mass"))  # E: dimension
    print(load + constants.physical_constants["electron mass"][0])
    print(load + constants.physical_constants["Bohr radius"][0])  # E: dimension
    return load * constants.g


def factors_alone(gauge: Quantity[Pressure], x: Quantity[Length]) -> None:
    print(gauge + constants.atm, x + 3 * constants.foot)
    print(x + 3 * constants.pound)  # E: dimension


def converted(room: Quantity[Literal["degC"]], x: Quantity[Length]) -> Quantity[Temperature]:
    colour: Quantity[Frequency] = constants.lambda2nu(x)
    print(constants.nu2lambda(colour) + x)
    constants.nu2lambda(x)  # E: dimension
    constants.convert_temperature(room, "Fahrenheit", "K")  # E: unit-scale
    warm: Quantity[Literal["degC"]] = constants.convert_temperature(70.0, "F", "C")
    warm = constants.convert_temperature(70.0, "F", "K")  # E
    return constants.convert_temperature(room, "Celsius", "Kelvin")


def turned(rotation: Rotation, limit: Quantity[Literal["deg"]], x: Quantity[Length]) -> None:
    print(rotation.as_euler("xyz", degrees=True)[0] > limit)
    print(rotation.as_euler("xyz")[0] > limit)  # E
    print(rotation.as_rotvec(degrees=True) + x)  # E: dimension


def from_pint(measured: pint.Quantity[float], x: Quantity[Length]) -> None:
    x = measured.m_as("meter")
    x = measured.to("m").magnitude
    x = measured.m_as("m") * u.m
    print(x + measured.m_as("ft"))  # E
    print(x + measured.to("s").m)  # E: dimension


def from_astropy(measured: astropy.units.Quantity, x: Quantity[Length]) -> None:
    print(x + measured.to_value("m"), x + measured.to("m").value, astropy.units.Quantity(x, "m"))
    print(x + measured.to_value("km"))  # E
    print(x + measured.to("s").value)  # E: dimension
    astropy.units.Quantity(x, "km")  # E: unit-scale
