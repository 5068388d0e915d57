"""A specification as a region of the s-plane, and the poles in it that are nearest to a gain."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from grader.control.exact import Floats, Pole, Poles
from grader.control.polynomial import from_roots
from grader.control.rule.linearisation import orthonormalise, residual_and_slopes

SETTLING_CONSTANTS = 4  # to within 2%

_DEADBEAT = 1e-12  # stands in for z = 0, which has no logarithm

_HOPELESS = 1e30  # slacks; also keeps the optimiser's squares from overflowing


def to_s_plane(poles: Poles, period: float | None) -> Poles:
    """`period` is None in continuous time."""
    if period is None:
        return poles
    logarithms = np.log(np.where(np.abs(poles) > _DEADBEAT, poles, _DEADBEAT))
    return np.asarray(logarithms / period, dtype=np.complex128)


def slowest_rate(s: Poles) -> float:
    return float(-s.real.max())


def least_damping(s: Poles) -> float:
    return float((-s.real / np.maximum(np.abs(s), 1e-300)).min())


@dataclass(frozen=True)
class Region:
    """The slowest pole decays at a rate from `low` to `high`; every pole has this damping."""

    low: float
    high: float
    damping: float
    period: float | None

    def holds(self, poles: Poles, tolerance: float) -> bool:
        s = to_s_plane(poles, self.period)
        rate = slowest_rate(s)
        in_time = rate > 0 and self.low * (1 - tolerance) <= rate <= self.high * (1 + tolerance)
        return in_time and least_damping(s) >= self.damping * (1 - tolerance)

    def sample(self, n: int, rate_if_free: float) -> tuple[Pole, ...]:
        """Distinct real poles inside the region, with as few digits as it allows."""
        low = self.low or min(rate_if_free, self.high)
        high = min(self.high, 1.5 * low)
        high -= (high - low) / 100  # an upper bound is nothing to aim at
        if self.period is None:
            first = _shortest_between(low, high)
            step = _shortest_between(float(first) / 10, float(first) / 4)
            return tuple(Pole(-first - k * step) for k in range(n))
        first = _shortest_between(math.exp(-high * self.period), math.exp(-low * self.period))
        gap = float(min(first / n, (1 - first) / 4))
        step = _shortest_between(gap / 2.5, gap)
        return tuple(Pole(first - k * step) for k in range(n))


def _shortest_between(low: float, high: float) -> Fraction:
    """The least positive decimal with the fewest digits from `low` to `high`."""
    unit = Fraction(10) ** math.ceil(math.log10(max(high, _DEADBEAT)))
    while (value := max(math.ceil(low * (1 - 1e-9) / unit), 1) * unit) > max(high, _DEADBEAT) * (
        1 + 1e-9
    ):
        unit /= 10
    return value


class Pattern(NamedTuple):
    """Distinct poles, those that stand for a conjugate pair first, and how often each occurs."""

    poles: Poles
    times: NDArray[np.int64]
    pairs: int


def nearest_poles(
    region: Region, F: Floats, H: Floats, L: Floats, slack: Floats, achieved: Poles
) -> Iterator[tuple[Pole, ...]]:
    """For each likely pattern, the poles in the region that need the least change of L.

    Rounding scatters a repeated pole into a ring, part of which can leave the region.
    """
    from scipy.optimize import least_squares

    n = len(F)
    offset, J = residual_and_slopes(F[None], H[None], L[None], from_roots(np.zeros((1, n))))
    # The change needed is linear in the wanted coefficients; find that map's columns at once.
    J = np.tile(J * slack.reshape(1, 1, -1), (n, 1, 1))
    to_slacks = orthonormalise(J, np.eye(n), np.zeros((n, n)))[1].T

    def change(parameters: Floats, pattern: Pattern) -> Floats:
        wanted = from_roots(_poles(region, parameters, pattern)[None])[0, 1:]
        return np.array(to_slacks @ (wanted + offset[0]))

    for pattern in (*_gathered(achieved), *_flattened(achieved), *_customary(achieved)):
        start, bounds = _start(region, pattern)
        if not np.abs(change(start, pattern)).max() < _HOPELESS:
            continue
        best = least_squares(
            change, start, bounds=bounds, args=(pattern,), x_scale="jac", max_nfev=60
        )
        if np.abs(best.fun).max() <= math.sqrt(L.size):
            poles = _poles(region, best.x, pattern)
            yield tuple(Pole(Fraction(p.real), Fraction(p.imag)) for p in poles)


def _gathered(achieved: Poles) -> Iterator[Pattern]:
    """Rings drawn back into repeated poles by Prony's method, as rounding spares power sums."""
    n, centre = len(achieved), achieved.mean().real
    unit = np.abs(achieved - centre).max() or 1
    sums = np.vander((achieved - centre) / unit, 2 * n, increasing=True).sum(axis=0).real
    for distinct in range(1, n):
        hankel = sums[np.add.outer(range(distinct), range(distinct))]
        recurrence = np.linalg.lstsq(hankel, -sums[distinct : 2 * distinct], rcond=None)[0]
        nodes = np.roots([1, *recurrence[::-1]]).astype(complex)
        powers = np.vander(nodes, increasing=True).T
        times = np.linalg.lstsq(powers, sums[:distinct], rcond=None)[0].real.round().astype(int)
        upper, real = (
            np.flatnonzero(side & (times > 0)) for side in (nodes.imag > 0, nodes.imag == 0)
        )
        if 2 * times[upper].sum() + times[real].sum() == n:
            kept = np.concatenate([upper, real])
            yield Pattern(centre + unit * nodes[kept], times[kept], len(upper))


