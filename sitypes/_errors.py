"""The one exception that sitypes raises."""


class UnitError(ValueError):
    """Unit text that cannot be read, or a conversion that cannot be made."""

    __module__ = "sitypes"
