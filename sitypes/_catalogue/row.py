"""The form of a line in the tables of units."""

from typing import NamedTuple

SI = "q r y z a f p n µ m c d da h k M G T P E Z Y R Q"
MULTIPLES = "k M G T P E Z Y R Q Ki Mi Gi Ti Pi Ei Zi Yi"
# The zero of a gauge pressure: the standard atmosphere, in pascals.
GAUGE_ZERO = "101325"


class Row(NamedTuple):
    """One unit. Lists are separated by spaces, and a leading ~ keeps a word to unit text."""

    symbols: str
    names: str
    definition: str  # see `formula.read_factors`; empty for a base unit, named by its first symbol
    prefixes: str = ""
    kind: str | None = None
    zero: str = ""  # of a scale of points, as a fraction, in the coherent unit
    note: str = ""
    text_prefixes: str = ""  # further prefixes, which give `sitypes.units` no names
    # Two symbols run together, so that a power could be of the last alone: Nm² is N·m².
    is_run_together: bool = False
