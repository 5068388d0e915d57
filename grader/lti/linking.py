"""Ties a platform's course to one of ours, and unties it."""

from datetime import timedelta

from sqlalchemy import delete, select
from sqlalchemy.exc import IntegrityError
from sqlalchemy.orm import Session

from grader import clock
from grader.course.archive import refuse_archived
from grader.course.copying import NewTerm, copy_into
from grader.course.issuing import lock_course
from grader.course.passback import look_again
from grader.errors import Forbidden, NotFound, Refused
from grader.language import Message
from grader.lti import earlier_work, roles
from grader.lti.protocol.claims import Launch
from grader.lti.roster import ENROLLED, describe
from grader.storage.database import Database
from grader.storage.models.people import BrowserSession, Course, Member, Role, User
from grader.storage.models.platforms import GradeColumn, PlatformCourse, PlatformUser


def link_of(db: Database, launch: Launch) -> PlatformCourse | None:
    query = select(PlatformCourse).filter_by(
        platform_id=launch.platform.id, deployment=launch.deployment, context=launch.context
    )
    with db.reading() as session:
        return session.scalar(query)


def link_course(
    db: Database, launch: Launch, user: User, code: str, copy_as: NewTerm | None = None
) -> PlatformCourse:
    """For someone who is an instructor on both sides, and who has proved each.

    With `copy_as`, a fresh copy of the course is made and linked in its place.
    """
    with db.writing() as session:
        place = _teaching(session, launch, user, code)
        if copy_as:
            copy = copy_into(session, place.course_id, copy_as, user)
            place = _teaching(session, launch, user, copy.code)
        lock_course(session, place.course_id)
        link = PlatformCourse(
            platform_id=launch.platform.id,
            deployment=launch.deployment,
            context=launch.context,
            course_id=place.course_id,
            touched_at=clock.now(),
            sync_at=clock.now(),
            title=launch.title,
        )
        session.add(link)
        try:
            session.flush()
        except IntegrityError as error:
            raise Refused(Message("A colleague has just linked this course. Reload.")) from error
        earlier_work.mark(session, link, launch)
        note_details(link, launch)
        tie_staff(session, launch, place)
    return link


def _teaching(session: Session, launch: Launch, user: User, code: str) -> Member:
    places = select(Member).filter_by(user_id=user.id, role=Role.INSTRUCTOR, active=True)
    place = next((each for each in session.scalars(places) if each.course.code == code), None)
    if place is None or launch.person.role is not Role.INSTRUCTOR:
        raise Forbidden(Message("Choose one of the courses that you teach."))
    return place


def tie_staff(session: Session, launch: Launch, place: Member) -> None:
    """For someone who has proved that this place's account is theirs."""
    for removal in roles.removals(session, place.course_id, launch.platform, launch.person):
        session.delete(removal)
    user = platform_user(session, launch, place.course_id, staff=True)
    user.member_id, user.user_id = place.id, place.user_id
    roles.appoint(session, user)


def note_details(link: PlatformCourse, launch: Launch) -> None:
    """What this launch tells of its course. What it leaves out stays as it was."""
    if launch.members_url and not link.members_url:
        link.synced_at = None  # the syncs so far had no list to fetch
    if not launch.picking:
        link.opened_at = link.opened_at or clock.now()
    told = {
        "title": launch.title,
        "members_url": launch.members_url,
        "columns_url": launch.columns_url,
    }
    for name, value in told.items():
        if value and value != getattr(link, name):
            setattr(link, name, value)
            link.sync_at = clock.now()  # a service may have been turned on


def platform_user(session: Session, launch: Launch, course_id: int, staff: bool) -> PlatformUser:
    """Found or made, and brought up to date. The caller holds the course's lock."""
    platform_id, subject = launch.platform.id, launch.person.subject
    user = roles.known_as(session, course_id, platform_id, subject, staff) or PlatformUser(
        course_id=course_id, platform_id=platform_id, subject=subject, staff=staff
    )
    describe(user, launch.person)
    session.add(user)
    session.flush()
    return user


def ask_for_sync(db: Database, course_id: int, link_id: int, delay: float = 0) -> None:
    with db.writing() as session:
        refuse_archived(session, course_id)
        link = _find(session, course_id, link_id)
        link.touched_at, link.sync_at = clock.now(), clock.now() + timedelta(seconds=delay)


def set_zeros(db: Database, course: Course, link_id: int, zeros: bool) -> None:
    with db.writing() as session:
        lock_course(session, course.id)
        _find(session, course.id, link_id).zeros = zeros
        look_again(session, GradeColumn.platform_course_id == link_id)


def send_earlier(db: Database, course: Course, link_id: int) -> None:
    """An instructor's word that the linked course is the same class, and not a later term."""
    with db.writing() as session:
        lock_course(session, course.id)
        link = _find(session, course.id, link_id)
        link.held_to_attempt = link.held_to_override = None
        look_again(session, GradeColumn.platform_course_id == link_id)


def unlink(db: Database, course: Course, link_id: int) -> PlatformCourse:
    """Students keep their places and work, and find them again if it is linked anew."""
    with db.writing() as session:
        lock_course(session, course.id, even_archived=True)
        link = _find(session, course.id, link_id)
        session.delete(link)
        session.flush()
        forget_strangers(session, course.id)
        session.execute(delete(BrowserSession).where(BrowserSession.only_course_id == course.id))
    return link


def forget_strangers(session: Session, course_id: int) -> None:
    """Nothing is kept about someone who has no place here and has left the platform's course."""
    placeless = delete(PlatformUser).filter_by(course_id=course_id, member_id=None)
    session.execute(placeless.where(~ENROLLED), execution_options={"synchronize_session": False})


def _find(session: Session, course_id: int, link_id: int) -> PlatformCourse:
    link = session.get(PlatformCourse, link_id)
    if link is None or link.course_id != course_id:
        raise NotFound(Message("That course of the platform is no longer linked to this one."))
    return link
