"""Scores for staff: a course, a set, and one student's every attempt.

Each function makes the same few queries whatever the size of the class.
"""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum
from math import fsum

from sqlalchemy import select

from grader.course.grades.current_attempts import AttemptRecord, current_results, earlier_versions
from grader.course.grades.scoring import ProblemGrade, SetGrade
from grader.course.grades.step_marks import Marks, examples_of, marks_of, step_marks, with_marks
from grader.course.grades.student_grades import grades_by_set, grades_of
from grader.course.issuing import issued_sets, problem_of, stored_problem
from grader.course.paging import Page, page_of
from grader.course.people.members import find_member
from grader.course.people.roster import students_of
from grader.course.people.search import Student, find_students
from grader.course.sets.summaries import SetView, points_by_set, view_of
from grader.course.sets.terms import GRADED
from grader.errors import NotFound
from grader.exercises import Problem, Result
from grader.storage.database import Database
from grader.storage.models.attempts import Override
from grader.storage.models.people import Course, Member
from grader.storage.models.sets import Extension, IssuedProblem, Item, ProblemSet


class Group(StrEnum):
    """The students that a set's gradebook can be narrowed to."""

    ALL = "all"
    NOT_STARTED = "not-started"
    UNJUDGED = "unjudged"
    PENDING = "pending"
    LATE = "late"
    OVERRIDDEN = "overridden"
    EXTENDED = "extended"
    INACTIVE = "inactive"


class Order(StrEnum):
    NAME = "name"
    ID = "id"
    LOWEST = "lowest"
    HIGHEST = "highest"


@dataclass(frozen=True, slots=True)
class CourseRow:
    student: Student
    sets: list[SetGrade]
    points: float


@dataclass(frozen=True, slots=True)
class CourseBook:
    sets: list[tuple[ProblemSet, float]]  # each with its points
    rows: Page[CourseRow]

    @property
    def max_points(self) -> float:
        return fsum(points for _, points in self.sets)


@dataclass(frozen=True, slots=True)
class WholeBook:
    sets: list[tuple[ProblemSet, list[Item]]]
    rows: list[tuple[Member, list[SetGrade]]]  # deactivated students too


@dataclass(frozen=True, slots=True)
class SetRow:
    student: Student
    grade: SetGrade


@dataclass(frozen=True, slots=True)
class SetBook:
    view: SetView
    rows: Page[SetRow]
    sizes: Counter[Group]  # among those the search found
    examples: dict[int, Problem]  # by item id
    marks: dict[int, Marks]  # by id, of the attempts that give this page's scores


@dataclass(frozen=True, slots=True)
class ProblemWork:
    item: Item
    problem: Problem
    grade: ProblemGrade
    attempts: list[AttemptRecord]  # oldest first, withdrawn ones too
    overrides: list[Override]  # oldest first
    earlier: dict[int | None, Problem]  # by version

    def problem_of(self, attempt: AttemptRecord) -> Problem:
        return self.earlier.get(attempt.earlier, self.problem)

    def attempt(self, position: int) -> AttemptRecord:
        if not 1 <= position <= len(self.attempts):
            raise NotFound
        return self.attempts[position - 1]

    def result_of(self, attempt: AttemptRecord) -> Result | None:
        result = Result.from_json(attempt.result) if attempt.result else None
        return result and with_marks(result, self.grade.writings)

    def marks(self, attempt: AttemptRecord) -> Marks:
        problem = self.problem_of(attempt)
        if attempt.result is None or attempt.verdict not in GRADED or len(problem.steps) == 1:
            return ()
        return marks_of(attempt.result["parts"], problem)


@dataclass(frozen=True, slots=True)
class StudentWork:
    view: SetView
    student: Member
    grade: SetGrade
    extension: Extension | None
    problems: list[ProblemWork]

    def problem(self, number: int) -> ProblemWork:
        for work in self.problems:
            if work.item.number == number:
                return work
        raise NotFound


def started(grade: SetGrade) -> bool:
    return any(each.last_submitted_at or each.override for each in grade.problems.values())


def needs_a_look(grade: SetGrade) -> bool:
    """An answer got no grade, and nobody has settled its problem by hand."""
    return any(each.unjudged and not each.override for each in grade.problems.values())


