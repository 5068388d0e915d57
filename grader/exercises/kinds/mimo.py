"""One observer corrected by several outputs at once."""

from grader.exercises.kinds.full import Full
from grader.language import Message
from grader.typesetting.document import Document, Paragraph


class Mimo(Full):
    kind = "mimo"
    label = Message("Several outputs, one observer")

    def question(self) -> Document:
        jointly = Message(
            "Design a single observer that uses all the outputs together, not one observer for "
            "each output."
        )
        return Paragraph(jointly), *super().question()
