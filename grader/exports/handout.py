"""What goes on a student's sheet and in the key, whatever it is typeset with."""

from collections.abc import Iterator
from dataclasses import dataclass

from grader.exercises import Field, Problem
from grader.language import Message, join, plural
from grader.typesetting.document import Document, Equations, Paragraph

KEY_DIGITS = 6

_SHORT_STORY_CHARS = 1500  # a statement with a box beside it cannot run on to another page


@dataclass(frozen=True, slots=True)
class Handout:
    student_id: str
    name: str
    problems: tuple[Problem, ...]
    points: tuple[float, ...]

    @property
    def owner(self) -> str:
        return f"{self.name} ({self.student_id})" if self.name else self.student_id

    def numbered(self) -> Iterator[tuple[int, Problem, float]]:
        for index, (problem, points) in enumerate(zip(self.problems, self.points, strict=True)):
            yield index + 1, problem, points


def heading(number: int, problem: Problem, points: float) -> Message:
    shown = f"{points:g}"
    worth = plural("{points} point", "{points} points", 1 if points == 1 else 2, points=shown)
    return Message(
        "Problem {number}. {title} ({worth})",
        number=number,
        title=problem.title or problem.label,
        worth=worth,
    )


def key_title(title: str) -> Message:
    return Message("{title}: answer key", title=title)


def fits_beside(problem: Problem) -> bool:
    """Whether the answer's box can stand beside the statement, which saves a third of the paper."""
    words = sum(len(text.render()) for text in (problem.story, *problem.states) if text)
    narrow = len(problem.fields) == 1 and problem.fields[0].shape[1] <= 2
    return narrow and len(problem.A) <= 4 and words <= _SHORT_STORY_CHARS


def prompt(field: Field) -> Message:
    """What stands before the space for an answer."""
    if field.type == "matrix":
        return Message("{symbol} =", symbol=field.symbol)
    return join([field.label, Message("(yes or no)")]) if field.type == "yes-no" else field.label


def answers(problem: Problem) -> Document:
    shown = [step.field.shown(step.expected(step.key), KEY_DIGITS) for step in problem.steps]
    blocks = [block for each in shown for block in each]
    formulas = tuple(f for block in blocks if isinstance(block, Equations) for f in block.formulas)
    remarks = [block for block in blocks if not isinstance(block, Equations)]
    if not problem.unique:
        remarks.append(
            Paragraph(Message("Other gains are right too: mark this one with the grader."))
        )
    return (*([Equations(formulas)] if formulas else []), *remarks)
