"""What a gain does: its poles and its estimation error, for each observer of a problem."""

from collections.abc import Iterator
from fractions import Fraction

import numpy as np

from grader.control.exact import Exact, floats
from grader.control.system import product
from grader.exercises import Problem, Result
from grader.exercises.quantities.partition import split
from grader.exercises.quantities.plant import plant_poles
from grader.exercises.steps.observer.specified_gain import SpecifiedGain
from grader.exercises.steps.placing import PlacedGain
from grader.language import Message
from grader.plots.error import ErrorPlot
from grader.plots.figure import Figure
from grader.plots.plane import Plane


def feedback_figures(problem: Problem, result: Result) -> list[Figure]:
    """Nothing if the answer holds no gain that could be judged."""
    step = problem.observer_step
    if step is None or result.gain is None or not result.poles:
        return []
    L = step.expected(step.key)  # the floats kept of it may be too short for a sensitive plant
    if not np.array_equal(floats(L), result.gain):
        L = np.array([[Fraction(repr(float(entry))) for entry in row] for row in result.gain])
    return list(gain_figures(step, L, result.wanted, result.poles))


def gain_figures(
    step: PlacedGain, L: Exact, wanted: tuple[complex, ...], achieved: tuple[complex, ...]
) -> Iterator[Figure]:
    """The poles are each observer's in turn. Without `achieved`, L is the key."""
    plant, n = tuple(map(complex, plant_poles(step.key))), len(L)
    region = step.region if isinstance(step, SpecifiedGain) else None
    separate = step.entry.step == "output-gains"
    for i, target in enumerate(step.targets):
        own, gain = slice(i * n, i * n + n), L[:, [i]] if separate else L
        plane = Plane(target.discrete, plant, wanted[own], achieved[own], region)
        matrix, poles = target.F - product(gain, target.H), achieved[own] or wanted[own]
        error = ErrorPlot(matrix, poles, target.discrete, _estimated_states(step, n))
        if separate:
            number = i + 1
            yield plane.figure(f"poles-{number}", Message("Poles of observer {i}", i=number))
            yield error.figure(f"error-{number}", Message("Error of observer {i}", i=number))
        else:
            yield plane.figure("poles", Message("Poles of the plant and the observer"))
            yield error.figure("error", Message("Estimation error over time"))


def _estimated_states(step: PlacedGain, n: int) -> tuple[str, ...]:
    if not step.given.reduced:
        return tuple(str(state + 1) for state in range(n))
    if (order := split(step.key).order) is None:
        return tuple(f"b{state + 1}" for state in range(n))
    return tuple(str(state + 1) for state in order[-n:])
