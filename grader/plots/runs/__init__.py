"""The pictures of a solution that run its design over time."""
