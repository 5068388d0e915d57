"""The estimates of one state from a noisy measurement, and their errors."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from grader.control.comparison import Comparison
from grader.control.experiment import Experiment, experiment
from grader.exercises.comparison import METHOD_NAMES
from grader.language import Message, join
from grader.plots.figure import Canvas, Figure
from grader.plots.style import INK, METHOD_LINES, instant, legend, rough, state_name, time_label


@dataclass(frozen=True)
class SimulationPlot:
    comparison: Comparison
    state: int

    def figure(self) -> Figure:
        title = Message(
            "Estimates of {state} from a noisy measurement", state=state_name(self.state)
        )
        return Figure("simulation", title, self.describe, self.draw, 5.6)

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

    def draw(self, canvas: Canvas, language: str) -> None:
        outcome, clock = self.outcome, self.outcome.clock
        # Noisy lines drawn over one another cannot be told apart, so each error has a panel.
        ratios = [2.2] + [1] * len(outcome.runs)
        canvas.set_layout_engine("constrained")
        top, *panels = canvas.subplots(len(ratios), sharex=True, height_ratios=ratios)
        name = f"x_{{{self.state + 1}}}"
        truth = Message("True state").render(language)
        top.plot(clock.times, outcome.truth, color=INK, lw=1.6, label=truth, zorder=3)
        top.set_ylabel(f"${name}$")

        for axes, run in zip(panels, outcome.runs, strict=True):
            label = METHOD_NAMES[run.method].render(language)
            line = METHOD_LINES[run.method]
            top.plot(clock.times, outcome.truth - run.error, lw=1, label=label, **line)
            axes.plot(clock.times, run.error, lw=1, color=line["color"])
            axes.set_title(label, loc="left", pad=3)
            late = np.abs(run.error[clock.instants // 2 :])  # the first peak may be cut off
            limit = 1.2 * float(np.nanmax(late, initial=1))
            axes.set(ylim=(-limit, limit), ylabel=Message("error").render(language))
        low, high = np.nanmin(outcome.truth, initial=0), np.nanmax(outcome.truth)
        margin = max(0.5, 0.15 * (high - low))
        top.set_ylim(low - margin, high + margin)
        panels[-1].set_xlabel(time_label(clock.discrete).render(language))
        panels[-1].locator_params("x", nbins=5, integer=clock.discrete)
        legend(canvas, top, 2)
