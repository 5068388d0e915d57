"""Who is staff and who is a student, when a platform says both.

Moodle launches a non-editing teacher as an instructor and lists them as a learner. So a platform's
word gives only the least rights, never changes a role, and never ends a graded student's place.
Whoever changes anything here holds the course's lock.
"""

from collections.abc import Sequence

from sqlalchemy import delete, exists, select
from sqlalchemy.orm import Session

from grader.course.people.members import delete_member
from grader.course.staff import ON_STAFF, WAS_REMOVED, staff_addresses, students_at
from grader.errors import Forbidden
from grader.language import Message
from grader.lti.grade_columns import wait_for_answers
from grader.lti.protocol.claims import Person
from grader.storage.database import Database
from grader.storage.models.attempts import Attempt, Override
from grader.storage.models.people import Course, Link, Member, Role, User
from grader.storage.models.platforms import Platform, PlatformEnrolment, PlatformUser, RemovedStaff
from grader.storage.models.sets import Extension, IssuedProblem, ProblemSet

_ANSWERED = exists().where(Attempt.issued_id == IssuedProblem.id)
_OVERRIDDEN = exists().where(Override.issued_id == IssuedProblem.id)
# A condition on a Member.
HAS_WORK = exists().where(IssuedProblem.member_id == Member.id, _ANSWERED | _OVERRIDDEN)


def comes_as_staff(session: Session, course_id: int, platform: Platform, person: Person) -> bool:
    """Which side of the course a launch opens."""
    if known := known_as(session, course_id, platform.id, person.subject, staff=True):
        _settle(session, known)
    if known := known_as(session, course_id, platform.id, person.subject, staff=True):
        if person.staff or _by_hand(session, session.get_one(Member, known.member_id)):
            return True
        raise _sent_as_student()
    student = known_as(session, course_id, platform.id, person.subject, staff=False)
    if person.staff:
        places = _own_place(session, student) or _addressed(session, course_id, platform.id, person)
        return not any(_has_work(session, place) for place in places)
    colleague = student is None and person.email.casefold() in staff_addresses(session, course_id)
    if colleague and not students_at(session, course_id, person.email):
        raise _sent_as_student()
    return False


def appoint(session: Session, user: PlatformUser) -> None:
    """Staff are never matched: they get a place of their own, which an instructor may promote."""
    if user.member_id is None:
        place = Member(
            course_id=user.course_id, role=Role.ASSISTANT, name=user.name, email=user.email
        )
        session.add(place)
        session.flush()
        user.member_id = place.id
    _settle(session, user)


def settle_all(session: Session, course_id: int) -> None:
    staff = select(PlatformUser).filter_by(course_id=course_id, staff=True)
    for user in session.scalars(staff.order_by(PlatformUser.id)).all():
        _settle(session, user)
    former = select(PlatformUser, Member).join(Member).where(Member.course_id == course_id)
    for user, place in session.execute(former.where(~PlatformUser.staff, WAS_REMOVED)).all():
        if _holds_nothing(session, place, user):
            session.execute(delete(Member).filter_by(id=place.id))


def real_students(
    session: Session, course_id: int, platform: Platform, listed: Sequence[Person]
) -> list[Person]:
    """Those of a roster's learners who are not, and were not, on the staff."""
    users = select(PlatformUser.subject).filter_by(course_id=course_id, platform_id=platform.id)
    staff = set(session.scalars(users.filter_by(staff=True)))
    students = set(session.scalars(users.filter_by(staff=False))) - staff
    removed = session.scalars(select(RemovedStaff).filter_by(course_id=course_id)).all()
    staff |= {each.subject for each in removed if each.issuer == platform.issuer}
    addresses = {*staff_addresses(session, course_id), *(each.email for each in removed)} - {""}
    return [
        person
        for person in listed
        if person.subject in students
        or not (person.subject in staff or person.email.casefold() in addresses)
    ]


def removals(
    session: Session, course_id: int, platform: Platform, person: Person
) -> list[RemovedStaff]:
    """What keeps this person off the staff. Nothing does while they have a place on it."""
    if known_as(session, course_id, platform.id, person.subject, staff=True):
        return []
    return [
        each
        for each in session.scalars(select(RemovedStaff).filter_by(course_id=course_id))
        if (each.issuer, each.subject) == (platform.issuer, person.subject)
        or (each.email and each.email == person.email.casefold())
    ]


