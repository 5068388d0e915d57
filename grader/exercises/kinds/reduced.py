"""A reduced-order observer: place the poles of Abb - L·Aab."""

from typing import Any

import numpy as np

from grader.control.exact import Exact, SingularError, inverse
from grader.control.partition import partition, picked_states, reordering
from grader.exercises.gain_problem import (
    GainProblem,
    require_independent_outputs,
    require_observable,
)
from grader.exercises.source import ProblemError, Source
from grader.exercises.target import Loop
from grader.language import Message
from grader.typesetting.document import Document, Equations, Math, Paragraph
from grader.typesetting.writing import matrix_equation, symbol


class Reduced(GainProblem):
    kind = "reduced"
    label = Message("Reduced-order observer")
    own_keys = ("poles", "T")

    def __init__(self, source: Source) -> None:
        super().__init__(source)
        q, n = self.C.shape
        if q >= n:
            raise ProblemError(
                Message(
                    "C has as many rows as there are states, so a reduced-order observer has "
                    "nothing to estimate. Measure fewer states."
                )
            )
        try:
            blocks = self.partition = partition(self.A, self.B, _coordinates(source, self.C), q)
        except SingularError:
            raise ProblemError(
                Message("T has no inverse. Choose its rows independent of each other and of C.")
            ) from None
        poles = source.poles("poles", n - q)
        require_observable(self.A, self.C)
        self.target = self.aim(blocks.Abb, blocks.Aab, poles, Loop.REDUCED, blocks.Bb)

    def data(self) -> dict[str, Any]:
        given = {} if self.partition.order else {"T": self.partition.T}
        return {**super().data(), **given}

    def question(self) -> Document:
        task = Message(
            "Find the gain {gain} of the reduced-order observer that puts the poles of {loop} at",
            gain=symbol("L"),
            loop=symbol("A_{bb} - L A_{ab}"),
        )
        return (
            *self._split(),
            Paragraph(task),
            self.show_poles(self.poles),
            Paragraph(self.shape_sentence()),
        )

    def _split(self) -> Document:
        order, q = self.partition.order, len(self.C)
        if order:
            measured, rest = _states("x_a", order[:q]), _states("x_b", order[q:])
            sentence = Message(
                "The measured part of the state is {measured} and the part to estimate is {rest}.",
                measured=measured,
                rest=rest,
            )
            return (Paragraph(sentence),)
        sentence = Message(
            "The output is not a set of states, so work in the coordinates {change}. There "
            "{measured} is measured and {rest} is to be estimated, and the blocks are those of "
            "{plant}, with",
            change=symbol("[x_a; x_b] = Tx"),
            measured=symbol("x_a = y"),
            rest=symbol("x_b"),
            plant=symbol("TAT^{-1}"),
        )
        return Paragraph(sentence), Equations((matrix_equation(symbol("T"), self.partition.T),))


def _states(name: str, states: tuple[int, ...]) -> Math:
    listed = "; ".join(f"x_{{{state + 1}}}" for state in states)
    return symbol(f"{name} = {listed}" if len(states) == 1 else f"{name} = [{listed}]")


def _coordinates(source: Source, C: Exact) -> Exact:
    """T with [xa; xb] = T·x. Books write T either way round, and C shows which was meant."""
    q, n = C.shape
    measured = picked_states(C)
    if measured is None:
        require_independent_outputs(C)
    if "T" not in source:
        if measured is None:
            raise ProblemError(
                Message(
                    "The rows of C do not each pick one state with a 1, so the gain depends on a "
                    "change of coordinates. Add T: a square matrix whose first rows are C."
                )
            )
        return reordering(measured, n)
    T = source.matrix("T", columns=n)
    if T.shape == (n - q, n):
        return np.vstack([C, T])
    if T.shape == (n, n) and (T[:q] == C).all():
        return T
    if T.shape == (n, n) and (np.eye(q, n, dtype=int) == C @ T).all():
        return inverse(T)
    raise ProblemError(
        Message(
            "T does not fit C. Give a {n}×{n} matrix whose first rows are C, or one for which "
            "C·T = [I 0].",
            n=n,
        )
    )
