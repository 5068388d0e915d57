"""One observer for each output, each with its own poles. Column i is judged on A - Li·Ci."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from grader.control.design import Gain
from grader.control.exact import Exact
from grader.control.placement import is_observable, place
from grader.exercises.fields import Field
from grader.exercises.gain_problem import GainProblem, typed_gain, with_notes
from grader.exercises.gains import Trial, advice
from grader.exercises.mistaken import mistaken_gains
from grader.exercises.mistakes import MISTAKES
from grader.exercises.parts import Weighted, combine
from grader.exercises.problem import Answer
from grader.exercises.result import Result, Verdict
from grader.exercises.source import ProblemError, Source, check_poles
from grader.exercises.target import Loop, Target
from grader.language import Message
from grader.typesetting.document import Bullets, Document, Paragraph
from grader.typesetting.writing import poles_math, symbol


class PerOutput(GainProblem):
    kind = "per-output"
    label = Message("One observer for each output")

    def __init__(self, source: Source) -> None:
        super().__init__(source)
        q, n = self.C.shape
        self.pole_sets = tuple(source.pole_sets("poles", n))
        if len(self.pole_sets) != q:
            raise ProblemError(
                Message(
                    "'poles' needs a row of poles for each of the {outputs} outputs, but the "
                    "number of rows is {rows}. Write it like [[-1, -2], [-3, -4]].",
                    outputs=q,
                    rows=len(self.pole_sets),
                )
            )
        self.targets = []
        for number, (row, poles) in enumerate(zip(self.C, self.pole_sets, strict=True), start=1):
            check_poles("poles", poles, n)
            if not is_observable(self.A, row[None]):
                raise ProblemError(
                    Message(
                        "The plant is unobservable from output {number} alone, so that output "
                        "cannot have its own observer. Change C, or use the kind 'mimo'.",
                        number=number,
                    )
                )
            self.targets.append(self.aim(self.A, row[None], poles, Loop.FULL, self.B))
        self.target = self.targets[0]

    @cached_property
    def gain(self) -> Exact:
        return np.hstack([target.gain for target in self.targets])

    @cached_property
    def gain_field(self) -> Field:
        return Field("L", symbol("L"), Message("Observer gains"), shape=self.C.T.shape)

    def data(self) -> dict[str, Any]:
        return {**super().data(), "p": self.pole_sets}

    def question(self) -> Document:
        q, n = self.C.shape
        task = Message(
            "Design a separate full-order observer for each output, not one observer for all of "
            "them. Observer {index} uses only the row {row} of {matrix}, and its gain {gain} "
            "must give {loop} these poles:",
            index=symbol("i"),
            row=symbol("C_i"),
            matrix=symbol("C"),
            gain=symbol("L_i"),
            loop=symbol("A - L_i C_i"),
        )
        wanted = tuple(
            Message("{label}: {text}", label=_output(number), text=poles_math(poles))
            for number, poles in enumerate(self.pole_sets, start=1)
        )
        columns = r"\; ".join(f"L_{{{number}}}" for number in range(1, q + 1))
        layout = Message(
            "Give the gains side by side, as the {rows}×{columns} matrix {gain}.",
            rows=n,
            columns=q,
            gain=symbol(f"L = [{columns}]"),
        )
        return Paragraph(task), Bullets(wanted), Paragraph(layout)

    def trials(self, answer: Answer) -> list[Trial]:
        """Each column, then the whole as one joint gain, then each row taken for a column."""
        q, n = self.C.shape
        gain = typed_gain(answer["L"])
        columns = [gain.part(slice(i, None, q)) for i in range(q)]
        rows = [gain.part(slice(i * n, i * n + n)) for i in range(q)]
        return [*self._each(columns), *((joint, gain) for joint in self._joint), *self._each(rows)]

    def _each(self, gains: list[Gain]) -> list[Trial]:
        return list(zip(self.targets, gains, strict=True))

    @cached_property
    def _joint(self) -> list[Target]:
        return [self.aim(self.A, self.C, poles, Loop.FULL) for poles in self.pole_sets]

    def conclude(self, answer: Answer, judged: Sequence[Result]) -> Result:
        q = len(self.C)
        columns, joint, rows = judged[:q], judged[q : 2 * q], judged[2 * q :]
        result = combine([Weighted(_output(i), 1, one) for i, one in enumerate(columns, start=1)])
        if result.verdict is Verdict.INVALID:
            return result
        result = replace(
            result,
            poles=tuple(pole for one in columns for pole in one.poles),
            wanted=tuple(pole for one in columns for pole in one.wanted),
            gain=tuple(tuple(map(float, row)) for row in answer["L"].entries),
        )
        if result.verdict is Verdict.INCORRECT:
            if all(one.verdict is Verdict.CORRECT for one in rows):
                result = self._named(result, "transposed")
            elif not result.score and any(one.verdict is Verdict.CORRECT for one in joint):
                result = self._named(result, "joint-gain")
        return with_notes(result, answer["L"])

    def _named(self, result: Result, mistake: str) -> Result:
        score = max(result.score, self.credit.get(mistake, MISTAKES[mistake].credit))
        return replace(result, score=score, mistake=mistake, feedback=advice(mistake))

    def mistaken_answers(self) -> dict[str, str]:
        each = [mistaken_gains(target) for target in self.targets]
        gains = {
            code: np.hstack([gains[code] for gains in each])
            for code in each[0]
            if all(code in gains for gains in each)
        }
        if len(self.C) > 1:
            gains["joint-gain"] = place(self.A, self.C, self.poles)
        return {code: self.answer_from(L) for code, L in gains.items()}


def _output(number: int) -> Message:
    return Message("Output {number}", number=number)
