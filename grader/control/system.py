"""Linear systems with exact matrices, and their transfer functions."""

import math
from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from grader.control.exact import Exact, Floats, Pole, floats, identity, over, whole
from grader.control.polynomial import characteristic, from_poles


class System(NamedTuple):
    """w' = Aw + Bv with output Cw + Dv; in discrete time w' is the next sample."""

    A: Exact
    B: Exact
    C: Exact
    D: Exact

    def output(self, row: int) -> "System":
        return System(self.A, self.B, self.C[[row]], self.D[[row]])


class Ratio(NamedTuple):
    """A transfer function's coefficients from the highest power, over a monic denominator."""

    numerator: tuple[Fraction, ...]
    denominator: tuple[Fraction, ...]


def zeros(rows: int, columns: int) -> Exact:
    return np.full((rows, columns), Fraction(0), dtype=object)


def numerators(system: System, denominator: Sequence[Fraction]) -> Exact:
    """Those of C(sI - A)⁻¹B + D for one output: a row per input, highest power first.

    `denominator` is det(sI - A), and nothing is cancelled against it.
    """
    A, B, C, D = system
    terms = [D]
    adjugate = zeros(*C.shape)  # each coefficient of C·adj(sI - A) in turn, by Horner's rule
    for previous, coefficient in pairwise(denominator):
        adjugate = product(adjugate, A) + previous * C
        terms.append(product(adjugate, B) + coefficient * D)
    return np.vstack(terms).T


def ratio_of(system: System, source: int = 0) -> Ratio:
    """From one input to the system's one output, with nothing cancelled."""
    below = characteristic(system.A)
    one = System(system.A, system.B[:, [source]], system.C, system.D[:, [source]])
    return Ratio(tuple(numerators(one, below)[0]), tuple(below))


def magnitudes(
    system: System, poles: Sequence[Pole], frequencies: Floats, discrete: bool
) -> Floats:
    """|G| for one output, a row per input. Frequencies are in radians a second or a sample."""
    if discrete:  # in z - 1, as slow poles crowd round z = 1 and would cancel each other
        system = system._replace(A=system.A - identity(len(system.A)))
        poles = [Pole(real - 1, imag) for real, imag in poles]
    s = np.expm1(1j * frequencies) if discrete else 1j * frequencies
    above = numerators(system, from_poles(poles))
    largest = np.abs(above).max() or Fraction(1)  # it may be too large for a float
    scale = math.log(largest.numerator) - math.log(largest.denominator)
    with np.errstate(all="ignore"):
        below = sum(np.log(np.abs(s - complex(pole))) for pole in poles)
        values = np.abs([np.polyval(row, s) for row in floats(above / largest)])
        gains: Floats = np.exp(np.log(values) + scale - below)
    return np.where(np.isfinite(gains), gains, np.nan)


def product(M: Exact, N: Exact) -> Exact:
    """MN, reducing each entry once instead of at every term."""
    (left, a), (right, b) = whole(M), whole(N)
    return over(left @ right, a * b)
