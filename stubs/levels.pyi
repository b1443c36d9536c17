"""Converts between levels in decibels and the ratios that they stand for."""

from typing import Any, Literal, Protocol, TypeAlias, TypeVar, overload

from sitypes._annotations import Quantity

__all__ = ["amplitude_from_level", "amplitude_level", "power_from_level", "power_level"]

_D = TypeVar("_D")
_Decibels: TypeAlias = Quantity[Literal["dB"]]

class _Array(Protocol):
    """Described without importing NumPy."""

    def __array__(self) -> Any: ...
    def __len__(self) -> int: ...

_ArrayT = TypeVar("_ArrayT", bound=_Array)

@overload
def power_level(value: float) -> _Decibels:
    """The level of a power, or of a ratio of powers: 10 lg(value/reference) dB."""

@overload
def power_level(value: Quantity[_D], reference: Quantity[_D]) -> _Decibels: ...
@overload
def power_level(value: _ArrayT, reference: float = 1.0) -> _ArrayT: ...
@overload
def amplitude_level(value: float) -> _Decibels:
    """The level of an amplitude, or of a ratio of amplitudes: 20 lg(value/reference) dB."""

@overload
def amplitude_level(value: Quantity[_D], reference: Quantity[_D]) -> _Decibels: ...
@overload
def amplitude_level(value: _ArrayT, reference: float = 1.0) -> _ArrayT: ...
@overload
def power_from_level(level: _Decibels) -> float:
    """The power, or the ratio of powers, that has this level."""

@overload
def power_from_level(level: _Decibels, reference: Quantity[_D]) -> Quantity[_D]: ...
@overload
def power_from_level(level: _ArrayT, reference: float = 1.0) -> _ArrayT: ...
@overload
def amplitude_from_level(level: _Decibels) -> float:
    """The amplitude, or the ratio of amplitudes, that has this level."""

@overload
def amplitude_from_level(level: _Decibels, reference: Quantity[_D]) -> Quantity[_D]: ...
@overload
def amplitude_from_level(level: _ArrayT, reference: float = 1.0) -> _ArrayT: ...
