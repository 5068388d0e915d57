"""Three ways to estimate one plant's state, each as a system from [u; y] to x̂.

An exercise designs one observer. Its rival gets matching poles, so that the two can be compared.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from grader.control.exact import Exact, Pole, exact, identity, independent_rows, inverse, rank
from grader.control.partition import Partition, partition
from grader.control.placement import place
from grader.control.response import decay_rate
from grader.control.system import System, product, zeros


class Plant(NamedTuple):
    A: Exact
    B: Exact  # no columns if the input is not given
    C: Exact
    discrete: bool

    def unmeasured(self) -> list[int]:
        """The states that y does not give, those that are a derivative of it first."""
        known, n = rank(self.C), len(self.A)
        states = [j for j in range(n) if rank(np.vstack([self.C, identity(n)[j]])) > known]
        return sorted(states, key=lambda state: self.derivative(state) is None)

    def derivative(self, state: int) -> tuple[int, Fraction] | None:
        """An output and c such that y' = c·x, or y[k+1] - y[k] = c·x, if there is one."""
        slopes = self.C @ self.A - (self.C if self.discrete else 0)
        for output, (slope, driven) in enumerate(zip(slopes, self.C @ self.B, strict=True)):
            # Sampling always lets a little of u through to the next y.
            if np.flatnonzero(slope).tolist() == [state] and (self.discrete or not any(driven)):
                return output, slope[state]
        return None


class Method(StrEnum):
    FULL = "full"
    REDUCED = "reduced"
    FILTER = "filter"


class Estimator(NamedTuple):
    method: Method
    system: System
    poles: tuple[Pole, ...]
    gain: Exact | None = None
    estimated: Exact | None = None  # in reduced order, the rows that take x to xb


@dataclass(frozen=True)
class Comparison:
    plant: Plant
    observers: tuple[Estimator, ...]  # full order, then reduced unless y gives the whole state

    def estimators(self, state: int) -> list[Estimator]:
        """Every way to estimate this state, each with that single output."""
        found = [each._replace(system=each.system.output(state)) for each in self.observers]
        derivative = self.plant.derivative(state)
        if derivative and state in self.plant.unmeasured():
            slowest = _by_speed(found[-1].poles, self.plant.discrete)[0]
            pole = _as_real(slowest, self.plant.discrete)
            if decay_rate(complex(pole), self.plant.discrete) > 0:
                found.append(filtered_derivative(self.plant, *derivative, pole))
        return found


def full_order(plant: Plant, L: Exact, poles: Sequence[Pole]) -> Estimator:
    A, B, C, _ = plant
    inputs = np.hstack([B, L])
    system = System(A - product(L, C), inputs, identity(len(A)), zeros(*inputs.shape))
    return Estimator(Method.FULL, system, tuple(poles), L)


def reduced_order(blocks: Partition, L: Exact, poles: Sequence[Pole], used: Exact) -> Estimator:
    """`used` takes y to the measured part xa, leaving out any redundant sensor."""
    Ahat, By, Bu = blocks.realization(L)
    back, q = inverse(blocks.T), len(used)
    direct = product(back, np.vstack([identity(q), L])) @ used
    D = np.hstack([zeros(len(back), Bu.shape[1]), direct])
    system = System(Ahat, np.hstack([Bu, By @ used]), back[:, q:], D)
    return Estimator(Method.REDUCED, system, tuple(poles), L, blocks.T[q:])


def filtered_derivative(plant: Plant, output: int, slope: Fraction, pole: Fraction) -> Estimator:
    """a·s / (s + a) with a = -pole, or a·(z - 1) / (z - pole) with a = 1 - pole, over the slope."""
    a = plant.discrete - pole
    inputs = plant.B.shape[1]
    pick = identity(inputs + len(plant.C))[[inputs + output]]
    system = System(exact([[pole]]), a * pick, exact([[-a / slope]]), a / slope * pick)
    return Estimator(Method.FILTER, system, (Pole(pole),))


def around_full_order(plant: Plant, L: Exact, poles: Sequence[Pole]) -> Comparison:
    """The reduced-order rival keeps the slowest poles."""
    A, B, C, discrete = plant
    n, sensors = len(A), independent_rows(C)
    full = full_order(plant, L, poles)
    if len(sensors) == n:
        return Comparison(plant, (full,))
    candidates = np.vstack([C, identity(n)])
    blocks = partition(A, B, candidates[independent_rows(candidates)], len(sensors))
    kept = slowest_poles(poles, n - len(sensors), discrete)
    gain = place(blocks.Abb, blocks.Aab, kept)
    return Comparison(plant, (full, reduced_order(blocks, gain, kept, identity(len(C))[sensors])))


def around_reduced_order(
    plant: Plant, blocks: Partition, L: Exact, poles: Sequence[Pole]
) -> Comparison:
    """The full-order rival adds poles twice as fast as the fastest."""
    A, _, C, discrete = plant
    fastest = _as_real(_by_speed(poles, discrete)[-1], discrete)
    added = Pole(_brief(fastest**2) if discrete else 2 * fastest)
    extended = (*poles, *[added] * len(C))
    full = full_order(plant, place(A, C, extended), extended)
    return Comparison(plant, (full, reduced_order(blocks, L, poles, identity(len(C)))))


def _by_speed(poles: Sequence[Pole], discrete: bool) -> list[Pole]:
    return sorted(poles, key=lambda pole: decay_rate(complex(pole), discrete))


def slowest_poles(poles: Sequence[Pole], count: int, discrete: bool) -> list[Pole]:
    kept: list[Pole] = []
    for pole in _by_speed([pole for pole in poles if pole.imag >= 0], discrete):
        if pole.imag and len(kept) + 2 <= count:
            kept += [pole, pole.conjugate()]
        elif len(kept) < count:
            kept.append(Pole(_as_real(pole, discrete)))
    return kept


def _as_real(pole: Pole, discrete: bool) -> Fraction:
    """The real pole that decays as fast."""
    return _brief(abs(complex(pole))) if discrete and pole.imag else pole.real


def _brief(z: Fraction | float) -> Fraction:
    """A point of the z-plane with two digits of its distance from 1, which sets its speed."""
    return 1 - Fraction(f"{float(1 - z):.2g}")
