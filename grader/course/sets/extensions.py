"""More time or more attempts for one student."""

from datetime import datetime

from sqlalchemy import delete
from sqlalchemy.orm import Session

from grader.course.passback import scores_changed
from grader.course.people.members import find_member
from grader.course.sets.finding import lock_set
from grader.course.sets.terms import Allowance, dates_of
from grader.errors import Refused
from grader.language import Message
from grader.limits import MAX_ATTEMPT_LIMIT, MAX_TIME_LIMIT_MINUTES
from grader.storage.database import Database
from grader.storage.models.people import Course, Member
from grader.storage.models.sets import Extension, ProblemSet, Start


def extend(
    db: Database,
    course: Course,
    slug: str,
    member_id: int,
    due_at: datetime | None = None,
    extra_attempts: int = 0,
    extra_minutes: int = 0,
) -> None:
    """Replaces any earlier extension. Answers already sent are judged by the new due time."""
    with db.writing() as session:
        problem_set, extension = _current(session, course, slug, member_id)
        section = session.get_one(Member, member_id).section
        if extension is None:
            extension = Extension(set_id=problem_set.id, member_id=member_id)
        _check(problem_set, section, Allowance(due_at, extra_attempts, extra_minutes))
        extension.extra_minutes = extra_minutes
        extension.due_at, extension.extra_attempts = due_at, extra_attempts
        session.add(extension)
        scores_changed(session, problem_set.id, [member_id])


def end_extension(db: Database, course: Course, slug: str, member_id: int) -> None:
    with db.writing() as session:
        problem_set, extension = _current(session, course, slug, member_id)
        if extension:
            session.delete(extension)
            scores_changed(session, problem_set.id, [member_id])


def forget_start(db: Database, course: Course, slug: str, member_id: int) -> None:
    """Their whole time limit runs again from their next start. Their answers stand."""
    with db.writing() as session:
        problem_set, _ = _current(session, course, slug, member_id)
        session.execute(delete(Start).filter_by(set_id=problem_set.id, member_id=member_id))
        scores_changed(session, problem_set.id, [member_id])


def _current(
    session: Session, course: Course, slug: str, member_id: int
) -> tuple[ProblemSet, Extension | None]:
    problem_set = lock_set(session, course.id, slug)
    student = find_member(session, course.id, member_id, student=True)
    return problem_set, session.get(Extension, (problem_set.id, student.id))


def _check(problem_set: ProblemSet, section: str, allowance: Allowance) -> None:
    """Refuses an extension that would seem to be granted and change nothing."""
    due_at, extra_attempts, minutes = allowance
    if not any(allowance):
        raise Refused(Message("Give more time, extra attempts, or both."), "due_at")
    if minutes and problem_set.time_limit is None:
        raise Refused(Message("This set has no time limit to extend."), "extra_minutes")
    if not 0 <= (minutes or 0) <= MAX_TIME_LIMIT_MINUTES:
        raise Refused(
            Message("Give from 0 to {most} extra minutes.", most=MAX_TIME_LIMIT_MINUTES),
            "extra_minutes",
        )
    own = dates_of(problem_set, section)
    deadline = (own and own.due_at) or problem_set.due_at or problem_set.solutions_at
    if due_at and deadline is None:
        raise Refused(Message("This set has no due time to extend."), "due_at")
    if due_at and deadline and due_at <= deadline:
        raise Refused(Message("An extension must end after the set's own due time."), "due_at")
    if not 0 <= (extra_attempts or 0) <= MAX_ATTEMPT_LIMIT:
        raise Refused(
            Message("Give from 0 to {most} extra attempts.", most=MAX_ATTEMPT_LIMIT),
            "extra_attempts",
        )
    if extra_attempts and problem_set.max_attempts is None:
        raise Refused(Message("This set already allows any number of attempts."), "extra_attempts")
