"""With several outputs: does some exact gain lie within a typed gain's slack?

Newton's method on the characteristic coefficients, with corrections measured in slacks. It runs in
floating point, and again in long decimals for the gains where rounding could sway the answer.
"""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal, localcontext
from enum import IntEnum
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from grader.control.exact import Exact, Floats
from grader.control.rule.linearisation import Numbers, least_correction, linearise, orthonormalise

SETTLED = 1e-5  # a Newton step this small, in slacks, confirms that an exact gain is there
TRUSTED = 1e-2  # rounding may blur a step by this much; the blur then counts against the slack
MAX_STEPS = 40
MAX_PRECISION = 300


class Reach(IntEnum):
    OUTSIDE = 0
    UNDECIDED = 1
    WITHIN = 2


@dataclass(frozen=True)
class Question:
    """Stacks of F, H, L, the slack, and the wanted coefficients without the leading 1."""

    F: Numbers
    H: Numbers
    L: Numbers
    slack: Numbers
    wanted: Numbers

    def __getitem__(self, rows: Any) -> "Question":
        return Question(*(stack[rows] for stack in vars(self).values()))


class Landing(NamedTuple):
    reach: NDArray[np.int64]
    x: Floats  # where Newton's method stopped, in slacks from L
    normals: Floats  # of the set of exact gains there; all zero if it did not get there


def search(question: Question, exact_row: Callable[[int], list[Exact]]) -> NDArray[np.int64]:
    """A Reach for each gain. `exact_row` gives one row's five matrices as Fractions."""
    with np.errstate(all="ignore"):
        reach, _ = _from_several_starts(question)
    alike = defaultdict(list)
    for row in np.flatnonzero(reach == Reach.UNDECIDED).tolist():
        alike[_digits_needed(question[[row]])].append(row)
    for digits, rows in alike.items():
        with localcontext(prec=digits):
            stacks = (np.array(each, object) for each in zip(*map(exact_row, rows), strict=True))
            reach[rows] = _carefully(Question(*map(_decimals, stacks)))
    return reach


def _from_several_starts(question: Question) -> tuple[NDArray[np.int64], list[Landing]]:
    """From L itself, then from other points of its slack, as L may sit on a flat spot."""
    count, entries = len(question.L), question.L[0].size
    scattered = 0.5 * np.sin(1 + np.arange(entries) ** 2)
    reach = np.full(count, Reach.OUTSIDE, dtype=np.int64)
    landings = []
    for start in (0 * scattered, scattered, -scattered[::-1]):
        rows = np.flatnonzero(reach != Reach.WITHIN)
        if rows.size:
            landings.append(_newton(question[rows], np.tile(start, (rows.size, 1))))
            reach[rows] = np.maximum(reach[rows], landings[-1].reach)
    return reach, landings


def _newton(question: Question, start: Floats) -> Landing:
    count, n, q = question.L.shape
    precise = question.L.dtype == object
    x = _decimals(start) if precise else start.copy()
    reach = np.full(count, Reach.UNDECIDED, dtype=np.int64)
    normals = np.zeros((count, n, n * q))
    radius = np.sqrt(n * q)  # of the ball around the slack's box
    rows = np.arange(count)
    for _ in range(MAX_STEPS):
        now = question[rows]
        L = now.L + now.slack * x[rows].reshape(-1, n, q)
        coefficients, J = linearise(now.F, now.H, L)
        noise = np.zeros((len(rows), n)) if precise else _rounding_noise(now)
        Q, steps, noise = orthonormalise(
            J * now.slack.reshape(-1, 1, n * q), now.wanted - coefficients, noise
        )
        sizes = np.abs(steps.astype(np.float64))
        # Far from the answer the later equations mislead, so each waits for those before it.
        near = np.logical_and.accumulate(sizes <= 3 * radius, axis=1)
        consulted = np.hstack([np.ones((len(rows), 1), dtype=bool), near[:, :-1]])
        trusted = (~consulted | (noise <= TRUSTED * np.maximum(sizes, 1))).all(axis=1)
        x[rows] += (np.where(near[:, :, None], Q * steps[:, :, None], 0)).sum(axis=1)

        here = x[rows].astype(np.float64)
        settled = trusted & (np.where(near, sizes, 0) <= SETTLED).all(axis=1)
        arrived = settled & near.all(axis=1)
        lost = (settled & ~arrived) | (trusted & (np.abs(here).max(axis=1) > 20 * radius))
        reach[rows[lost]] = Reach.OUTSIDE
        normals[rows[arrived]] = Q[arrived].astype(np.float64)
        reach[rows[arrived]] = _reach_of(
            here[arrived], normals[rows[arrived]], noise[arrived].sum(axis=1)
        )
        rows = rows[trusted & ~settled & ~lost]
        if not rows.size:
            break
    return Landing(reach, x.astype(np.float64), normals)


