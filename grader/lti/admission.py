"""Lets the person of a verified launch into their place in the linked course."""

from dataclasses import dataclass

from sqlalchemy import exists, select
from sqlalchemy.orm import Session

from grader import clock
from grader.course.issuing import lock_course
from grader.course.passback import look_again, send_again
from grader.course.staff import ON_STAFF
from grader.errors import Forbidden, Refused
from grader.language import Message, UserError
from grader.lti import grade_columns, linking, roles, roster
from grader.lti.matching import vouches
from grader.lti.protocol import handshake
from grader.lti.protocol.claims import Launch
from grader.storage.database import Database
from grader.storage.models.people import Member, User
from grader.storage.models.platforms import (
    Delivery,
    GradeColumn,
    OwedScore,
    PlatformCourse,
    PlatformEnrolment,
    PlatformUser,
)
from grader.storage.models.sets import ProblemSet


class Unproven(UserError):
    """The platform's word does not settle which place is theirs. A password would."""


class Removed(Unproven):
    """Off the staff, unless they have since been invited under an account of their own."""


@dataclass(frozen=True, slots=True)
class Admitted:
    user: User
    member: Member
    problem_set: ProblemSet | None  # the activity's


def admit(db: Database, launch: Launch, link: PlatformCourse) -> Admitted:
    """A student who has been here before is let in without a write, so a class need not queue."""
    with db.reading() as session:
        problem_set = _set_of(session, launch, link)
        if known := _settled_student(session, launch, link, problem_set):
            member = session.get_one(Member, known.member_id)
            user = session.get(User, member.user_id) if member.user_id else None
            if user and member.active and not needs_password(known, member, user):
                return Admitted(user, member, problem_set)
    known = _note_launch(db, launch, link)
    if known.member_id is None:
        roster.place_students(db, link.course_id, launch.platform, arriving=known.id)
    with db.writing() as session:
        lock_course(session, link.course_id, even_archived=True)
        if (current := session.get(PlatformUser, known.id)) is None:
            raise handshake.spent()
        member, user = _enter(session, current)
        return Admitted(user, member, _set_of(session, launch, link))


def check_picker(db: Database, launch: Launch, link: PlatformCourse) -> None:
    """Choosing content shows the course's sets, unpublished ones too."""
    if not launch.person.staff:
        raise Forbidden
    with db.reading() as session:
        if roles.removals(session, link.course_id, launch.platform, launch.person):
            raise Forbidden(
                Message("You were removed from the staff of this course. Ask its instructor.")
            )


def prove_place(db: Database, launch: Launch, link: PlatformCourse, account: User) -> None:
    """They have given this account's password, so its place is theirs."""
    with db.writing() as session:
        lock_course(session, link.course_id, even_archived=True)
        staff = roles.comes_as_staff(session, link.course_id, launch.platform, launch.person)
        theirs = select(Member).filter_by(course_id=link.course_id, user_id=account.id)
        place = session.scalar(theirs)
        if staff:
            if place is None or not place.is_staff:
                raise Refused(Message("That account is not on this course's staff."), "login")
            linking.tie_staff(session, launch, place)
            return
        user = linking.platform_user(session, launch, link.course_id, staff=False)
        if place is None or place.is_staff or _held_by_another(session, place, user):
            raise Refused(
                Message(
                    "That account has no student's place in this course that could be yours. "
                    "Use another, or ask your instructor."
                ),
                "login",
            )
        roster.move(session, link.course_id, {user: place})


def needs_password(user: PlatformUser, place: Member, account: User) -> bool:
    return account.login is not None and user.user_id != account.id and not vouches(user, place)


