"""Work that a course held before a further course of a platform was linked to it.

That may be another group of the same class, or the next term's copy, whose repeating students must
not find last term's scores. Only an instructor can tell, so those scores wait for one.
"""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import exists, func, select
from sqlalchemy.orm import Session

from grader.course.sets.finding import slugs_of
from grader.lti.protocol.claims import Launch
from grader.lti.roles import HAS_WORK
from grader.storage.database import Database
from grader.storage.models.attempts import Attempt, Override
from grader.storage.models.people import Course, Member
from grader.storage.models.platforms import PlatformCourse
from grader.storage.models.sets import IssuedProblem, Item


@dataclass(frozen=True, slots=True)
class Past:
    """What an instructor should know of a course before linking it."""

    linked_to: list[str]
    graded: int  # students
    last_answer: datetime | None
    served_another: bool
    slugs: list[str]  # of its sets


def past_of(db: Database, course: Course, launch: Launch) -> Past:
    titles = select(PlatformCourse.title).filter_by(course_id=course.id).order_by(PlatformCourse.id)
    latest = select(func.max(Attempt.submitted_at)).join(IssuedProblem).join(Member)
    with db.reading() as session:
        linked_to = list(session.scalars(titles))
        return Past(
            linked_to,
            _graded(session, course.id),
            session.scalar(latest.where(Member.course_id == course.id)),
            bool(linked_to) or course.first_link not in (None, _name(launch)),
            slugs_of(session, course.id),
        )


def mark(session: Session, link: PlatformCourse, launch: Launch) -> None:
    """On linking. By ids and not by times, since an imported answer may bear any date."""
    course = session.get_one(Course, link.course_id, populate_existing=True)
    course.first_link = course.first_link or _name(launch)
    others = exists().where(PlatformCourse.course_id == course.id, PlatformCourse.id != link.id)
    served_another = course.first_link != _name(launch) or session.scalar(select(others))
    if served_another and _graded(session, course.id):
        link.held_to_attempt = session.scalar(select(func.max(Attempt.id))) or 0
        link.held_to_override = session.scalar(select(func.max(Override.id))) or 0


def held_students(
    session: Session, link: PlatformCourse, set_id: int, member_ids: Collection[int]
) -> set[int]:
    """Those whose score on this set rests on work from before the link."""
    if not link.holds_earlier:
        return set()
    answered = exists().where(
        Attempt.issued_id == IssuedProblem.id, Attempt.id <= link.held_to_attempt
    )
    overridden = exists().where(
        Override.issued_id == IssuedProblem.id, Override.id <= link.held_to_override
    )
    theirs = select(IssuedProblem.member_id).join(Item).where(Item.set_id == set_id)
    theirs = theirs.where(IssuedProblem.member_id.in_(member_ids), answered | overridden)
    return set(session.scalars(theirs))


def _graded(session: Session, course_id: int) -> int:
    graded = select(func.count(Member.id)).where(Member.course_id == course_id, HAS_WORK)
    return session.scalars(graded).one()


def _name(launch: Launch) -> str:
    return f"{launch.platform.issuer} {launch.context}"
