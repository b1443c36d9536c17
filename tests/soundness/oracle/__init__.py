"""Judges a program without sitypes: Pint reads its units, and rescaling gives the rules."""

from .interpreter import first_mistake
from .measures import MIXED, UNDECIDED

__all__ = ["MIXED", "UNDECIDED", "first_mistake"]
