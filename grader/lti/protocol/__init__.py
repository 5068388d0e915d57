"""LTI's messages, keys and requests. Nothing here knows of a course's people or sets."""
