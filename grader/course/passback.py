"""Scores owed to learning platforms. `grader.lti` delivers them."""

from collections.abc import Collection

from sqlalchemy import ColumnElement, Update, bindparam, select, update
from sqlalchemy.orm import Session

from grader import clock
from grader.course.staff import WAS_REMOVED
from grader.storage.models.base import Json
from grader.storage.models.people import Member, User
from grader.storage.models.platforms import Delivery, GradeColumn, OwedScore, Platform, PlatformUser
from grader.storage.models.sets import ProblemSet


def _marking(*conditions: ColumnElement[bool]) -> Update:
    cells = select(OwedScore.id).join(GradeColumn).join(PlatformUser).where(*conditions)
    # Locked in one order, so that two changes never wait for each other.
    locked = cells.order_by(OwedScore.id).with_for_update(of=OwedScore).correlate(None)
    marked = update(OwedScore).where(OwedScore.id.in_(locked))
    return marked.values(state=Delivery.PENDING, due_at=bindparam("now"))


# Every submission runs one of these, so they are built once.
_IN_SET = GradeColumn.set_id == bindparam("set")
_WHOLE_SET = _marking(_IN_SET)
_SOME = _marking(_IN_SET, PlatformUser.member_id.in_(bindparam("members", expanding=True)))


def scores_changed(
    session: Session, set_id: int, member_ids: Collection[int] | None = None
) -> None:
    """Called in the transaction that changes these students' scores (everyone's when None).

    The caller holds the course's lock or that of the student's problem, so a column or a student
    that is being linked at this moment cannot miss the change.
    """
    values = {"set": set_id, "now": clock.now()}
    if member_ids is None:
        session.connection().execute(_WHOLE_SET, values)
    else:
        session.connection().execute(_SOME, values | {"members": list(member_ids)})


def look_again(session: Session, *conditions: ColumnElement[bool]) -> None:
    """Makes due the scores that these conditions on a score, its column or its user pick out."""
    session.flush()
    session.connection().execute(_marking(*conditions), {"now": clock.now()})


def send_again(session: Session, *conditions: ColumnElement[bool]) -> None:
    """Like `look_again`, for a platform that may have lost the scores it once accepted."""
    look_again(session, *conditions)
    cells = select(OwedScore.id).join(GradeColumn).join(PlatformUser).where(*conditions)
    given = OwedScore.id.in_(cells.correlate(None)) & OwedScore.points.is_not(None)
    session.connection().execute(update(OwedScore).where(given).values(accepted=False))


def dispute_place(session: Session, member: Member) -> None:
    """Its holder is the wrong person. If a platform let them in, it must not do so again."""
    if account := session.get(User, member.user_id or 0):
        theirs = update(PlatformUser).where(PlatformUser.member_id == member.id)
        if account.login is not None:
            theirs = theirs.where(PlatformUser.user_id == account.id)
        session.execute(theirs.values(member_id=None, user_id=None, disputed=True))


def platform_records(session: Session, member: Member) -> list[Json]:
    """What platforms have said about a student, and what they have been sent."""
    known = select(PlatformUser, Platform.name, WAS_REMOVED).join(Platform)
    sent = (
        select(
            ProblemSet.slug.label("set"),
            OwedScore.points,
            OwedScore.max_points,
            OwedScore.stamp.label("sent_at"),
            OwedScore.accepted,
        )
        .join_from(OwedScore, GradeColumn)
        .join(ProblemSet)
        .where(OwedScore.stamp.is_not(None))
        .order_by(OwedScore.id)
    )
    return [
        {
            "platform": platform,
            "user_id": user.subject,
            "name": user.name,
            "email": user.email,
            "student_id": user.student_id,
            "username": user.username,
            "removed_from_staff": removed,
            "scores": [
                dict(row._mapping)
                for row in session.execute(sent.where(OwedScore.platform_user_id == user.id))
            ],
        }
        for user, platform, removed in session.execute(
            known.where(PlatformUser.member_id == member.id)
        )
    ]
