"""Typed text to exact values: numbers, matrices, poles and expressions."""

from grader.reading.errors import NotationError
from grader.reading.matrix import Reading
from grader.reading.reader import (
    read_answered_poles,
    read_data,
    read_matrix,
    read_number,
    read_poles,
)

__all__ = [
    "NotationError",
    "Reading",
    "read_answered_poles",
    "read_data",
    "read_matrix",
    "read_number",
    "read_poles",
]
