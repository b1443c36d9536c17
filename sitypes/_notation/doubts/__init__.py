"""Text that follows the grammar, but that nobody means so, such as `W/mK`."""
