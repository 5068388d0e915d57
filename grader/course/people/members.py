"""The members of a course: finding them, correcting them, and taking them out."""

from dataclasses import dataclass

from sqlalchemy import delete, exists, func, select
from sqlalchemy.orm import Session

from grader import short_text
from grader.accounts.resets import (
    by_admin,
    issue_reset,
    within_reach,
)
from grader.course import issuing, staff
from grader.course.paging import page_of
from grader.course.passback import dispute_place, scores_changed
from grader.course.people.roster import RosterEntry, enrol, preview_enrolment
from grader.course.people.search import find_students
from grader.course.people.sections import move_to_sections
from grader.errors import Forbidden, NotFound, Refused
from grader.language import Message
from grader.storage.database import Database
from grader.storage.models.people import Course, Link, Member, Role, User
from grader.storage.models.sets import ProblemSet


@dataclass(frozen=True, slots=True)
class Directory:
    staff: list[Member]
    students: list[Member]  # one page of those who match
    page: int
    pages: int
    enrolled: int  # all students, active or not
    active: int
    waiting: int  # active, with no account yet
    unconfirmed: int  # active, who joined by code and gave an id


def directory(db: Database, course: Course, search: str = "", page: int = 1) -> Directory:
    in_course = Member.course_id == course.id
    is_student = Member.role == Role.STUDENT
    counts = select(
        func.count(),
        func.count().filter(Member.active),
        func.count().filter(Member.active, Member.user_id.is_(None)),
        func.count(Member.declared_id).filter(Member.active),
    ).where(in_course, is_student)
    with db.reading() as session:
        found = page_of(find_students(session, course.id, search), page)
        ids = [student.id for student in found.entries]
        wanted = select(Member).where(in_course, Member.id.in_(ids) | ~is_student)
        members = {member.id: member for member in session.scalars(wanted.order_by(Member.id))}
        totals = session.execute(counts).one()
    colleagues = [member for member in members.values() if member.is_staff]
    students = [members[member_id] for member_id in ids]
    return Directory(colleagues, students, found.number, found.pages, *totals)


def person(db: Database, course: Course, member_id: int) -> tuple[Member, User | None]:
    with db.reading() as session:
        member = find_member(session, course.id, member_id)
        return member, session.get(User, member.user_id) if member.user_id else None


def find_student(db: Database, course: Course, student_id: str) -> Member:
    with db.reading() as session:
        member = student_with_id(session, course.id, student_id)
    if member is None:
        raise NotFound(
            Message("No student in {course} has the id “{id}”.", course=course.code, id=student_id)
        )
    return member


def add_student(db: Database, course: Course, entry: RosterEntry) -> Member:
    student_id = short_text.required_line(entry.student_id, "student_id")
    entry = RosterEntry(student_id, entry.name, short_text.email(entry.email), entry.section)
    plan = preview_enrolment(db, course, [entry])
    for holder in [*plan.unchanged, *(member for member, _ in plan.changed)]:
        raise _id_taken(holder)
    enrol(db, course, [entry])
    return find_student(db, course, student_id)


def edit_student(db: Database, course: Course, member_id: int, entry: RosterEntry) -> None:
    """Their problems and attempts stay with them under a new id."""
    student_id = short_text.required_line(entry.student_id, "student_id")
    with db.writing() as session:
        issuing.lock_course(session, course.id)
        member = find_member(session, course.id, member_id, student=True)
        if student_id != member.student_id:
            holder = student_with_id(session, course.id, student_id)
            if holder and holder is not member:
                raise _id_taken(holder)
            staff.refuse_staff_address(session, course.id, student_id, "student_id")
            member.student_id, member.declared_id = student_id, None
        if entry.email != member.email:
            staff.refuse_staff_address(session, course.id, entry.email, "email")
        member.name = short_text.line(entry.name, "name")
        member.email = short_text.email(entry.email)
        move_to_sections(session, course.id, {member: short_text.line(entry.section, "section")})


def set_active(db: Database, course: Course, member_id: int, active: bool) -> Member:
    """A deactivated student keeps their record, and leaves the gradebook and the course's pages."""
    with db.writing() as session:
        issuing.lock_course(session, course.id)
        member = find_member(session, course.id, member_id, student=True)
        if active and not member.active:
            staff.refuse_staff_as_student(session, member)
        member.active = active
        if active:
            issuing.issue_missing(session, course.id)
            sets = select(ProblemSet.id).where(ProblemSet.course_id == course.id)
            for set_id in session.scalars(sets).all():
                scores_changed(session, set_id, [member.id])
        else:
            session.execute(delete(Link).where(Link.member_id == member.id))
        return member


