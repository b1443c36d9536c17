"""The diagnostics about angles that go against a flag or a name, one function each."""

from __future__ import annotations

from . import codes
from .mismatch import Mismatch


def forgotten_angle(name: str, converted: str) -> Mismatch:
    return Mismatch(
        f'"{name}" is always used as radians, though a switch converts "{converted}" from degrees; '
        "convert both, or declare it as Quantity[One] if it is always in radians",
        codes.UNIT_SCALE,
    )


def unconverted_angle(name: str, converted: str) -> Mismatch:
    return Mismatch(
        f'"{name}" is always returned in radians, though a switch converts "{converted}" to '
        'degrees; convert both, or put "rad" in its name if that is meant',
        codes.UNIT_SCALE,
    )


def idle_flag(flag: str) -> Mismatch:
    return Mismatch(
        f'The angle is the same whether "{flag}" is set or not, so a conversion between degrees '
        "and radians is missing",
        codes.UNIT_SCALE,
    )


def named_degrees(function: str, name: str) -> Mismatch:
    return Mismatch(
        f'"{function}" needs radians, and the name "{name}" says degrees; convert it with '
        "math.radians, or rename it if it is in radians",
        codes.UNIT_SCALE,
    )


def unconverted_copy(name: str, source: str) -> Mismatch:
    return Mismatch(
        f'"{name}" is "{source}" with no conversion, though the function takes other angles in '
        f'degrees; convert it with math.radians, or declare "{source}" as Quantity[One]',
        codes.UNIT_SCALE,
    )
