"""The caller's courses, and a course's students."""

from msgspec import Struct

from grader.accounts.sessions import Visitor
from grader.course.courses import places_of
from grader.course.people import members, roster
from grader.errors import NotFound
from grader.language import Message
from grader.storage.models.people import STAFF, Member, Role
from grader.web.api.area import Body, route, said
from grader.web.shared.context import database

_STUDENTS = "/courses/<code>/students"


class Place(Struct):
    code: str
    title: str
    time_zone: str
    role: Role
    archived: bool


class NewStudent(Body):
    """`student` is the university's own id."""

    student: str
    name: str = ""
    email: str = ""
    section: str = ""


class Student(NewStudent):
    active: bool = True


class Roster(Body):
    students: list[NewStudent]


class Enrolled(Struct):
    added: list[str]
    changed: list[str]
    notes: list[str]


class Activity(Body):
    active: bool


@route("GET", "/courses")
def courses(visitor: Visitor) -> list[Place]:
    """The courses that this token opens."""
    return [
        Place(each.code, each.title, each.time_zone, place.role, each.archived_at is not None)
        for place in places_of(database(), visitor.user)
        if visitor.only_course_id in (None, (each := place.course).id)
    ]


@route("GET", _STUDENTS, *STAFF)
def students(member: Member) -> list[Student]:
    """The class list, deactivated students too."""
    with database().reading() as session:
        return list(map(_listed, roster.students_of(session, member.course_id)))


@route("POST", _STUDENTS, Role.INSTRUCTOR)
def enrol(member: Member, body: Roster) -> Enrolled:
    """Add students, with their problems, and update those already there. Nobody is removed."""
    entries = [roster.RosterEntry(s.student, s.name, s.email, s.section) for s in body.students]
    done = roster.enrol(database(), member.course, entries)
    return Enrolled(
        [entry.student_id for entry in done.added],
        [entry.student_id for _, entry in done.changed],
        list(map(said, done.notes)),
    )


@route("PATCH", f"{_STUDENTS}/<student>", Role.INSTRUCTOR)
def set_active(member: Member, student: str, body: Activity) -> Student:
    """Deactivate a student, or bring them back. Their work stays on record."""
    found = student_named(member, student)
    return _listed(members.set_active(database(), member.course, found.id, body.active))


def student_named(member: Member, student_id: str) -> Member:
    with database().reading() as session:
        if found := members.student_with_id(session, member.course_id, student_id):
            return found
    raise NotFound(Message("No student of this course has the id “{id}”.", id=student_id[:100]))


def _listed(each: Member) -> Student:
    return Student(each.student_id or "", each.name, each.email, each.section, each.active)
