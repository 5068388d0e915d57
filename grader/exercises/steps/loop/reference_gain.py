"""The gain on the reference that makes the output follow a constant one."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from grader.control.exact import Exact, SingularError, identity, inverse, solve
from grader.exercises.answers.matrices import MatrixField
from grader.exercises.given import needed
from grader.exercises.quantities.gains import controller_gain, fed_back, which_K
from grader.exercises.quantities.loop import controller_matrix
from grader.exercises.quantities.plant import (
    controlled,
    discrete,
    feedthrough,
    inputs,
    outputs,
    plant,
)
from grader.exercises.quantities.working import Quantity, Working
from grader.exercises.source import ProblemError
from grader.exercises.steps import gain_scripts, scripts, slips
from grader.exercises.steps.step import Slip, Step
from grader.exercises.worked.formulas import equation
from grader.exercises.worked.software import Line
from grader.language import Message
from grader.typesetting.document import Document, Paragraph
from grader.typesetting.writing import symbol


def _steady_gain(w: Working, at: int, direct: bool = True) -> Exact:
    """Of the loop from Nr to y, at s = 0 or z = 1."""
    D, closed = feedthrough(w) * direct, controller_matrix(w)
    seen = needed(plant(w).C, "C") - D @ controller_gain(w)
    return np.asarray(seen @ solve(at * identity(len(closed)) - closed, controlled(w).B) + D)


@Quantity
def reference_gain(w: Working) -> Exact:
    if w.given.integral:
        raise ProblemError(
            Message(
                "With an integrator the output follows the reference whatever N is. Leave it out."
            )
        )
    try:
        if inputs(w) != outputs(w):
            raise SingularError
        return inverse(_steady_gain(w, discrete(w)))
    except SingularError:
        raise ProblemError(
            Message(
                "No N gives a steady-state gain of 1. The plant needs as many inputs as outputs, "
                "and the loop no pole or zero at s = 0 or z = 1."
            )
        ) from None


class ReferenceGain(Step):
    label = Message("Reference gain")
    yields = reference_gain

    @cached_property
    def field(self) -> MatrixField:
        return MatrixField(
            self.box, symbol("N"), self.label, (inputs(self.key),) * 2, "N(?:_?bar)?|[kK]_?r"
        )

    def question(self) -> Document:
        task = Message(
            "Find {N} so that, with {law}, the output settles at a constant reference {r}.",
            N=symbol("N"),
            law=symbol(f"u = Nr - {fed_back(self.key)}"),
            r=symbol("r"),
        )
        return (Paragraph(task),)

    def hint(self) -> Message:
        return Message(
            "It is the inverse of the closed loop's steady-state gain, in which the observer "
            "plays no part."
        )

    def slips(self, w: Working) -> Iterator[Slip]:
        at = int(discrete(w))
        itself = Message("This is the loop's steady-state gain. N is its inverse.")
        yield Slip("inverse", itself, lambda: _steady_gain(w, at))
        domain = Message(
            "The steady state is at s = 0 in continuous time, and at z = 1 in discrete time."
        )
        yield Slip("wrong-domain", domain, lambda: inverse(_steady_gain(w, 1 - at)))
        yield Slip(
            "feedthrough-ignored",
            slips.WITHOUT_D,
            lambda: inverse(_steady_gain(w, at, direct=False)),
        )
        plants = Message("This is for the plant alone. The feedback changes its steady-state gain.")
        open_loop = w.supposing(which_K(w), 0 * controller_gain(w))
        yield Slip("wrong-matrix", plants, lambda: inverse(_steady_gain(open_loop, at)))

    def worked(self) -> Document:
        w, K, direct = self.key, self.given.K.latex, self.given.model.D is not None
        seen = f"(C - D{K})" if direct else "C"
        written = f"{seen}({'I ' * discrete(w)}- A + B{K})^{{-1}}B" + " + D" * direct
        sentence = Message(
            "In the steady state the estimate is the state, so the loop's gain from {fed} to {y} "
            "is",
            fed=symbol("Nr"),
            y=symbol("y"),
        )
        return (
            Paragraph(sentence),
            equation("g", written, _steady_gain(w, discrete(w))),
            equation("N", "g^{-1}", self.expected(w)),
        )

    def script(self) -> list[Line]:
        w, K = self.key, self.given.K.name
        at = f"{int(discrete(w))} * "
        found = Line(
            f"N = inv((C - D*{K}) / ({at}eye(size(A)) - A + B*{K}) * B + D);",
            f"N = np.linalg.inv((C - D @ {K}) @ np.linalg.solve({at}np.eye(len(A)) - A + B @ {K}, "
            "B) + D)",
        )
        return [
            *gain_scripts.controller_gain(w),
            *scripts.feedthrough(w),
            found,
            *scripts.printed("N", "N"),
        ]
