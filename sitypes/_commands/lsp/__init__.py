"""The language server: `server` speaks the protocol, and `daemon` runs mypy in a child process."""
