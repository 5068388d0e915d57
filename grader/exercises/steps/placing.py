"""A step whose answer is a gain that places poles, and is judged by the rule for gains."""

from abc import abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any, ClassVar

from grader.exercises.answers.matrices import MatrixField
from grader.exercises.gains.judging import Trial, advice, judge_gains
from grader.exercises.gains.mistaken import mistaken_gains
from grader.exercises.gains.target import Target
from grader.exercises.given import Letter
from grader.exercises.quantities.working import Working
from grader.exercises.result import RIGHT, Result, Verdict
from grader.exercises.steps.step import Step, Way
from grader.language import Message, join
from grader.reading import Reading
from grader.typesetting.document import Document, Paragraph


class PlacedGain(Step):
    dual: ClassVar[bool] = False  # a controller's gain, whose transpose is judged

    @abstractmethod
    def target(self, w: Working) -> Target: ...

    @cached_property
    def targets(self) -> Sequence[Target]:
        """The key's: one, unless each output has its own observer."""
        return (self.target(self.key),)

    @property
    def letter(self) -> Letter:
        return self.given.K if self.dual else self.given.L

    @cached_property
    def field(self) -> MatrixField:
        q, n = self.targets[0].H.shape
        aliases = "|".join([self.letter.name, *([] if self.dual else ["K_?e|G|H"])])
        shape = (q, n) if self.dual else (n, q)
        return MatrixField(self.box, self.letter.math, self.label, shape, aliases, exact_key=True)

    def question(self) -> Document:
        rows, columns = self.field.shape
        task = Message(
            "Find the gain {gain}, which is {rows}×{columns}.",
            gain=self.letter.math,
            rows=rows,
            columns=columns,
        )
        many = Message("Many gains are right, and any of them is accepted.")
        return (Paragraph(task if self.is_unique else join([task, many])),)

    def rule(self) -> Message:
        percent = f"{100 * self.given.tolerance:g}"
        if self.given.digits is None:
            return Message(
                "A gain is right if it puts every pole within {percent}% of the wanted one.",
                percent=percent,
            )
        return Message(
            "A gain is right if it puts every pole within {percent}% of the wanted one, or if it "
            "is an exact gain rounded to {digits} significant digits.",
            percent=percent,
            digits=self.given.digits,
        )

    def trials(self, w: Working, typed: Reading) -> list[Trial]:
        target = self.targets[0] if w is self.key else self.target(w)
        return [(target, typed.gain.transposed(typed.shape[1]) if self.dual else typed.gain)]

    def judge(self, w: Working, typed: Reading, judged: Sequence[Result]) -> Result:
        """By the rule or, from the student's own earlier answers, by one of the usual methods."""
        result = judged[0]
        if w.changed and result.verdict is not Verdict.CORRECT and any(typed.numerators):
            ways = list(self.ways(w))
            if w.used() and self.target(w).unique:
                ways.append(self.expected)
            # The rule has had its tolerance. Right earlier answers add only their rounding.
            slipped = not all(taken.right for taken in w.used().values())
            margin = self.margin if slipped else self.margin._replace(tolerance=0.0)
            if any(self.follows(w, typed, way, margin) for way in ways):
                return RIGHT
        if result.verdict is Verdict.INCORRECT and not result.mistake and self.target(w).hidden:
            result = self._if_negated(w, typed, result)
        # The wanted poles are not shown where they are an answer themselves.
        return replace(result, wanted=()) if "wanted-poles" in self.given.asked else result

    def _if_negated(self, w: Working, typed: Reading, result: Result) -> Result:
        """The quick search for mistakes needs every pole to be movable. The rule does not."""
        negated = typed._replace(numerators=tuple(-x for x in typed.numerators))
        if judge_gains(self.trials(w, negated), explain=False)[0].verdict is not Verdict.CORRECT:
            return result
        return self.named(result, "sign", advice("sign", self.target(w).loop))

    def ways(self, w: Working) -> Iterable[Way]:
        """The methods that pass through an earlier answer of the student's."""
        return ()

    def explain(self, w: Working, typed: Reading, result: Result) -> Result:
        return result

    def hint(self) -> Message:
        return Message(
            "The poles of {loop} are not the wanted ones.", loop=self.targets[0].loop.matrix
        )

    def mistaken(self) -> dict[str, Any]:
        target = self.targets[0]
        gains = {code: L.matrix(len(target.H)) for code, L in mistaken_gains(target).items()}
        return {mistake: gain.T if self.dual else gain for mistake, gain in gains.items()}
