"""Words, and a picture or PDF, which staff mark."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

from grader.exercises.answers.prose import Prose, ProseField
from grader.exercises.quantities.working import Quantity, Working
from grader.exercises.result import Result, Verdict
from grader.exercises.steps.step import Step
from grader.exercises.worked.software import Line
from grader.language import Localised, Math, Message
from grader.typesetting.document import Document, Paragraph

_PENDING = Result(Verdict.PENDING, 0.0, Message("Staff will mark this."))
_NO_KEY = Message("There is no single answer: staff mark this step.")


class Written(Step):
    label = Message("In your own words")
    yields = Quantity(lambda w: None)
    options = ("answer",)
    by_hand = True

    @cached_property
    def field(self) -> ProseField:
        return ProseField(self.box, Math("", ""), self.label)

    @cached_property
    def model_answer(self) -> Localised | Message:
        return self.option.words("answer") or _NO_KEY

    def question(self) -> Document:
        return (Paragraph(Message("Explain how you went about it, and what your result means.")),)

    def rule(self) -> Message:
        return Message("Staff mark what you write in words.")

    def expected(self, w: Working) -> Prose:
        return Prose(self.model_answer.render())

    def judge(self, w: Working, typed: Any, judged: Sequence[Result]) -> Result:
        return _PENDING

    def hint(self) -> Message:
        return _PENDING.feedback

    def worked(self) -> Document:
        return (Paragraph(self.model_answer),)

    def script(self) -> list[Line]:
        return []
