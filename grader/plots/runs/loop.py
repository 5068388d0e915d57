"""The closed loop as a system whose state is the plant's, any integrator's, and the error."""

from collections.abc import Iterable

import numpy as np

from grader.control.exact import Exact, Floats, Pole, identity
from grader.control.response import (
    Clock,
    closely,
    decay_rate,
    resolvable_duration,
    simulate,
    telling_duration,
)
from grader.control.system import System, product, zeros
from grader.exercises.given import needed
from grader.exercises.quantities.gains import controller_gain
from grader.exercises.quantities.loop import closed_loop_matrix, controller_matrix, on_estimate
from grader.exercises.quantities.observer import Chat
from grader.exercises.quantities.plant import controlled, feedthrough, outputs, plant
from grader.exercises.quantities.working import Working


def closed_loop(w: Working, observed: bool, N: Exact) -> System:
    """From the first output's reference to [y; u + d]. N is the column by which it enters u."""
    K, B, C = controller_gain(w), controlled(w).B, needed(plant(w).C, "C")
    A = closed_loop_matrix(w) if observed else controller_matrix(w)
    u = np.hstack([-K, product(on_estimate(w), Chat(w))]) if observed else -K
    y = product(C, identity(len(A))[: w.given.order]) + product(feedthrough(w), u)
    entry = np.vstack([product(B, N), zeros(len(A) - len(B), 1)])
    if w.given.integral:
        entry[len(B) - outputs(w)] += 1
    return System(A, entry, np.vstack([y, u]), np.vstack([product(feedthrough(w), N), N]))


def settling_clock(poles: Iterable[Pole], discrete: bool) -> Clock:
    """Raises ArithmeticError if they are not stable, as nothing then settles."""
    values = [complex(pole) for pole in poles]
    if min(decay_rate(pole, discrete) for pole in values) <= 0:
        raise ArithmeticError
    duration = telling_duration(values, discrete)
    return Clock.lasting(resolvable_duration(values, discrete, duration), discrete)


def held_response(
    system: System, start: Exact, size: float, poles: Iterable[Pole], clock: Clock
) -> tuple[Floats, Floats]:
    """Instants and outputs under a constant input, closely enough to catch a fast first peak."""

    def respond(each: Clock) -> Floats:
        return simulate(system, start, np.full((each.instants, 1), size), each)

    return closely(map(complex, poles), clock, respond(clock), respond)


def settles_at(times: Floats, departures: Floats, band: float) -> float | None:
    """The instant from which they stay within the band, if they end there."""
    outside = np.flatnonzero(~(np.abs(departures) <= band))
    first = outside[-1] + 1 if outside.size else 0
    return float(times[first]) if first < len(times) else None
