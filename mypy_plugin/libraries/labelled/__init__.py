"""The rules for pandas and xarray, and for the methods of a `QuantityLike`."""
