"""The matrix of the whole loop, in the state and the estimation error."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from grader.control.exact import Exact, identity
from grader.exercises.answers.matrices import MatrixField
from grader.exercises.quantities.gains import controller_loop, observer_loop
from grader.exercises.quantities.loop import closed_loop_matrix
from grader.exercises.quantities.plant import controlled_names, controlled_order
from grader.exercises.quantities.poles import observer_order
from grader.exercises.quantities.working import Working
from grader.exercises.steps import gain_scripts, scripts
from grader.exercises.steps.observer.equations import error_definition
from grader.exercises.steps.step import Slip, Step
from grader.exercises.worked.formulas import equation, grid
from grader.exercises.worked.software import Line
from grader.language import Message
from grader.typesetting.document import Document, Paragraph
from grader.typesetting.writing import symbol


class ClosedLoopMatrix(Step):
    label = Message("Matrix of the closed loop")
    yields = closed_loop_matrix

    @cached_property
    def field(self) -> MatrixField:
        size = controlled_order(self.key) + observer_order(self.key)
        return MatrixField(self.box, symbol("A_{cl}"), self.label, (size, size), "A_?cl")

    def question(self) -> Document:
        task = Message(
            "Write the state matrix of the closed loop for the state {state}, where {error}.",
            state=symbol(r"[x; \xi; e]" if self.given.integral else "[x; e]"),
            error=error_definition(self.key),
        )
        return (Paragraph(task),)

    def hint(self) -> Message:
        return Message(
            "Write the estimate as the state less the error in the control law. The error moves "
            "by itself."
        )

    def slips(self, w: Working) -> Iterator[Slip]:
        M, n = closed_loop_matrix(w), controlled_order(w)

        def coupled(factor: int) -> Exact:
            return np.block([[M[:n, :n], factor * M[:n, n:]], [M[n:]]])

        sign = Message("This is for an error of the other sign, the estimate less the state.")
        yield Slip("other-coordinates", sign, lambda: coupled(-1))
        missing = Message("The control law uses the estimate, so the error also drives the state.")
        yield Slip("term-missing", missing, lambda: coupled(0))
        if not w.given.reduced:
            swap, states = identity(len(M)), w.given.order
            swap[n:, n:] *= -1
            swap[n : n + states, :states] = identity(states)
            estimate = Message(
                "This is for the state and the estimate. The statement asks for the state and the "
                "error."
            )
            yield Slip("other-coordinates", estimate, lambda: swap @ M @ swap)

    def worked(self) -> Document:
        return *separation(self.key), equation(self.field.symbol, self.expected(self.key))

    def script(self) -> list[Line]:
        w, K = self.key, self.given.K.name
        (A, B), m, n = scripts.controlled(w)[1], observer_order(w), controlled_order(w)
        whole = Line(
            f"Acl = [{A} - {B}*{K}, {B}*Cx*Chat; zeros({m}, {n}), Ahat];",
            f"Acl = np.block([[{A} - {B} @ {K}, {B} @ Cx @ Chat], [np.zeros(({m}, {n})), Ahat]])",
        )
        parts = (
            *gain_scripts.on_estimate(w),
            *gain_scripts.observer_matrices(w),
            *gain_scripts.observer_output(w),
        )
        return [*parts, whole, *scripts.printed("Acl", "Acl")]


def separation(w: Working) -> Document:
    given, B = w.given, controlled_names(w)[1]
    K = given.K.latex
    if given.integral:  # the columns that the estimate passes through
        K += r"[I;\,0]"
    coupling = B + (rf"[{K}\;I]" if given.disturbance else K) + r"\hat{C}" * given.reduced
    sentence = Message(
        "With the error {error} as the last part of the state, the loop's matrix is block "
        "triangular:",
        error=error_definition(w),
    )
    blocks = grid([[controller_loop(w).matrix, coupling], ["0", observer_loop(w).matrix]])
    return Paragraph(sentence), blocks
