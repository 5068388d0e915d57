"""Students' grades from the database, for their pages, the gradebook, exports and platforms."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from datetime import datetime
from functools import cache
from math import fsum
from typing import Any, NamedTuple

from sqlalchemy import ColumnElement, Select, select
from sqlalchemy.orm import Session

from grader.course.grades.current_attempts import current_attempts, marks_at, rows_of
from grader.course.grades.scoring import (
    Scored,
    SetGrade,
    problem_grade,
    set_grade,
)
from grader.course.sets.terms import Terms, terms_for
from grader.storage.models.attempts import Attempt, Override
from grader.storage.models.base import Json
from grader.storage.models.people import Member, Role
from grader.storage.models.sets import Extension, IssuedProblem, Item, ProblemSet, Remedy, Start


def grades_of(
    session: Session, problem_set: ProblemSet, member_ids: Collection[int] | None = None
) -> dict[int, SetGrade]:
    """By member id, for these students or all (inactive ones too)."""
    return grades_by_set(session, [problem_set], member_ids)[problem_set.id]


def grades_by_set(
    session: Session, problem_sets: Sequence[ProblemSet], member_ids: Collection[int] | None = None
) -> dict[int, dict[int, SetGrade]]:
    """By set id and then member id, in the same few queries however many there are of either."""
    rows = session.execute(
        select(*(getattr(Item, name) for name in _Item._fields))
        .where(Item.set_id.in_([problem_set.id for problem_set in problem_sets]))
        .order_by(Item.number)
    )
    items = list(map(_Item._make, rows))
    wanted: list[ColumnElement[bool]] = [IssuedProblem.item_id.in_([item.id for item in items])]
    if member_ids is not None:
        wanted.append(IssuedProblem.member_id.in_(member_ids))
    issued = _issued(session, wanted)
    attempts = _attempts(session, wanted)
    overrides, marks = overrides_at(session, *wanted), marks_at(session, *wanted)
    found: dict[int, dict[int, SetGrade]] = {}
    for set_id, terms_of in terms_by_set(session, problem_sets, member_ids).items():
        own_items = [each for each in items if each.set_id == set_id]
        max_points = fsum(item.points for item in own_items)
        found[set_id] = {}
        for member_id, terms in terms_of.items():
            problems = {
                item.number: problem_grade(
                    terms, own, item, attempts.get(own, ()), overrides.get(own), marks.get(own)
                )
                for item in own_items
                if (own := issued.get((member_id, item.id))) is not None
            }
            found[set_id][member_id] = set_grade(terms, problems, max_points)
    return found


def terms_by_member(
    session: Session, problem_set: ProblemSet, member_ids: Collection[int] | None = None
) -> dict[int, Terms]:
    return terms_by_set(session, [problem_set], member_ids)[problem_set.id]


def terms_by_set(
    session: Session, problem_sets: Sequence[ProblemSet], member_ids: Collection[int] | None = None
) -> dict[int, dict[int, Terms]]:
    sets = {problem_set.id: problem_set for problem_set in problem_sets}
    students = select(Member.id, Member.course_id, Member.section).where(
        Member.course_id.in_({each.course_id for each in problem_sets}), Member.role == Role.STUDENT
    )
    extensions = select(Extension).where(Extension.set_id.in_(sets))
    starts = select(Start.set_id, Start.member_id, Start.started_at).where(Start.set_id.in_(sets))
    if member_ids is not None:
        students = students.where(Member.id.in_(member_ids))
        extensions = extensions.where(Extension.member_id.in_(member_ids))
        starts = starts.where(Start.member_id.in_(member_ids))
    enrolled = session.connection().execute(students).all()
    extended = {(each.set_id, each.member_id): each for each in session.scalars(extensions)}
    started = {(set_id, member_id): at for set_id, member_id, at in session.execute(starts)}

    @cache  # most students share theirs
    def terms(set_id: int, extension: Extension | None, section: str, at: datetime | None) -> Terms:
        return terms_for(sets[set_id], extension, section, at)

    return {
        id: {
            member: terms(id, extended.get((id, member)), section, started.get((id, member)))
            for member, course_id, section in enrolled
            if course_id == own_course
        }
        for id, own_course in ((each.id, each.course_id) for each in problem_sets)
    }


def _issued(session: Session, wanted: list[ColumnElement[bool]]) -> dict[tuple[int, int], int]:
    query = select(IssuedProblem.member_id, IssuedProblem.item_id, IssuedProblem.id).where(*wanted)
    return {(member, item): issued for member, item, issued in rows_of(session, query)}


class _Item(NamedTuple):
    id: int
    set_id: int
    number: int
    points: float
    remedy: Remedy | None
    remedied_at: datetime | None


class ScoredAttempt(NamedTuple):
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
    earlier: int | None
    written: Json | None


_CURRENT = current_attempts().join(IssuedProblem, IssuedProblem.id == Attempt.issued_id)
SCORED: Select[Any] = _CURRENT.with_only_columns(
    *(_CURRENT.selected_columns[name] for name in ScoredAttempt._fields)
)


def _attempts(session: Session, wanted: list[ColumnElement[bool]]) -> dict[int, list[Scored]]:
    found: dict[int, list[Scored]] = defaultdict(list)
    for row in map(ScoredAttempt._make, rows_of(session, SCORED.where(*wanted))):
        found[row.issued_id].append(row)
    return found


def overrides_at(session: Session, *wanted: ColumnElement[bool]) -> dict[int, Override]:
    query = select(Override).join(IssuedProblem).where(*wanted).order_by(Override.id)
    return {override.issued_id: override for override in session.scalars(query)}
