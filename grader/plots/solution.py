"""The pictures that go with a worked solution."""

from grader.exercises import Problem
from grader.exercises.comparison import compared_states, comparison_of
from grader.plots.bode import BodePlot
from grader.plots.diagram import full_order_diagram, reduced_order_diagram
from grader.plots.feedback import gain_figures
from grader.plots.figure import Figure
from grader.plots.simulation import SimulationPlot


def solution_figures(problem: Problem) -> list[Figure]:
    """Nothing for a problem that designs no observer."""
    step, comparison = problem.observer_step, comparison_of(problem)
    if step is None:
        return []
    wanted = tuple(pole for target in step.targets for pole in target.wanted)
    placed = gain_figures(step, step.expected(step.key), wanted, ())
    if comparison is None:
        return list(placed)
    states = compared_states(comparison.plant)
    return [
        _diagram(problem, comparison.plant.discrete),
        *placed,
        *(BodePlot(comparison, state).figure() for state in states),
        SimulationPlot(comparison, states[0]).figure(),
    ]


def _diagram(problem: Problem, discrete: bool) -> Figure:
    if problem.given.reduced:
        return reduced_order_diagram(discrete)
    index = "i" if problem.kind == "per-output" else ""
    return full_order_diagram(discrete, problem.given.asks("controller-gain"), index)