_BELONGS: dict[Group, Callable[[SetGrade], bool]] = {
    Group.ALL: lambda grade: True,
    Group.NOT_STARTED: lambda grade: grade.terms.in_audience and not started(grade),
    Group.UNJUDGED: needs_a_look,
    Group.PENDING: lambda grade: grade.pending,
    Group.LATE: lambda grade: any(each.late or each.left_out for each in grade.problems.values()),
    Group.OVERRIDDEN: lambda grade: any(each.override for each in grade.problems.values()),
    Group.EXTENDED: lambda grade: grade.terms.extended,
}
_SORT_KEYS: dict[Order, Callable[[SetRow], float | str]] = {
    Order.NAME: lambda row: 0,  # as they were found
    Order.ID: lambda row: row.student.student_id,
    Order.LOWEST: lambda row: row.grade.points,
    Order.HIGHEST: lambda row: -row.grade.points,
}


def course_book(db: Database, course: Course, search: str = "", page: int = 1) -> CourseBook:
    with db.reading() as session:
        sets = issued_sets(session, course.id)
        points = points_by_set(session, course.id)
        active = [each for each in find_students(session, course.id, search) if each.active]
        shown = page_of(active, page)
        found = grades_by_set(session, sets, [student.id for student in shown.entries])
    rows = []
    for student in shown.entries:
        own = [found[problem_set.id][student.id] for problem_set in sets]
        rows.append(CourseRow(student, own, fsum(grade.points for grade in own)))
    return CourseBook(
        [(problem_set, points.get(problem_set.id, 0.0)) for problem_set in sets],
        Page(rows, shown.number, shown.pages, shown.total),
    )


def whole_book(db: Database, course: Course) -> WholeBook:
    with db.reading() as session:
        sets = issued_sets(session, course.id)
        in_course = select(Item).where(Item.set_id.in_([each.id for each in sets]))
        items = session.scalars(in_course.order_by(Item.number)).all()
        students, found = students_of(session, course.id), grades_by_set(session, sets)
    return WholeBook(
        [(each, [item for item in items if item.set_id == each.id]) for each in sets],
        [(student, [found[each.id][student.id] for each in sets]) for student in students],
    )


def set_book(
    db: Database,
    course: Course,
    slug: str,
    search: str = "",
    group: Group = Group.ALL,
    order: Order = Order.NAME,
    page: int = 1,
) -> SetBook:
    with db.reading() as session:
        view = view_of(session, course, slug)
        students = find_students(session, course.id, search)
        found = grades_of(session, view.problem_set)
        sizes: Counter[Group] = Counter()
        rows = []
        for student in students:
            grade = found[student.id]
            groups = [name for name, belongs in _BELONGS.items() if belongs(grade)]
            groups = groups if student.active else [Group.INACTIVE]
            sizes.update(groups)
            if group in groups:
                rows.append(SetRow(student, grade))
        shown = page_of(sorted(rows, key=_SORT_KEYS[order]), page)
        grades = (each for row in shown.entries for each in row.grade.problems.values())
        examples = examples_of(session, view.items)
        marks = step_marks(session, examples, [each.counted.id for each in grades if each.counted])
    return SetBook(view, shown, sizes, examples, marks)


def student_work(db: Database, course: Course, slug: str, member_id: int) -> StudentWork:
    with db.reading() as session:
        view = view_of(session, course, slug)
        student = find_member(session, course.id, member_id, student=True)
        grade = grades_of(session, view.problem_set, [student.id])[student.id]
        ids = [problem.issued_id for problem in grade.problems.values()]
        held = select(IssuedProblem).where(IssuedProblem.id.in_(ids))
        issued = {each.item_id: each for each in session.scalars(held)}
        attempts = current_results(session, ids, withdrawn=True)
        by_hand = select(Override).where(Override.issued_id.in_(ids)).order_by(Override.id)
        overrides = session.scalars(by_hand).all()
        earlier = earlier_versions(session, IssuedProblem.id.in_(ids))
        extension = session.get(Extension, (view.problem_set.id, student.id))
    problems = [
        ProblemWork(
            item,
            problem_of(own, item),
            grade.problems[item.number],
            attempts[own.id],
            [override for override in overrides if override.issued_id == own.id],
            {v: stored_problem(p, item.grading) for (id, v), p in earlier.items() if id == own.id},
        )
        for item in view.items
        if (own := issued.get(item.id))
    ]
    return StudentWork(view, student, grade, extension, problems)
