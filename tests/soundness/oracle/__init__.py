"""Judges a program without sitypes: Pint reads its units, and rescaling gives the rules."""

from .interpreter import first_mistake

__all__ = ["first_mistake"]
