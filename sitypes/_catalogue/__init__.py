"""The tables of units, dimensions and constants."""
