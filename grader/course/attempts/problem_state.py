"""Where one student is with one problem, read afresh for every submission and page view."""

import json
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import lru_cache
from math import fsum
from typing import Any, NamedTuple

from sqlalchemy import Select, Text, and_, bindparam, case, cast, exists, func, select
from sqlalchemy.orm import Session, aliased

from grader.course.archive import ARCHIVED, Archived
from grader.course.grades.current_attempts import (
    AttemptRecord,
    current,
    marks_at,
    own_records,
    with_attempts,
)
from grader.course.grades.scoring import SetGrade, problem_grade, set_grade, tally
from grader.course.issuing import stored_problem
from grader.course.sets.rules import Rules
from grader.course.sets.terms import GRADED, Allowance, Obstacle, Terms, dates_of, terms_for
from grader.errors import NotFound
from grader.exercises import Problem
from grader.language import Message
from grader.limits import MAX_PROBLEMS_PER_SET
from grader.storage.models.attempts import Attempt, Draft, MistakeSearch, Override
from grader.storage.models.base import Json
from grader.storage.models.by_hand import GradeQuery
from grader.storage.models.imports import attempt_stands
from grader.storage.models.people import Course, Member
from grader.storage.models.platforms import GradeColumn
from grader.storage.models.sets import (
    Correction,
    EarlierVersion,
    Extension,
    IssuedProblem,
    Item,
    ProblemSet,
    Remedy,
    Start,
)
from grader.storage.prepared import Prepared

# As text, because they come with every row and are seldom decoded.
_PROBLEM, _GRADING = cast(IssuedProblem.problem, Text), cast(Item.grading, Text)
_ASKED = Item.number == bindparam("number")
_OWN = IssuedProblem.member_id == bindparam("member_id")
_ANY = aliased(Attempt)
_ATTEMPTS_EVER = select(func.count()).where(_ANY.issued_id == IssuedProblem.id).scalar_subquery()


def _own_rows(*columns: Any) -> Select[Any]:
    """A row for each attempt in a published set, and one for each problem that has none."""
    return with_attempts(
        select(
            IssuedProblem.id.label("own_id"),
            Item.set_id,
            IssuedProblem.version,
            Item.remedy,
            Item.remedied_at,
            ProblemSet.published_at,
            *(getattr(ProblemSet, name) for name in Rules().columns()),
            Extension.due_at.label("extended_to"),
            Extension.extra_attempts,
            Extension.extra_minutes,
            Start.started_at,
            *columns,
        )
        .select_from(ProblemSet)
        .join(Item, Item.set_id == ProblemSet.id)
        .join(IssuedProblem, IssuedProblem.item_id == Item.id)
        .outerjoin(
            Extension,
            and_(Extension.set_id == ProblemSet.id, Extension.member_id == IssuedProblem.member_id),
        )
        .outerjoin(
            Start, and_(Start.set_id == ProblemSet.id, Start.member_id == IssuedProblem.member_id)
        )
        .outerjoin(Attempt, and_(Attempt.issued_id == IssuedProblem.id, attempt_stands()))
    ).where(
        ProblemSet.course_id == bindparam("course_id"),
        ProblemSet.slug == bindparam("slug"),
        ProblemSet.published_at.is_not(None),
        _OWN,
    )


_STATE = Prepared(
    _own_rows(
        _PROBLEM.label("problem"),
        _GRADING.label("grading"),
        _ATTEMPTS_EVER.label("ever"),
        Attempt.answer,
        cast(current("result"), Text).label("result"),
    ).where(_ASKED)
)
_RECHECK = Prepared(
    select(_PROBLEM, _GRADING, _ATTEMPTS_EVER, exists().where(GradeColumn.set_id == Item.set_id))
    .add_columns(
        select(Course.archived_at).where(Course.id == bindparam("course_id")).scalar_subquery()
    )
    .join_from(IssuedProblem, Item)
    .where(IssuedProblem.id == bindparam("id"), _OWN)
)
_WHOLE_SET = Prepared(
    _own_rows(
        ProblemSet.title,
        ProblemSet.instructions,
        exists().where(Override.issued_id == IssuedProblem.id).label("overridden"),
        Item.number,
        Item.points,
        case((_ASKED, _PROBLEM)).label("problem"),
        _GRADING.label("grading"),
    )
)
_SEARCH = Prepared(
    select(MistakeSearch.cost).filter_by(issued_id=bindparam("id"), version=bindparam("version"))
)
_OVERRIDES = select(Override).join(IssuedProblem).where(_OWN).order_by(Override.id)


@dataclass(frozen=True, slots=True)
class ProblemState:
    """One problem, with all that admitting and judging an answer to it rests on."""

    issued_id: int
    set_id: int
    source: tuple[str, str]  # the problem and its grading
    terms: Terms
    attempts: list[Any]  # at this version, oldest first: `Scored`, with `answer` and `result`
    attempts_ever: int  # withdrawn ones too, so it only grows
    version: int = 0
    remedy: Remedy | None = None

    def problem(self) -> Problem:
        return _decoded(*self.source)

    def judged(self) -> list[Any]:
        return [attempt for attempt in self.attempts if attempt.verdict in GRADED]

    def obstacle(self, now: datetime) -> Obstacle | None:
        so_far = tally(self.terms, self.attempts)
        return self.terms.obstacle(now, so_far.tries.spent, so_far.solved, self.remedy)


