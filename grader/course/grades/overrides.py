"""Scores set by hand. Each is stored beside the automatic score, with who set it and why."""

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader import clock
from grader.course.archive import refuse_archived
from grader.course.passback import scores_changed
from grader.course.people.members import find_member
from grader.course.sets.finding import find_item, find_set
from grader.errors import NotFound, Refused
from grader.language import Message
from grader.short_text import remark
from grader.storage.database import Database
from grader.storage.models.attempts import Override
from grader.storage.models.people import Member
from grader.storage.models.sets import IssuedProblem

_NO_REASON = Message("Give a reason. It is kept with the score.")


def override(
    db: Database,
    staff: Member,
    slug: str,
    member_id: int,
    item_id: int,
    points: float | None,
    reason: str,
) -> None:
    """Sets a student's points for one problem. With None, the automatic score stands again."""
    with db.writing() as session:
        store_override(session, staff, slug, member_id, item_id, points, reason)


def store_override(
    session: Session,
    staff: Member,
    slug: str,
    member_id: int,
    item_id: int,
    points: float | None,
    reason: str,
) -> None:
    refuse_archived(session, staff.course_id)
    problem_set = find_set(session, staff.course_id, slug)
    item = find_item(session, problem_set, item_id)
    student = find_member(session, staff.course_id, member_id, student=True)
    issued_id = session.scalar(
        select(IssuedProblem.id)
        .where(IssuedProblem.item_id == item.id, IssuedProblem.member_id == student.id)
        .with_for_update()
    )
    if issued_id is None:
        raise NotFound(Message("This student was never given this problem."))
    score = None if points is None else share_of(points, item.points)
    entry = {"score": score, "reason": remark(reason, "reason", _NO_REASON), "made_by": staff.label}
    earlier = select(Override).filter_by(issued_id=issued_id).order_by(Override.id.desc())
    latest = session.scalar(earlier.limit(1))
    if latest and all(getattr(latest, name) == value for name, value in entry.items()):
        return  # a double click
    session.add(Override(issued_id=issued_id, made_at=clock.now(), **entry))
    scores_changed(session, problem_set.id, [student.id])


def share_of(points: float, most: float) -> float:
    """Kept as a share, so that it follows a later change of the problem's points."""
    if not most:
        raise Refused(Message("This problem is worth no points. Give it some first."), "points")
    if not 0 <= points <= most:
        raise Refused(Message("Give from 0 to {most:g} points.", most=most), "points")
    return points / most
