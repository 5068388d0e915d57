"""Monic polynomials as their coefficients, highest power first."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import accumulate, dropwhile
from math import lcm
from operator import mul
from typing import Any

import numpy as np
from numpy.typing import NDArray

from grader.control.exact import Exact, Pole, fraction, in_rows, over, whole, whole_entries


def characteristics(M: NDArray[Any]) -> NDArray[Any]:
    """det(sI - M) for a stack N×n×n, as N×(n+1).

    Berkowitz's method never divides, so on whole numbers it is exact.
    """
    count, n, _ = M.shape
    coefficients = np.zeros((count, n + 1), dtype=M.dtype)
    coefficients[:, 0] = 1
    for k in range(n):
        block, row, column = M[:, :k, :k], M[:, k : k + 1, :k], M[:, :k, k : k + 1]
        before = coefficients[:, : k + 1].copy()
        coefficients[:, 1 : k + 2] -= M[:, k, k : k + 1] * before
        for power in range(k):
            if power:
                column = block @ column
            coefficients[:, power + 2 : k + 2] -= (row @ column)[:, 0] * before[:, : k - power]
    return coefficients


def characteristic(M: Exact) -> list[Fraction]:
    """det(sI - M), exactly."""
    coefficients, d = whole_characteristic(M)
    return [fraction(c, d**k) for k, c in enumerate(coefficients)]


def whole_characteristic(M: Exact) -> tuple[list[int], int]:
    """det(sI - dM), and d."""
    entries, d = whole_entries(M)
    rows, c = in_rows(entries, len(M) or 1), [1]
    # As `characteristics`, which takes over three times as long over one small matrix.
    for k, row in enumerate(rows):
        block, before = rows[:k], c
        column, terms = [each[k] for each in block], [row[k]]
        for power in range(k):
            column = [sum(map(mul, each, column)) for each in block] if power else column
            terms.append(sum(map(mul, row, column)))
        c = [*before, 0]
        for shift, term in enumerate(terms, start=1):
            for place in range(shift, k + 2):
                c[place] -= term * before[place - shift]
    return c, d


def common_denominator(poles: Iterable[Pole]) -> int:
    return lcm(*[part.denominator for pole in poles for part in pole])


def scaled_pole(pole: Pole, d: int) -> tuple[int, int]:
    """The parts of d·pole, for a multiple d of their denominators."""
    real, imag = pole
    return real.numerator * (d // real.denominator), imag.numerator * (d // imag.denominator)


def from_whole_poles(poles: Iterable[tuple[int, int]]) -> list[int]:
    """Π(s - p) for whole (real, imaginary) parts that come in conjugate pairs."""
    c = [1]
    for real, imag in poles:
        if imag == 0:
            c.append(0)
            for k in range(len(c) - 1, 0, -1):
                c[k] -= real * c[k - 1]
        elif imag > 0:
            c += [0, 0]
            for k in range(len(c) - 3, -1, -1):
                c[k + 1] -= 2 * real * c[k]
                c[k + 2] += (real * real + imag * imag) * c[k]
    return c


def from_poles(poles: Sequence[Pole]) -> list[Fraction]:
    """Π(s - p), exactly, for poles that come in conjugate pairs."""
    d = common_denominator(poles)
    scaled = from_whole_poles(scaled_pole(pole, d) for pole in poles)
    return [fraction(c, d**k) for k, c in enumerate(scaled)]


def from_roots(roots: NDArray[Any]) -> NDArray[np.float64]:
    """Π(s - r) in floating point for a stack N×n, as N×(n+1)."""
    count, n = roots.shape
    coefficients = np.zeros((count, n + 1), dtype=roots.dtype)
    coefficients[:, 0] = 1
    for k in range(n):
        coefficients[:, 1:] -= roots[:, k : k + 1] * coefficients[:, :-1]
    return np.real(coefficients)


def simple_factors(coefficients: Sequence[Fraction]) -> Iterator[list[Fraction]]:
    """Factors with no repeated root. Importing SymPy for this would take longer than a check."""
    rest = list(coefficients)
    while len(rest) > 1:
        derivative = [c * (len(rest) - 1 - k) for k, c in enumerate(rest[:-1])]
        common = _common_factor(rest, derivative)
        yield _divide(rest, common)[0]
        rest = common


def lowest_terms(
    above: Sequence[Fraction], monic: Sequence[Fraction]
) -> tuple[list[Fraction], list[Fraction]]:
    """A ratio without its common factors and leading zeros."""
    numerator = list(dropwhile(lambda term: not term, above))
    common = _common_factor(list(monic), numerator)
    return _divide(numerator, common)[0] or [Fraction(0)], _divide(list(monic), common)[0]


def _common_factor(monic: list[Fraction], other: list[Fraction]) -> list[Fraction]:
    while other:
        divisor = [c / other[0] for c in other]
        monic, other = divisor, _divide(monic, divisor)[1]
    return monic


def powers_of(M: Exact, highest: int) -> list[Exact]:
    """I, M, M² and so on."""
    N, d = whole(M)
    raised = accumulate([N] * highest, np.matmul, initial=np.eye(len(M), dtype=object))
    return [over(power, d**k) for k, power in enumerate(raised)]


def at_matrix(coefficients: Sequence[Fraction], M: Exact) -> Exact:
    """φ(M)."""
    raised = powers_of(M, len(coefficients) - 1)
    return np.array(sum(map(mul, coefficients[::-1], raised)), dtype=object)


def _divide(above: list[Fraction], monic: list[Fraction]) -> tuple[list[Fraction], list[Fraction]]:
    """The quotient, and the remainder without leading zeros."""
    c, steps = list(above), len(above) - len(monic) + 1
    for k in range(steps):
        for offset, term in enumerate(monic[1:], start=1):
            c[k + offset] -= c[k] * term
    return c[:steps], list(dropwhile(lambda term: not term, c[steps:]))


def is_stable(coefficients: Sequence[Fraction], discrete: bool) -> bool:
    """Whether every root is strictly stable, decided exactly (Schur-Cohn, or Routh)."""
    c = list(coefficients)
    while len(c) > 1:
        if discrete:
            ratio = c[-1] / c[0]
            if abs(ratio) >= 1:
                return False
            c = [a - ratio * b for a, b in zip(c, reversed(c), strict=True)][:-1]
        else:
            if c[1] <= 0:
                return False
            ratio, padded = c[0] / c[1], [*c, Fraction(0)]
            c = [c[i] if i % 2 else c[i] - ratio * padded[i + 1] for i in range(1, len(c))]
    return True
