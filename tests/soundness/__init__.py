"""Random programs, judged by the plugin and by an oracle that shares no code with it."""
