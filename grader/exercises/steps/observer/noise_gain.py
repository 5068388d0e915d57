"""How much of the sensor's noise reaches an estimate: the comparison of observers."""

import cmath
import math
from collections.abc import Iterator
from fractions import Fraction
from functools import cache, cached_property, partial

import numpy as np

from grader.control.comparison import Estimator, Plant, around_full_order, around_reduced_order
from grader.control.exact import Exact, exact
from grader.control.system import Ratio, ratio_of, zeros
from grader.exercises.answers.expressions import TransferField
from grader.exercises.answers.matrices import MatrixField
from grader.exercises.given import needed
from grader.exercises.quantities.gains import observer_target
from grader.exercises.quantities.observer import observer_system
from grader.exercises.quantities.partition import chooses_coordinates, split
from grader.exercises.quantities.plant import discrete, observed, observed_order, outputs, variable
from grader.exercises.quantities.working import Quantity, Working
from grader.exercises.source import ProblemError
from grader.exercises.steps import gain_scripts
from grader.exercises.steps.observer.transfer import (
    estimate_transfer,
    one_path,
    path_line,
    signal,
    signal_name,
    worked_path,
)
from grader.exercises.steps.scripts import Printed, assigned
from grader.exercises.steps.step import Entry, Slip, Step
from grader.exercises.worked.formulas import DIGITS, equation, formula
from grader.exercises.worked.software import Line
from grader.language import Message
from grader.typesetting.document import Document, Paragraph
from grader.typesetting.writing import number_math, number_text, poles_math, symbol

_ESTIMATORS = ("full", "reduced", "filter")


@cache
def _rival(estimator: str, state: int) -> Quantity[Estimator]:
    """An estimator that the exercise does not design. It gets matching poles, which are stated."""

    def derive(w: Working) -> Estimator:
        target, (A, _, C) = observer_target(w), observed(w)
        plant = Plant(
            A,
            zeros(len(A), 0) if observed(w).B is None else needed(observed(w).B, "B"),
            C,
            discrete(w),
        )
        found = []
        fixed = estimator != "filter" or not chooses_coordinates(w)
        if outputs(w) == 1 and fixed and not target.hidden:
            around = (
                partial(around_reduced_order, plant, split(w))
                if w.given.reduced
                else partial(around_full_order, plant)
            )
            found = [
                each
                for each in around(target.gain, target.poles).estimators(state)
                if each.method == estimator
            ]
        if not found:
            raise ProblemError(
                Message(
                    "Another estimator is compared only for an observable plant with one output, "
                    "and a filter only for a state that is the output's derivative. Change "
                    "'estimator' or 'to'."
                )
            )
        return found[0]

    return Quantity(derive)


