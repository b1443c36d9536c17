"""Units as exact values, and their products and powers."""
