"""Pairing achieved poles with wanted ones, by assignment and never by sorting."""

from functools import cache
from itertools import permutations

import numpy as np
from numpy.typing import NDArray

from grader.control.exact import Floats, Poles

EDGE = 1 + 1e-9  # a miss of exactly the tolerance passes, whichever way its float was rounded
_LARGEST_ENUMERATED = 4  # above this, SciPy's solver is worth its import time


def distances(wanted: Poles) -> Floats:
    """What each pole's tolerance is a fraction of, for a stack measured from s = 0 or z = 1."""
    distance = np.abs(wanted)
    largest = distance.max(axis=1, keepdims=True)
    return np.where(distance > 0, distance, np.where(largest > 0, largest, 1.0))


def misses(achieved: Poles, wanted: Poles) -> Floats:
    """How far achieved pole j is from wanted pole i, as a fraction: N×n×n."""
    gaps: Floats = np.abs(achieved[:, None, :] - wanted[:, :, None])
    return gaps / distances(wanted)[:, :, None]


def pair_off(miss: Floats, tolerance: Floats) -> NDArray[np.intp]:
    """For each wanted pole its achieved one: fewest beyond tolerance, then nearest overall."""
    n = miss.shape[1]
    # A bounded cost, so that no distance outweighs one more pair within tolerance.
    cost = (miss > tolerance[:, None, None] * EDGE) * (n + 1) + 1 - 1 / (1 + miss)
    if n <= _LARGEST_ENUMERATED:
        orders = _orders(n)
        best: NDArray[np.intp] = orders[cost[:, np.arange(n), orders].sum(axis=2).argmin(axis=1)]
        return best
    from scipy.optimize import linear_sum_assignment

    return np.array([linear_sum_assignment(one)[1] for one in cost])


@cache
def _orders(n: int) -> NDArray[np.intp]:
    return np.array(list(permutations(range(n))))
