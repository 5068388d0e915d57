"""The observability and controllability matrices."""

from collections.abc import Iterable, Iterator
from functools import cached_property

import numpy as np

from grader.control.exact import Exact
from grader.control.placement import observability_matrix
from grader.exercises.answers.matrices import MatrixField, transposed
from grader.exercises.quantities.plant import (
    Wc,
    Wo,
    controlled,
    controlled_names,
    observed,
    observed_names,
)
from grader.exercises.quantities.working import Working
from grader.exercises.steps import scripts, slips
from grader.exercises.steps.step import Slip, Step, Way
from grader.exercises.worked.formulas import equation, grid, powers
from grader.exercises.worked.ranks import stacked
from grader.exercises.worked.software import Line
from grader.language import Message
from grader.reading import Reading
from grader.typesetting.document import Document, Paragraph
from grader.typesetting.writing import symbol


class ObservabilityMatrix(Step):
    label = Message("Observability matrix")
    yields = Wo

    @cached_property
    def field(self) -> MatrixField:
        rows, columns = Wo(self.key).shape
        return MatrixField(
            self.box,
            symbol("W_o"),
            self.label,
            (rows, columns),
            "W_?o|M_?o|O|N|obsv",
            either_way=True,
        )

    def question(self) -> Document:
        return (
            Paragraph(Message("Write the observability matrix {name}.", name=self.field.symbol)),
        )

    def ways(self, w: Working) -> Iterable[Way]:
        square = self.field.shape[0] == self.field.shape[1]
        return [self.expected, *[lambda w: Wo(w).T] * square]

    def understood(self, typed: Reading) -> Reading:
        """Some books write its transpose, whose first column is C."""
        if typed.shape[0] != typed.shape[1]:
            return typed
        right = Wo(self.key)
        return min(
            (typed, transposed(typed)), key=lambda M: len(self.field.misses(M, right, self.margin))
        )

    def hint(self) -> Message:
        return Message("Stack C, CA, CA², … with one block for each state.")

    def slips(self, w: Working) -> Iterator[Slip]:
        A, B, C = observed(w)
        for slip in _slips(A, C, None if B is None else B.T):
            yield slip
            yield slip.then(np.transpose)

    def worked(self) -> Document:
        return worked_observability(self.key)

    def script(self) -> list[Line]:
        return [*observability_lines(self.key), *scripts.printed("Wo", "Wo")]


class ControllabilityMatrix(Step):
    label = Message("Controllability matrix")
    yields = Wc

    @cached_property
    def field(self) -> MatrixField:
        rows, columns = Wc(self.key).shape
        return MatrixField(
            self.box, symbol("W_c"), self.label, (rows, columns), "W_?c|M_?c|M|Co|ctrb"
        )

    def question(self) -> Document:
        return (
            Paragraph(Message("Write the controllability matrix {name}.", name=self.field.symbol)),
        )

    def hint(self) -> Message:
        return Message("Line up B, AB, A²B, … with one block for each state.")

    def slips(self, w: Working) -> Iterator[Slip]:
        (A, B), C = controlled(w), None if w.given.integral else w.given.model.C
        for slip in _slips(A.T, B.T, C):
            yield slip.then(np.transpose)
        if w.given.integral:
            advice = Message(
                "The last rows have the other sign. Here the integrator adds up r − y."
            )
            signs = [[1]] * w.given.order + [[-1]] * (len(A) - w.given.order)
            yield Slip("integrator-sign", advice, lambda: Wc(w) * signs)

    def worked(self) -> Document:
        return worked_controllability(self.key)

    def script(self) -> list[Line]:
        return [*controllability_lines(self.key), *scripts.printed("Wc", "Wc")]


def _slips(A: Exact, C: Exact, dual: Exact | None) -> Iterator[Slip]:
    """Of [C; CA; …]. `dual` is the matrix that belongs in the other test."""
    n = len(A)
    yield Slip("transposed", slips.TRANSPOSED, lambda: observability_matrix(A.T, C))
    advice = Message("The powers are matrix products, not powers of each entry.")
    yield Slip("entrywise-power", advice, lambda: np.vstack([C, *(C @ A**k for k in range(1, n))]))
    advice = Message(
        "The blocks are in reverse order. The one with no state matrix in it comes first."
    )
    yield Slip(
        "reversed-order", advice, lambda: np.vstack(np.split(observability_matrix(A, C), n)[::-1])
    )
    if dual is not None:
        advice = Message(
            "This is the matrix of the other test. Observability is built from C, and "
            "controllability from B."
        )
        yield Slip("wrong-matrix", advice, lambda: observability_matrix(A.T, dual))


def worked_observability(w: Working) -> Document:
    A, _, C = observed_names(w)
    sentence = Message("Each block is the one above it times {A}:", A=symbol(A))
    return Paragraph(sentence), stacked(A, C, Wo(w), len(observed(w).A))


def worked_controllability(w: Working) -> Document:
    A, B = controlled_names(w)
    columns = grid([[power + B for power in powers(A, len(Wc(w)) - 1)[::-1]]])
    sentence = Message("Each block is {A} times the one to its left:", A=symbol(A))
    return Paragraph(sentence), equation("W_c", columns, Wc(w))


def observability_lines(w: Working) -> list[Line]:
    lines, (A, _, C) = scripts.observed(w)
    return [*lines, Line(f"Wo = obsv({A}, {C});", f"Wo = ct.obsv({A}, {C})")]


def controllability_lines(w: Working) -> list[Line]:
    lines, (A, B) = scripts.controlled(w)
    return [*lines, Line(f"Wc = ctrb({A}, {B});", f"Wc = ct.ctrb({A}, {B})")]
