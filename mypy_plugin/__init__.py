"""The mypy plugin of sitypes. Nothing here is public; enable it as `sitypes.mypy`."""
