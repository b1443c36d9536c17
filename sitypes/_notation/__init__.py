"""Reading and writing units and quantities."""
