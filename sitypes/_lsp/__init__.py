"""The language server: `server` speaks the protocol, `daemon` runs mypy in a child process."""
