"""The estimates of one state from a noisy measurement, and their errors."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from grader.control.comparison import Comparison
from grader.control.experiment import Experiment, experiment
from grader.exercises.comparison import METHOD_NAMES
from grader.language import Message, join
from grader.plots.charting import Axis, Chart, Look, Panel, Series
from grader.plots.figure import Figure
from grader.plots.style import METHOD_LINES, instant, rough, state_name, time_axis


@dataclass(frozen=True)
class SimulationPlot:
    comparison: Comparison
    state: int

    def figure(self) -> Figure:
        title = Message(
            "Estimates of {state} from a noisy measurement", state=state_name(self.state)
        )
        return Figure("simulation", title, self.describe, self.chart)

    @cached_property
    def outcome(self) -> Experiment:
        return experiment(self.comparison, self.state)

    def describe(self) -> Message:
        outcome, clock = self.outcome, self.outcome.clock
        sentences = [
            Message(
                "{state} starts at 1, and the other states and the estimators at 0. Each output "
                "carries white noise of standard deviation {deviation}.",
                state=state_name(self.state),
                deviation=rough(outcome.deviation),
            )
        ]
        if self.comparison.plant.B.size:
            sentences.append(
                Message(
                    "The input is {step}, and changes sign at {time}.",
                    step=rough(outcome.step),
                    time=instant(clock.times[clock.instants // 2], clock.discrete),
                )
            )
        for run in outcome.runs:
            sentences.append(
                Message(
                    "{method}: RMS error of {noise} from the noise, and of {bias} without noise "
                    "over the second half.",
                    method=METHOD_NAMES[run.method],
                    noise=rough(run.noise),
                    bias=rough(round(run.bias, 6)),
                )
            )
        return join(sentences)

    def chart(self) -> Chart:
        clock, truth = self.outcome.clock, self.outcome.truth
        estimates, panels = [], []
        # Noisy lines drawn over one another cannot be told apart, so each error has a panel.
        for run in self.outcome.runs:
            name, look = METHOD_NAMES[run.method], METHOD_LINES[run.method]._replace(width=1.1)
            estimates.append(Series(clock.times, truth - run.error, look, name))
            late = np.abs(run.error[clock.instants // 2 :])  # the first peak may be cut off
            limit = 1.2 * float(np.nanmax(late, initial=1))
            error = Series(clock.times, run.error, look._replace(dashes=""))
            panels.append(Panel(Axis(Message("error"), -limit, limit), [error], 60, name))
        low, high = np.nanmin(truth, initial=0), np.nanmax(truth, initial=0)
        margin = max(0.5, 0.15 * (high - low))
        axis = Axis(f"x_{{{self.state + 1}}}", low - margin, high + margin)
        true = Series(clock.times, truth, Look(), Message("True state"))
        top = Panel(axis, [*estimates, true], 140)
        return Chart(time_axis(clock.times, clock.discrete), [top, *panels])
