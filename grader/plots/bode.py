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
from grader.plots.figure import Canvas, Figure
from grader.plots.style import METHOD_LINES, legend, rough, state_name

_MOST_PANELS = 4
_RANGE = 100  # decibels shown below the peak


@dataclass(frozen=True)
class BodePlot:
    comparison: Comparison
    state: int

    def figure(self) -> Figure:
        title = Message("Bode magnitudes of the estimate of {state}", state=state_name(self.state))
        height = 1.2 + 1.6 * len(self.inputs)
        return Figure(f"bode-{self.state + 1}", title, self.describe, self.draw, height)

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

    def draw(self, canvas: Canvas, language: str) -> None:
        canvas.set_layout_engine("constrained")
        panels = canvas.subplots(len(self.inputs), sharex=True, squeeze=False)[:, 0]
        names = signal_names(self.comparison.plant)
        for axes, column in zip(panels, self.inputs, strict=True):
            for each, gains in self.curves:
                # A gain of exactly zero leaves its line out, and its name in the legend.
                decibels = 20 * np.log10(np.where(gains[column] > 0, gains[column], np.nan))
                label = METHOD_NAMES[each.method].render(language)
                axes.plot(self.frequencies, decibels, label=label, **METHOD_LINES[each.method])
            low, high = axes.get_ylim()
            axes.set(xscale="log", xlim=self.frequencies[[0, -1]], ylabel="dB")
            axes.set_ylim(min(max(low, high - _RANGE), high - 10), high + 2)
            axes.set_title(rf"${names[column]} \to \hat{{x}}_{{{self.state + 1}}}$", fontsize=11)
        panels[-1].set_xlabel(f"ω ({self._unit().render(language)})")
        legend(canvas, panels[0], 2)

    def _unit(self) -> Message:
        return Message("rad/sample") if self.comparison.plant.discrete else Message("rad/s")
