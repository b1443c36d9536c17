"""Chooses the text for a unit."""
