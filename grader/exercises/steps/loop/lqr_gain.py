"""The gain of the linear-quadratic regulator."""

from collections.abc import Iterator
from functools import cached_property

from grader.control.riccati import regulator
from grader.exercises.answers.matrices import MatrixField
from grader.exercises.quantities.gains import control_law, last_K
from grader.exercises.quantities.optimal import lqr, lqr_gain, swapped_weights, weights
from grader.exercises.quantities.plant import (
    controlled,
    controlled_names,
    controlled_order,
    discrete,
    inputs,
)
from grader.exercises.quantities.working import Working
from grader.exercises.steps import gain_scripts, slips
from grader.exercises.steps.observer.kalman_gain import STABILIZING
from grader.exercises.steps.scripts import printed
from grader.exercises.steps.step import Slip, Step
from grader.exercises.worked.formulas import PLUS, equation, formula
from grader.exercises.worked.software import Line
from grader.language import Message
from grader.typesetting.document import Document, Paragraph
from grader.typesetting.writing import symbol


class LqrGain(Step):
    label = Message("Optimal gain")
    needs = (control_law,)
    yields = lqr_gain
    settles = {last_K: lqr_gain}  # noqa: RUF012
    renews_script = True

    @cached_property
    def field(self) -> MatrixField:
        shape = inputs(self.key), controlled_order(self.key)
        return MatrixField(self.box, self.given.K.math, self.label, shape, self.given.K.name)

    def question(self) -> Document:
        return (Paragraph(Message("Find the optimal gain {gain}.", gain=self.field.symbol)),)

    def hint(self) -> Message:
        return Message(
            "Solve the Riccati equation, and take the solution that makes the loop stable."
        )

    def slips(self, w: Working) -> Iterator[Slip]:
        (A, B), (Q, R), is_discrete, n = controlled(w), weights(w), discrete(w), w.given.order
        swapped = Message(
            "The two weights are swapped: Q goes with the state and R with the input."
        )
        yield Slip(
            "swapped-weights",
            swapped,
            lambda: regulator(A, B, *swapped_weights(Q, R), is_discrete).gain,
        )
        yield Slip(
            "wrong-domain", slips.OTHER_RICCATI, lambda: regulator(A, B, Q, R, not is_discrete).gain
        )
        yield Slip(
            "transposed", slips.TRANSPOSED, lambda: regulator(A.T, B, Q, R, is_discrete).gain
        )
        factor = Message("The gain's formula has an inverse in front, which this leaves out.")
        yield Slip(
            "term-missing", factor, lambda: B.T @ lqr(w).P @ A if is_discrete else B.T @ lqr(w).P
        )
        if w.given.integral:
            yield Slip(
                "integrator-sign",
                slips.INTEGRATOR,
                lambda: lqr_gain(w) * ([1] * n + [-1] * (len(A) - n)),
            )

    def worked(self) -> Document:
        A, B = controlled_names(self.key)
        if discrete(self.key):
            gain = f"(R + {B}^T P{B})^{{-1}}{B}^T P{A}"
            riccati = formula(f"P = {A}^T P{A} + Q", PLUS, f"(-{A}^T P{B}){gain}")
        else:
            gain = f"R^{{-1}}{B}^T P"
            riccati = formula(f"0 = {A}^T P + P{A} + Q", PLUS, f"(-P{B}{gain})")
        sentence = Message(
            "The least cost is {cost}, where {P} solves the Riccati equation",
            cost=symbol(r"[x; \xi]^T P [x; \xi]" if self.given.integral else "x^T P x"),
            P=symbol("P"),
        )
        return (
            Paragraph(sentence),
            riccati,
            STABILIZING,
            equation("P", lqr(self.key).P),
            equation(self.field.symbol, gain, self.expected(self.key)),
        )

    def script(self) -> list[Line]:
        return [*gain_scripts.lqr(self.key), *printed(self.given.K.name, self.given.K.name)]
