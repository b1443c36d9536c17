"""Decides which annotations to write, and lists what is left alone."""