class NoiseGain(Step):
    label = Message("Noise gain")
    options = ("to", "frequency", "estimator", "from")

    def __init__(self, key: Working, entry: Entry) -> None:
        super().__init__(key, entry)
        self.own = "reduced" if self.given.reduced else "full"
        self.estimator = self.option.choice("estimator", _ESTIMATORS) or self.own
        self.source = signal(key, "from", entry.options.get("from", "y"), "y")
        self.to = signal(
            key, "to", entry.options.get("to"), "xy" if self.estimator == self.own else "x"
        )
        self.frequency = needed(self.option.number("frequency"), "frequency")
        self.yields = Quantity(self._magnitude)

    @cached_property
    def field(self) -> MatrixField:
        return MatrixField(self.box, symbol("|H|"), self.label)

    def _ratio(self, w: Working, estimator: str) -> Ratio:
        if estimator == self.own:
            return estimate_transfer(self.source, self.to)(w)
        system = _rival(estimator, self.to[1])(w).system
        return ratio_of(system, system.B.shape[1] - 1)

    def _magnitude(self, w: Working, estimator: str = "", times: float = 1) -> Exact:
        return _size(self._ratio(w, estimator or self.estimator), self._point(times))

    def _point(self, times: float = 1) -> complex:
        s = 1j * float(self.frequency) * times
        return cmath.exp(s * self.given.needed_period()) if discrete(self.key) else s

    def question(self) -> Document:
        task = Message(
            "Noise of {frequency} rad/s is added to {source}. By what factor does its amplitude "
            "reach the estimate {to}? Give a magnitude, not decibels.",
            frequency=number_text(self.frequency),
            source=signal_name(self.key, self.source),
            to=signal_name(self.key, self.to, hat=True),
        )
        if self.estimator == self.own:
            return (Paragraph(task),)
        poles = poles_math(_rival(self.estimator, self.to[1])(self.key).poles, DIGITS)
        if self.estimator == "filter":
            filtered = self._transfer_field.fraction(self._ratio(self.key, "filter"), DIGITS)
            rival = Message(
                "For this step, estimate with the filtered derivative {filter} instead.",
                filter=filtered,
            )
        elif self.estimator == "full":
            rival = Message(
                "For this step, take instead the full-order observer with the poles {poles}.",
                poles=poles,
            )
        else:
            rival = Message(
                "For this step, take instead the reduced-order observer with the poles {poles}.",
                poles=poles,
            )
        return Paragraph(rival), Paragraph(task)

    @property
    def _transfer_field(self) -> TransferField:
        s = variable(self.key)
        return TransferField(self.box, symbol(f"H({s})"), self.label, variable=s)

    def hint(self) -> Message:
        return Message(
            "Find the transfer function from the output to that estimate, and its size at that "
            "frequency."
        )

    def slips(self, w: Working) -> Iterator[Slip]:
        size = float(self.expected(w).item())
        if size:
            decibels = Message("This is in decibels. Give the factor itself.")
            yield Slip("wrong-units", decibels, lambda: _number(20 * math.log10(size)))
        hertz = Message("The frequency is in rad/s already, not in hertz.")
        yield Slip("wrong-units", hertz, partial(self._magnitude, w, times=2 * math.pi))
        if discrete(w):
            circle = Message(
                "In discrete time a frequency is the point {point}.",
                point=symbol(r"z = e^{j\omega T_s}"),
            )
            own = self._ratio(w, self.estimator)
            yield Slip("wrong-domain", circle, lambda: _size(own, 1j * float(self.frequency)))
        other = Message("This is the gain of another of the estimators that a course compares.")
        for estimator in _ESTIMATORS if self.to[0] == "x" else ():
            yield Slip("wrong-matrix", other, partial(self._magnitude, w, estimator))
        state = Message("This is the gain to another of the estimates.")
        for index in range(observed_order(w)) if self.estimator == self.own else ():
            path = Slip(
                "wrong-signal", state, partial(estimate_transfer(self.source, ("x", index)), w)
            )
            yield path.then(partial(_size, at=self._point()))

    def worked(self) -> Document:
        w = self.key
        if self.estimator == self.own:
            path = one_path(w, observer_system(w), self.source, self.to)
        else:
            path = one_path(w, _rival(self.estimator, self.to[1])(w).system, self.source, ("x", 0))
        omega = number_math(self.frequency)
        at = (
            formula("z = e^{j", omega, "T_s}", gap="")
            if discrete(w)
            else formula("s = ", omega, "j", gap="")
        )
        return (
            *worked_path(path, self._transfer_field),
            Paragraph(Message("At {point} its magnitude is", point=at)),
            equation(self.field.symbol, self.expected(w)),
        )

    def script(self) -> list[Line]:
        w, angle = self.key, f"1j * ({number_text(self.frequency)})"
        at = f"exp({angle} * {number_text(w.given.needed_period())})" if discrete(w) else angle
        if self.estimator == self.own:
            lines, path = gain_scripts.observer_system(w), path_line(w, self.source, self.to)
        else:
            system = one_path(
                w, _rival(self.estimator, self.to[1])(w).system, self.source, ("x", 0)
            )
            lines, path = (
                [],
                Line(*map("\n".join, zip(*map(assigned, "abcd", system), strict=True))),
            )
        size = Printed(
            f"{path.matlab}\nfprintf('%.15g\\n', abs(c / ({at}*eye(size(a)) - a) * b + d));",
            f"{path.python}\n"
            f"print(abs(c @ np.linalg.solve({at.replace('exp', 'np.exp')} * np.eye(len(a)) - a, "
            "b) + d).item())",
        )
        return [*lines, size]


def _size(ratio: Ratio, at: complex) -> Exact:
    above, below = (abs(complex(np.polyval(np.array(part, float), at))) for part in ratio)
    return _number(above / below)


def _number(x: float) -> Exact:
    if not math.isfinite(x):
        raise OverflowError
    return exact([[Fraction(f"{x:.12g}")]])
