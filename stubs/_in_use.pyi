"""The plugin makes each module that uses sitypes import this, and rests in a build without it."""
