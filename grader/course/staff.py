"""Knowing a member of staff under another guise, since nobody is both staff and student.

One account has one place in a course. Beyond that, a person is known by their e-mail address and
by what a learning platform calls them.
"""

from sqlalchemy import delete, exists, select
from sqlalchemy.orm import Session, aliased

from grader.errors import Refused
from grader.language import Message
from grader.storage.models.people import Member, Role, User
from grader.storage.models.platforms import Platform, PlatformUser, RemovedStaff

_AS_STAFF = aliased(PlatformUser)
# A condition on a PlatformUser: the same person has a place on the staff.
ON_STAFF = exists().where(
    _AS_STAFF.course_id == PlatformUser.course_id,
    _AS_STAFF.platform_id == PlatformUser.platform_id,
    _AS_STAFF.subject == PlatformUser.subject,
    _AS_STAFF.staff,
)
_THEIR_REMOVAL = (
    RemovedStaff.course_id == PlatformUser.course_id,
    RemovedStaff.subject == PlatformUser.subject,
    RemovedStaff.issuer == Platform.issuer,
    Platform.id == PlatformUser.platform_id,
)
# And another: an instructor took them off the staff.
WAS_REMOVED = exists().where(*_THEIR_REMOVAL).correlate(PlatformUser)


def staff_addresses(session: Session, course_id: int) -> dict[str, Member]:
    """The course's staff, by each of their e-mail addresses in lower case."""
    rows = session.execute(
        select(Member, User.login, PlatformUser.email)
        .outerjoin(User, User.id == Member.user_id)
        .outerjoin(PlatformUser, PlatformUser.member_id == Member.id)
        .where(Member.course_id == course_id, Member.role != Role.STUDENT)
    )
    return {
        text.casefold(): member
        for member, *known in rows
        for text in (member.email, *known)
        if text and "@" in text
    }


def students_at(session: Session, course_id: int, email: str) -> list[Member]:
    """The active students who have this address."""
    students = select(Member.id, Member.email, Member.student_id).filter_by(
        course_id=course_id, role=Role.STUDENT, active=True
    )
    return [
        session.get_one(Member, member_id)
        for member_id, *known in (session.execute(students).all() if "@" in email else ())
        if email.casefold() in {text.casefold() for text in known if text}
    ]


def refuse_staff_address(session: Session, course_id: int, text: str, field: str) -> None:
    if colleague := staff_addresses(session, course_id).get(text.strip().casefold()):
        raise Refused(
            Message(
                "{email} is the address of {name}, who is on the staff and so cannot be a "
                "student. Use another address, or remove them from the staff first.",
                email=text,
                name=colleague.label,
            ),
            field,
        )


def refuse_student_address(session: Session, course_id: int, email: str) -> None:
    if students := students_at(session, course_id, email):
        raise Refused(
            Message(
                "{email} is the address of {name}, who is a student and so cannot be on the "
                "staff. Deactivate them first, which keeps their work.",
                email=email,
                name=students[0].label,
            ),
            "email",
        )


def refuse_staff_as_student(session: Session, student: Member) -> None:
    if session.scalar(select(exists().where(PlatformUser.member_id == student.id, ON_STAFF))):
        raise Refused(
            Message(
                "{name} is on the staff, and so cannot be a student. Remove them from the staff "
                "first.",
                name=student.label,
            )
        )
    for text in (student.email, student.student_id or ""):
        refuse_staff_address(session, student.course_id, text, "email")


def note_removal(session: Session, member: Member) -> None:
    """Or a platform that still calls them a teacher would bring them back."""
    if member.course.first_link is None:
        return
    known = select(Platform.issuer, PlatformUser.subject).join_from(PlatformUser, Platform)
    names = [
        tuple(row) for row in session.execute(known.where(PlatformUser.member_id == member.id))
    ]
    addresses = staff_addresses(session, member.course_id)
    email = member.email or next((text for text in addresses if addresses[text] is member), "")
    who = {"course_id": member.course_id, "name": member.label, "email": email.casefold()}
    for issuer, subject in names or ([("", "")] if email else []):
        session.add(RemovedStaff(issuer=issuer, subject=subject, **who))


def erase_removals(session: Session, student: Member) -> None:
    """What is kept of a student who was once on the staff."""
    known = select(RemovedStaff.id).where(*_THEIR_REMOVAL, PlatformUser.member_id == student.id)
    addresses = [student.email.casefold()] if student.email else []
    theirs = RemovedStaff.id.in_(session.scalars(known).all()) | RemovedStaff.email.in_(addresses)
    session.execute(delete(RemovedStaff).filter_by(course_id=student.course_id).where(theirs))
