"""A constant disturbance as the observer finds it, and the output as the loop cancels it."""

from functools import cached_property

import numpy as np

from grader.control.exact import Floats, identity
from grader.control.system import System, zeros
from grader.exercises.quantities.loop import controller_poles
from grader.exercises.quantities.observer import Ahat, Chat, observer_poles
from grader.exercises.quantities.partition import split
from grader.exercises.quantities.plant import (
    controlled_order,
    discrete,
    inputs,
    observed_order,
    outputs,
)
from grader.exercises.quantities.working import Working
from grader.language import Message, join
from grader.plots.charting import Axis, Chart, Panel
from grader.plots.figure import Figure
from grader.plots.runs.loop import closed_loop, held_response, settles_at, settling_clock
from grader.plots.style import LINES, indexed, instant, level, rough, signal, time_axis

_SETTLED = 0.02


class DisturbancePlot:
    """The first input's disturbance is 1 from the start, and all else is 0."""

    def __init__(self, w: Working, controlled: bool) -> None:
        self.w, n = w, w.given.order
        self.poles = observer_poles(w) + (controller_poles(w) if controlled else ())
        self.clock = settling_clock(self.poles, discrete(w))
        to_estimated = split(w).T[outputs(w) :] if w.given.reduced else identity(observed_order(w))
        self.first_error = to_estimated[:, [n]]
        self.error = System(Ahat(w), zeros(len(Ahat(w)), 1), Chat(w)[[n]], zeros(1, 1))
        self.loop = closed_loop(w, True, zeros(inputs(w), 1)) if controlled else None

    def figure(self) -> Figure:
        return Figure("disturbance", Message("Estimating a disturbance"), self.describe, self.chart)

    @cached_property
    def outcome(self) -> tuple[Floats, Floats, Floats | None]:
        """The instants, the estimate, and the first output if the loop is closed."""
        times, error = held_response(self.error, self.first_error, 0, self.poles, self.clock)
        y = None
        if self.loop:
            start = np.vstack([zeros(controlled_order(self.w), 1), self.first_error])
            y = held_response(self.loop, start, 0, self.poles, self.clock)[1][:, 0]
        return times, 1 - error[:, 0], y

    def describe(self) -> Message:
        times, estimate, y = self.outcome
        sentences = [
            Message(
                "The plant is at rest when a constant {d} = 1, unknown to the observer, is added "
                "to its input.",
                d=indexed("d", inputs(self.w)),
            )
        ]
        if (time := settles_at(times, estimate - 1, _SETTLED)) is not None:
            since = instant(time, self.clock.discrete)
            sentences.append(
                Message("From {time}, its estimate stays within 2% of it.", time=since)
            )
        if y is not None:
            sentences.append(
                Message(
                    "The controller subtracts the estimate, so {y} departs by {peak} at most and "
                    "returns to 0.",
                    y=indexed("y", outputs(self.w)),
                    peak=rough(np.nanmax(np.abs(y), initial=0)),
                )
            )
        return join(sentences)

    def chart(self) -> Chart:
        (times, estimate, y), is_discrete = self.outcome, self.clock.discrete
        series = [
            signal(times, estimate, LINES[0], Message("Estimate"), is_discrete),
            level(times, 1, Message("Disturbance")),
        ]
        axis = Axis.around(indexed("d", inputs(self.w)), estimate, np.ones(1))
        panels = [Panel(axis, series, 200 if y is None else 140)]
        if y is not None:
            output = [signal(times, y, LINES[0], "", is_discrete)]
            axis = Axis.around(indexed("y", outputs(self.w)), y)
            panels.append(Panel(axis, output, 100, Message("Output of the closed loop")))
        return Chart(time_axis(times, is_discrete), panels)
