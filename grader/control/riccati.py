"""The linear-quadratic regulator, which by duality is also the steady-state Kalman filter."""

from typing import NamedTuple

import numpy as np

from grader.control.exact import Exact, floats
from grader.control.forms import tidied


class Regulator(NamedTuple):
    P: Exact
    gain: Exact
    before_step: Exact  # in discrete time, the gain without its last factor A


def regulator(A: Exact, B: Exact, Q: Exact, R: Exact, discrete: bool) -> Regulator:
    """To twelve digits. ArithmeticError if no solution makes A - BK stable."""
    from scipy.linalg import solve_continuous_are, solve_discrete_are

    a, b, q, r = map(floats, (A, B, Q, R))
    try:
        with np.errstate(all="ignore"):
            P = (solve_discrete_are if discrete else solve_continuous_are)(a, b, q, r)
            partial = np.linalg.solve(r + b.T @ P @ b if discrete else r, b.T @ P)
            K = partial @ a if discrete else partial
            poles = np.linalg.eigvals(a - b @ K)
    except (ValueError, np.linalg.LinAlgError, RuntimeWarning) as error:
        raise ArithmeticError from error
    margin = 1 - np.abs(poles) if discrete else -poles.real / max(np.abs(poles).max(), 1e-300)
    if not margin.min() > 1e-7:
        raise ArithmeticError
    return Regulator(tidied(P), tidied(K), tidied(partial))
