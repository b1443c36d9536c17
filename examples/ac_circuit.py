"""A series RLC circuit: its phasors at one frequency, a sweep, and a check in the time domain."""

from dataclasses import dataclass

import numpy as np

from sitypes import (
    AngularVelocity,
    Capacitance,
    ComplexQuantity,
    Current,
    Frequency,
    Inductance,
    Power,
    Quantity,
    Resistance,
    Voltage,
)
from sitypes import units as u
from sitypes.arrays import QuantityArray


@dataclass
class Circuit:
    resistance: Quantity[Resistance]
    inductance: Quantity[Inductance]
    capacitance: Quantity[Capacitance]

    def impedances(
        self, frequencies: QuantityArray[Frequency]
    ) -> QuantityArray[Resistance, np.complex128]:
        omega: QuantityArray[AngularVelocity] = 2 * np.pi * frequencies
        reactances = omega * self.inductance - 1 / (omega * self.capacitance)
        return np.asarray(self.resistance + 1j * reactances, dtype=np.complex128)

    def current(
        self, voltage: ComplexQuantity[Voltage], frequency: Quantity[Frequency]
    ) -> ComplexQuantity[Current]:
        return voltage / self.impedances(np.array([frequency]))[0]

    def resonance(self) -> Quantity[Frequency]:
        return 1 / (2 * np.pi * np.sqrt(self.inductance * self.capacitance))


def mean_power(
    voltage: ComplexQuantity[Voltage],
    current: ComplexQuantity[Current],
    frequency: Quantity[Frequency],
) -> Quantity[Power]:
    """The mean of the instantaneous power over one period, from RMS phasors."""
    times = np.linspace(0, 1 / frequency, 201)
    rotation = np.sqrt(2) * np.exp(2j * np.pi * frequency * times)
    return (
        np.trapezoid(np.real(voltage * rotation) * np.real(current * rotation), times) * frequency
    )


def main() -> None:
    circuit = Circuit(40 * u.ohm, 100 * u.mH, 20 * u.uF)
    mains, frequency = 230 * u.V, 50 * u.Hz

    current = circuit.current(mains, frequency)
    apparent: ComplexQuantity[Power] = mains * current.conjugate()
    print(f"current: {abs(current) / u.A:.2f} A at {np.angle(current) / u.deg:.1f} degrees")
    print(f"real power from the phasors: {apparent.real / u.W:.1f} W")
    print(f"real power from the waveforms: {mean_power(mains, current, frequency) / u.W:.1f} W")

    sweep = np.geomspace(10 * u.Hz, 1 * u.kHz, 20001)
    peak = sweep[np.argmin(np.abs(circuit.impedances(sweep)))]
    print(f"resonance: {circuit.resonance() / u.Hz:.1f} Hz, found at {peak / u.Hz:.1f} Hz")


if __name__ == "__main__":
    main()
