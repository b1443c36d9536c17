"""The plugin adds this to the imports of code that uses sitypes, and rests in a build without it."""
