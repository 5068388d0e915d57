"""The estimate at a given time, from a wrong start."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np

from grader.control.exact import Exact, floats
from grader.control.forms import tidied
from grader.control.system import zeros
from grader.exercises.answers.matrices import MatrixField
from grader.exercises.given import needed
from grader.exercises.quantities.gains import observer_loop
from grader.exercises.quantities.observer import Ahat, Chat
from grader.exercises.quantities.partition import split
from grader.exercises.quantities.plant import (
    discrete,
    observed,
    observed_names,
    observed_order,
    observed_state,
    outputs,
)
from grader.exercises.quantities.working import Quantity, Working
from grader.exercises.source import ProblemError
from grader.exercises.steps import gain_scripts, scripts, slips
from grader.exercises.steps.step import Entry, Slip, Step
from grader.exercises.worked.formulas import equation
from grader.exercises.worked.software import Line
from grader.language import Message
from grader.limits import MAX_SAMPLES
from grader.typesetting.document import Document, Paragraph
from grader.typesetting.writing import matrix_equation, number_math, number_text, symbol


class Estimate(Step):
    label = Message("Estimate")
    options = ("x0", "time")

    def __init__(self, key: Working, entry: Entry) -> None:
        super().__init__(key, entry)
        n = observed_order(key)
        x0 = self.option.matrix("x0", rows=n).reshape(-1, 1)
        if len(x0) not in (n, self.given.order):
            raise ProblemError(Message("'x0' needs an entry for each of the {n} states.", n=n))
        self.x0 = np.vstack([x0, zeros(n - len(x0), 1)])
        self.time = needed(self.option.number("time"), "time")
        if discrete(key) and not (self.time.denominator == 1 and self.time <= MAX_SAMPLES):
            raise ProblemError(
                Message(
                    "In discrete time, 'time' is a whole number of samples up to {limit}.",
                    limit=MAX_SAMPLES,
                )
            )
        self._whole, self._estimated = observed_state(key), observed_state(key, r"\hat")
        self.yields = Quantity(lambda w: self._estimate(w, self.time))

    @cached_property
    def field(self) -> MatrixField:
        return MatrixField(
            self.box,
            symbol(self._at(self._estimated, self.time)),
            self.label,
            self.x0.shape,
            "x_?hat|x",
        )

    def _at(self, name: str, time: Fraction | int) -> str:
        when = number_math(time).latex
        return f"{name}[{when}]" if discrete(self.key) else f"{name}({when})"

    def _after(self, M: Exact, start: Exact, time: Fraction) -> Exact:
        from scipy.linalg import expm

        with np.errstate(all="ignore"):
            flow = (
                np.linalg.matrix_power(floats(M), int(time))
                if discrete(self.key)
                else expm(floats(M * time))
            )
            return tidied(flow @ floats(start))

    def _state(self, w: Working, time: Fraction) -> Exact:
        return self._after(observed(w).A, self.x0, time)

    def _error(self, w: Working, time: Fraction) -> Exact:
        start = split(w).T[outputs(w) :] @ self.x0 if w.given.reduced else self.x0
        return np.asarray(Chat(w) @ self._after(Ahat(w), start, time))

    def _estimate(self, w: Working, time: Fraction) -> Exact:
        return np.asarray(self._state(w, time) - self._error(w, time))

    def data(self) -> dict[str, Any]:
        return {"x0": self.x0}

    def question(self) -> Document:
        estimated = r"\hat{x}_b" if self.given.reduced else self._estimated
        task = Message(
            "The plant starts at {start} and the observer at {estimate}, with {input}. Find "
            "{asked}.",
            start=matrix_equation(symbol(self._at(self._whole, 0)), self.x0),
            estimate=symbol(self._at(estimated, 0) + " = 0"),
            input=symbol("u = 0"),
            asked=self.field.symbol,
        )
        return (Paragraph(task),)

    def hint(self) -> Message:
        return Message(
            "The estimate is the state less the error, and each of those moves by itself."
        )

    def slips(self, w: Working) -> Iterator[Slip]:
        error = Message("This is the estimation error. The estimate is the state less the error.")
        yield Slip("error-for-estimate", error, lambda: self._error(w, self.time))
        state = Message("This is the true state, which the estimate has not reached yet.")
        yield Slip("error-for-estimate", state, lambda: self._state(w, self.time))
        added = Message("The error is the state less the estimate, so it is subtracted here.")
        yield Slip("sign", added, lambda: self._state(w, self.time) + self._error(w, self.time))
        for slip in slips.other_error_matrices(w):
            yield slip.then(self.yields)
        if discrete(w):
            count = Message("This is the estimate one sample away. The start is sample 0.")
            yield Slip("wrong-signal", count, lambda: self._estimate(w, self.time - 1))
            yield Slip("wrong-signal", count, lambda: self._estimate(w, self.time + 1))

    def worked(self) -> Document:
        w, A, t = self.key, observed_names(self.key)[0], number_math(self.time).latex

        def flow(M: str) -> str:
            return f"{M}^{{{t}}}" if discrete(w) else rf"\exp({M} \cdot {t})"

        start = self._at("x_b" if w.given.reduced else self._whole, 0)
        state, error = self._at(self._whole, self.time), self._at("e", self.time)
        sentence = Message(
            "With no input the state moves by itself, and so does the error, which starts as the "
            "whole of what is to be estimated:"
        )
        return (
            Paragraph(sentence),
            equation(r"\hat{A}", observer_loop(w).matrix, Ahat(w)),
            equation(state, flow(A) + self._at(self._whole, 0), self._state(w, self.time)),
            equation(
                error,
                r"\hat{C}" * w.given.reduced + flow(r"\hat{A}") + start,
                self._error(w, self.time),
            ),
            equation(self.field.symbol, f"{state} - {error}", self.expected(w)),
        )

    def script(self) -> list[Line]:
        w, t, q = self.key, number_text(self.time), outputs(self.key)
        A = scripts.observed(w)[1][0]
        matlab, python = (
            ("{}^" + t, "np.linalg.matrix_power({}, " + t + ")")
            if discrete(w)
            else ("expm({}*" + t + ")", "scipy.linalg.expm({} * " + t + ")")
        )
        start = (
            Line(f"T({q + 1}:end, :)*x0", f"T[{q}:] @ x0") if w.given.reduced else Line("x0", "x0")
        )
        x0 = scripts.assigned("x0", self.x0)
        moved = Line(
            f"{x0.matlab}\n"
            f"xhat = {matlab.format(A)}*x0 - Chat*{matlab.format('Ahat')}*{start.matlab};",
            f"{x0.python}\n"
            f"xhat = {python.format(A)} @ x0 - Chat @ {python.format('Ahat')} @ {start.python}",
        )
        return [
            *gain_scripts.observer_matrices(w),
            *gain_scripts.observer_output(w),
            moved,
            *scripts.printed("xhat", "xhat"),
        ]
