"""A student questions one answer's grade, and staff reply."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from sqlalchemy import Select, delete, func, select
from sqlalchemy.orm import Session

from grader import clock
from grader.course.archive import refuse_archived
from grader.course.attempts.problem_state import read_in_set
from grader.course.attempts.submitting import lock_problem
from grader.course.grades.overrides import store_override
from grader.course.paging import Page, page_of
from grader.errors import NotFound, Refused
from grader.language import Message
from grader.limits import MAX_QUERIES
from grader.short_text import remark
from grader.storage.database import Database
from grader.storage.models.attempts import Attempt
from grader.storage.models.by_hand import GradeQuery
from grader.storage.models.people import Course, Member
from grader.storage.models.sets import IssuedProblem, Item, ProblemSet


class Asked(NamedTuple):
    query: GradeQuery
    student: Member
    problem_set: ProblemSet
    item: Item


@dataclass(frozen=True, slots=True)
class Queries:
    open: int
    page: Page[Asked]  # the open ones, oldest first, and then the others, newest first


def ask(db: Database, member: Member, slug: str, number: int, position: int, text: str) -> None:
    text = remark(text, "query", Message("Say what you think was graded wrongly."))
    with db.writing() as session:
        attempt_id, earlier = _own_queries(session, member, slug, number, position)
        if any(each.attempt_id == attempt_id and each.reply is None for each in earlier):
            if earlier[-1].text == text:
                return  # a double click
            raise Refused(
                Message("You have an open query on this answer. Wait for its reply."), "query"
            )
        if len(earlier) >= MAX_QUERIES:
            raise Refused(
                Message(
                    "You have sent {limit} queries on this problem. Speak to your instructor.",
                    limit=MAX_QUERIES,
                ),
                "query",
            )
        session.add(GradeQuery(attempt_id=attempt_id, text=text, asked_at=clock.now()))


def withdraw(db: Database, member: Member, slug: str, number: int, position: int) -> None:
    """Their query on this answer, unless it has had its reply."""
    with db.writing() as session:
        attempt_id, _ = _own_queries(session, member, slug, number, position)
        session.execute(delete(GradeQuery).filter_by(attempt_id=attempt_id, reply=None))


def _own_queries(
    session: Session, member: Member, slug: str, number: int, position: int
) -> tuple[int, list[GradeQuery]]:
    """That answer's id, and all their queries on the problem."""
    refuse_archived(session, member.course_id)
    issued_id = read_in_set(session, member, slug, number).grade.problems[number].issued_id
    lock_problem(session, issued_id)
    work = read_in_set(session, member, slug, number)
    if not 0 < position <= len(work.records):
        raise NotFound(Message("There is no such answer. Open one from the problem's page."))
    if work.grade.terms.withholds(clock.now()):
        raise Refused(Message("You will see verdicts and scores once the set closes."), "query")
    return work.records[position - 1].id, list(work.queries)


def count_open(db: Database, course_id: int) -> int:
    with db.reading() as session:
        waiting = _in_course(course_id).where(GradeQuery.reply.is_(None))
        return session.scalar(waiting.with_only_columns(func.count())) or 0


def queries_of(db: Database, course: Course, page: int = 1) -> Queries:
    with db.reading() as session:
        rows = session.execute(_in_course(course.id).order_by(GradeQuery.id))
        found = list(map(Asked._make, rows))
    waiting = [each for each in found if each.query.reply is None]
    answered = [each for each in reversed(found) if each.query.reply is not None]
    return Queries(len(waiting), page_of(waiting + answered, page))


def find_query(db: Database, course: Course, query_id: int) -> Asked:
    with db.reading() as session:
        return _find(session, course.id, query_id)


def reply(
    db: Database, staff: Member, query_id: int, seen: str, text: str, points: float | None = None
) -> None:
    """`seen` is the reply that their page showed. With `points`, it overrides the score too."""
    text = remark(text, "reply", Message("Write a reply. The student will read it."))
    with db.writing() as session:
        refuse_archived(session, staff.course_id)
        session.get(GradeQuery, query_id, with_for_update=True)
        query, student, problem_set, item = _find(session, staff.course_id, query_id)
        if (query.reply or "").split() not in (seen.split(), text.split()):
            raise Refused(
                Message(
                    "{name} replied while you were reading, so yours was not saved. Save again "
                    "to replace theirs.",
                    name=query.replied_by,
                )
            )
        if points is not None:
            store_override(session, staff, problem_set.slug, student.id, item.id, points, text)
        query.reply, query.replied_by, query.replied_at = text, staff.label, clock.now()


def _find(session: Session, course_id: int, query_id: int) -> Asked:
    if row := session.execute(_in_course(course_id).where(GradeQuery.id == query_id)).first():
        return Asked._make(row)
    raise NotFound(Message("That query is no longer there. The student may have withdrawn it."))


def _in_course(course_id: int) -> Select[*tuple[Any, ...]]:
    return (
        select(GradeQuery, Member, ProblemSet, Item)
        .join_from(GradeQuery, Attempt)
        .join(IssuedProblem)
        .join(Member)
        .join(Item)
        .join(ProblemSet, ProblemSet.id == Item.set_id)
        .where(ProblemSet.course_id == course_id)
    )
