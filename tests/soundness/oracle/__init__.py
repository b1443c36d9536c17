"""Judges a program without sitypes: Pint reads its units, and rescaling gives the rules."""

from .contract import MIXED, UNDECIDED
from .interpreter import first_mistake

__all__ = ["MIXED", "UNDECIDED", "first_mistake"]
