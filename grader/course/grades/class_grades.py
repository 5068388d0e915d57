"""Every student's grade on one set: to be sent elsewhere, or tried under other rules."""

from dataclasses import dataclass, replace
from math import fsum

from grader import clock
from grader.course.grades.scoring import SetGrade
from grader.course.grades.student_grades import grades_of
from grader.course.issuing import items_of
from grader.course.people.roster import students_of
from grader.course.sets.finding import find_set
from grader.course.sets.rules import Rules, check_rules
from grader.errors import Refused
from grader.language import plural
from grader.storage.database import Database
from grader.storage.models.people import Course, Member
from grader.storage.models.sets import Feedback, ProblemSet


@dataclass(frozen=True)
class ClassGrades:
    problem_set: ProblemSet
    max_points: float
    students: list[Member]  # inactive ones too
    by_member: dict[int, SetGrade]

    @property
    def withheld(self) -> bool:
        """Some student may not see their score yet."""
        now = clock.now()
        return any(grade.terms.withholds(now) for grade in self.by_member.values())


def class_grades(db: Database, course: Course, slug: str) -> ClassGrades:
    with db.reading() as session:
        problem_set = find_set(session, course.id, slug)
        points = fsum(item.points for item in items_of(session, problem_set.id))
        students = students_of(session, course.id)
        return ClassGrades(problem_set, points, students, grades_of(session, problem_set))


def scores_lowered(db: Database, course: Course, slug: str, rules: Rules) -> int:
    """How many students these rules would take points from. Stores nothing."""
    check_rules(rules)
    with db.reading() as session:
        stored = find_set(session, course.id, slug)
        if _scoring(rules) == _scoring(Rules.of(stored)):
            return 0
        changed = ProblemSet(id=stored.id, course_id=course.id, **rules.columns())
        before, after = grades_of(session, stored), grades_of(session, changed)
    return sum(after[member_id].points < own.points for member_id, own in before.items())


def refuse_lowering(db: Database, course: Course, slug: str, rules: Rules) -> None:
    if lowered := scores_lowered(db, course, slug, rules):
        raise Refused(
            plural(
                "These rules would lower the score of {count} student, so nothing was changed. "
                "Set them on the set's Dates and rules page, which asks first.",
                "These rules would lower the scores of {count} students, so nothing was changed. "
                "Set them on the set's Dates and rules page, which asks first.",
                lowered,
            )
        )


def _scoring(rules: Rules) -> Rules:
    """Without what no score depends on."""
    return replace(rules, opens_at=None, feedback=Feedback.FULL)