def unlink_account(db: Database, course: Course, member_id: int) -> Member:
    """Frees a student's place, with its work, to be claimed again by a new invitation."""
    with db.writing() as session:
        member = find_member(session, course.id, member_id, student=True)
        dispute_place(session, member)
        user_id, member.user_id = member.user_id, None
        session.execute(delete(Link).where(Link.member_id == member.id))
        drop_if_idle(session, user_id)
        return member


def edit_staff(
    db: Database, actor: Member, member_id: int, role: Role, name: str, email: str
) -> None:
    with db.writing() as session:
        member = _colleague(session, actor, member_id)
        if email != member.email:
            staff.refuse_student_address(session, actor.course_id, short_text.email(email))
        member.name, member.email = short_text.required_line(name, "name"), short_text.email(email)
        user = session.get(User, member.user_id, with_for_update=True) if member.user_id else None
        if user and member.id == actor.id:
            user.name = member.name
        if role is member.role:
            return
        if member.id == actor.id:
            raise Refused(Message("You cannot change your own role. Ask another instructor."))
        member.role = role
        if not member.is_instructor:
            # They have seen the links they made, and some lead to an instructor's place.
            places = select(Member.id).where(Member.role != Role.STUDENT)
            made = delete(Link).where(Link.issuer_id == member.id, Link.member_id.in_(places))
            session.execute(made)
        elif user:
            user.can_create_courses = True


def remove_staff(db: Database, actor: Member, member_id: int) -> Member:
    with db.writing() as session:
        member = _colleague(session, actor, member_id)
        if member.id == actor.id:
            raise Refused(Message("You cannot remove yourself. Ask another instructor to do it."))
        staff.note_removal(session, member)
        delete_member(session, member)
        return member


def delete_member(session: Session, member: Member) -> None:
    """With all that hangs from the place, and with the account if it served nothing else."""
    session.execute(delete(Member).where(Member.id == member.id))
    drop_if_idle(session, member.user_id)


def find_member(
    session: Session, course_id: int, member_id: int, student: bool | None = None
) -> Member:
    member = session.get(Member, member_id)
    if member is None or member.course_id != course_id or student == member.is_staff:
        raise NotFound(Message("That person is not in this course. They may have been removed."))
    return member


def student_with_id(session: Session, course_id: int, student_id: str) -> Member | None:
    """Ids match in any case."""
    query = select(Member.id, Member.student_id).where(Member.course_id == course_id)
    wanted = student_id.strip().casefold()
    for member_id, held in session.execute(query).all():
        if held is not None and held.casefold() == wanted:
            return session.get_one(Member, member_id)
    return None


def _colleague(session: Session, actor: Member, member_id: int) -> Member:
    # Two instructors removing or demoting each other at once would leave the course with none.
    issuing.lock_course(session, actor.course_id, even_archived=True)
    if not find_member(session, actor.course_id, actor.id).is_instructor:
        raise Forbidden
    return find_member(session, actor.course_id, member_id, student=False)


def _id_taken(holder: Member) -> Refused:
    return Refused(
        Message(
            "{name} is already enrolled with the id {id}. Use another id, or edit that student.",
            name=holder.label,
            id=holder.student_id,
        ),
        "student_id",
    )


def drop_if_idle(session: Session, user_id: int | None) -> None:
    """Deletes an account that has no place and no rights left."""
    session.flush()
    has_place = exists().where(Member.user_id == User.id)
    has_rights = User.is_admin | User.can_create_courses
    session.execute(delete(User).where(User.id == user_id, ~has_place, ~has_rights))


def reset_member(
    db: Database, actor: Member, member_id: int, as_admin: bool = False
) -> tuple[Member, str]:
    with db.writing() as session:
        member = find_member(session, actor.course_id, member_id)
        user = _holder(session, member)
        if as_admin:
            return member, issue_reset(session, user, by_admin(session, actor.user_id))
        if not within_reach(session, actor, member, user):
            raise Forbidden(
                Message(
                    "The account of {name} reaches further than your role in this course. Ask an "
                    "administrator of this site to reset it.",
                    name=member.label,
                )
            )
        return member, issue_reset(session, user, {"member_id": member.id, "issuer_id": actor.id})


def _holder(session: Session, member: Member) -> User:
    user = session.get(User, member.user_id) if member.user_id else None
    if user is None:
        raise Refused(Message("{name} has no account yet. Invite them.", name=member.label))
    if user.login is None:
        raise Refused(
            Message(
                "{name} comes in from the learning platform and has no password here.",
                name=member.label,
            )
        )
    return user
