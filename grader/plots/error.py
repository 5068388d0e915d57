"""How the estimation error moves, from 1 in every state, under a given gain."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from grader.control.exact import Exact, Floats, exact
from grader.control.polynomial import characteristic, is_stable
from grader.control.response import (
    Clock,
    close_ups,
    decay_rate,
    free_response,
    resolvable_duration,
    telling_duration,
)
from grader.language import Message
from grader.plots.figure import Canvas, Figure
from grader.plots.style import LINES, instant, legend, lowered, rough, single_axes, time_label
from grader.typesetting.writing import symbol

_SETTLED = 0.02
_LINEAR_RANGE = 100  # past it the axis is logarithmic


@dataclass(frozen=True, eq=False)
class ErrorPlot:
    matrix: Exact  # F - LH
    poles: tuple[complex, ...]
    discrete: bool
    states: tuple[str, ...]  # the subscript of each component

    def figure(self, name: str, title: Message) -> Figure:
        return Figure(name, title, self.describe, self.draw)

    @cached_property
    def stable(self) -> bool:
        rates = [decay_rate(pole, self.discrete) for pole in self.poles]
        if abs(min(rates)) > 1e-9 * max(1, *map(abs, self.poles)):
            return min(rates) > 0
        # Beside a huge pole, floats cannot tell a slow one from zero.
        return is_stable(characteristic(self.matrix), self.discrete)

    @cached_property
    def response(self) -> tuple[Floats, Floats]:
        """Instants and errors, up to the last instant at which they are small enough to draw."""
        start = exact([[1]] * len(self.matrix))
        for longer in (1, 2, 4):  # a tall peak takes longer to come down than the poles suggest
            wanted = longer * telling_duration(self.poles, self.discrete)
            duration = resolvable_duration(self.poles, self.discrete, wanted)
            clock = Clock.lasting(duration, self.discrete)
            errors = free_response(self.matrix, start, clock)
            if not self.stable or duration < wanted or _final_size(clock.times, errors) <= _SETTLED:
                break
        finer = close_ups(self.poles, clock) if self.stable else []
        every = np.concatenate([each.times for each in (clock, *finer)])
        times, order = np.unique(every, return_index=True)
        early = [free_response(self.matrix, start, each) for each in finer]
        errors = np.vstack([errors, *early])[order]
        drawable = np.logical_and.accumulate(np.isfinite(errors).all(axis=1))
        return times[drawable], errors[drawable]

    def describe(self) -> Message:
        times, errors = self.response
        size, final = np.abs(errors).max(axis=1), _final_size(times, errors)
        end = {"size": rough(final), "time": instant(times[-1], self.discrete)}
        if not self.stable:
            return Message(
                "Each state starts with an error of 1. The observer is not stable, so the error "
                "need not die away: its largest component reaches {size} by {time}.",
                **end,
            )
        if final > _SETTLED:
            return Message(
                "Each state starts with an error of 1. Its largest component peaks at {peak} and "
                "still reaches {size} near {time}.",
                peak=rough(size.max()),
                **end,
            )
        return Message(
            "Each state starts with an error of 1. Its largest component peaks at {peak} and "
            "stays below 0.02 from {time}.",
            peak=rough(size.max()),
            time=instant(times[np.flatnonzero(size > _SETTLED)[-1] + 1], self.discrete),
        )

    def draw(self, canvas: Canvas, language: str) -> None:
        times, errors = self.response
        size = np.abs(errors).max(axis=1)
        marker = "o" if self.discrete and len(times) <= 40 else ""
        summed_up = len(self.states) > len(LINES) or size.max() > _LINEAR_RANGE
        axes = single_axes(canvas, 0 if summed_up else 1)
        if summed_up:
            axes.plot(times, size, marker=marker, ms=4, **LINES[0])
            axes.set_ylabel(Message("largest error of any state").render(language))
            if size.max() > _LINEAR_RANGE:
                axes.set(yscale="log", ylim=(max(size.min() / 2, 1e-3), 2 * size.max()))
                axes.yaxis.set_major_formatter(lambda value, _: _power_of_ten(value))
                axes.minorticks_off()
        else:
            for error, state, line in zip(errors.T, self.states, LINES, strict=False):
                axes.plot(times, error, marker=marker, ms=4, label=f"e{lowered(state)}", **line)
            axes.set_ylabel(Message("estimation error").render(language))
            legend(canvas, axes, len(self.states))
        axes.set_xlabel(time_label(self.discrete).render(language))
        axes.locator_params("x", nbins=5, integer=self.discrete)


def _power_of_ten(value: float) -> str:
    """In plain characters, which draw much faster than a formula."""
    return symbol(f"10^{{{round(np.log10(value))}}}").plain


def _final_size(times: Floats, errors: Floats) -> float:
    """Over the last stretch, since at the last instant an oscillation may be crossing zero."""
    return float(np.abs(errors[times >= 0.9 * times[-1]]).max())
