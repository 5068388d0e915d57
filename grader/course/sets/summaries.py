"""What staff see of a course's sets before they open any scores."""

from dataclasses import dataclass
from math import fsum

from sqlalchemy import ColumnElement, distinct, exists, func, or_, select
from sqlalchemy.orm import Session

from grader import clock
from grader.course.issuing import active_students, is_issued, items_of
from grader.course.sets.finding import find_set, item_among
from grader.course.sets.terms import Phase, terms_for
from grader.storage.database import Database
from grader.storage.models.attempts import Attempt, Override
from grader.storage.models.people import Course, Member
from grader.storage.models.sets import Extension, IssuedProblem, Item, ProblemSet


@dataclass(frozen=True, slots=True)
class SetView:
    problem_set: ProblemSet
    items: list[Item]
    issued: bool
    worked: bool  # it has an attempt or an override
    released: bool  # its solutions
    students: int
    extensions: int

    @property
    def points(self) -> float:
        return fsum(item.points for item in self.items)

    def item(self, item_id: int) -> Item:
        return item_among(self.items, item_id)


@dataclass(frozen=True, slots=True)
class SetSummary:
    problem_set: ProblemSet
    problems: int
    points: float
    started: int


@dataclass(frozen=True, slots=True)
class CourseView:
    sets: list[SetSummary]  # the newest first
    students: int


def phase_of(problem_set: ProblemSet) -> Phase:
    """For a student with no extension."""
    return terms_for(problem_set).phase(clock.now())


def course_view(db: Database, course_id: int) -> CourseView:
    with db.reading() as session:
        sets = session.execute(
            select(ProblemSet, func.count(Item.id), func.coalesce(func.sum(Item.points), 0.0))
            .outerjoin(Item)
            .where(ProblemSet.course_id == course_id)
            .group_by(ProblemSet.id)
            .order_by(ProblemSet.id.desc())
        ).all()
        starters = session.execute(
            active_students(course_id)
            .with_only_columns(Item.set_id, func.count(distinct(Member.id)))
            .select_from(Member)
            .join(IssuedProblem)
            .join(Item)
            .where(worked_on())
            .group_by(Item.set_id)
        )
        started = dict(starters.all())
        summaries = [
            SetSummary(each, problems, points, started.get(each.id, 0))
            for each, problems, points in sets
        ]
        return CourseView(summaries, _class_size(session, course_id))


def set_view(db: Database, course: Course, slug: str) -> SetView:
    with db.reading() as session:
        return view_of(session, course, slug)


def view_of(session: Session, course: Course, slug: str) -> SetView:
    problem_set, now = find_set(session, course.id, slug), clock.now()
    work = select(IssuedProblem.id).join(Item).where(Item.set_id == problem_set.id, worked_on())
    extensions = select(func.count()).where(Extension.set_id == problem_set.id)
    return SetView(
        problem_set,
        items_of(session, problem_set.id),
        issued=is_issued(session, problem_set.id),
        worked=session.scalar(work.limit(1)) is not None,
        released=problem_set.solutions_at is not None and problem_set.solutions_at <= now,
        students=_class_size(session, course.id),
        extensions=session.scalar(extensions) or 0,
    )


def points_by_set(session: Session, course_id: int) -> dict[int, float]:
    query = select(Item.set_id, func.sum(Item.points)).join(ProblemSet).group_by(Item.set_id)
    return dict(session.execute(query.where(ProblemSet.course_id == course_id)).all())


def worked_on() -> ColumnElement[bool]:
    """True of an issued problem that has an attempt or an override."""
    return or_(
        exists().where(Attempt.issued_id == IssuedProblem.id),
        exists().where(Override.issued_id == IssuedProblem.id),
    )


def _class_size(session: Session, course_id: int) -> int:
    return session.scalar(active_students(course_id).with_only_columns(func.count(Member.id))) or 0
