"""The likely cause of an error, and the edits that would fix it."""
