"""Class lists, and which student a row is about."""
