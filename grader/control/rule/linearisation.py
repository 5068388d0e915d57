"""How the characteristic coefficients of F - LH move with L, for stacks of floats or Decimals."""

from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import NDArray

from grader.control.exact import Floats
from grader.control.polynomial import from_roots

Numbers = NDArray[Any]  # floats, or Decimals


def linearise(F: Numbers, H: Numbers, L: Numbers) -> tuple[Numbers, Numbers]:
    """The coefficients after the leading 1 (N×n), and their derivatives in L's entries (N×n×nq).

    Faddeev and LeVerrier's recurrence yields both, since it builds the adjugate of sI - F + LH.
    """
    count, n, q = L.shape
    M = F - L @ H
    coefficients = np.empty((count, n), dtype=M.dtype)
    J = np.empty((count, n, n * q), dtype=M.dtype)
    diagonal, term = np.arange(n), M.copy()
    J[:, 0] = H.swapaxes(1, 2).reshape(count, n * q)
    coefficients[:, 0] = -M.trace(axis1=1, axis2=2)
    for k in range(1, n):
        term[:, diagonal, diagonal] += coefficients[:, k - 1 : k]
        J[:, k] = (H @ term).swapaxes(1, 2).reshape(count, n * q)
        if k < n - 1:
            term = M @ term
            trace = term.trace(axis1=1, axis2=2)
        else:  # no more of the last product is needed
            trace = (M.reshape(count, 1, -1) @ term.swapaxes(1, 2).reshape(count, -1, 1))[:, 0, 0]
        coefficients[:, k] = -trace / (k + 1)
    return coefficients, J


def orthonormalise(J: Numbers, r: Numbers, noise: Floats) -> tuple[Numbers, Numbers, Floats]:
    """Rewrites J·x = r as Q·x = steps with orthonormal rows, carrying along the noise in r.

    Gram-Schmidt by hand, because a library's QR cannot work on Decimals.
    A row that depends on earlier ones comes out with an enormous step.
    """
    Q, steps, noise = J.copy(), r.copy(), noise.copy()
    precise = Q.dtype == object
    tiny = Decimal("1e-5000") if precise else 1e-300
    for k in range(Q.shape[1]):
        length = np.sqrt((Q[:, k, None] @ Q[:, k, :, None])[:, 0] + tiny)
        Q[:, k] /= length
        steps[:, k : k + 1] /= length
        overlap = Q[:, k + 1 :] @ Q[:, k, :, None]
        Q[:, k + 1 :] -= overlap * Q[:, k : k + 1]
        steps[:, k + 1 :] -= overlap[:, :, 0] * steps[:, k : k + 1]
        if not precise:
            noise[:, k : k + 1] /= length
            noise[:, k + 1 :] += np.abs(overlap[:, :, 0]) * noise[:, k : k + 1]
    return Q, steps, noise


def least_correction(x: Floats) -> Floats:
    """If x is a linear system's shortest solution, every solution has an entry this large."""
    bound: Floats = (x * x).sum(axis=1) / np.maximum(np.abs(x).sum(axis=1), 1e-300)
    return bound


def fits(F: Floats, H: Floats, L: Floats, slack: Floats, wanted: Floats) -> NDArray[np.bool_]:
    """For stacks: is a gain that gives F - LH the `wanted` polynomial within L's slack?

    The test is first order and in floating point. It names a mistake and never decides a verdict.
    """
    # The trace is linear in L, and alone it turns away nearly every wrong guess.
    trace_error = np.einsum("kij,kji->k", L, H) - np.einsum("kii->k", F) - wanted[:, 1]
    allowed = np.einsum("kij,kji->k", slack, np.abs(H)) + 1e-9 * np.abs(wanted[:, 1])
    found: NDArray[np.bool_] = np.abs(trace_error) <= allowed
    if found.any():
        found[found] = _fits_closely(F[found], H[found], L[found], slack[found], wanted[found])
    return found


def _fits_closely(
    F: Floats, H: Floats, L: Floats, slack: Floats, wanted: Floats
) -> NDArray[np.bool_]:
    count, n, q = L.shape
    residual, J = residual_and_slopes(F, H, L, wanted)
    J = J * slack.reshape(count, 1, -1)
    Q, steps, _ = orthonormalise(J, residual, np.zeros((count, n)))
    x = (Q * steps[:, :, None]).sum(axis=1)
    solved = np.abs(steps).max(axis=1) <= np.sqrt(n * q)
    if q == 1:
        return np.asarray(solved & (np.abs(x).max(axis=1) <= 1))
    # With several outputs a huge gain has slack enough to fit anything.
    radius = (np.abs(wanted[:, 1:]) ** (1 / np.arange(1, n + 1))).max(axis=1, keepdims=True)
    size = from_roots(-np.tile(np.maximum(radius / n, 1), n))[:, 1:] + np.abs(wanted[:, 1:])
    tame = (np.abs(residual) <= size / 2).all(axis=1)
    # Where a repeated pole has several eigenvectors the equations are dependent, and each has
    # to be tried by itself.
    each_fits = (np.abs(residual) <= np.minimum(np.abs(J).sum(axis=2), size / 1000)).all(axis=1)
    return np.where(solved, tame & (least_correction(x) <= 1), each_fits)


def residual_and_slopes(F: Floats, H: Floats, L: Floats, wanted: Floats) -> tuple[Floats, Floats]:
    """Wanted less achieved coefficients, and the achieved ones' derivatives in L's entries."""
    if L.shape[2] > 1:
        achieved, J = linearise(F, H, L)
        return wanted[:, 1:] - achieved, J
    # With one output they are affine in L, so a large gain need not enter the recurrence.
    plant, J = linearise(F, H, np.zeros_like(L))
    return wanted[:, 1:] - plant - (J @ L)[:, :, 0], J
