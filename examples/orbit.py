"""One elliptical orbit around the Earth, integrated by leapfrog and compared with Kepler's laws."""

from dataclasses import dataclass
from typing import Final, Literal

import numpy as np

from sitypes import Acceleration, Length, Quantity, Speed, Time
from sitypes import units as u
from sitypes.arrays import QuantityArray

EARTH_MU: Final[Quantity[Literal["m^3/s^2"]]] = 3.986004418e14
EARTH_RADIUS: Final = 6378.137 * u.km


@dataclass
class Path:
    """One row for each instant."""

    times: QuantityArray[Time]
    positions: QuantityArray[Length]
    velocities: QuantityArray[Speed]

    def radii(self) -> QuantityArray[Length]:
        return np.linalg.norm(self.positions, axis=1)

    def specific_energies(self) -> QuantityArray[Literal["J/kg"]]:
        return 0.5 * np.sum(self.velocities**2, axis=1) - EARTH_MU / self.radii()

    def swept_area(self) -> Quantity[Literal["m^2"]]:
        rates = np.linalg.norm(np.cross(self.positions, self.velocities), axis=1) / 2
        return np.trapezoid(rates, self.times)


def gravity(position: QuantityArray[Length]) -> QuantityArray[Acceleration]:
    return -EARTH_MU * position / np.linalg.norm(position) ** 3


def propagate(
    position: QuantityArray[Length], velocity: QuantityArray[Speed], times: QuantityArray[Time]
) -> Path:
    path = Path(times, np.empty((len(times), 3)), np.empty((len(times), 3)))
    path.positions[0], path.velocities[0] = position, velocity
    for row, step in enumerate(np.diff(times), start=1):
        halfway = velocity + gravity(position) * step / 2
        position = position + halfway * step
        velocity = halfway + gravity(position) * step / 2
        path.positions[row], path.velocities[row] = position, velocity
    return path


def main() -> None:
    perigee, apogee = EARTH_RADIUS + 400 * u.km, EARTH_RADIUS + 2000 * u.km
    axis = (perigee + apogee) / 2
    period: Quantity[Time] = 2 * np.pi * np.sqrt(axis**3 / EARTH_MU)
    speed = np.sqrt(EARTH_MU * (2 / perigee - 1 / axis))
    tilt = 51.6 * u.deg
    heading = np.array([0.0, np.cos(tilt), np.sin(tilt)])

    path = propagate(np.array([perigee, 0.0, 0.0]), speed * heading, np.linspace(0, period, 10001))

    energies = path.specific_energies()
    ellipse = np.pi * axis * np.sqrt(perigee * apogee)
    print(f"period: {period / u.minute:.1f} min")
    print(f"highest altitude: {(path.radii().max() - EARTH_RADIUS) / u.km:.0f} km")
    print(f"swept area over the ellipse's: {path.swept_area() / ellipse:.4f}")
    print(f"energy is kept: {np.allclose(energies, energies[0], rtol=1e-6)}")


if __name__ == "__main__":
    main()
