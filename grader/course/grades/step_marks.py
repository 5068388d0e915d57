"""How each step of an attempt was marked, read from its stored result."""

from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

from sqlalchemy import ColumnElement, func, select
from sqlalchemy.orm import Session

from grader.course.grades.current_attempts import current, current_attempts
from grader.course.grades.scoring import Writing
from grader.course.issuing import stored_problem
from grader.course.sets.terms import GRADED
from grader.exercises import Part, Problem, Verdict
from grader.exercises.result import Result, combined
from grader.language import Message
from grader.storage.models.attempts import Attempt
from grader.storage.models.sets import IssuedProblem, Item


class StepMark(NamedTuple):
    name: str
    right: bool
    score: float
    mistake: str | None = None
    carried: bool = False
    answered: bool = True
    by_hand: bool = False  # it is written, and staff mark it


Marks = tuple[StepMark, ...]


def examples_of(session: Session, items: Sequence[Item]) -> dict[int, Problem]:
    """By item id, one student's problem, which has the steps of everyone's."""
    by_id = {item.id: item for item in items}
    first = select(func.min(IssuedProblem.id)).where(IssuedProblem.item_id.in_(by_id))
    query = select(IssuedProblem.item_id, IssuedProblem.problem).where(
        IssuedProblem.id.in_(first.group_by(IssuedProblem.item_id))
    )
    found = dict(session.execute(query).all())
    return {
        id: stored_problem(found[id], item.grading) for id, item in by_id.items() if id in found
    }


def step_marks(
    session: Session, examples: dict[int, Problem], attempt_ids: Collection[int]
) -> dict[int, Marks]:
    """By attempt id, for the graded attempts at those problems that have several steps."""
    several = [item_id for item_id, example in examples.items() if len(example.steps) > 1]
    wanted: list[ColumnElement[bool]] = [
        IssuedProblem.item_id.in_(several),
        Attempt.version == IssuedProblem.version,
        Attempt.id.in_(attempt_ids),
    ]
    query = (
        current_attempts()
        .with_only_columns(Attempt.id, IssuedProblem.item_id, current("result")["parts"])
        .join(IssuedProblem, IssuedProblem.id == Attempt.issued_id)
        .where(*wanted, current("verdict").in_([*map(str, GRADED)]))
    )
    rows = session.connection().execute(query)
    return {id: marks_of(parts, examples[item_id]) for id, item_id, parts in rows}


def marks_of(stored: Sequence[Sequence[Any]], problem: Problem) -> Marks:
    """From a result's parts as they are stored, without the cost of restoring their sentences."""
    parts = [Part(*each) for each in stored]
    # The first release stored no names.
    names = [step.name for step in problem.steps]
    return tuple(
        StepMark(
            *(p.name or name, p.verdict == Verdict.CORRECT, p.score, p.mistake, p.carried),
            *(p.answered, p.verdict == Verdict.PENDING),
        )
        for p, name in zip(parts, [*names, *[""] * len(parts)], strict=False)
    )


def with_marks(result: Result, writings: Sequence[Writing]) -> Result:
    """With what staff gave its written steps."""
    latest = {each.step: each for each in writings}
    parts = [_marked(part, latest.get(part.name)) for part in result.parts]
    return result if parts == list(result.parts) else combined(parts, result)


def _marked(part: Part, writing: Writing | None) -> Part:
    if not (part.digest and writing):
        return part
    if part.digest != writing.digest:
        return part._replace(feedback=Message("A later answer has replaced this text."))
    if (mark := writing.mark) is None:
        return part
    said = Message("Marked by staff.")
    if mark.comment:
        said = Message("Marked by staff: “{comment}”", comment=mark.comment)
    verdict = Verdict.CORRECT if mark.score == 1 else Verdict.INCORRECT
    return part._replace(verdict=verdict, score=mark.score, feedback=said)
