"""The one exception that sitypes raises, and its one warning."""


class UnitError(ValueError):
    """Unit text that cannot be read, or a conversion that cannot be made."""

    __module__ = "sitypes"


class UnitWarning(UserWarning):
    """Unit text that can be read, but that is unlikely to mean what it says: `W/mK`."""

    __module__ = "sitypes"
