"""Prints units on terminals that may not be able to show them."""

import re
import sys
from typing import TextIO

from sitypes._algebra.formula import FROM_SUPERSCRIPT

_IN_ASCII = str.maketrans(
    {"·": "*", "⋅": "*", "×": "*", "−": "-", "µ": "u", "μ": "u", "°": "deg", "π": "pi"}
    | {"Ω": "ohm", "\u2126": "ohm", "Å": "angstrom", "ħ": "hbar", "Δ": "delta_", "Θ": "Theta"}
    | {"′": "arcmin", "″": "arcsec", "‰": "permille", "\u202f": " ", "\u2009": " ", "\u00a0": " "}
)
_RAISED = re.compile("[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")


def show(text: str, stream: TextIO | None = None) -> None:
    """Print the text, spelling its units in ASCII if the stream cannot encode them."""
    stream = stream or sys.stdout
    if stream is None:
        return
    try:
        text.encode(stream.encoding or "utf-8")
    except UnicodeEncodeError:
        text = _RAISED.sub(lambda match: "^" + match[0].translate(FROM_SUPERSCRIPT), text)
        text = text.translate(_IN_ASCII).encode("ascii", "backslashreplace").decode()
    print(text, file=stream)


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"
