"""A set as the reader of a file needs it: who is in the course, and what each was asked."""

from dataclasses import dataclass
from typing import NamedTuple
from zoneinfo import ZoneInfo

from sqlalchemy import select

from grader.course.issuing import items_of, stored_problem
from grader.course.people.roster import students_of
from grader.course.sets.finding import find_set
from grader.errors import Refused
from grader.exercises import Problem
from grader.language import Message
from grader.storage.database import Database
from grader.storage.models.base import Json
from grader.storage.models.people import Course, Member
from grader.storage.models.sets import IssuedProblem, Item, ProblemSet


class Asked(NamedTuple):
    issued_id: int
    mapping: Json
    version: int


@dataclass(frozen=True)
class Target:
    problem_set: ProblemSet
    zone: ZoneInfo
    students: list[Member]
    items: dict[int, Item]  # by number
    asked: dict[tuple[int, int], Asked]  # by member id and number
    examples: dict[int, Problem]  # one student's, which has the kind and shape of everyone's

    def problem(self, member_id: int, number: int) -> Problem:
        return stored_problem(self.asked[member_id, number].mapping, self.items[number].grading)


def load_target(db: Database, course: Course, slug: str) -> Target:
    with db.reading() as session:
        problem_set = find_set(session, course.id, slug)
        students = students_of(session, course.id)
        items = {item.number: item for item in items_of(session, problem_set.id)}
        rows = session.execute(
            select(IssuedProblem.member_id, Item.number, IssuedProblem.id, IssuedProblem.problem)
            .add_columns(IssuedProblem.version)
            .join(Item)
            .where(Item.set_id == problem_set.id, Item.number.in_(items))
        )
        asked = {(member, number): Asked(*own) for member, number, *own in rows}
    if not asked:
        raise Refused(
            Message(
                "Nobody has problems from “{title}” yet. Add students to the course, then "
                "publish the set or draw its problems on its Downloads page.",
                title=problem_set.title,
            )
        )
    mappings = {number: one.mapping for (_, number), one in asked.items()}
    examples = {n: stored_problem(mappings[n], items[n].grading) for n in sorted(mappings)}
    return Target(problem_set, ZoneInfo(course.time_zone), students, items, asked, examples)
