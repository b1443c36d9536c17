"""The `sitypes` program and its commands."""
