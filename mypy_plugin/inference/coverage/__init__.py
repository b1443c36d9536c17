"""How much of each function the check covers, for `sitypes coverage`."""
