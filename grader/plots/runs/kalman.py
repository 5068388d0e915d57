"""The Kalman filter beside an observer with placed poles, on the same noise."""

from contextlib import suppress
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

import numpy as np

from grader.control.comparison import Plant
from grader.control.exact import Exact, Pole, floats, identity
from grader.control.experiment import steady_covariance, white_noise
from grader.control.placement import place
from grader.control.polynomial import characteristic
from grader.control.response import Clock, simulate
from grader.control.roots import exact_roots
from grader.control.system import System, product, zeros
from grader.exercises.quantities.gains import error_pair, placed_L
from grader.exercises.quantities.optimal import kalman_gain, noise
from grader.exercises.quantities.plant import discrete, observed
from grader.exercises.quantities.working import UNWORKABLE, Working
from grader.language import Message, join
from grader.plots.charting import Axis, Chart, Panel, Series
from grader.plots.figure import Figure
from grader.plots.runs.loop import settling_clock
from grader.plots.style import GUIDE, LINES, rough, state_name, time_axis
from grader.typesetting.writing import poles_text

_FASTER = 3  # a rival's poles, where the problem places none
_SAMPLES = 150


class _Observer(NamedTuple):
    name: Message
    poles: tuple[Pole, ...]
    clock: Clock  # on which it settles
    error: System  # from [w; v]


class KalmanPlot:
    def __init__(self, w: Working) -> None:
        self.w, (A, _, C), (Q, R, _) = w, observed(w), noise(w)
        unmeasured = Plant(A, zeros(len(A), 0), C, discrete(w)).unmeasured()
        self.state = next((state for state in unmeasured if state < w.given.order), 0)
        corner = zeros(len(Q), len(R))
        self.covariance = floats(np.block([[Q, corner], [corner.T, R]]))
        self.observers = [self._observer(Message("Kalman filter"), kalman_gain(w))]
        for gain in (placed_L, self._faster):
            with suppress(*UNWORKABLE):
                self.observers.append(self._observer(Message("Placed observer"), gain(w)))
                break
        # From the theory, which one short run may belie.
        self.deviations = [
            abs(steady_covariance(each.error, self.covariance, discrete(w)).item()) ** 0.5
            for each in self.observers
        ]

    def _observer(self, name: Message, L: Exact) -> _Observer:
        (F, H), entry = error_pair(self.w), noise(self.w).entry
        if self.w.given.observer == "current":  # the correction sees the newest process noise
            entry = entry - product(L, product(observed(self.w).C, entry))
        A, B = F - product(L, H), np.hstack([entry, -L])
        poles = exact_roots(characteristic(A))[0]
        error = System(A, B, identity(len(A))[[self.state]], zeros(1, B.shape[1]))
        return _Observer(name, poles, settling_clock(poles, discrete(self.w)), error)

    def _faster(self, w: Working) -> Exact:
        own = map(complex, self.observers[0].poles)
        poles = [pole**_FASTER if discrete(w) else pole * _FASTER for pole in own]
        short = [Pole(Fraction(f"{z.real:.4g}"), Fraction(f"{z.imag:.4g}")) for z in poles]
        return place(*error_pair(w), short)

    def figure(self) -> Figure:
        title = Message(
            "Error of the estimate of {state} under noise", state=state_name(self.state)
        )
        return Figure("kalman", title, self.describe, self.chart)

    @cached_property
    def clock(self) -> Clock:
        if discrete(self.w):
            return Clock(1, _SAMPLES + 1, True)
        # Noise held for a step stands for white noise only if no pole is much faster.
        fastest = max(abs(complex(pole)) for each in self.observers for pole in each.poles)
        settling = self.observers[0].clock.times[-1]
        return Clock.lasting(min(4 * settling, 150 / fastest), False)

    def describe(self) -> Message:
        sentences = [
            Message("The noise has the statement's covariances, and the error starts at 0.")
        ]
        for each, deviation in zip(self.observers, self.deviations, strict=True):
            sentences.append(
                Message(
                    "{observer}, with poles at {poles}: the error's standard deviation σ settles "
                    "at {deviation}.",
                    observer=each.name,
                    poles=poles_text(each.poles, 4),
                    deviation=rough(deviation),
                )
            )
        if len(self.observers) > 1:
            sentences.append(
                Message("Both meet the same noise. No gain gives a smaller σ than Kalman's.")
            )
        return join(sentences)

    def chart(self) -> Chart:
        clock, samples = self.clock, white_noise(self.covariance, self.clock)
        errors = [
            simulate(each.error, zeros(len(each.poles), 1), samples, clock)[:, 0]
            for each in self.observers
        ]
        axis = Axis.around(Message("error"), np.outer(self.deviations, [-1.5, 1.5]), *errors)
        across = clock.times[[0, -1, 0, 0, -1]]
        panels = []
        for each, error, deviation, look in zip(
            self.observers, errors, self.deviations, LINES, strict=False
        ):
            series = [
                Series(clock.times, error, look._replace(dashes="", width=1.1)),
                Series(across, deviation * np.array([1, 1, np.nan, -1, -1]), GUIDE, "±σ"),
            ]
            panels.append(Panel(axis, series, 120, each.name))
        return Chart(time_axis(clock.times, clock.discrete), panels)
