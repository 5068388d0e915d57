"""Clean text to a grid of exact numbers."""
