"""The grading rule, written once and applied to whole stacks of gains. See docs/grading.md.

The characteristic polynomial of F - LH is computed exactly from what was typed, so no verdict
depends on how floating point treats a large gain or a repeated pole.
"""

from dataclasses import dataclass
from fractions import Fraction
from math import inf

import numpy as np
from numpy.typing import NDArray

from grader.control.exact import Exact, Floats, Poles, floats, null_space, over
from grader.control.placement import observability_matrix
from grader.control.polynomial import characteristics, from_roots
from grader.control.roots import estimate_roots, precise_roots
from grader.control.rule.design import Design, Stack
from grader.control.rule.pairing import EDGE, distances, misses, pair_off
from grader.control.rule.search import Question, Reach, search

GUARD = 0.1

Flags = NDArray[np.bool_]


@dataclass(frozen=True)
class Ruling:
    """One row for each gain of a stack."""

    correct: Flags
    sensitive: Flags  # within slack but past the guard: neither right nor wrong
    stable: Flags
    poles: Poles  # achieved, each in the place of the wanted pole it pairs with
    miss: Floats  # of each, as a fraction


def judge(stack: Stack[Design]) -> Ruling:
    discrete = stack.discrete[:, None]
    tolerance = stack.each(lambda design: design.tolerance)
    wanted = stack.wanted - discrete
    loop = _Loop(stack)
    with np.errstate(all="ignore"):
        deviation = np.abs(loop.errors[:, 1:]) / from_roots(-distances(wanted))[:, 1:]
        guarded = (deviation <= GUARD * EDGE).all(axis=1)
        # Poles within tolerance cannot move coefficient k by more than this.
        bound = (1 + tolerance[:, None] * EDGE) ** np.arange(1, stack.n + 1) - 1
        close = guarded | (deviation <= bound * EDGE).all(axis=1)
        poles, error = loop.poles(wanted)
        doubtful = close & _doubtful(poles, error, wanted, tolerance, discrete)
        for row in np.flatnonzero(doubtful).tolist():
            poles[row], error[row] = precise_roots(loop.polynomial(row)), 0
        stable = (_margin(poles, discrete) > np.minimum(error, 1e-10 * np.abs(poles))).all(axis=1)
        every_miss = misses(poles, wanted)
        partner = pair_off(every_miss, tolerance)

    miss = np.take_along_axis(every_miss, partner[:, :, None], axis=2)[:, :, 0]
    poles_pass = close & (miss <= tolerance[:, None] * EDGE).all(axis=1)
    rounding_on = stack.each(lambda design: design.digits is not None)
    reach = _reach(stack, np.flatnonzero(rounding_on & ~poles_pass), loop, wanted)
    guarded &= stable | ~stack.each(lambda design: design.is_stable)
    correct = poles_pass | ((reach == Reach.WITHIN) & guarded)
    sensitive = ~correct & (reach != Reach.OUTSIDE)
    achieved = np.take_along_axis(poles, partner, axis=1) + discrete
    return Ruling(correct, sensitive, np.asarray(stable), achieved, miss)


class _Loop:
    """The exact characteristic polynomial of each F - LH, in s or in z - 1."""

    def __init__(self, stack: Stack[Design]) -> None:
        self.stack = stack
        typed = stack.denominators[:, 0]
        powers = np.arange(stack.n + 1, dtype=object)
        F, H = np.split(stack.each(lambda d: d.whole.pair, object), [stack.n], axis=1)
        typed_powers = typed**powers
        self.scales = (
            typed_powers * stack.each(lambda d: d.whole.denominator, object)[:, None] ** powers
        )
        self.achieved = characteristics(F * stack.denominators - stack.numerators @ H)
        self.wanted = stack.each(lambda d: d.whole.wanted, object) * typed_powers
        self.is_exact = (self.achieved == self.wanted).all(axis=1)
        self.errors = _quotients(self.achieved - self.wanted, self.scales)

    def polynomial(self, row: int, wanted: bool = False) -> list[Fraction]:
        numerators = (self.wanted if wanted else self.achieved)[row]
        return list(map(Fraction, numerators, self.scales[row]))

    def poles(self, wanted: Poles) -> tuple[Poles, Floats]:
        poles, error = wanted.astype(np.complex128), np.zeros(wanted.shape)
        rows = np.flatnonzero(~self.is_exact)
        coefficients = _quotients(self.achieved[rows], self.scales[rows])
        finite = np.isfinite(coefficients).all(axis=1)
        if finite.any():
            poles[rows[finite]], error[rows[finite]] = estimate_roots(coefficients[finite])
        if not finite.all():  # absurdly large gains, whose poles are only to be shown
            F, H = self.stack.plant
            poles[rows[~finite]] = np.linalg.eigvals((F - self.stack.L @ H)[rows[~finite]])
        return poles, error


