"""φ(A): the wanted polynomial at the state matrix, as Ackermann's formula needs it."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from grader.control.exact import identity
from grader.control.polynomial import at_matrix
from grader.exercises.answers.matrices import MatrixField
from grader.exercises.quantities.gains import error_pair
from grader.exercises.quantities.observer import ackermann_matrix
from grader.exercises.quantities.poles import observer_order, wanted_poles, wanted_polynomial
from grader.exercises.quantities.working import Working
from grader.exercises.steps import scripts, slips
from grader.exercises.steps.step import Slip, Step
from grader.exercises.worked.one_output import polynomial_of_matrix
from grader.exercises.worked.software import Line
from grader.language import Message
from grader.typesetting.document import Document, Paragraph
from grader.typesetting.writing import symbol


class AckermannMatrix(Step):
    label = Message("Ackermann's matrix")
    yields = ackermann_matrix

    @cached_property
    def field(self) -> MatrixField:
        n, F = observer_order(self.key), scripts.pair_names(self.key)[0]
        return MatrixField(self.box, symbol(rf"\varphi({F})"), self.label, (n, n), "phi|φ")

    def question(self) -> Document:
        task = Message(
            "Find {matrix}: the observer's wanted polynomial, evaluated at that matrix.",
            matrix=self.field.symbol,
        )
        return (Paragraph(task),)

    def hint(self) -> Message:
        return Message(
            "Its powers are matrix products, and the constant term multiplies the identity."
        )

    def slips(self, w: Working) -> Iterator[Slip]:
        F, c = error_pair(w).F, wanted_polynomial(w)
        constant = c[-1] * identity(len(F))
        entrywise = Message(
            "The powers are matrix products, not powers of each entry: use polyvalm, not polyval."
        )
        yield Slip("entrywise-power", entrywise, lambda: np.polyval(np.array(c), F))
        yield Slip(
            "entrywise-power", entrywise, lambda: np.polyval(np.array(c), F) - c[-1] + constant
        )
        diagonal = Message(
            "The constant term multiplies the identity, so it adds to the diagonal alone."
        )
        yield Slip("entrywise-power", diagonal, lambda: at_matrix(c, F) - constant + c[-1])
        yield Slip("term-missing", diagonal, lambda: at_matrix(c, F) - constant)
        yield Slip(
            "mirrored-poles",
            slips.MIRRORED,
            lambda: at_matrix([x * (-1) ** k for k, x in enumerate(c)], F),
        )

    def worked(self) -> Document:
        w, letter = self.key, scripts.pair_names(self.key)[0]
        return polynomial_of_matrix(r"\varphi", wanted_polynomial(w), letter, error_pair(w).F)[0]

    def script(self) -> list[Line]:
        lines, (F, _) = scripts.pair(self.key)
        evaluated = Line(
            f"phi = polyvalm(real(poly(p)), {F});",
            f"phi = apply({F}, p, np.eye(len({F})))",
        )
        return [
            *lines,
            scripts.assigned("p", wanted_poles(self.key)),
            evaluated,
            *scripts.printed("phi", "phi"),
        ]
