"""What the command writes passes the plugin, and lets it find a mistake."""

import pytest
from support.checking import check

SOURCE = '''
import math
from dataclasses import dataclass

import numpy as np

G = 9.80665  # m/s^2
T0: float = 288.15  # K
LAPSE = -0.0065  # K/m
R = 287.05  # J/(kg K)
A0 = math.sqrt(1.4 * R * T0)  # m/s


@dataclass
class Plane:
    mass: float  # kg
    area: float = 16.2  # m²

    def weight(self) -> float:
        return self.mass * G

    def loading(self) -> float:
        """Wing loading in N/m^2."""
        return self.weight() / self.area


class Glider(Plane):
    def loading(self) -> float:
        return 300.0


def temperature(h: int | float) -> float:
    """Return the temperature in kelvin.

    :param h: Altitude in metres in the standard atmosphere.
    """
    return T0 + LAPSE * h


def speeds(d: np.ndarray, t: int, keep: np.ndarray) -> np.ndarray:
    """
    Args:
        d: Distances (m).
        t (float): Time (s).
        keep: A mask.

    Returns:
        Speeds (m/s).
    """
    return d[keep] / t


def heat(mass: float, cp: float, rise: float) -> float:
    """
    :param mass: [kg]
    :param cp: [J/kg K]
    :param rise: [K]
    :returns: [J]
    """
    return mass * cp * rise


def fall(t):
    """
    :param t: Time in seconds.
    :returns: Distance in metres.
    """
    return 0.5 * G * t
'''
CONFIG = "[mypy]\nplugins = sitypes.mypy\n[sitypes]\nannotated = true\n"


def test_only_the_mistake_is_reported(annotate, tmp_path):
    pytest.importorskip("numpy")
    files = {
        f"{style}.py": annotate(SOURCE, style=style).source for style in ("quantity", "annotated")
    }
    found = check(tmp_path, files, config=CONFIG)
    errors = {(item.file, item.line, item.code) for item in found if item.severity == "error"}
    assert errors == {(name, text.count("\n"), "return-value") for name, text in files.items()}