def forget_removal(db: Database, course: Course, removal_id: int) -> None:
    """With any other that bears the same address, which would still keep them out."""
    with db.writing() as session:
        removed = session.scalars(select(RemovedStaff).filter_by(course_id=course.id)).all()
        addresses = {each.email for each in removed if each.id == removal_id} - {""}
        ids = [each.id for each in removed if each.id == removal_id or each.email in addresses]
        session.execute(delete(RemovedStaff).where(RemovedStaff.id.in_(ids)))


def known_as(
    session: Session, course_id: int, platform_id: int, subject: str, staff: bool
) -> PlatformUser | None:
    whose = {"course_id": course_id, "platform_id": platform_id, "subject": subject}
    return session.scalar(select(PlatformUser).filter_by(staff=staff, **whose))


def _settle(session: Session, staff: PlatformUser) -> None:
    """Leaves this member of staff on one side of the course."""
    place = session.get_one(Member, staff.member_id)
    student = known_as(session, staff.course_id, staff.platform_id, staff.subject, staff=False)
    for own in _own_place(session, student):
        if _has_work(session, own) and not _must_stay(session, place):
            delete_member(session, place)
            return
        if student and _holds_nothing(session, own, student):
            session.execute(delete(Member).filter_by(id=own.id))
        else:
            _deactivate(session, own)
    if student:
        session.execute(delete(PlatformEnrolment).filter_by(platform_user_id=student.id))
        session.execute(delete(PlatformUser).filter_by(id=student.id, member_id=None))
    # An address is weaker proof, so it takes no graded work out of the gradebook.
    for alike in _addressed(session, staff.course_id, staff.platform_id, staff):
        if not _has_work(session, alike):
            _deactivate(session, alike)


def _own_place(session: Session, student: PlatformUser | None) -> list[Member]:
    place = session.get(Member, student.member_id) if student and student.member_id else None
    return [place] if place and place.active else []


def _addressed(
    session: Session, course_id: int, platform_id: int, who: Person | PlatformUser
) -> list[Member]:
    """The one student with their address, unless the platform knows that it is someone else."""
    found = students_at(session, course_id, who.email)
    held = select(PlatformUser.id).filter_by(platform_id=platform_id).where(~ON_STAFF)
    if len(found) != 1 or session.scalar(held.where(PlatformUser.member_id == found[0].id)):
        return []
    return found


def _has_work(session: Session, place: Member) -> bool:
    sets = session.scalars(select(ProblemSet.id).filter_by(course_id=place.course_id)).all()
    wait_for_answers(session, sets, [place.id])
    return bool(session.scalar(select(Member.id).where(Member.id == place.id, HAS_WORK)))


def _holds_nothing(session: Session, place: Member, user: PlatformUser) -> bool:
    """Whether all that the place has is what the platform said, and nobody has come into it."""
    student_id = place.student_id or ""
    return (
        (student_id in (user.student_id, user.email) or student_id.startswith("lms-"))
        and (place.name, place.email, place.section) == (user.name, user.email, "")
        and place.user_id is None
        and not session.scalar(select(exists().where(Extension.member_id == place.id)))
        and not _has_work(session, place)
    )


def _deactivate(session: Session, place: Member) -> None:
    place.active = False
    session.execute(delete(Link).where(Link.member_id == place.id))


def _by_hand(session: Session, place: Member) -> bool:
    """Invited or promoted. The account that a launch makes has no password and no rights."""
    account = session.get(User, place.user_id) if place.user_id else None
    return account is not None and (account.login is not None or account.can_create_courses)


def _must_stay(session: Session, place: Member) -> bool:
    instructors = select(Member.id).filter_by(course_id=place.course_id, role=Role.INSTRUCTOR)
    return _by_hand(session, place) or session.scalars(instructors).all() == [place.id]


def _sent_as_student() -> Forbidden:
    return Forbidden(
        Message(
            "The platform sent you as a student, and here you are on the staff. Go back to your "
            "usual role there. If you are a student now, ask an instructor to remove you from "
            "the staff."
        )
    )
