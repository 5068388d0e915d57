"""Roots of monic polynomials, with an honest error for each.

A root repeated m times moves with the m-th root of any rounding, so floating point alone scatters
a twelvefold pole by several percent.
"""

from collections.abc import Sequence
from fractions import Fraction
from inspect import signature
from math import lcm

import numpy as np

from grader.control.exact import Floats, Pole, Poles
from grader.control.polynomial import from_poles, simple_factors

_EPSILON = float(np.finfo(float).eps)


def estimate_roots(coefficients: Floats) -> tuple[Poles, Floats]:
    """The roots of a stack N×(n+1), and how far off each may be."""
    count, n = coefficients.shape[0], coefficients.shape[1] - 1
    companion = np.zeros((count, n, n))
    companion[:, 0] = -coefficients[:, 1:]
    companion[:, range(1, n), range(n - 1)] = 1
    z = np.linalg.eigvals(companion).astype(np.complex128)
    for row in np.flatnonzero(np.abs(z).max(axis=1) > 1 / _EPSILON).tolist():
        z[row] = _scale_by_scale(coefficients[row])

    with np.errstate(all="ignore"):
        value, size, modulus = np.ones_like(z), np.ones(z.shape), np.abs(z)
        for k in range(1, n + 1):
            value = value * z + coefficients[:, k : k + 1]
            size = size * modulus + np.abs(coefficients[:, k : k + 1])
        noise = np.abs(value) + n * _EPSILON * size
        gaps = np.abs(z[:, :, None] - z[:, None, :])
        error = 2 * noise / (gaps + np.eye(n)).prod(axis=2)
        crowded = ~(error <= 1e-10 * modulus).all(axis=1)
        if crowded.any():
            z[crowded], error[crowded] = _gather(z[crowded], gaps[crowded], noise[crowded])
    return z, error


def _scale_by_scale(coefficients: Floats) -> Poles:
    """A huge root drowns the small ones, but they are the roots of the last coefficients alone."""
    z = np.roots(coefficients).astype(np.complex128)
    z = z[np.argsort(-np.abs(z))]
    drops = np.flatnonzero(np.abs(z[1:]) < 1e-12 * np.abs(z[:-1]))
    if drops.size and coefficients[huge := drops[0] + 1]:
        z[huge:] = _scale_by_scale(coefficients[huge:])
    return z


def _gather(z: Poles, gaps: Floats, noise: Floats) -> tuple[Poles, Floats]:
    """Roots that rounding cannot tell apart are replaced by their mean, which is accurate."""
    n = z.shape[1]
    ordered = np.sort(gaps, axis=2)
    as_if_repeated = [(noise / ordered[:, :, m:].prod(axis=2)) ** (1 / m) for m in range(1, n + 1)]
    error = np.nan_to_num(2 * np.fmin.reduce(as_if_repeated), nan=0, posinf=0)
    together = gaps <= 2 * np.minimum(error[:, :, None], error[:, None, :])
    for _ in range(n.bit_length()):
        together = together @ together
    mean = (together * z[:, None, :]).sum(axis=2) / together.sum(axis=2)
    mean.imag[np.abs(mean.imag) <= 1e-6 * error] = 0
    return mean, error + np.abs(mean - z)


def precise_roots(coefficients: Sequence[Fraction]) -> Poles:
    """The roots to full floating-point accuracy, however they cluster. Takes milliseconds."""
    import mpmath

    context = mpmath.MPContext()  # our own, because the shared precision is not thread-safe
    context.dps = 20
    # From version 1.4 it warns unless it is told the coefficients' order.
    order = {"asc": False} if "asc" in signature(context.polyroots).parameters else {}
    found: list[complex] = []
    for factor in simple_factors(coefficients):
        d = lcm(*[c.denominator for c in factor])
        integers = [int(c * d) for c in factor]
        # Distinct roots can be no closer than the length of the coefficients allows.
        bits = 200 + 2 * max(abs(c).bit_length() for c in integers)
        found += map(complex, context.polyroots(integers, maxsteps=5000, extraprec=bits, **order))
    return np.array(found)


def roots(coefficients: Sequence[Fraction]) -> Poles:
    """The roots of one exact polynomial, good enough to show."""
    return np.sort(estimate_roots(np.array([coefficients], dtype=np.float64))[0][0])


def exact_roots(coefficients: Sequence[Fraction]) -> tuple[tuple[Pole, ...], bool]:
    """The roots, rightmost first and in conjugate pairs, and whether they are all exact.

    A root that is no short fraction has twelve digits.
    """
    found: list[Pole] = []
    for factor in simple_factors(coefficients):
        for root in np.roots(np.array(factor, dtype=np.float64)).astype(complex).tolist():
            if root.imag >= 0:
                pole = Pole(*(_shortened(part, abs(root)) for part in (root.real, root.imag)))
                found += [pole, pole.conjugate()] if root.imag else [pole]
    found.sort(key=lambda pole: (-pole.real, abs(pole.imag), -pole.imag))
    return tuple(found), from_poles(found) == list(coefficients)


def _shortened(part: float, size: float) -> Fraction:
    short = Fraction(part).limit_denominator(1000)
    return short if abs(short - part) <= 1e-10 * size else Fraction(f"{part:.12g}")