def _quotients(numerators: Exact, denominators: Exact) -> Floats:
    try:
        return floats(numerators / denominators)
    except OverflowError:
        huge = np.abs(numerators) > denominators * 10**300
        return np.where(huge, inf, floats(np.where(huge, 0, numerators) / denominators))


def _margin(poles: Poles, discrete: Flags) -> Floats:
    """How far inside the stable region each pole is; in discrete time a pole is given as z - 1."""
    return -poles.real - np.where(discrete, np.abs(poles) ** 2 / 2, 0)


def _doubtful(
    poles: Poles, error: Floats, wanted: Poles, tolerance: Floats, discrete: Flags
) -> Flags:
    """Rows where a pole's own error could carry it across a tolerance or out of stability."""
    blur = error[:, None, :] / distances(wanted)[:, :, None]
    on_edge = np.abs(misses(poles, wanted) - tolerance[:, None, None]) <= blur
    on_edge |= (np.abs(_margin(poles, discrete)) <= error)[:, None, :]
    return np.asarray((on_edge & (blur > 1e-12)).any(axis=(1, 2)))


def _reach(
    stack: Stack[Design], rows: NDArray[np.intp], loop: _Loop, wanted: Poles
) -> NDArray[np.int64]:
    """For the given rows, whether an exact gain lies within the slack."""
    reach = np.full(len(stack.L), Reach.OUTSIDE, dtype=np.int64)
    rows = rows[stack.L[rows].any(axis=(1, 2))]  # L = 0 has no slack at all
    if not rows.size:
        return reach
    if stack.q == 1:
        for row in [row for row in rows.tolist() if stack.designs[row].hidden]:
            reach[row] = _reach_of_many(stack.designs[row], stack.L[row], stack.slack[row])
        exact = np.array([stack.designs[row].float_gain for row in rows])
        within = (np.abs(stack.L[rows] - exact) <= stack.slack[rows] * EDGE).all(axis=(1, 2))
        reach[rows[within]] = Reach.WITHIN
        return reach

    def exactly(position: int) -> list[Exact]:
        row = rows[position]
        pair, _, d = stack.designs[row].whole
        F, H = np.split(over(pair, d), [stack.n])
        L = over(stack.numerators[row], stack.denominators[row, 0, 0])
        coefficients = np.array(loop.polynomial(row, wanted=True)[1:], dtype=object)
        return [F, H, L, stack.slack[row].astype(object), coefficients]

    question = Question(*stack.plant, stack.L, stack.slack, from_roots(wanted)[:, 1:])
    reach[rows] = search(question[rows], exactly)
    return reach


def _reach_of_many(design: Design, L: Floats, slack: Floats) -> Reach:
    """With one output and hidden modes, the exact gains are one of them plus anything hidden."""
    from scipy.optimize import linprog

    N = floats(null_space(observability_matrix(design.F, design.H))) / slack
    N /= np.abs(N).max(axis=0)
    gap, ones = ((design.float_gain - L) / slack).ravel(), np.ones((len(L), 1))
    gap -= N @ np.linalg.lstsq(N, gap, rcond=None)[0]
    best = linprog(
        np.eye(N.shape[1] + 1)[-1],
        A_ub=np.block([[N, -ones], [-N, -ones]]),
        b_ub=np.concatenate([-gap, gap]),
        bounds=(None, None),
    )
    return Reach.WITHIN if best.success and best.fun <= 1 + 1e-6 else Reach.OUTSIDE
