"""What the pass knows of values, variables and modules, and how values fit each other."""
