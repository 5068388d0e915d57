"""A small class at one set, for the tests of what staff do."""

from dataclasses import replace

from sqlalchemy import select

from grader.course.attempts.submitting import submit
from grader.course.grades.gradebook import student_work
from grader.course.sets import publishing
from grader.course.sets.rules import Rules
from grader.course.sets.summaries import set_view
from grader.storage.models.sets import IssuedProblem
from tests.builders import (
    FREE_MASS,
    issued_problem,
    make_course,
    make_set,
    make_staff,
    make_student,
)

TEACH = "/c/control/teach"
LAB = f"{TEACH}/sets/lab"

DRAWN = {"kind": "full", "order": 3}
# Poles -1.94 and -3.09: 3% off, so wrong at the usual tolerance and right at 5%.
NEAR = "[5.0300001; 5.9946]"


class Classroom:
    """Each problem is worth 10 points. `rules` are the set's columns."""

    def __init__(self, db, size=3, problems=(FREE_MASS,), **rules):
        self.db = db
        self.course = make_course(db)
        self.staff = make_staff(db, self.course)
        self.students = [self.enrol(f"s{number:02}") for number in range(1, size + 1)]
        make_set(db, self.course, problems=problems, points=10, **rules)
        self.lab = db, self.course, "lab"  # how most use cases begin
        self.by_staff = db, self.staff, "lab"

    def enrol(self, student_id):
        return make_student(self.db, self.course, student_id, account=False)

    @property
    def view(self):
        return set_view(*self.lab)

    def item(self, number=1):
        return self.view.items[number - 1].id

    def rules(self, **changes):
        return replace(Rules.of(self.view.problem_set), **changes)

    def set_rules(self, **changes):
        publishing.set_rules(*self.lab, self.rules(**changes))

    def problem(self, student, number=1):
        return issued_problem(self.db, student, number=number)

    def send(self, student, *answers, number=1, at=None):
        for answer in answers:
            submit(self.db, student, "lab", number, answer, at)

    def work(self, student):
        return student_work(*self.lab, student.id)

    @property
    def points(self):
        return [self.work(student).grade.points for student in self.students]

    @property
    def issued(self):
        with self.db.reading() as session:
            return {each.id: each.problem for each in session.scalars(select(IssuedProblem))}