def _reach_of(x: Floats, normals: Floats, blur: Floats) -> NDArray[np.int64]:
    """For exact gains found at x. One just outside may have a neighbour inside."""
    nearest = (normals * (normals @ x[:, :, None])).sum(axis=1)
    beyond = np.where(least_correction(nearest) - blur > 1.2, Reach.OUTSIDE, Reach.UNDECIDED)
    return np.where(np.abs(x).max(axis=1) + blur <= 1 + SETTLED, Reach.WITHIN, beyond)


def _size(question: Question) -> Floats:
    """A bound on the norm of F - LH and of what cancels inside it."""
    entries = np.abs(question.F) + np.abs(question.L) @ np.abs(question.H)
    size: Floats = np.sqrt((entries**2).sum(axis=(1, 2)))
    return size


def _rounding_noise(question: Question) -> Floats:
    n = question.F.shape[1]
    terms: Floats = _size(question)[:, None] ** np.arange(1, n + 1) + np.abs(question.wanted)
    noise: Floats = 1e-15 * n * terms
    return noise


def _digits_needed(question: Question) -> int:
    n = question.F.shape[1]
    with np.errstate(all="ignore"):
        spread = np.log10(_size(question)[0] / question.slack.min())
    # In whole words of 19 digits, so that a file's gains share a few stacks.
    return int(np.fmin(19 * np.ceil((50 + n * abs(spread)) / 19), MAX_PRECISION))


def _decimals(numbers: Numbers) -> Numbers:
    fractions = map(Fraction, numbers.ravel().tolist())
    entries = [Decimal(value.numerator) / value.denominator for value in fractions]
    return np.array(entries, dtype=object).reshape(numbers.shape)


def _carefully(question: Question) -> NDArray[np.int64]:
    reach, _ = _from_several_starts(question)
    for row in np.flatnonzero(reach == Reach.UNDECIDED).tolist():
        own = question[[row]]
        arrivals = [each for each in _from_several_starts(own)[1] if each.normals.any()]
        for landing in arrivals:
            # Often enough, and it spares a file the half second of importing the solver.
            if _newton(own, landing.x.clip(-0.5, 0.5)).reach[0] == Reach.WITHIN:
                reach[row] = Reach.WITHIN
                break
        else:
            reach[row] = max((_slide_inside(own, each) for each in arrivals), default=reach[row])
    return reach


def _slide_inside(question: Question, landing: Landing) -> Reach:
    """Moves along the exact gains to the one whose largest correction is least."""
    from scipy.optimize import linprog

    entries = landing.x.shape[1]
    box = np.hstack([np.vstack([np.eye(entries), -np.eye(entries)]), -np.ones((2 * entries, 1))])
    for _ in range(6):
        Q, x = landing.normals[0], landing.x[0]
        best = linprog(
            np.eye(entries + 1)[-1],
            A_ub=box,
            b_ub=np.zeros(2 * entries),
            A_eq=np.hstack([Q, np.zeros((len(Q), 1))]),
            b_eq=Q @ x,
            bounds=(None, None),
        )
        if not best.success:
            return Reach.UNDECIDED
        landing = _newton(question, best.x[None, :-1])
        if landing.reach[0] != Reach.UNDECIDED or not landing.normals.any():
            return Reach(landing.reach[0])
        if np.abs(landing.x[0] - x).max() <= SETTLED:
            break
    return Reach.OUTSIDE if best.fun > 1 else Reach.UNDECIDED
