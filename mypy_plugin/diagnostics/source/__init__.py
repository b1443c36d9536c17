"""What the source says around an error: its declarations, and how it spells its units."""
