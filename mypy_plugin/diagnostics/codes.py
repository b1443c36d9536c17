"""The plugin's error codes. Making them registers them with mypy."""

from mypy.errorcodes import ErrorCode

DIMENSION = ErrorCode("dimension", "Check that dimensions agree", "sitypes")
UNIT_SCALE = ErrorCode("unit-scale", "Check that units of one dimension agree", "sitypes")
QUANTITY_KIND = ErrorCode("quantity-kind", "Check that kinds of quantity agree", "sitypes")
BARE_NUMBER = ErrorCode("bare-number", "Disallow a plain number as a quantity argument", "sitypes")
UNIT_SYNTAX = ErrorCode("unit-syntax", "Check unit text and quantity annotations", "sitypes")
UNCHECKED_DIMENSION = ErrorCode(
    "unchecked-dimension",
    "Report quantities that enter a function with no rule",
    "sitypes",
    default_enabled=False,
)
# mypy hides even the notes of a code that is off. So this is on, and is an error only if enabled.
HIDDEN_UNIT = ErrorCode("hidden-unit", "Report coefficients that must have a unit", "sitypes")
