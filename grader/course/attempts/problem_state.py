"""Where one student is with one problem, read afresh for every submission and page view."""

import json
from collections import defaultdict
from dataclasses import dataclass
from datetime import datetime
from functools import lru_cache
from math import fsum
from typing import Any, NamedTuple

from sqlalchemy import Select, Text, and_, bindparam, case, cast, exists, func, select
from sqlalchemy.orm import Session, aliased

from grader.course.grades.current_attempts import current, with_attempts
from grader.course.grades.scoring import SetGrade, problem_grade, tally
from grader.course.issuing import stored_problem
from grader.course.sets.rules import GRADED, Obstacle, Terms, extended_terms
from grader.errors import NotFound
from grader.exercises import Problem
from grader.language import Message
from grader.limits import MAX_PROBLEMS_PER_SET
from grader.storage.models.attempts import Attempt, Override
from grader.storage.models.imports import attempt_stands
from grader.storage.models.people import Member
from grader.storage.models.platforms import GradeColumn
from grader.storage.models.sets import Extension, IssuedProblem, Item, ProblemSet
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
            ProblemSet.published_at,
            ProblemSet.opens_at,
            ProblemSet.due_at,
            ProblemSet.late_until,
            ProblemSet.late_credit,
            ProblemSet.max_attempts,
            ProblemSet.scoring,
            ProblemSet.feedback,
            ProblemSet.solutions_at,
            ProblemSet.one_at_a_time,
            ProblemSet.search_cost,
            Extension.due_at.label("extended_to"),
            Extension.extra_attempts,
            *columns,
        )
        .select_from(ProblemSet)
        .join(Item, Item.set_id == ProblemSet.id)
        .join(IssuedProblem, IssuedProblem.item_id == Item.id)
        .outerjoin(
            Extension,
            and_(Extension.set_id == ProblemSet.id, Extension.member_id == IssuedProblem.member_id),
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
    .join_from(IssuedProblem, Item)
    .where(IssuedProblem.id == bindparam("id"), _OWN)
)
_WHOLE_SET = Prepared(
    _own_rows(
        ProblemSet.title,
        Item.number,
        Item.points,
        case((_ASKED, _PROBLEM)).label("problem"),
        _GRADING.label("grading"),
    )
)
_OVERRIDES = select(Override).join(IssuedProblem).where(_OWN).order_by(Override.id)


@dataclass(frozen=True, slots=True)
class ProblemState:
    """One problem, with all that admitting and judging an answer to it rests on."""

    issued_id: int
    set_id: int
    source: tuple[str, str]  # the problem and its grading
    terms: Terms
    attempts: list[
        Any
    ]  # oldest first: `scoring.Scored` rows that also have an `answer` and a `result`
    attempts_ever: int  # withdrawn ones too, so it only grows

    def problem(self) -> Problem:
        return _decoded(*self.source)

    def judged(self) -> list[Any]:
        return [attempt for attempt in self.attempts if attempt.verdict in GRADED]

    def obstacle(self, now: datetime) -> Obstacle | None:
        so_far = tally(self.terms, self.attempts)
        return self.terms.obstacle(now, so_far.tries.spent, so_far.solved)


class Recheck(NamedTuple):
    unchanged: bool  # no other answer or regrade has landed since the state was read
    on_platform: bool  # a learning platform takes this set's scores


class InSet(NamedTuple):
    title: str
    grade: SetGrade
    problem: Problem


def read_state(session: Session, member: Member, slug: str, number: int) -> ProblemState:
    rows = _read(session, _STATE, member, slug, number)
    first = rows[0]
    return ProblemState(
        issued_id=first.own_id,
        set_id=first.set_id,
        source=(first.problem, first.grading),
        terms=_terms(first),
        attempts=[row for row in rows if row.id is not None],
        attempts_ever=first.ever,
    )


def recheck(session: Session, member: Member, state: ProblemState) -> Recheck:
    """Under the problem's lock. The terms are not read again: those at arrival bind an answer."""
    keys = {"id": state.issued_id, "member_id": member.id}
    for row in _RECHECK.rows(session, keys):
        return Recheck(row[:3] == (*state.source, state.attempts_ever), row[3])
    raise _no_such_problem()


def read_in_set(session: Session, member: Member, slug: str, number: int) -> InSet:
    """One problem, and the student's grade in the whole of its set.

    It takes two queries. With the eight of `grades_of`, a page view of `benchmarks.load` takes 40%
    more CPU time.
    """
    by_number = defaultdict(list)
    for row in _read(session, _WHOLE_SET, member, slug, number):
        by_number[row.number].append(row)
    if number not in by_number:
        raise _no_such_problem()
    asked = by_number[number][0]
    terms = _terms(asked)
    overrides = {o.issued_id: o for o in session.scalars(_OVERRIDES, {"member_id": member.id})}
    problems = {}
    for each, rows in sorted(by_number.items()):
        issued_id, attempts = rows[0].own_id, [row for row in rows if row.id is not None]
        override = overrides.get(issued_id)
        problems[each] = problem_grade(terms, issued_id, rows[0].points, attempts, override)
    points = fsum(problem.points for problem in problems.values())
    most = fsum(problem.max_points for problem in problems.values())
    grade = SetGrade(terms, points, most, problems)
    return InSet(asked.title, grade, _decoded(asked.problem, asked.grading))


def _read(session: Session, query: Prepared, member: Member, slug: str, number: int) -> Any:
    keys = {"course_id": member.course_id, "slug": slug, "number": number, "member_id": member.id}
    # A number from an address may be too large for the database even to compare.
    possible = 0 < number <= MAX_PROBLEMS_PER_SET
    if rows := possible and query.rows(session, keys):
        return rows
    raise _no_such_problem()


def _terms(row: Any) -> Terms:
    return extended_terms(row, row.extended_to, row.extra_attempts or 0)


@lru_cache(maxsize=4096)
def _decoded(problem: str, grading: str) -> Problem:
    return stored_problem(json.loads(problem), json.loads(grading))


def _no_such_problem() -> NotFound:
    return NotFound(Message("You have no problem at this address. Look for it among your sets."))
