"""The closed loop's answer to a step, fed the observer's estimate and fed the true state."""

from contextlib import suppress
from fractions import Fraction
from functools import cached_property

import numpy as np

from grader.control.exact import Exact, Floats, identity, solve
from grader.control.experiment import round_factor
from grader.control.system import zeros
from grader.exercises.quantities.loop import controller_poles
from grader.exercises.quantities.observer import observer_poles
from grader.exercises.quantities.plant import controlled_order, discrete, inputs, outputs
from grader.exercises.quantities.working import UNWORKABLE, Working
from grader.exercises.steps.loop.reference_gain import reference_gain
from grader.language import Message, join
from grader.plots.charting import Axis, Chart, Panel
from grader.plots.figure import Figure
from grader.plots.runs.loop import closed_loop, held_response, settles_at, settling_clock
from grader.plots.style import LINES, indexed, instant, level, rough, signal, time_axis
from grader.typesetting.writing import matrix_text

_DEPARTURE = 0.3  # how far the first error takes the output from its course, against its size
_SETTLED = 0.02


class StepPlot:
    def __init__(self, w: Working, observed: bool) -> None:
        self.w, self.observed = w, observed
        self.poles = controller_poles(w) + (observer_poles(w) if observed else ())
        self.clock = settling_clock(self.poles, discrete(w))
        self.N, self.follows = _reference(w)
        self.loop = closed_loop(w, observed, self.N)

    def figure(self) -> Figure:
        return Figure(
            "step", Message("Step response of the closed loop"), self.describe, self.chart
        )

    @cached_property
    def outcome(self) -> tuple[Floats, float, dict[str, Floats]]:
        """The instants, the first error of each estimate, and [y, u] over each run."""
        start, shown = zeros(len(self.loop.A), 1), [0, outputs(self.w)]
        times, true = held_response(self.loop, start, 1, self.poles, self.clock)
        runs, error = {"true": true[:, shown]}, 0.0
        if self.observed:
            start[controlled_order(self.w) :] = Fraction(1)
            added = held_response(self.loop, start, 0, self.poles, self.clock)[1]
            wanted = _DEPARTURE * (abs(_largest(true[:, 0])) or 1)
            error = round_factor(wanted, abs(_largest(added[:, 0])))
            runs = {"estimate": (true + error * added)[:, shown], **runs}
        return times, error, runs

    def describe(self) -> Message:
        times, error, runs = self.outcome
        sentences = [Message("The plant starts at rest, and the reference r steps to 1.")]
        if outputs(self.w) > 1 or inputs(self.w) > 1:
            sentences.append(Message("The first output and the first input are shown."))
        if not self.w.given.integral:
            N = rough(self.N.item()) if self.N.size == 1 else matrix_text(self.N, 3)
            sentences.append(Message("Nr is added to the input, with N = {N}.", N=N))
        if self.observed:
            sentences.append(
                Message(
                    "Each estimated state starts with an error of {error}; without it the two "
                    "responses would be the same.",
                    error=rough(error),
                )
            )
        for run, signals in runs.items():
            y, u = signals.T
            facts = {"run": _NAMES[run], "peak": rough(_largest(y)), "effort": rough(_largest(u))}
            sentences.append(Message("{run}: y peaks at {peak} and u at {effort}.", **facts))
            if self.follows and (time := settles_at(times, y - 1, _SETTLED)) is not None:
                since = instant(time, self.clock.discrete)
                sentences.append(Message("From {time}, y stays within 2% of r.", time=since))
        return join(sentences)

    def chart(self) -> Chart:
        (times, _, runs), is_discrete = self.outcome, self.clock.discrete
        names = indexed("y", outputs(self.w)), indexed("u", inputs(self.w))
        panels = []
        for column, (name, height) in enumerate(zip(names, (170, 100), strict=True)):
            series = [
                signal(times, signals[:, column], LINES[run == "true"], _NAMES[run], is_discrete)
                for run, signals in runs.items()
            ]
            if not column and self.follows:
                series.append(level(times, 1, Message("Reference")))
            panels.append(Panel(Axis.around(name, *(each.y for each in series)), series, height))
        return Chart(time_axis(times, is_discrete), panels)


_NAMES = {"estimate": Message("With the observer"), "true": Message("With the true state")}


def _reference(w: Working) -> tuple[Exact, bool]:
    """N of u = Nr - Kx̂ for the first output's reference, and whether that output follows it."""
    first = identity(inputs(w))[:, :1]
    if w.given.integral:
        return 0 * first, True
    with suppress(*UNWORKABLE):
        return reference_gain(w)[:, :1], True
    A, B, C, D = closed_loop(w, False, first)
    steady = (C @ solve(discrete(w) * identity(len(A)) - A, B) + D)[0, 0]
    return (first / steady, True) if steady else (first, False)


def _largest(values: Floats) -> float:
    """In size, with its sign."""
    return float(values[np.nan_to_num(np.abs(values)).argmax()])
