"""The pass: follows the flow of each function, and solves for the units that types don't know."""
