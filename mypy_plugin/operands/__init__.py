"""What a rule is given: operands, calls and the scope in which they stand."""
