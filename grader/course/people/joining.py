"""Joining a course by its code.

The code proves nothing about who holds it. So it always makes a new place, under an id of ours and
with no e-mail address: no roster, answer file or learning platform can be matched to it until an
instructor confirms the id.
"""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from grader import short_text
from grader.accounts.tokens import new_code
from grader.accounts.users import Credentials, add_user
from grader.course import issuing
from grader.course.people.invitations import refuse_second_place
from grader.course.people.members import student_with_id
from grader.course.people.roster import check_size, students_of
from grader.course.staff import staff_addresses
from grader.errors import NotFound, Refused
from grader.language import Message
from grader.storage.database import Database
from grader.storage.models.people import Course, Member, Role, User


@dataclass(frozen=True, slots=True)
class Claim:
    """An id that someone gave on joining, with whoever else has it or gave it."""

    member: Member
    rivals: list[Member]


def course_to_join(db: Database, code: str) -> Course:
    with db.reading() as session:
        return _course(session, code)


def join(db: Database, code: str, account: User | Credentials, name: str, declared_id: str) -> User:
    declared_id = short_text.line(declared_id, "student_id")
    student_id = f"joined-{new_code(8).lower()}"
    stock = issuing.draw_ahead(db, course_to_join(db, code).id, [student_id])
    with db.writing() as session:
        course = _course(session, code)
        issuing.lock_course(session, course.id)
        if isinstance(account, User):
            user = account
            refuse_second_place(session, user, course)
        else:
            user = add_user(session, name, account)
        if {declared_id.casefold(), user.login} & staff_addresses(session, course.id).keys():
            raise Refused(
                Message("That address belongs to this course's staff, who cannot join as students.")
            )
        if student_with_id(session, course.id, declared_id):
            raise Refused(
                Message(
                    "That id is on the class list, so a place is waiting for you. Ask your "
                    "instructor for your personal invitation."
                ),
                "student_id",
            )
        students = select(func.count(Member.student_id)).where(Member.course_id == course.id)
        check_size(session.scalars(students).one() + 1)
        session.add(
            Member(
                course_id=course.id,
                user_id=user.id,
                role=Role.STUDENT,
                student_id=student_id,
                declared_id=declared_id or None,
                name=user.name,
            )
        )
        issuing.issue_missing(session, course.id, stock)
        return user


def open_claims(db: Database, course: Course) -> list[Claim]:
    with db.reading() as session:
        return _claims(session, course)


def confirm_ids(db: Database, course: Course, member_ids: Collection[int]) -> int:
    """How many of these students now have the id they gave. A contested id is left as it is."""
    chosen = set(member_ids)
    with db.writing() as session:
        issuing.lock_course(session, course.id)
        clear = [claim.member for claim in _claims(session, course) if not claim.rivals]
        confirmed = [member for member in clear if member.id in chosen]
        for member in confirmed:
            member.student_id, member.declared_id = member.declared_id, None
    return len(confirmed)


def _claims(session: Session, course: Course) -> list[Claim]:
    students = students_of(session, course.id)
    by_id: defaultdict[str, list[Member]] = defaultdict(list)
    for member in students:
        for held in filter(
            None, (member.student_id, member.declared_id if member.active else None)
        ):
            by_id[held.casefold()].append(member)
    return [
        Claim(member, [m for m in by_id[member.declared_id.casefold()] if m is not member])
        for member in students
        if member.active and member.declared_id
    ]


def _course(session: Session, code: str) -> Course:
    typed = "".join(filter(str.isalnum, code)).upper()
    course = session.scalar(select(Course).where(Course.join_code == typed))
    if course is None:
        raise NotFound(
            Message("No course has that code just now. Check it, or ask your instructor for it.")
        )
    return course