def _flattened(achieved: Poles) -> Iterator[Pattern]:
    """Every pole by itself, with fewer and fewer of the pairs pressed onto the real axis."""
    upper, real = achieved[achieved.imag > 0], achieved[achieved.imag == 0]
    upper = upper[np.argsort(-upper.imag / np.abs(upper))]
    if 2 * len(upper) + len(real) == len(achieved):
        for pairs in range(len(upper) + 1):
            poles = np.concatenate([upper, upper[pairs:], real])
            yield Pattern(poles, np.ones(len(poles), dtype=np.int64), pairs)


def _customary(achieved: Poles) -> Iterator[Pattern]:
    """For rings too wide to read: two repeated real poles, or one repeated pair."""
    n, ordered = len(achieved), np.sort(achieved.real).astype(complex)
    for cut in range(1, n):
        halves = np.array([ordered[:cut].mean(), ordered[cut:].mean()])
        yield Pattern(halves, np.array([cut, n - cut]), 0)
    if n > 1:
        yield Pattern(ordered.mean() * np.array([1 + 0.3j, 1]), np.array(divmod(n, 2)), 1)


def _start(region: Region, pattern: Pattern) -> tuple[Floats, tuple[Floats, Floats]]:
    """The parameters, which are every decay rate and then each pair's (ω/σ)², with their bounds."""
    s, pairs = to_s_plane(pattern.poles, region.period), pattern.pairs
    start = np.concatenate([-s.real, np.nan_to_num((s.imag / s.real)[:pairs] ** 2)])
    widest = max(1 / region.damping**2 - 1, 1e-18) if region.damping else math.inf
    lowest = np.array([region.low or 1e-9] * len(s) + [0] * pairs)
    highest = np.array([math.inf] * len(s) + [widest] * pairs)
    highest[np.where(pattern.times > 0, s.real, -math.inf).argmax()] = region.high * (1 + 1e-12)
    return np.clip(start, lowest, highest), (lowest, highest)


def _poles(region: Region, parameters: Floats, pattern: Pattern) -> Poles:
    rates, spread = np.split(parameters, [len(pattern.poles)])
    s = rates * (-1 + 1j * np.sqrt(np.pad(spread, (0, len(rates) - pattern.pairs))))
    poles = np.repeat(s if region.period is None else np.exp(s * region.period), pattern.times)
    return np.concatenate([poles, poles[: pattern.times[: pattern.pairs].sum()].conj()])
