"""Mistakes made on purpose with python-control and SciPy, as a student would make them."""

import random
import warnings
from collections import Counter

import control
import numpy as np
import scipy.signal

import grader
from tests.plants import random_problem, typed


def design(F, H, poles):
    if np.linalg.matrix_rank(control.obsv(F, H)) < len(F):
        raise ValueError("unobservable")
    if len(H) == 1:
        return np.reshape(control.acker(F.T, H.T, poles), (-1, 1))
    with warnings.catch_warnings(action="ignore"):
        return scipy.signal.place_poles(F.T, H.T, poles, maxiter=3).gain_matrix.T


def slip(rng, L):
    L = L.copy()
    L.flat[rng.randrange(L.size)] += rng.choice([-1, 1]) * rng.uniform(0.1, 1) * np.abs(L).max()
    return L


def made_on_purpose(rng, problem):
    """Each mistake that applies to the problem, as a function that makes it."""
    A, B, F, H = (
        M.astype(float) for M in (problem.A, problem.B, problem.target.F, problem.target.H)
    )
    poles, (q, n) = np.array(problem.target.wanted), H.shape
    makers = {
        "sign": lambda: design(F, -H, poles),
        "mirrored-poles": lambda: design(F, H, -poles),
        "missing-scale": lambda: design(F, H, poles) / 10 ** rng.randint(2, 4),
        "rounding": lambda: np.vectorize(lambda x: float(f"{x:.2g}"))(design(F, H, poles)),
    }
    if n > 1:
        makers["transposed"] = lambda: design(F, H, poles).T if n == q else design(F.T, H, poles)
        makers["reversed-order"] = lambda: design(F, H, poles)[::-1]
        makers["one-entry"] = lambda: slip(rng, design(F, H, poles))
    if q == 1:
        makers["plant-ignored"] = lambda: np.poly(poles).real[1:, None]
        makers["canonical-coordinates"] = lambda: (np.poly(poles) - np.poly(F)).real[:0:-1, None]
    if problem.kind == "reduced":
        makers["wrong-partition"] = lambda: design(A[q:, q:], A[:q, q:], poles)
    else:
        makers["controller-gain"] = lambda: design(F.T, B.T, poles)
    if problem.kind == "full":
        makers["wrong-sensor"] = lambda: design(F, np.eye(n)[[rng.randrange(n)]], poles)
    if problem.kind == "full" and problem.discrete:
        makers["current-estimator"] = lambda: design(F, H @ F, poles)
    if problem.kind == "mimo":
        makers["stacked-outputs"] = lambda: np.hstack([design(F, h[None], poles) for h in H])
    return makers


def problems(seed, count):
    rng = random.Random(seed)
    for _ in range(count):
        kind = rng.choice(["full", "reduced", "mimo"])
        yield rng, random_problem(rng, kind, rng.randint(2, 4), discrete=rng.random() < 0.25)


def naming_counts(seed, count):
    """How often each (mistake made, mistake named) came up among the incorrect answers."""
    made, pairs = [], []
    for rng, problem in problems(seed, count):
        for code, make in made_on_purpose(rng, problem).items():
            try:
                pairs.append((problem, typed(make(), 4)))
                made.append(code)
            except ValueError:  # this mistake leads nowhere for this plant
                continue
    results = zip(made, grader.check_many(pairs), strict=True)
    return Counter((code, r.mistake) for code, r in results if r.verdict == "incorrect")


def guesses(seed, count, whole=False):
    """The incorrect results of random gains of about the right size, ten to a problem."""
    pairs = []
    for rng, problem in problems(seed, count):
        size = max(2 * float(np.abs(problem.gain).max()), 10 * whole)
        for _ in range(10):
            L = np.array(
                [[rng.uniform(-size, size) for _ in problem.target.H] for _ in problem.target.F]
            )
            pairs.append((problem, typed(L.round() if whole else L, 4)))
    return [result for result in grader.check_many(pairs) if result.verdict == "incorrect"]
