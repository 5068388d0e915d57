"""Exact linear algebra on NumPy arrays of Fractions.

Elimination runs on whole numbers, which Python handles some thirty times faster than Fractions.
"""

from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache
from math import lcm
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Exact = NDArray[np.object_]
Rows = list[list[int]]  # on one small matrix, plain lists are several times faster than NumPy
Floats = NDArray[np.float64]
Poles = NDArray[np.complex128]


class Pole(NamedTuple):
    """An exact complex number."""

    real: Fraction
    imag: Fraction = Fraction(0)

    def __complex__(self) -> complex:
        return complex(self.real, self.imag)

    def conjugate(self) -> "Pole":
        return Pole(self.real, -self.imag)


@lru_cache(maxsize=8192, typed=True)  # or a NumPy integer, which overflows, might stand for an int
def fraction(numerator: int, denominator: int = 1) -> Fraction:
    """A class's problems share most of their numbers, which are quicker to find than to make."""
    return Fraction(numerator, denominator)


class SingularError(ArithmeticError):
    """The matrix has no inverse."""


def exact(rows: Iterable[Iterable[Any]]) -> Exact:
    return np.array([[Fraction(entry) for entry in row] for row in rows], dtype=object)


def identity(n: int) -> Exact:
    unit = np.full((n, n), Fraction(0), dtype=object)
    np.fill_diagonal(unit, Fraction(1))
    return unit


def floats(M: Exact) -> Floats:
    return M.astype(np.float64)


def whole(M: Exact) -> tuple[Exact, int]:
    """Whole numbers N and a denominator d with M = N / d."""
    numerators, d = whole_entries(M)
    return np.array(numerators, dtype=object).reshape(M.shape), d


def whole_entries(M: Exact) -> tuple[list[int], int]:
    """As `whole`, row after row in a plain list, which is quicker for one small matrix."""
    ratios = [entry.as_integer_ratio() for entry in M.ravel().tolist()]
    d = lcm(*{below for _, below in ratios})
    return [above * (d // below) for above, below in ratios], d


def in_rows(entries: list[int], width: int) -> Rows:
    return [entries[start : start + width] for start in range(0, len(entries), width)]


def over(N: Exact, d: int) -> Exact:
    """N / d as Fractions."""
    entries = [fraction(entry, d) for entry in N.ravel().tolist()]
    return np.array(entries, dtype=object).reshape(N.shape)


def independent_rows(M: Exact) -> list[int]:
    """The rows that are no combination of those above them."""
    return eliminate(in_rows(whole_entries(M.T)[0], len(M)), len(M)) if M.size else []


def rank(M: Exact) -> int:
    return len(independent_rows(M))


def solve(M: Exact, R: Exact) -> Exact:
    """X with MX = R, for M n×n and R n×m."""
    X, d = solve_whole(whole(np.hstack([M, R]))[0].tolist())
    return over(np.array(X, dtype=object), d)


def solve_whole(system: Rows) -> tuple[Rows, int]:
    """As `solve`, for the rows of [M R], which it changes. X comes over one denominator."""
    n = len(system)
    if len(eliminate(system, n)) < n:
        raise SingularError
    return [row[n:] for row in system], system[-1][n - 1]


def inverse(M: Exact) -> Exact:
    return solve(M, identity(len(M)))


def row_reduced(M: Exact) -> Exact:
    """The rows of the reduced echelon form that are not zero."""
    rows = M[independent_rows(M)]
    return solve(rows[:, independent_rows(M.T)], rows) if len(rows) else rows


def null_space(M: Exact) -> Exact:
    """A basis of the vectors that M sends to zero, as columns."""
    pivots, n = independent_rows(M.T), M.shape[1]
    basis = identity(n)
    basis[pivots] -= row_reduced(M)
    return basis[:, [column for column in range(n) if column not in pivots]]


def eliminate(rows: Rows, columns: int) -> list[int]:
    """Fraction-free Gauss-Jordan (Bareiss) in place; returns the pivot columns."""
    pivots: list[int] = []
    previous = 1
    for column in range(columns):
        top = len(pivots)
        for found in range(top, len(rows)):
            if pivot := rows[found][column]:
                break
        else:
            continue
        pivot_row = rows[found]
        rows[top], rows[found] = pivot_row, rows[top]
        places = range(len(pivot_row))
        for i, row in enumerate(rows):
            factor = row[column]
            if i != top and (factor or pivot != previous):
                rows[i] = [(pivot * row[j] - factor * pivot_row[j]) // previous for j in places]
        previous = pivot
        pivots.append(column)
    return pivots
