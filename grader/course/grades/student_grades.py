"""Students' grades from the database, for their pages, the gradebook, exports and platforms."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from datetime import datetime
from math import fsum
from typing import Any, NamedTuple

from sqlalchemy import ColumnElement, Select, select
from sqlalchemy.orm import Session

from grader.course.grades.current_attempts import current_attempts
from grader.course.grades.scoring import (
    Scored,
    SetGrade,
    problem_grade,
)
from grader.course.sets.rules import Terms, terms_for
from grader.storage.models.attempts import Attempt, Override
from grader.storage.models.people import Member, Role
from grader.storage.models.sets import Extension, IssuedProblem, Item, ProblemSet


def grades_of(
    session: Session, problem_set: ProblemSet, member_ids: Collection[int] | None = None
) -> dict[int, SetGrade]:
    """By member id, for these students or all (inactive ones too)."""
    return grades_by_set(session, [problem_set], member_ids)[problem_set.id]


def grades_by_set(
    session: Session, problem_sets: Sequence[ProblemSet], member_ids: Collection[int] | None = None
) -> dict[int, dict[int, SetGrade]]:
    """By set id and then member id, in six queries however many there are of either."""
    items = session.execute(
        select(Item.id, Item.set_id, Item.number, Item.points)
        .where(Item.set_id.in_([problem_set.id for problem_set in problem_sets]))
        .order_by(Item.number)
    ).all()
    wanted: list[ColumnElement[bool]] = [IssuedProblem.item_id.in_([item.id for item in items])]
    if member_ids is not None:
        wanted.append(IssuedProblem.member_id.in_(member_ids))
    issued = _issued(session, wanted)
    attempts = _attempts(session, wanted)
    overrides = _overrides(session, wanted)
    found: dict[int, dict[int, SetGrade]] = {}
    for set_id, terms_of in _terms(session, problem_sets, member_ids).items():
        own_items = [(each.id, each.number, each.points) for each in items if each.set_id == set_id]
        max_points = fsum(points for *_, points in own_items)
        found[set_id] = {}
        for member_id, terms in terms_of.items():
            problems = {
                number: problem_grade(
                    terms, issued_id, points, attempts.get(issued_id, ()), overrides.get(issued_id)
                )
                for item_id, number, points in own_items
                if (issued_id := issued.get((member_id, item_id))) is not None
            }
            total = fsum(problem.points for problem in problems.values())
            found[set_id][member_id] = SetGrade(terms, total, max_points, problems)
    return found


def terms_by_member(
    session: Session, problem_set: ProblemSet, member_ids: Collection[int] | None = None
) -> dict[int, Terms]:
    return _terms(session, [problem_set], member_ids)[problem_set.id]


def _terms(
    session: Session, problem_sets: Sequence[ProblemSet], member_ids: Collection[int] | None
) -> dict[int, dict[int, Terms]]:
    sets = {problem_set.id: problem_set for problem_set in problem_sets}
    students = select(Member.id, Member.course_id).where(
        Member.course_id.in_({each.course_id for each in problem_sets}), Member.role == Role.STUDENT
    )
    extensions = select(Extension).where(Extension.set_id.in_(sets))
    if member_ids is not None:
        students = students.where(Member.id.in_(member_ids))
        extensions = extensions.where(Extension.member_id.in_(member_ids))
    enrolled = session.execute(students).all()
    found = {
        each.id: dict.fromkeys(
            (member_id for member_id, course_id in enrolled if course_id == each.course_id),
            terms_for(each),
        )
        for each in problem_sets
    }
    for extension in session.scalars(extensions):
        found[extension.set_id][extension.member_id] = terms_for(sets[extension.set_id], extension)
    return found


def _issued(session: Session, wanted: list[ColumnElement[bool]]) -> dict[tuple[int, int], int]:
    query = select(IssuedProblem.member_id, IssuedProblem.item_id, IssuedProblem.id).where(*wanted)
    return {(member, item): issued for member, item, issued in session.connection().execute(query)}


class _Attempt(NamedTuple):
    """Scoring reads each field several times, which is slow on a database row."""

    id: int
    issued_id: int
    submitted_at: datetime
    undated: bool
    uses_attempt: bool
    repeat_of: int | None
    import_id: int | None
    verdict: str | None
    score: float | None
    mistake: str | None
    held_late: bool
    step: str | None
    fewest_tries: int | None
    agreed_cost: float | None


_CURRENT = current_attempts().join(IssuedProblem, IssuedProblem.id == Attempt.issued_id)
_ATTEMPTS: Select[Any] = _CURRENT.with_only_columns(
    *(_CURRENT.selected_columns[name] for name in _Attempt._fields)
)


def _attempts(session: Session, wanted: list[ColumnElement[bool]]) -> dict[int, list[Scored]]:
    found: dict[int, list[Scored]] = defaultdict(list)
    for row in map(_Attempt._make, session.connection().execute(_ATTEMPTS.where(*wanted))):
        found[row.issued_id].append(row)
    return found


def _overrides(session: Session, wanted: list[ColumnElement[bool]]) -> dict[int, Override]:
    query = select(Override).join(IssuedProblem).where(*wanted).order_by(Override.id)
    return {override.issued_id: override for override in session.scalars(query)}
