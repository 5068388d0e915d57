"""The steps of a problem as the form lays them out: each with its question, box and mark."""

from collections.abc import Sequence
from dataclasses import dataclass

from grader.exercises import Field, Problem, Result, Verdict
from grader.language import Message
from grader.typesetting.document import Document
from grader.web.student.marks import Mark, marks, repairs


@dataclass(frozen=True, slots=True)
class Box:
    name: str  # of its control in the form
    field: Field
    heading: Message | None = None  # none where it is the only one
    question: Document = ()
    points: float | None = None
    mark: Mark | None = None
    repair: Message | None = None


def boxes(problem: Problem, *results: Result | None, worth: float | None = None) -> list[Box]:
    """A judged result gives the marks, and an invalid one the repairs."""
    count = len(problem.steps)
    marked: Sequence[Mark | None] = [None] * count
    mend: Sequence[Message | None] = [None] * count
    for result in filter(None, results):
        if result.verdict is Verdict.INVALID:
            mend = repairs(result, problem)
        elif len(result.parts) == count:
            marked = marks(result, problem, worth)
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
