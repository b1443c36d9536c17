"""From what users write in annotations to the checked types."""
