"""What a table of answers means, and its results."""
