"""What a gain does: its poles and its estimation error, for each observer of a problem."""

from collections.abc import Iterator
from fractions import Fraction

import numpy as np

from grader.control.exact import Exact, floats
from grader.control.system import product
from grader.exercises import Problem, Result, Verdict
from grader.exercises.quantities.plant import discrete, plant_poles
from grader.exercises.steps.observer.specified_gain import SpecifiedGain
from grader.exercises.steps.placing import PlacedGain
from grader.plots.error import ErrorPlot, estimated_states
from grader.plots.figure import Figure
from grader.plots.plane import Plane

# The steps whose answers can be read, wholly or in part, off the plant's poles.
_SHOWN_BY_PLANT = {
    "transfer-function",
    "plant-poles",
    "sampled-model",
    "canonical-form",
    "transformation",
    "hidden-modes",
    "error-polynomial",
}
_SHOWN_BY_WANTED = {"wanted-poles", "wanted-polynomial", "wanted-controller-poles", "plant-poles"}
_UNMOVED = 0.05  # a pole this near one of the plant's shows where that is


def feedback_figures(problem: Problem, result: Result) -> list[Figure]:
    """Nothing if the answer holds no gain that could be judged.

    Whatever would answer a step that the student has yet to get right is left out.
    """
    step = problem.observer_step
    if step is None or result.gain is None or not result.poles:
        return []
    right = {p.name for p in result.parts if p.verdict is Verdict.CORRECT and not p.carried}
    unsolved = {each.entry.step for each in problem.steps if each.name not in right}
    if problem.given.plant_is_hidden and unsolved & {"model", "canonical-form"}:
        return []  # every curve and pole would come from the matrices that are asked for

    plant, wanted = tuple(map(complex, plant_poles(step.key))), result.wanted
    scaled = "controller_spec" in problem.given.source and "wanted-controller-poles" in unsolved
    if unsolved & _SHOWN_BY_PLANT or scaled:
        rest = discrete(step.key)
        if any(abs(a - p) <= _UNMOVED * abs(p - rest) + 1e-9 for a in result.poles for p in plant):
            return []
        plant = ()
    if unsolved & _SHOWN_BY_WANTED and "observer_spec" in problem.given.source:
        wanted = ()

    L = step.expected(step.key)  # the floats kept of it may be too short for a sensitive plant
    if not np.array_equal(floats(L), result.gain):
        L = np.array([[Fraction(repr(float(entry))) for entry in row] for row in result.gain])
    return list(gain_figures(step, L, Plane(discrete(step.key), plant, wanted, result.poles)))


def gain_figures(step: PlacedGain, L: Exact, poles: Plane) -> Iterator[Figure]:
    """The `poles` are each observer's in turn. If none is achieved, L is the key."""
    n, separate = len(L), step.entry.step == "output-gains"
    region = step.region if isinstance(step, SpecifiedGain) else None
    for i, target in enumerate(step.targets):
        own, gain = slice(i * n, i * n + n), L[:, [i]] if separate else L
        plane = poles._replace(
            wanted=poles.wanted[own], achieved=poles.achieved[own], region=region
        )
        matrix, states = target.F - product(gain, target.H), estimated_states(step.key)
        error = ErrorPlot(matrix, plane.achieved or plane.wanted, target.discrete, states)
        yield plane.figure(i + 1 if separate else None)
        yield error.figure(i + 1 if separate else None)
