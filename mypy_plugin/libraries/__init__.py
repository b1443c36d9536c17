"""What the functions of libraries do to units. Rules only."""
