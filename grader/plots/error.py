"""How the estimation error moves, from 1 in every state, under a given gain."""

from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from grader.control.exact import Exact, Floats, exact
from grader.control.polynomial import characteristic, is_stable
from grader.control.response import (
    Clock,
    closely,
    decay_rate,
    free_response,
    resolvable_duration,
    telling_duration,
)
from grader.exercises.quantities.partition import split
from grader.exercises.quantities.plant import observed_order, outputs
from grader.exercises.quantities.working import Working
from grader.language import Message
from grader.plots.charting import Axis, Chart, Panel
from grader.plots.figure import Figure
from grader.plots.style import LINES, instant, rough, signal, time_axis

_SETTLED = 0.02
_LINEAR_RANGE = 100  # past it the axis is logarithmic


@dataclass(frozen=True, eq=False)
class ErrorPlot:
    matrix: Exact  # F - LH
    poles: tuple[complex, ...]
    discrete: bool
    states: tuple[str, ...]  # the subscript of each component

    def figure(self, observer: int | None = None) -> Figure:
        """`observer` is its number, if there are several."""
        name, title = "error", Message("Estimation error over time")
        if observer:
            name, title = f"error-{observer}", Message("Error of observer {i}", i=observer)
        return Figure(name, title, self.describe, self.chart)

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
        respond = partial(free_response, self.matrix, start)
        times, errors = closely(self.poles if self.stable else (), clock, errors, respond)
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

    def chart(self) -> Chart:
        times, errors = self.response
        size = np.abs(errors).max(axis=1)
        if len(self.states) > len(LINES) or size.max() > _LINEAR_RANGE:
            series = [signal(times, size, LINES[0], "", self.discrete)]
            axis = Axis.around(Message("largest error of any state"), size)
            if size.max() > _LINEAR_RANGE:
                axis = Axis(axis.label, max(size.min() / 2, 1e-3), 2 * size.max(), logarithmic=True)
        else:
            series = [
                signal(times, error, line, f"e_{{{state}}}", self.discrete)
                for error, state, line in zip(errors.T, self.states, LINES, strict=False)
            ]
            axis = Axis.around(Message("estimation error"), errors)
        return Chart(time_axis(times, self.discrete), [Panel(axis, series, 210)])


def estimated_states(w: Working) -> tuple[str, ...]:
    """The subscript of each component of the error."""
    n, added = w.given.order, observed_order(w) - w.given.order
    names = [str(state + 1) for state in range(n)]
    names += ["d" if added == 1 else f"d{i + 1}" for i in range(added)]
    if not w.given.reduced:
        return tuple(names)
    if (order := split(w).order) is None:
        return tuple(f"b{state + 1}" for state in range(len(names) - outputs(w)))
    return tuple(names[state] for state in order[outputs(w) :])


def _final_size(times: Floats, errors: Floats) -> float:
    """Over the last stretch, since at the last instant an oscillation may be crossing zero."""
    return float(np.abs(errors[times >= 0.9 * times[-1]]).max())
