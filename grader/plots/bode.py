"""Bode magnitudes from u and y to one estimate, for each way of making it."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from grader.control.comparison import Comparison, Estimator
from grader.control.exact import Floats
from grader.control.system import magnitudes
from grader.exercises.comparison import METHOD_NAMES, signal_names
from grader.language import Message, join
from grader.plots.charting import Axis, Chart, Panel, Series
from grader.plots.figure import Figure
from grader.plots.style import METHOD_LINES, rough, state_name

_MOST_PANELS = 4
_RANGE = 100  # decibels shown below the peak


@dataclass(frozen=True)
class BodePlot:
    comparison: Comparison
    state: int

    def figure(self) -> Figure:
        title = Message("Bode magnitudes of the estimate of {state}", state=state_name(self.state))
        return Figure(f"bode-{self.state + 1}", title, self.describe, self.chart)

    @cached_property
    def inputs(self) -> list[int]:
        """The columns of [u; y] to draw. If there are too many, the first u and the first y's."""
        p, q = self.comparison.plant.B.shape[1], len(self.comparison.plant.C)
        drawn = p if p + q <= _MOST_PANELS else min(p, 1)
        return [*range(drawn), *range(p, p + q)][:_MOST_PANELS]

    @cached_property
    def frequencies(self) -> Floats:
        discrete = self.comparison.plant.discrete
        poles = [complex(pole) for each in self.comparison.observers for pole in each.poles]
        corners = [abs(pole - discrete) for pole in poles if pole != discrete] or [1.0]
        low = 10.0 ** math.floor(math.log10(min(corners)) - 1.5)
        high = math.pi if discrete else 10.0 ** math.ceil(math.log10(max(corners)) + 1.5)
        return np.geomspace(low, high, 200)

    @cached_property
    def curves(self) -> list[tuple[Estimator, Floats]]:
        discrete = self.comparison.plant.discrete
        return [
            (each, magnitudes(each.system, each.poles, self.frequencies, discrete))
            for each in self.comparison.estimators(self.state)
        ]

    def describe(self) -> Message:
        p = self.comparison.plant.B.shape[1]
        sentences = [
            Message(
                "The largest gain from a measurement to the estimate, which is how much sensor "
                "noise gets through, up to {frequency} {unit}.",
                frequency=rough(self.frequencies[-1]),
                unit=self._unit(),
            )
        ]
        for each, gains in self.curves:
            sentences.append(
                Message(
                    "{method}: {peak} at its peak and {last} at the highest frequency.",
                    method=METHOD_NAMES[each.method],
                    peak=rough(np.nanmax(gains[p:], initial=0)),
                    last=rough(gains[p:, -1].max()),
                )
            )
        return join(sentences)

    def chart(self) -> Chart:
        label = Message("ω ({unit})", unit=self._unit())
        axis = Axis(label, self.frequencies[0], self.frequencies[-1], logarithmic=True)
        return Chart(axis, [self._panel(column) for column in self.inputs])

    def _panel(self, column: int) -> Panel:
        series = [
            Series(
                self.frequencies,
                # A gain of exactly zero leaves its line out, and its name in the legend.
                20 * np.log10(np.where(gains[column] > 0, gains[column], np.nan)),
                METHOD_LINES[each.method],
                METHOD_NAMES[each.method],
            )
            for each, gains in self.curves
        ]
        decibels = np.concatenate([each.y[np.isfinite(each.y)] for each in series])
        low, high = (decibels.min(), decibels.max()) if decibels.size else (0, 0)
        axis = Axis("dB", min(max(low - 3, high - _RANGE), high - 10), high + 5)
        source = signal_names(self.comparison.plant)[column]
        return Panel(axis, series, 120, f"{source} → x̂_{{{self.state + 1}}}")

    def _unit(self) -> Message:
        return Message("rad/sample") if self.comparison.plant.discrete else Message("rad/s")
