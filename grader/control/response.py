"""Responses over time.

They are computed in long decimals. In floats the rounding of A - LC alone can make a right gain
of high order look unstable, and a wild gain overflows.
"""

import cmath
import math
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal, localcontext
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from grader.control.exact import Exact, Floats, floats, identity
from grader.control.system import System, zeros

_POINTS = 300
_MOST_PERIODS = 20
_MOST_CLOSE_UPS = 2
_TAYLOR_TERMS = 16  # and one more for each state, as a pole may be repeated that often
_SPARE_DIGITS = 40
_GROWTH_POWER = 64
_TAME = 1e3
_LARGEST = 1e250  # leaves a plot's arithmetic room below the largest float


class Clock(NamedTuple):
    """So many `instants`, `step` apart: seconds, or whole samples in discrete time."""

    step: float
    instants: int
    discrete: bool

    @staticmethod
    def lasting(duration: float, discrete: bool) -> "Clock":
        if not discrete:
            return Clock(duration / _POINTS, _POINTS + 1, False)
        step = math.ceil(duration / _POINTS)
        return Clock(step, math.ceil(duration / step) + 1, True)

    @property
    def times(self) -> Floats:
        return np.arange(self.instants, dtype=np.float64) * self.step


def decay_rate(pole: complex, discrete: bool) -> float:
    """σ in e^(-σt), a second or a sample; negative if the mode grows."""
    if not discrete:
        return -pole.real
    return -math.log(abs(pole)) if pole else math.inf


def telling_duration(poles: Iterable[complex], discrete: bool) -> float:
    """Long enough to see the slowest mode settle, or the fastest one run away."""
    poles = list(poles)
    rate = min(decay_rate(pole, discrete) for pole in poles)
    if discrete:
        settling = min((6 + len(poles)) / abs(rate), 1e6) if abs(rate) > 1e-9 else 40
        return max(settling, len(poles) + 6)
    slowest = min((abs(pole) for pole in poles if pole), default=1.0)
    if abs(rate) < 1e-9 * slowest:
        return 25 / slowest  # neither dies nor grows: four periods
    return (6 + len(poles)) / abs(rate)


def resolvable_duration(poles: Iterable[complex], discrete: bool, duration: float) -> float:
    """As much of `duration` as a clock can follow without aliasing a lasting oscillation."""
    lasting = [pole for pole in poles if decay_rate(pole, discrete) * duration < 60]
    fastest = max((abs(cmath.phase(p) if discrete else p.imag) for p in lasting), default=0)
    longest = _MOST_PERIODS * 2 * math.pi / fastest if fastest else math.inf
    return min(duration, max(longest, _POINTS * discrete))


def closely(
    poles: Iterable[complex], clock: Clock, coarse: Floats, respond: Callable[[Clock], Floats]
) -> tuple[Floats, Floats]:
    """Instants and values: those of `clock`, which are `coarse`, and more near the start."""
    finer = _close_ups(poles, clock)
    times, order = np.unique(np.concatenate([c.times for c in (clock, *finer)]), return_index=True)
    return times, np.concatenate([coarse, *map(respond, finer)])[order]


def _close_ups(poles: Iterable[complex], clock: Clock) -> list[Clock]:
    """Finer clocks for the start, where fast modes peak between two instants of `clock`."""
    speeds = sorted(
        1.0 if clock.discrete else abs(pole)  # no mode is faster than a sample
        for pole in poles
    )
    steps = [clock.step]
    for speed in speeds:
        if speed * steps[-1] > 1:
            steps.append(1 if clock.discrete else 0.1 / speed)
    return [Clock(step, _POINTS // 2, clock.discrete) for step in steps[1:][-_MOST_CLOSE_UPS:]]


def free_response(M: Exact, start: Exact, clock: Clock) -> Floats:
    """The states of e' = Me, an instant a row."""
    with _advancing(M, clock) as advance:
        # Floats halve a picture's time, and will do while no product is large enough to cancel.
        with np.errstate(all="ignore"):
            states, size = _doubled(advance.astype(np.float64), floats(start), clock.instants)
        if not size < _TAME:
            states, _ = _doubled(advance, _decimals(start), clock.instants)
        return _drawable(states.T)


def _doubled(advance: NDArray[Any], states: NDArray[Any], count: int) -> tuple[NDArray[Any], Any]:
    """So many states, twice as many at each turn, and the summed size of the powers used."""
    size = 0
    while (known := states.shape[1]) < count:
        size += np.abs(advance).max()
        states = np.concatenate([states, advance @ states[:, : count - known]], axis=1)
        advance = advance @ advance
    return states, size


def simulate(system: System, start: Exact, inputs: Floats, clock: Clock) -> Floats:
    """The outputs, an instant a row, with each row of `inputs` held until the next."""
    n, m = system.B.shape
    held = identity(m) if clock.discrete else zeros(m, m)
    joint = np.block([[system.A, system.B], [zeros(m, n), held]])
    outputs = np.hstack([system.C, system.D])
    with _advancing(joint, clock, outputs) as advance:
        state, history = _decimals(start).ravel(), []
        for row in _decimals(inputs):
            history.append(np.concatenate([state, row]))
            state = advance[:n] @ history[-1]
        return _drawable(np.array(history) @ _decimals(outputs).T)


@contextmanager
def _advancing(M: Exact, clock: Clock, *others: Exact) -> Iterator[NDArray[Any]]:
    """What takes the state to the next instant, with digits enough to use it and `others`."""
    if not clock.discrete:
        M = M * Fraction(clock.step)
    with localcontext(Context(_SPARE_DIGITS, Emax=MAX_EMAX, Emin=MIN_EMIN, traps=[])) as context:
        # Digits are lost to large entries, and to terms that cancel more at every product.
        sizes = np.abs(_decimals(M))
        largest = max(sizes.max(), Decimal(1), *(np.abs(_decimals(N)).max() for N in others))
        context.prec += largest.adjusted() + _growth(sizes)
        if clock.discrete:
            yield np.linalg.matrix_power(_decimals(M), int(clock.step))
        else:
            yield _exponential(_decimals(M))


def _drawable(values: NDArray[Any]) -> Floats:
    """A value too large to draw is NaN."""
    found = values.astype(np.float64)
    return np.where(np.abs(found) < _LARGEST, found, np.nan)


def _growth(M: NDArray[Any]) -> int:
    """b with every eigenvalue below 2^b. The norm of a badly scaled M would give far too many."""
    norm = np.abs(np.linalg.matrix_power(M, _GROWTH_POWER)).sum()
    return math.ceil((norm.adjusted() + 1) * math.log2(10) / _GROWTH_POWER) if norm > 1 else 0


def _exponential(M: NDArray[Any]) -> NDArray[Any]:
    """e^M by scaling and squaring. SciPy's takes only floats."""
    halvings = _growth(M) + 1
    small = M / Decimal(2) ** halvings
    result = unit = _decimals(identity(len(M)))
    for k in range(_TAYLOR_TERMS + len(M), 0, -1):
        result = unit + small @ result / k
    for _ in range(halvings):
        result = result @ result
    return result


def _decimals(M: NDArray[Any]) -> NDArray[Any]:
    ratios = [entry.as_integer_ratio() for entry in M.ravel().tolist()]
    return np.array([Decimal(a) / b for a, b in ratios], dtype=object).reshape(M.shape)
