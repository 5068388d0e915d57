"""A reduced observer's gain and the matrices that run it, with errors carried forward."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from grader.control.design import DEFAULT_DIGITS, slack
from grader.control.exact import Exact, Floats, floats
from grader.control.pairing import EDGE
from grader.exercises.fields import Field
from grader.exercises.gain_problem import with_notes
from grader.exercises.gains import Trial
from grader.exercises.kinds.reduced import Reduced
from grader.exercises.parts import CARRIED, RIGHT, SKIPPED, Weighted, combine, wrong
from grader.exercises.problem import Answer
from grader.exercises.result import Result, Verdict
from grader.language import Message, join
from grader.reading import Reading
from grader.typesetting.document import Document, Paragraph
from grader.typesetting.writing import matrix_text, symbol

_HAT = r"(?:{0}[_ ]?(?:hat|gorro)|{0}\u0302|{0}\^|\\hat ?\{{?{0}\}}?)"
_FORMULAS = {
    "Ahat": "Â = Abb − L·Aab",
    "By": "B̂y = Â·L + Aba − L·Aaa",
    "Bu": "B̂u = Bb − L·Ba",
}


class Realization(Reduced):
    kind = "realization"
    label = Message("Reduced-order observer and its realization")
    needs_input = True

    @cached_property
    def fields(self) -> tuple[Field, ...]:
        assert self.B is not None
        (q, m), inputs = self.H.shape, self.B.shape[1]
        hat_B = f"(?:{_HAT.format('B')}|B)"
        return (
            self.gain_field,
            Field(
                "Ahat",
                symbol(r"\hat{A}"),
                Message("State matrix"),
                shape=(m, m),
                aliases=f"Â|{_HAT.format('A')}",
            ),
            Field(
                "By",
                symbol(r"\hat{B}_y"),
                Message("Matrix of the output"),
                shape=(m, q),
                aliases=rf"{hat_B}_?\{{?y\}}?(?:_?hat)?",
            ),
            Field(
                "Bu",
                symbol(r"\hat{B}_u"),
                Message("Matrix of the input"),
                shape=(m, inputs),
                aliases=rf"{hat_B}_?\{{?u\}}?(?:_?hat)?",
            ),
        )

    def question(self) -> Document:
        if self.discrete:
            runs = r"\eta[k+1] = \hat{A}\eta[k] + \hat{B}_y y[k] + \hat{B}_u u[k]"
        else:
            runs = r"\dot{\eta} = \hat{A}\eta + \hat{B}_y y + \hat{B}_u u"
        task = Message(
            "Then, with {change}, find the three matrices of its realization {equation}.",
            change=symbol(r"\eta = \hat{x}_b - Ly"),
            equation=symbol(runs),
        )
        return *super().question(), Paragraph(task)

    def rule_sentence(self) -> Message:
        carried = Message("The other matrices are judged from your own gain, to the same margin.")
        return join([super().rule_sentence(), carried])

    def trials(self, answer: Answer) -> list[Trial]:
        return super().trials(answer) if answer["L"] else []

    def conclude(self, answer: Answer, judged: Sequence[Result]) -> Result:
        gain = with_notes(judged[0], answer["L"]) if judged else SKIPPED
        parts = [Weighted(self.gain_field.label, 2, gain)]
        # With L = 0 the three matrices are just blocks of the statement.
        earns = bool(judged) and (gain.verdict is Verdict.CORRECT or any(answer["L"].numerators))
        for field in self.fields[1:]:
            result = self._mark(field.name, answer, gain.verdict is Verdict.CORRECT)
            parts.append(Weighted(field.label, 1, result if earns else replace(result, score=0.0)))
        return combine(parts, gain)

    def _mark(self, name: str, answer: Answer, gain_is_right: bool) -> Result:
        if answer[name] is None:
            return SKIPPED
        if self.unique and self._agrees(answer[name], self._matrices(self.gain)[name]):
            return RIGHT
        if answer["L"] is not None:
            L = answer["L"].entries
            candidates = [self._matrices(L)[name]]
            if name == "By" and answer["Ahat"] is not None:
                blocks = self.partition
                candidates.append(answer["Ahat"].entries @ L + blocks.Aba - L @ blocks.Aaa)
            drift = self._drift(answer["L"])[name]
            if any(self._agrees(answer[name], one, drift) for one in candidates):
                return RIGHT if gain_is_right else CARRIED
        return wrong(
            Message("It does not follow from your gain. Use {formula}.", formula=_FORMULAS[name])
        )

    def _matrices(self, L: Exact) -> dict[str, Exact]:
        return dict(zip(_FORMULAS, self.partition.realization(L), strict=True))

    def _drift(self, gain: Reading) -> dict[str, Floats]:
        """How far each matrix moves if it was worked out before L was rounded."""
        blocks, L, S = self.partition, floats(gain.entries), self._slack(gain)
        assert blocks.Ba is not None
        Aaa, Aab, Ba = (np.abs(floats(M)) for M in (blocks.Aaa, blocks.Aab, blocks.Ba))
        Ahat = np.abs(floats(blocks.Abb) - L @ floats(blocks.Aab))
        return {"Ahat": S @ Aab, "By": S @ Aab @ np.abs(L) + Ahat @ S + S @ Aaa, "Bu": S @ Ba}

    def _slack(self, reading: Reading) -> Floats:
        digits = np.array([self.digits or DEFAULT_DIGITS])
        return slack(floats(reading.entries)[None], [reading.gain], digits).squeeze(0)

    def _agrees(self, given: Reading, expected: Exact, drift: Floats | float = 0.0) -> bool:
        # Products of absurd entries would overflow a float, and are wrong in any case.
        if np.abs(expected).max() > 10**300:
            return False
        allowed = np.maximum(self.tolerance * np.abs(floats(expected)), self._slack(given) + drift)
        return bool((np.abs(floats(given.entries - expected)) <= allowed * EDGE).all())

    def answer_from(self, L: Exact, digits: int | None = None) -> str:
        matrices = {"L": L, **self._matrices(L)}
        return self.compose({name: matrix_text(M, digits) for name, M in matrices.items()})
