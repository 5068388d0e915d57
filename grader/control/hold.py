"""A continuous plant as a discrete one, in exact arithmetic."""

from fractions import Fraction

import numpy as np

from grader.control.exact import Exact, identity, over, whole

_SCALE = 10**40
_TERMS = 20


def euler(A: Exact, B: Exact, period: Fraction) -> tuple[Exact, Exact]:
    """Forward Euler, which keeps the zeros and the short numbers."""
    return identity(len(A)) + A * period, B * period


def zero_order_hold(A: Exact, B: Exact, period: Fraction) -> tuple[Exact, Exact]:
    """exp([A B; 0 0]·period) in fixed point, so that no platform rounds it differently."""
    n, size = len(A), len(A) + B.shape[1]
    M = np.zeros((size, size), dtype=object)
    M[:n], d = whole(np.hstack([A, B]) * period)
    halvings = (np.abs(M).sum(axis=1).max() // d).bit_length() + 1
    result = unit = np.eye(size, dtype=object) * _SCALE
    for k in range(_TERMS, 0, -1):
        result = unit + M @ result // (k * d << halvings)
    for _ in range(halvings):
        result = result @ result // _SCALE
        if np.abs(result).max() > _SCALE**2:
            raise OverflowError
    # The last digits are truncation error, which must not stand in for a zero.
    held = over((result[:n] + 10**24 // 2) // 10**24, _SCALE // 10**24)
    return held[:, :n], held[:, n:]
