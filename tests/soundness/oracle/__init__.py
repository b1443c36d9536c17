"""Judges a program without sitypes: Pint reads its units, and rescaling gives the rules."""

from .contract import MIXED
from .interpreter import first_mistake

__all__ = ["MIXED", "first_mistake"]
