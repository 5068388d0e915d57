"""The plant's step response, with the samples of the held model on it and Euler's beside it."""

from functools import cached_property

import numpy as np

from grader.control.exact import Floats, floats, identity
from grader.control.response import Clock, decay_rate, simulate, telling_duration
from grader.control.system import System, zeros
from grader.exercises.given import needed
from grader.exercises.quantities.plant import held
from grader.exercises.quantities.working import Working
from grader.language import Message
from grader.plots.charting import Axis, Chart, Look, Panel, Series
from grader.plots.figure import Figure
from grader.plots.style import BLUE, VERMILION, indexed, rough, time_axis

_FEWEST, _MOST = 6, 15  # samples
_BETWEEN = 12  # instants from one sample to the next


class SamplingPlot:
    def __init__(self, w: Working) -> None:
        A, B, C, D = w.given.model
        B, self.period = needed(B, "B")[:, :1], w.given.needed_period()
        self.name = "x₁" if C is None else indexed("y", len(C))
        self.input = indexed("u", held(w)[1].shape[1])
        seen = (identity(len(A)) if C is None else C)[:1], zeros(1, 1) if D is None else D[:1, :1]
        self.plant = System(A, B, *seen)
        self.held = System(held(w)[0], held(w)[1][:, :1], *seen)
        self.euler = System(identity(len(A)) + self.period * A, self.period * B, *seen)

    def figure(self) -> Figure:
        return Figure("sampling", Message("The plant and its samples"), self.describe, self.chart)

    @cached_property
    def outcome(self) -> tuple[Floats, Floats, Floats, Floats]:
        """The instants, the plant at each, and the two models at each sample."""
        poles, period = np.linalg.eigvals(floats(self.plant.A)).astype(complex), float(self.period)
        count = int(np.clip(telling_duration(poles, False) / period, _FEWEST, _MOST))
        growth = -period * min(decay_rate(pole, False) for pole in poles)
        if growth * count > 6:  # stop before the first samples are lost beside the last
            count = max(int(6 / growth), 2)
        fine, samples = (
            Clock(period / _BETWEEN, count * _BETWEEN + 1, False),
            Clock(1, count + 1, True),
        )

        def step(system: System, clock: Clock) -> Floats:
            ones = np.ones((clock.instants, 1))
            return simulate(system, zeros(len(system.A), 1), ones, clock)[:, 0]

        return (
            fine.times,
            step(self.plant, fine),
            step(self.held, samples),
            step(self.euler, samples),
        )

    def describe(self) -> Message:
        _, _, samples, euler = self.outcome
        return Message(
            "From rest, {u} steps to 1. Every {period} s the sampled model gives the plant's own "
            "{y}, with no error. Euler's rule, which is only an approximation, is off by up to "
            "{gap} in these {count} samples.",
            u=self.input,
            y=self.name,
            period=rough(float(self.period)),
            gap=rough(np.nanmax(np.abs(euler - samples), initial=0)),
            count=len(samples),
        )

    def chart(self) -> Chart:
        times, response, samples, euler = self.outcome
        instants = times[::_BETWEEN]
        series = [
            Series(times, response, Look(width=1.4), Message("Plant")),
            Series(
                instants,
                samples,
                Look(BLUE, marker="point", joined=False),
                Message("Sampled model"),
            ),
            Series(
                instants,
                euler,
                Look(VERMILION, marker="cross", joined=False),
                Message("Euler's rule"),
            ),
        ]
        # Euler's rule may run away from a stable plant, which would flatten the rest.
        near = euler[np.abs(euler) <= 3 * np.nanmax(np.abs(response), initial=0)]
        return Chart(
            time_axis(times, False), [Panel(Axis.around(self.name, response, near), series)]
        )
