"""The steps of a problem as the form lays them out: each with its question, box and mark."""

from collections.abc import Sequence
from dataclasses import dataclass

from grader.course.attempts.disclosure import OwnAttempt
from grader.exercises import Field, Problem, Result, Verdict
from grader.language import Message
from grader.typesetting.document import Document
from grader.web.student.answer_form import parts_of
from grader.web.student.marks import Mark, State, marks, repairs


@dataclass(frozen=True, slots=True)
class Box:
    name: str  # of its control in the form
    field: Field
    heading: Message | None = None  # none where it is the only one
    question: Document = ()
    points: float | None = None
    mark: Mark | None = None
    repair: Message | None = None


def boxes(
    problem: Problem, *results: Result | None, worth: float | None = None, unsent: bool = False
) -> list[Box]:
    """A judged result gives the marks, and an invalid one the repairs.

    With `unsent`, a step that has no answer is still to come, and has no mark.
    """
    count = len(problem.steps)
    marked: Sequence[Mark | None] = [None] * count
    mend: Sequence[Message | None] = [None] * count
    for result in filter(None, results):
        if result.verdict is Verdict.INVALID:
            mend = repairs(result, problem)
        elif len(result.parts) == count:
            marked = marks(result, problem, worth)
    if unsent:
        marked = [mark if mark and mark.state is not State.LEFT_OUT else None for mark in marked]
    if count == 1:
        return [Box("answer", problem.fields[0], repair=mend[0])]
    scale = 1 if worth is None else worth / sum(step.points for step in problem.steps)
    return [
        Box(
            f"part-{step.box}",
            step.field,
            problem.heading(step),
            question,
            step.points * scale,
            mark,
            repair,
        )
        for step, question, mark, repair in zip(
            problem.steps, problem.questions, marked, mend, strict=True
        )
    ]


def lone_step(problem: Problem, attempt: OwnAttempt, worth: float) -> tuple[Box, str] | None:
    """The step that an attempt sent by itself, and its text."""
    for box in boxes(problem, attempt.outline, worth=worth) if attempt.step else ():
        if box.field.name == attempt.step:
            return box, parts_of(problem, attempt.answer).get(attempt.step, "")
    return None
