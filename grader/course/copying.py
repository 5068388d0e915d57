"""A course or a set for another term: drafts with fresh numbers, and no people and no work.

A row is copied whole, with each of its times shifted, so a new column needs no code here unless it
must start afresh. A new table joins the list below, or the test of what is left behind.
"""

import secrets
from dataclasses import dataclass
from datetime import date, datetime
from typing import Any, TypeVar
from zoneinfo import ZoneInfo

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader import clock
from grader.course.courses import add_course
from grader.course.issuing import items_of, lock_course
from grader.course.local_time import shifted
from grader.course.pictures import keep, shown_in
from grader.course.sets.building import written
from grader.course.sets.creating import free_slug
from grader.course.sets.finding import find_set, slugs_of
from grader.course.sets.rule_table import was_pressed
from grader.errors import Refused
from grader.language import Message
from grader.limits import MAX_SHIFT_DAYS
from grader.short_text import required_line
from grader.storage.database import Database
from grader.storage.models import Base
from grader.storage.models.people import Course, User
from grader.storage.models.pictures import StoredPicture
from grader.storage.models.plants import CoursePlant
from grader.storage.models.sets import ProblemSet, SectionDates

Row = TypeVar("Row", bound=Base)

# Besides the sets and their problems: the tables that go with a course.
OF_A_COURSE: tuple[type[Base], ...] = (StoredPicture, CoursePlant)


@dataclass(frozen=True, slots=True)
class NewTerm:
    code: str
    title: str
    shift_days: int = 0


@dataclass(frozen=True, slots=True)
class _Copier:
    session: Session
    days: int
    zone: str
    new_zone: str

    def __post_init__(self) -> None:
        if abs(self.days) > MAX_SHIFT_DAYS:
            raise Refused(
                Message(
                    "Dates can move by up to {most} days. Check the year.", most=MAX_SHIFT_DAYS
                ),
                "first_day",
            )

    def like(self, row: Row, **fresh: Any) -> Row:
        """Not yet stored."""
        values = {}
        for column in row.__table__.columns:
            value = getattr(row, column.key)
            values[column.key] = clock.now() if column.key == "created_at" else self._shifted(value)
        values.pop("id", None)
        return type(row)(**values | fresh)

    def _shifted(self, value: Any) -> Any:
        if isinstance(value, SectionDates):
            return SectionDates(*map(self._shifted, value))
        if isinstance(value, tuple):
            return tuple(map(self._shifted, value))
        is_time = isinstance(value, datetime)
        return shifted(value, self.days, self.zone, self.new_zone) if is_time else value

    def copy_rows(self, old: Course, new: Course) -> None:
        for table in OF_A_COURSE:
            query = select(table).filter_by(course_id=old.id).order_by(*table.__table__.primary_key)
            rows = self.session.scalars(query).all()
            self.session.add_all(self.like(row, course_id=new.id) for row in rows)

    def copy_set(self, old: ProblemSet, course_id: int, **names: str) -> ProblemSet:
        secret = secrets.token_hex(32)
        new = self.like(old, course_id=course_id, secret=secret, published_at=None, **names)
        if new.solutions_at and (was_pressed(new.solutions_at) or new.solutions_at <= clock.now()):
            new.solutions_at = None
        self.session.add(new)
        self.session.flush()
        for item in items_of(self.session, old.id):
            # A regrade's values go into the recipe, where a draft's form can change them.
            rest = {key: value for key, value in item.grading.items() if key == "guess_penalty"}
            afresh = dict.fromkeys(("remedy", "remedied_at", "withdrawn_points"))
            own = {"recipe": written(item), "grading": rest, "points": item.own_points, **afresh}
            self.session.add(self.like(item, set_id=new.id, **own))
        return new


def copy_course(db: Database, course: Course, term: NewTerm, instructor: User | None) -> Course:
    """Without an instructor the copy goes to the administrator, as any new course does."""
    with db.writing() as session:
        return copy_into(session, course.id, term, instructor)


def copy_into(session: Session, course_id: int, term: NewTerm, instructor: User | None) -> Course:
    """Sets keep their names, by which a platform's copied activities find them."""
    lock_course(session, course_id, even_archived=True)
    old = session.get_one(Course, course_id)
    copier = _Copier(session, term.shift_days, old.time_zone, old.time_zone)
    afresh = dict.fromkeys(("join_code", "first_link", "archived_at"))
    new = copier.like(old, code=term.code, title=term.title, **afresh)
    add_course(session, new, instructor)
    copier.copy_rows(old, new)
    for problem_set in _sets(session, old):
        copier.copy_set(problem_set, new.id)
    return new


def copy_set(
    db: Database, course: Course, slug: str, target: Course, title: str, shift_days: int = 0
) -> ProblemSet:
    """Into `target`, which may be the same course, at the same times on that course's clock."""
    title = required_line(title, "title")
    with db.writing() as session:
        lock_course(session, target.id)
        old = find_set(session, course.id, slug)
        if slug in slugs_of(session, target.id):
            slug = free_slug(session, target.id, slug if title == old.title else title)
        texts = [old.instructions, *(item.recipe for item in items_of(session, old.id))]
        keep(session, target.id, shown_in(session, course.id, texts))
        copier = _Copier(session, shift_days, course.time_zone, target.time_zone)
        return copier.copy_set(old, target.id, slug=slug, title=title)


def first_day(db: Database, course: Course, slug: str | None = None) -> date | None:
    """The earliest on which one set, or any, opens or is due. The other dates follow it."""
    with db.reading() as session:
        sets = [find_set(session, course.id, slug)] if slug else _sets(session, course)
    times = [time for each in sets for time in (each.opens_at, each.due_at) if time]
    return min(times).astimezone(ZoneInfo(course.time_zone)).date() if times else None


def _sets(session: Session, course: Course) -> list[ProblemSet]:
    query = select(ProblemSet).filter_by(course_id=course.id).order_by(ProblemSet.id)
    return list(session.scalars(query))