class Recheck(NamedTuple):
    unchanged: bool  # no other answer or regrade has landed since the state was read
    on_platform: bool  # a learning platform takes this set's scores


class InSet(NamedTuple):
    """One problem with all that its page rests on, before anything is withheld."""

    title: str
    instructions: Json | None
    grade: SetGrade
    problem: Problem
    records: Sequence[AttemptRecord] = ()
    search_cost: float | None = None  # as agreed, once they have taken up "Find my mistake"
    version: int = 0
    earlier: Mapping[int | None, Problem] = {}  # by version
    corrections: Sequence[Correction] = ()  # those that touch this student, oldest first
    queries: Sequence[GradeQuery] = ()
    draft: Draft | None = None


def read_state(session: Session, member: Member, slug: str, number: int) -> ProblemState:
    rows = _read(session, _STATE, member, slug, number)
    first = rows[0]
    return ProblemState(
        issued_id=first.own_id,
        set_id=first.set_id,
        source=(first.problem, first.grading),
        terms=_terms(first, member),
        attempts=[row for row in rows if row.id is not None and row.earlier is None],
        attempts_ever=first.ever,
        version=first.version,
        remedy=first.remedy,
    )


def recheck(session: Session, member: Member, state: ProblemState) -> Recheck:
    """Under the problem's lock. The terms are not read again: those at arrival bind an answer."""
    keys = {"id": state.issued_id, "member_id": member.id, "course_id": member.course_id}
    for row in _RECHECK.rows(session, keys):
        if row[4]:
            raise Archived(ARCHIVED)
        return Recheck(row[:3] == (*state.source, state.attempts_ever), row[3])
    raise no_such_problem()


def read_in_set(session: Session, member: Member, slug: str, number: int) -> InSet:
    """One query, and others only for what it shows to be there.

    With all those of `grades_of`, a page view of `benchmarks.load` takes 40% more CPU time.
    """
    by_number = defaultdict(list)
    for row in _read(session, _WHOLE_SET, member, slug, number):
        by_number[row.number].append(row)
    if number not in by_number:
        raise no_such_problem()
    asked = by_number[number][0]
    terms, firsts = _terms(asked, member), [rows[0] for rows in by_number.values()]
    overrides, marks = {}, {}
    if any(row.overridden for row in firsts):
        overrides = {o.issued_id: o for o in session.scalars(_OVERRIDES, {"member_id": member.id})}
    if any(row.written for rows in by_number.values() for row in rows):
        marks = marks_at(session, IssuedProblem.member_id == member.id)
    problems = {}
    for each, rows in sorted(by_number.items()):
        own, attempts = rows[0].own_id, [row for row in rows if row.id is not None]
        problems[each] = problem_grade(
            terms, own, rows[0], attempts, overrides.get(own), marks.get(own)
        )
    grade = set_grade(terms, problems, fsum(row.points for row in firsts))
    problem = _decoded(asked.problem, asked.grading)
    found = InSet(asked.title, asked.instructions, grade, problem, version=asked.version)
    if asked.id is not None:
        found = _with_answers(session, found, asked.own_id)
    if asked.version or asked.remedy:
        found = _with_corrections(session, found, asked)
    if terms.started_at and (draft := session.get(Draft, asked.own_id)):
        found = found._replace(draft=draft if draft.version == asked.version else None)
    return found


def _with_answers(session: Session, found: InSet, issued_id: int) -> InSet:
    records = own_records(session, issued_id)
    for (cost,) in _SEARCH.rows(session, {"id": issued_id, "version": found.version}):
        found = found._replace(search_cost=cost)
    if queried := [record.id for record in records if record.queried]:
        asked = select(GradeQuery).where(GradeQuery.attempt_id.in_(queried))
        found = found._replace(queries=session.scalars(asked.order_by(GradeQuery.id)).all())
    return found._replace(records=records)


def _with_corrections(session: Session, found: InSet, asked: Any) -> InSet:
    replaced = session.scalars(select(EarlierVersion).filter_by(issued_id=asked.own_id)).all()
    item = select(IssuedProblem.item_id).filter_by(id=asked.own_id).scalar_subquery()
    query = select(Correction).where(Correction.item_id == item).order_by(Correction.id)
    made = session.scalars(query).all()
    theirs = {each.correction_id for each in replaced}
    theirs.update([each.id for each in made if each.remedy is asked.remedy][-1:])
    grading = json.loads(asked.grading)
    return found._replace(
        earlier={each.version: stored_problem(each.problem, grading) for each in replaced},
        corrections=[each for each in made if each.id in theirs],
    )


def _read(session: Session, query: Prepared, member: Member, slug: str, number: int) -> Any:
    keys = {"course_id": member.course_id, "slug": slug, "number": number, "member_id": member.id}
    # A number from an address may be too large for the database even to compare.
    possible = 0 < number <= MAX_PROBLEMS_PER_SET
    rows = query.rows(session, keys) if possible else []
    if rows and (not rows[0].only_sections or dates_of(rows[0], member.section)):
        return rows
    raise no_such_problem()


def _terms(row: Any, member: Member) -> Terms:
    extension = Allowance(row.extended_to, row.extra_attempts, row.extra_minutes)
    return terms_for(row, extension, member.section, row.started_at)


@lru_cache(maxsize=4096)
def _decoded(problem: str, grading: str) -> Problem:
    return stored_problem(json.loads(problem), json.loads(grading))


def no_such_problem() -> NotFound:
    return NotFound(Message("You have no problem at this address. Look for it among your sets."))