def _note_launch(db: Database, launch: Launch, link: PlatformCourse) -> PlatformUser:
    """Stores what the launch tells of its person, its course and its column."""
    with db.writing() as session:
        lock_course(session, link.course_id, even_archived=True)
        if (stored := session.get(PlatformCourse, link.id)) is None:
            raise handshake.spent()
        staff = roles.comes_as_staff(session, link.course_id, launch.platform, launch.person)
        if staff and roles.removals(session, link.course_id, launch.platform, launch.person):
            raise Removed(
                Message(
                    "You were removed from the staff of this course. An instructor can let you "
                    "in again on its Learning platform page."
                )
            )
        linking.note_details(stored, launch)
        user = linking.platform_user(session, launch, link.course_id, staff)
        returning = not staff and _enrol(session, link, user)
        if staff:
            roles.appoint(session, user)
        grade_columns.open_cells(session, link.course_id)
        if launch.column_url and (problem_set := _set_of(session, launch, link)):
            grade_columns.note_launched(session, link, launch.column_url, problem_set.id)
        theirs = PlatformUser.id == user.id, GradeColumn.platform_course_id == link.id
        if returning:
            send_again(session, *theirs)
        elif not launch.person.staff:  # so it has no more reason to refuse them a score
            look_again(session, *theirs, OwedScore.state == Delivery.FAILED)
        return user


def _enter(session: Session, known: PlatformUser) -> tuple[Member, User]:
    if known.member_id is None:
        raise Unproven(
            Message(
                "The class list has someone who may be you, and we must not guess. Ask your "
                "instructor to confirm it on the course's Learning platform page, then open the "
                "activity again."
            )
        )
    # An invitation may be claiming the place just now.
    place = select(Member).where(Member.id == known.member_id)
    member = session.scalars(place.with_for_update(of=Member, key_share=True)).one()
    if not member.active:
        raise Forbidden(Message("Your place in this course is deactivated. Ask your instructor."))
    if member.user_id is None:
        user = User(name=member.label, created_at=clock.now())
        session.add(user)
        session.flush()
        member.user_id = user.id
    user = session.get_one(User, member.user_id)
    if needs_password(known, member, user):
        raise Unproven(
            Message(
                "Your place in this course already has an account. Give its password this once, "
                "or ask your instructor to confirm on the course's Learning platform page that "
                "it is yours."
            )
        )
    return member, user


def _enrol(session: Session, link: PlatformCourse, user: PlatformUser) -> bool:
    """Whether they had left the platform's course."""
    enrolment = session.get(PlatformEnrolment, (link.id, user.id))
    had_left = enrolment is not None and not enrolment.active
    enrolment = enrolment or PlatformEnrolment(platform_course_id=link.id, platform_user_id=user.id)
    enrolment.active, enrolment.launched_at = True, clock.now()
    session.add(enrolment)
    return had_left


def _settled_student(
    session: Session, launch: Launch, link: PlatformCourse, problem_set: ProblemSet | None
) -> PlatformUser | None:
    """The launch's student, if it tells nothing new of them, their course or their column."""
    if launch.person.staff or not link.opened_at or (launch.members_url and not link.members_url):
        return None
    if launch.column_url and problem_set:
        column = grade_columns.column_at(session, link, launch.column_url)
        if column is None or column.set_id != problem_set.id:
            return None
    refused = exists().where(
        OwedScore.platform_user_id == PlatformUser.id, OwedScore.state == Delivery.FAILED
    )
    return session.scalar(
        select(PlatformUser)
        .filter_by(course_id=link.course_id, platform_id=link.platform_id, staff=False)
        .filter_by(subject=launch.person.subject)
        .join(PlatformEnrolment)
        .where(PlatformEnrolment.platform_course_id == link.id, PlatformEnrolment.active)
        .where(PlatformUser.member_id.is_not(None), ~ON_STAFF, ~refused)
    )


def _set_of(session: Session, launch: Launch, link: PlatformCourse) -> ProblemSet | None:
    if launch.slug:
        named = select(ProblemSet).filter_by(course_id=link.course_id, slug=launch.slug)
        return session.scalar(named)
    # Some platforms drop an activity's parameters, and keep the mark on its column.
    column = (
        grade_columns.column_at(session, link, launch.column_url) if launch.column_url else None
    )
    return session.get(ProblemSet, column.set_id) if column else None


def _held_by_another(session: Session, place: Member, user: PlatformUser) -> bool:
    held = exists().where(
        PlatformUser.member_id == place.id,
        PlatformUser.platform_id == user.platform_id,
        PlatformUser.id != user.id,
    )
    return bool(session.scalar(select(held)))
