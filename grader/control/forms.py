"""Canonical forms, ordered as Ogata writes them, and the changes of coordinates to them."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from grader.control.exact import Exact, Floats, SingularError, exact, floats, identity, inverse
from grader.control.polynomial import characteristic, simple_factors
from grader.control.roots import exact_roots
from grader.control.system import System, product, zeros

FORMS = ("controllable", "observable", "modal")


def companion(numerator: Sequence[Fraction], denominator: Sequence[Fraction]) -> System:
    """The controllable form of a proper transfer function whose denominator is monic."""
    n = len(denominator) - 1
    above = [Fraction(0)] * (n + 1 - len(numerator)) + list(numerator)
    A = np.vstack([identity(n)[1:], exact([[-c for c in denominator[:0:-1]]])])
    C = exact([[b - above[0] * a for a, b in zip(denominator[:0:-1], above[:0:-1], strict=True)]])
    return System(A, identity(n)[:, -1:], C, exact([[above[0]]]))


def hankel(coefficients: Sequence[Fraction]) -> Exact:
    """W, with a₁ … aₙ₋₁, 1 in its first row and zeros below its antidiagonal."""
    n = len(coefficients) - 1
    rising = [*coefficients[-2::-1], *[Fraction(0)] * n]
    return np.array([rising[i : i + n] for i in range(n)], dtype=object)


def to_observable(coefficients: Sequence[Fraction], Wo: Exact) -> Exact:
    """Q of x = Qz, from det(sI - A). SingularError if the plant is unobservable."""
    return inverse(product(hankel(coefficients), Wo))


def to_controllable(coefficients: Sequence[Fraction], Wc: Exact) -> Exact:
    return product(Wc, hankel(coefficients))


def to_modal(A: Exact) -> Exact:
    """Eigenvectors, with a pair's real and imaginary parts side by side, or Jordan chains.

    SingularError if an eigenvalue is repeated and some are not rational.
    """
    polynomial = characteristic(A)
    poles, is_exact = exact_roots(polynomial)
    if len(list(simple_factors(polynomial))) > 1:
        if not is_exact or any(pole.imag for pole in poles):
            raise SingularError
        from grader.control.symbolic import jordan_basis

        return jordan_basis(A)
    columns = []
    for pole in (pole for pole in poles if pole.imag >= 0):
        v = np.linalg.svd(floats(A) - complex(pole) * np.eye(len(A)))[2][-1].conj()
        v = v / v[np.flatnonzero(np.abs(v) > 1e-6 * np.abs(v).max())[0]]
        columns += [v.real, v.imag] if pole.imag else [v.real]
    return tidied(np.array(columns).T)


def modal_part(A: Exact) -> Exact:
    """A without what lies outside its modal blocks, which rounding of Q leaves as specks."""
    M, kept = floats(A), zeros(*A.shape)
    near = np.abs(M) > 1e-8 * np.abs(M).max()
    kept[near] = A[near]
    return kept


def is_modal(A: Floats, noise: Floats, tolerance: float) -> bool:
    """Whether A is diagonal but for blocks [σ ω; -ω σ] and Jordan chains, within `noise`."""
    n, present = len(A), np.abs(A) > noise
    if np.triu(present, 2).any() or np.tril(present, -2).any():
        return False

    def equal(one: tuple[int, int], other: tuple[int, int], sign: int = 1) -> bool:
        allowed = tolerance * abs(A[one]) + noise[one] + noise[other]
        return bool(abs(A[one] - sign * A[other]) <= allowed)

    linked = [present[i, i + 1] or present[i + 1, i] for i in range(n - 1)]
    for i in np.flatnonzero(linked).tolist():
        if not equal((i, i), (i + 1, i + 1)):
            return False
        if present[i, i + 1] and present[i + 1, i]:
            alone = sum(linked[max(i - 1, 0) : i + 2]) == 1
            if not (alone and equal((i, i + 1), (i + 1, i), -1)):
                return False
    return True


def tidied(M: Floats) -> Exact:
    """Floats as the short fractions that they stand for, or else to twelve digits."""
    if not np.isfinite(M).all():
        raise OverflowError
    floor = 1e-13 * np.abs(M).max()
    return np.array([[_tidy(x, floor) for x in row] for row in M.tolist()], dtype=object)


def _tidy(x: float, floor: float) -> Fraction:
    if abs(x) <= floor:
        return Fraction(0)
    short = Fraction(x).limit_denominator(1000)
    return short if abs(short - x) <= 1e-11 * abs(x) else Fraction(f"{x:.12g}")
