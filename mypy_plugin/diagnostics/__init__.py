"""Every message of the plugin, and its fix."""
