"""The pictures that go with a worked solution: those that its steps make apt."""

from collections.abc import Iterable, Iterator
from contextlib import suppress

from grader.control.exact import Pole
from grader.exercises import Problem
from grader.exercises.comparison import compared_states, comparison_of
from grader.exercises.quantities.gains import placed_K, placed_L
from grader.exercises.quantities.loop import controller_poles
from grader.exercises.quantities.observer import Ahat, observer_poles
from grader.exercises.quantities.optimal import kalman_gain, lqr_gain
from grader.exercises.quantities.plant import discrete, observed_names, plant_poles
from grader.exercises.quantities.poles import wanted_controller_poles, wanted_poles
from grader.exercises.quantities.working import UNWORKABLE, Working
from grader.plots.bode import BodePlot
from grader.plots.diagram import Diagram
from grader.plots.error import ErrorPlot, estimated_states
from grader.plots.feedback import gain_figures
from grader.plots.figure import Figure
from grader.plots.plane import Plane
from grader.plots.runs.disturbance import DisturbancePlot
from grader.plots.runs.kalman import KalmanPlot
from grader.plots.runs.sampling import SamplingPlot
from grader.plots.runs.simulation import SimulationPlot
from grader.plots.runs.step_response import StepPlot


def solution_figures(problem: Problem) -> list[Figure]:
    if problem.given.plant.parameter:
        return []
    design = _Design(problem)
    figures: list[Figure] = []
    for group in (design.sampling, design.diagram, design.gains, design.runs, design.rivals):
        with suppress(*UNWORKABLE):  # a picture may need what no step does, such as C
            figures += group()
    return figures


class _Design:
    """What the steps have designed by the end."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self.given, last = problem, problem.given, problem.steps[-1]
        self.w = last.key.settling(last.settles) if last.settles else last.key
        pieces = [piece for step in problem.steps for piece in step.pieces]
        self.used = {each for piece in pieces for each in (piece.yields, *piece.rests_on)}
        self.observes = bool(problem.observer_step or self.used & {placed_L, kalman_gain})
        self.controls = bool(self.used & {placed_K, lqr_gain})

    def sampling(self) -> Iterator[Figure]:
        if self.given.asks("sampled-model"):
            yield SamplingPlot(self.w).figure()

    def diagram(self) -> Iterator[Figure]:
        given, direct = self.given, self.given.model.D is not None
        if self.observes and not (given.reduced and direct):
            closed = self.controls and not (given.integral or given.disturbance or given.reduced)
            yield Diagram(
                given.observer,
                discrete(self.w),
                observed_names(self.w),
                given.L.latex,
                given.K.latex if closed else "",
                "i" if given.asks("output-gains") else "",
                direct,
            ).figure()

    def gains(self) -> Iterator[Figure]:
        step = self.problem.observer_step
        if step:
            wanted = tuple(pole for target in step.targets for pole in target.wanted)
            yield from gain_figures(step, step.expected(step.key), self._plane(step.key, wanted))
        elif self.observes:
            poles = _complex(observer_poles(self.w))
            yield self._plane(self.w, poles)._replace(placed=False).figure()
            yield ErrorPlot(
                Ahat(self.w), poles, discrete(self.w), estimated_states(self.w)
            ).figure()
        elif self.controls or self.used & {wanted_poles, wanted_controller_poles}:
            wanted = _complex(wanted_poles(self.w)) if wanted_poles in self.used else ()
            yield self._plane(self.w, wanted).figure()

    def _plane(self, w: Working, observer: tuple[complex, ...]) -> Plane:
        controller: tuple[Pole, ...] = ()
        if discrete(w) == discrete(self.w):  # sampling may come between the two designs
            if self.controls:
                controller = controller_poles(self.w)
            elif wanted_controller_poles in self.used:
                controller = wanted_controller_poles(self.w)
        plant = _complex(plant_poles(w))
        return Plane(discrete(w), plant, observer, controller=_complex(controller))

    def runs(self) -> Iterator[Figure]:
        if self.given.asks("kalman-gain"):
            yield KalmanPlot(self.w).figure()
        if self.observes and self.given.disturbance:
            with suppress(*UNWORKABLE):
                yield DisturbancePlot(self.w, self.controls).figure()
        if self.controls:
            yield StepPlot(self.w, self.observes).figure()

    def rivals(self) -> Iterator[Figure]:
        if comparison := comparison_of(self.problem):
            states = compared_states(comparison.plant)
            yield from (BodePlot(comparison, state).figure() for state in states)
            yield SimulationPlot(comparison, states[0]).figure()


def _complex(poles: Iterable[Pole]) -> tuple[complex, ...]:
    return tuple(map(complex, poles))
