"""Reads a linked course's roster and gradebook columns, so nobody has to launch for a grade."""

from collections.abc import Sequence
from datetime import datetime, timedelta

from sqlalchemy import select, update
from sqlalchemy.orm import Session

from grader import clock
from grader.course.issuing import lock_course
from grader.course.passback import send_again
from grader.course.people.roster import check_size
from grader.language import Message, UserError
from grader.lti import grade_columns, roles, roster
from grader.lti.deep_linking import slug_of_column
from grader.lti.linking import forget_strangers
from grader.lti.protocol.claims import Person
from grader.lti.protocol.errors import Outage, PlatformError
from grader.lti.protocol.services import Services
from grader.storage.database import Database, DatabaseUnavailable
from grader.storage.models.people import Course
from grader.storage.models.platforms import (
    Delivery,
    GradeColumn,
    OwedScore,
    PlatformCourse,
    PlatformEnrolment,
    PlatformUser,
)

_LEASE = timedelta(minutes=5)  # after which another server takes over
# Each wait is as long as the time since an instructor's change: their new activity may take a
# moment, or an afternoon, to be saved.
_SHORTEST_WAIT, _LONGEST_WAIT = timedelta(seconds=15), timedelta(hours=6)


def sync_next(db: Database, services: Services) -> bool:
    """Whether there was a course to sync."""
    if (link := _claim(db)) is None:
        return False
    fault: Message | None = None
    for step in (_sync_columns, _sync_roster, _restore_scores):
        try:
            step(db, services, link)
        except DatabaseUnavailable:
            raise
        except UserError as error:
            fault = error.message
    _record(db, link, fault)
    return True


def _claim(db: Database) -> PlatformCourse | None:
    due = select(PlatformCourse).where(PlatformCourse.sync_at <= clock.now())
    archived = select(Course.id).where(Course.archived_at.is_not(None))
    due = due.where(PlatformCourse.course_id.not_in(archived))
    due = due.order_by(PlatformCourse.sync_at).limit(1)
    with db.reading() as session:
        if session.scalar(due) is None:
            return None
    with db.writing() as session:
        free = due.with_for_update(of=PlatformCourse, skip_locked=True, key_share=True)
        if link := session.scalar(free):
            link.sync_at = clock.now() + _LEASE
        return link


def _record(db: Database, link: PlatformCourse, fault: Message | None) -> None:
    now = clock.now()
    wait = min(max(now - link.touched_at, _SHORTEST_WAIT), _LONGEST_WAIT)
    this = update(PlatformCourse).where(PlatformCourse.id == link.id)
    outcome = {"sync_fault": fault.to_json()} if fault else {"sync_fault": None, "synced_at": now}
    with db.writing() as session:
        session.execute(this.values(outcome))
        # Unless an instructor has asked for another meanwhile.
        session.execute(this.filter_by(sync_at=link.sync_at).values(sync_at=now + wait))


def _sync_columns(db: Database, services: Services, link: PlatformCourse) -> None:
    if link.columns_url is None:
        return
    listed = services.columns(link.platform, link.columns_url)
    with db.writing() as session:
        if _still_linked(session, link):
            grade_columns.note_listed(session, link, {c["id"]: slug_of_column(c) for c in listed})


def _sync_roster(db: Database, services: Services, link: PlatformCourse) -> None:
    with db.writing() as session:
        lock_course(session, link.course_id)
        roles.settle_all(session, link.course_id)
    if link.members_url:
        asked_at = clock.now()
        students = [p for p in services.members(link.platform, link.members_url) if not p.staff]
        check_size(len(students))
        with db.writing() as session:
            if not _still_linked(session, link):
                return
            students = roles.real_students(session, link.course_id, link.platform, students)
            _note_students(session, link, students, asked_at)
    roster.place_students(db, link.course_id, link.platform)


def _restore_scores(db: Database, services: Services, link: PlatformCourse) -> None:
    """Moodle drops the grades of someone who is unenrolled, even if they are back by the next sync.

    Elsewhere an empty cell may be an instructor's doing, which a score would undo.
    """
    if not link.platform.is_moodle:
        return
    delivered = (
        select(GradeColumn.url, PlatformUser.subject, OwedScore.id)
        .join_from(OwedScore, GradeColumn)
        .join(PlatformUser)
        .where(GradeColumn.platform_course_id == link.id, OwedScore.state == Delivery.SETTLED)
        .where(OwedScore.accepted, OwedScore.points.is_not(None))
    )
    with db.reading() as session:
        cells = session.execute(delivered).all()
    for url in {cell.url for cell in cells}:
        try:
            graded = services.graded(link.platform, url)
        except Outage:
            return
        except PlatformError:  # no score depends on being allowed to read a column
            continue
        if lost := [cell.id for cell in cells if cell.url == url and cell.subject not in graded]:
            with db.writing() as session:
                send_again(session, OwedScore.id.in_(lost))


def _still_linked(session: Session, link: PlatformCourse) -> bool:
    lock_course(session, link.course_id)
    return session.get(PlatformCourse, link.id) is not None


def _note_students(
    session: Session, link: PlatformCourse, students: Sequence[Person], asked_at: datetime
) -> None:
    """Whoever has left keeps their place here, and is no longer sent scores."""
    listed = _users(session, link, students)
    known = select(PlatformEnrolment).where(PlatformEnrolment.platform_course_id == link.id)
    enrolments = {each.platform_user_id: each for each in session.scalars(known)}
    returning = [key for key, each in enrolments.items() if key in listed and not each.active]
    for user_id, enrolment in enrolments.items():
        too_new = enrolment.launched_at is not None and enrolment.launched_at > asked_at
        enrolment.active = user_id in listed or too_new
    session.add_all(
        PlatformEnrolment(platform_course_id=link.id, platform_user_id=user_id, active=True)
        for user_id in listed - enrolments.keys()
    )
    grade_columns.open_cells(session, link.course_id)
    send_again(session, PlatformUser.id.in_(returning), GradeColumn.platform_course_id == link.id)
    forget_strangers(session, link.course_id)


def _users(session: Session, link: PlatformCourse, students: Sequence[Person]) -> set[int]:
    whose = {"course_id": link.course_id, "platform_id": link.platform_id, "staff": False}
    known = {
        user.subject: user for user in session.scalars(select(PlatformUser).filter_by(**whose))
    }
    listed = []
    for person in students:
        if person.subject not in known:
            if person.is_test:  # Canvas's student view gets a place only if it is used
                continue
            known[person.subject] = PlatformUser(subject=person.subject, **whose)
        roster.describe(known[person.subject], person)
        listed.append(known[person.subject])
    session.add_all(listed)
    session.flush()
    return {user.id for user in listed}
