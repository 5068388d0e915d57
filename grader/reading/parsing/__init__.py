"""Clean text to a grid of exact numbers, or to a tree with letters in it."""
