"""The child process that keeps mypy warm. Only `live_build` knows how mypy's daemon works."""
