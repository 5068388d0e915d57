"""One student at one problem, for the tests of submitting and scoring."""

from datetime import UTC, datetime, timedelta

from sqlalchemy import select

from grader.course.attempts.student_view import own_problem
from grader.course.attempts.submitting import submit
from grader.course.grades.student_grades import grades_of
from grader.storage.models.attempts import Attempt
from tests.builders import FREE_MASS, make_course, make_set, make_student

DUE = datetime(2031, 3, 10, 23, 59, tzinfo=UTC)
HOUR = timedelta(hours=1)

OTHER_WRONG, THIRD_WRONG = "[31; 2]", "[77; 5]"
SIGN_SLIP = "[-5; -6]"  # earns the half credit that HALF_FOR_SIGN grants
HALF_FOR_SIGN = FREE_MASS | {"credit": {"sign": 0.5}}

# The first entry is free, so a huge one lends the second enough slack to be anything.
TWO_SENSORS = {
    "kind": "reduced",
    "A": [[0, 1, 0], [0, -1, 1], [0, -1, -10]],
    "C": [[1, 0, 0], [0, 1, 0]],
    "poles": [-15],
}
TOO_SENSITIVE = "1e9 * [1 0]"

# det(sI - A + LC) = s² + (l1 + 2)s + 2·l1 + l2, and (s + 8)² = s² + 16s + 64.
SERVO = {"kind": "steps", "A": [[0, 1], [0, -2]], "B": [[0], [4]], "C": [[1, 0]], "poles": [-8, -8]}
CHAIN = SERVO | {
    "ask": ["observability-matrix", "wanted-polynomial", {"step": "observer-gain", "points": 2}]
}
CHAIN_KEY = {
    "observability-matrix": "[1 0; 0 1]",
    "wanted-polynomial": "s^2 + 16s + 64",
    "observer-gain": "[14; 36]",
}
ESSAY = SERVO | {
    "ask": [
        {"step": "observer-gain", "points": 3},
        {"step": "written", "points": 2, "text": "Why?", "answer": "Because it converges."},
    ]
}


class Work:
    def __init__(self, db, problem=HALF_FOR_SIGN, **rules):
        self.db = db
        self.course = make_course(db)
        self.student = make_student(db, self.course)
        self.set = make_set(db, self.course, problems=[problem], points=10, **rules)

    def send(self, *answers, at=None):
        receipts = [submit(self.db, self.student, "lab", 1, answer, at) for answer in answers]
        return receipts[-1]

    def send_step(self, step, *texts, at=None):
        for text in texts:
            submit(self.db, self.student, "lab", 1, {step: text}, at, step)

    @property
    def grade(self):
        with self.db.reading() as session:
            problem_set = session.get_one(type(self.set), self.set.id)
            return grades_of(session, problem_set)[self.student.id].problems[1]

    @property
    def stored(self):
        with self.db.reading() as session:
            return session.scalars(select(Attempt).order_by(Attempt.id)).all()

    @property
    def seen(self):
        return own_problem(self.db, self.student, "lab", 1)
