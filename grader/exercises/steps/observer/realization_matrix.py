"""One of the observer's matrices, as the `realization` kind asks for it."""

from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from grader.control.exact import floats
from grader.exercises.answers.field import Margin, places_missed
from grader.exercises.answers.matrices import MatrixField
from grader.exercises.given import needed
from grader.exercises.quantities.gains import error_pair, placed_L
from grader.exercises.quantities.observer import Ahat
from grader.exercises.quantities.partition import blocks
from grader.exercises.quantities.working import Takings, Working
from grader.exercises.result import Result, Verdict
from grader.exercises.steps import gain_scripts
from grader.exercises.steps.observer.equations import derivation, task, worked_matrices
from grader.exercises.steps.observer.model import members
from grader.exercises.steps.scripts import printed
from grader.exercises.steps.several import Piece
from grader.exercises.steps.step import Entry, Marks, Way
from grader.exercises.worked.software import Line
from grader.language import Message, join
from grader.typesetting.document import Document, Paragraph
from grader.typesetting.writing import symbol


class RealizationMatrix(Piece):
    """The `realization` kind asks for each matrix in a box of its own, and only marks it."""

    for_work_only = False

    def __init__(self, key: Working, entry: Entry) -> None:
        super().__init__(key, entry, next(m for m in members(key) if m.name == entry.name))
        self.label = {
            "Ahat": Message("State matrix"),
            "By": Message("Matrix of the output"),
            "Bu": Message("Matrix of the input"),
        }[self.name]

    @cached_property
    def field(self) -> MatrixField:
        (q, m), (name, latex) = error_pair(self.key).H.shape, self.member[:2]
        columns = {"Ahat": m, "By": q, "Bu": needed(self.given.model.B, "B").shape[1]}[name]
        return MatrixField(
            name, symbol(latex), self.label, (m, columns), self.member.aliases, exact_key=True
        )

    def question(self) -> Document:
        return (Paragraph(task(self.key)),) if self.name == "Ahat" else ()

    def rule(self) -> Message:
        return Message("The other matrices are judged from your own gain, to the same margin.")

    def admits(self, taken: Takings) -> bool:
        return placed_L in taken or not (placed_L.is_choice(self.key) or Ahat in taken)

    def follows(self, w: Working, typed: Any, way: Way, margin: Margin) -> bool:
        """With a bound on how far each matrix moves if it was worked out before L was rounded."""
        drift = np.zeros(self.field.shape)
        if gain := w.taken.get(placed_L):
            slack, parts = self.field.slack(gain.typed, margin), blocks(w)
            L, S = (
                floats(gain.value),
                np.reshape([*map(slack, np.ndindex(gain.value.shape))], gain.value.shape),
            )
            assert parts.Ba is not None
            Aaa, Aab, Ba = (np.abs(floats(M)) for M in (parts.Aaa, parts.Aab, parts.Ba))
            closed = np.abs(floats(parts.Abb) - L @ floats(parts.Aab))
            drift = {
                "Ahat": S @ Aab,
                "By": S @ Aab @ np.abs(L) + closed @ S + S @ Aaa,
                "Bu": S @ Ba,
            }[self.name]
        given, right = self.field.entries(typed.entries), self.field.entries(way(w))
        return not places_missed(
            given,
            right,
            margin.tolerance,
            self.field.slack(typed, margin),
            dict(np.ndenumerate(drift)),
        )

    def explain(self, w: Working, typed: Any, result: Result) -> Result:
        return result

    def mistaken(self) -> dict[str, Any]:
        return {}

    def in_context(self, result: Result, marks: Marks) -> Result:
        gain = marks.typed["L"]
        if (
            not result.score
            or marks.results["L"].verdict is Verdict.CORRECT
            or (gain and any(gain.numerators))
        ):
            return result
        reason = Message("It earns nothing without a gain, or with a gain of zeros.")
        return replace(result, score=0.0, feedback=join([result.feedback, reason]))

    def worked(self) -> Document:
        return (
            *derivation(self.key) * (self.name == "Ahat"),
            worked_matrices(self.key)[self.name],
        )

    def script(self) -> list[Line]:
        return [*gain_scripts.observer_matrices(self.key), *printed(self.name, self.name)]
