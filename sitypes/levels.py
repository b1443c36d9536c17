"""Converts between levels in decibels and the ratios that they stand for."""

import math
from typing import Any

from sitypes._algebra.errors import UnitError

__all__ = ["amplitude_from_level", "amplitude_level", "power_from_level", "power_level"]

_DECIBELS_PER_DECADE_OF_POWER = 10
_DECIBELS_PER_DECADE_OF_AMPLITUDE = 20


def power_level(value: Any, reference: float = 1.0) -> Any:
    """The level of a power, or of a ratio of powers: 10 lg(value/reference) dB."""
    return _DECIBELS_PER_DECADE_OF_POWER * _decades(value, reference)


def amplitude_level(value: Any, reference: float = 1.0) -> Any:
    """The level of an amplitude, or of a ratio of amplitudes: 20 lg(value/reference) dB."""
    return _DECIBELS_PER_DECADE_OF_AMPLITUDE * _decades(value, reference)


def power_from_level(level: Any, reference: float = 1.0) -> Any:
    """The power, or the ratio of powers, that has this level."""
    return _scaled(reference, level / _DECIBELS_PER_DECADE_OF_POWER)


def amplitude_from_level(level: Any, reference: float = 1.0) -> Any:
    """The amplitude, or the ratio of amplitudes, that has this level."""
    return _scaled(reference, level / _DECIBELS_PER_DECADE_OF_AMPLITUDE)


def _check_reference(reference: float) -> None:
    if not 0 < reference < math.inf:
        raise UnitError(f"the reference of a level must be positive and finite, not {reference}")


def _decades(value: Any, reference: float) -> Any:
    _check_reference(reference)
    if isinstance(value, complex) or getattr(getattr(value, "dtype", None), "kind", "") == "c":
        raise UnitError("a complex value has no level; pass its magnitude")
    is_array = getattr(value, "ndim", 0) > 0
    if (value < 0).any() if is_array else value < 0:
        raise UnitError("a negative value has no level; pass its magnitude")
    ratio = value / reference
    if is_array:
        import numpy as np

        with np.errstate(divide="ignore"):
            return np.log10(ratio)
    return math.log10(ratio) if ratio else -math.inf


def _scaled(reference: float, decades: Any) -> Any:
    _check_reference(reference)
    try:
        return reference * 10.0**decades
    except OverflowError:
        return math.inf
