"""A full-order observer: place the poles of A - LC."""

from grader.exercises.gain_problem import GainProblem
from grader.exercises.source import Source
from grader.language import Message
from grader.typesetting.document import Document, Paragraph
from grader.typesetting.writing import symbol


class Full(GainProblem):
    kind = "full"
    label = Message("Full-order observer")

    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self.target = self.aim_full_order(source.poles("poles", len(self.A)))

    def question(self) -> Document:
        task = Message(
            "Find the gain {gain} of the full-order observer {observer} that puts the poles of "
            "{loop} at",
            gain=symbol("L"),
            observer=self.observer_equation(),
            loop=symbol("A - LC"),
        )
        return Paragraph(task), self.show_poles(self.poles), Paragraph(self.shape_sentence())
