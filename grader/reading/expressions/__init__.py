"""Typed polynomials, transfer functions and matrices with letters. SymPy loads on first use."""

from grader.reading.expressions.matrices import read_lettered_matrix
from grader.reading.expressions.polynomials import read_polynomial
from grader.reading.expressions.ratios import read_ratio
from grader.reading.expressions.values import Ratio, Read, Terms, Unknowns

__all__ = [
    "Ratio",
    "Read",
    "Terms",
    "Unknowns",
    "read_lettered_matrix",
    "read_polynomial",
    "read_ratio",
]
