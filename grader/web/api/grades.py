"""Grades, overrides and extensions, for staff."""

from msgspec import Struct

from grader.course.grades import overrides
from grader.course.grades.class_grades import class_grades
from grader.course.grades.gradebook import student_work, whole_book
from grader.course.grades.scoring import ProblemGrade, SetGrade
from grader.course.local_time import read_instant
from grader.course.sets import extensions
from grader.storage.models.people import STAFF, Member
from grader.web.api.area import Body, route
from grader.web.api.people import student_named
from grader.web.api.sets import SET
from grader.web.shared.context import database

_STUDENT = f"{SET}/students/<student>"


class OnProblem(Struct):
    """`points` is null where there is no graded work, and while a written step is `pending`."""

    number: int
    points: float | None
    max_points: float
    pending: bool
    attempts_used: int
    late: bool
    overridden: bool


class OnSet(Struct):
    student: str
    name: str
    active: bool
    set: str
    points: float | None
    max_points: float
    pending: bool
    problems: list[OnProblem]


class Override(Body):
    """With null `points`, the automatic score stands again. The student reads the reason."""

    points: float | None
    reason: str


class Extension(Body):
    """A time with no offset is in the course's zone. With nothing, the extension is removed."""

    due_at: str | None = None
    extra_attempts: int = 0
    extra_minutes: int = 0


@route("GET", "/courses/<code>/grades", *STAFF)
def course_grades(member: Member) -> list[OnSet]:
    """Every student's grade on every set that has been published or drawn."""
    book = whole_book(database(), member.course)
    return [
        _on_set(student, problem_set.slug, grade)
        for student, grades in book.rows
        for (problem_set, _), grade in zip(book.sets, grades, strict=True)
    ]


@route("GET", f"{SET}/grades", *STAFF)
def set_grades(member: Member, slug: str) -> list[OnSet]:
    """Every student's grade on one set."""
    found = class_grades(database(), member.course, slug)
    return [_on_set(student, slug, found.by_member[student.id]) for student in found.students]


@route("PUT", f"{_STUDENT}/problems/<int:number>/override", *STAFF)
def override(member: Member, slug: str, student: str, number: int, body: Override) -> OnSet:
    """Set a student's points for one problem by hand."""
    db, theirs = database(), student_named(member, student).id
    item = student_work(db, member.course, slug, theirs).problem(number).item
    overrides.override(db, member, slug, theirs, item.id, body.points, body.reason)
    return _of_one(member, slug, theirs)


@route("PUT", f"{_STUDENT}/extension", *STAFF)
def extend(member: Member, slug: str, student: str, body: Extension) -> OnSet:
    """Give a student more time or attempts, in place of any earlier extension."""
    theirs = (database(), member.course, slug, student_named(member, student).id)
    due_at = read_instant(body.due_at or "", member.course.time_zone)
    if due_at or body.extra_attempts or body.extra_minutes:
        extensions.extend(*theirs, due_at, body.extra_attempts, body.extra_minutes)
    else:
        extensions.end_extension(*theirs)
    return _of_one(member, slug, theirs[-1])


def _of_one(member: Member, slug: str, member_id: int) -> OnSet:
    work = student_work(database(), member.course, slug, member_id)
    return _on_set(work.student, slug, work.grade)


def _on_set(student: Member, slug: str, grade: SetGrade) -> OnSet:
    problems = [
        OnProblem(
            *(number, _points(each), each.max_points, each.pending),
            *(each.attempts_used, each.late, each.override is not None),
        )
        for number, each in grade.problems.items()
    ]
    who = (student.student_id or "", student.name, student.active)
    return OnSet(*who, slug, _points(grade), grade.max_points, grade.pending, problems)


def _points(grade: SetGrade | ProblemGrade) -> float | None:
    return round(grade.points, 8) if grade.scored and not grade.pending else None
