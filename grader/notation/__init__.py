"""Typed text to matrices, and matrices back to text and LaTeX."""

from grader.notation.errors import NotationError
from grader.notation.reader import (
    read_answered_poles,
    read_data,
    read_matrix,
    read_number,
    read_poles,
)
from grader.notation.reading import Reading

__all__ = [
    "NotationError",
    "Reading",
    "read_answered_poles",
    "read_data",
    "read_matrix",
    "read_number",
    "read_poles",
]
