"""The rules for NumPy, and the tables that other array libraries build on."""
