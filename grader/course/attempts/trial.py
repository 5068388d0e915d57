"""Staff try a set as a student would. It gives the student's pages what `problem_state` does.

The set's rules apply without its dates. The answers are kept apart from everything that counts,
and are dropped when the problem is edited.
"""

import json
from dataclasses import fields, replace
from datetime import datetime, timedelta
from functools import lru_cache
from math import fsum
from typing import Any

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader import clock
from grader.bank import load_recipe
from grader.course.attempts.problem_state import InSet, ProblemState, no_such_problem
from grader.course.grades.current_attempts import AttemptRecord
from grader.course.grades.scoring import SetGrade, problem_grade, set_grade
from grader.course.issuing import items_of, sample, stored_problem
from grader.course.sets.finding import find_set
from grader.course.sets.terms import Terms, terms_for
from grader.errors import Refused
from grader.exercises import Problem
from grader.language import Message
from grader.storage.database import Database
from grader.storage.models.attempts import Trial
from grader.storage.models.base import Json
from grader.storage.models.people import Member
from grader.storage.models.sets import Item, ProblemSet

_MOST_ANSWERS = 100
_BLANK = dict.fromkeys(field.name for field in fields(AttemptRecord))


class _Trying:
    def __init__(self, session: Session, member: Member, slug: str) -> None:
        self.session, self.member = session, member
        self.problem_set = find_set(session, member.course_id, slug)
        self.items = {item.number: item for item in items_of(session, self.problem_set.id)}
        own = select(Trial).join(Item).where(Item.set_id == self.problem_set.id)
        self._kept = {
            t.item_id: t for t in session.scalars(own.where(Trial.member_id == member.id))
        }

    def item(self, number: int) -> Item:
        if number not in self.items:
            raise no_such_problem()
        return self.items[number]

    def state(self, number: int) -> Json:
        item = self.item(number)
        fresh = {"of": [item.recipe, item.grading], "roll": 0, "attempts": [], "closed": False}
        kept = self._kept.get(item.id)
        return kept.state if kept and kept.state["of"] == fresh["of"] else fresh

    def change(self, number: int, **changes: Any) -> None:
        keys = {"item_id": self.item(number).id, "member_id": self.member.id}
        self.session.merge(Trial(**keys, state=self.state(number) | changes))

    def source(self, number: int) -> tuple[Json, Json]:
        item, roll = self.item(number), self.state(number)["roll"]
        return _drawn(json.dumps(item.recipe), f"{item.id}:{roll}"), item.grading

    def terms(self, number: int | None) -> Terms:
        closed = number is not None and self.state(number)["closed"]
        end = clock.now() - timedelta.resolution if closed else None
        usual = terms_for(self.problem_set)
        ending = {"closes_at": end, "over_at": end, "solutions_at": end}
        return replace(usual, published=True, opens_at=None, due_at=None, time_limit=None, **ending)  # type: ignore[arg-type]

    def records(self, number: int) -> list[AttemptRecord]:
        return [
            AttemptRecord(
                **_BLANK | row | {"submitted_at": datetime.fromisoformat(row["submitted_at"])}
            )
            for row in self.state(number)["attempts"]
        ]

    def grade(self, number: int | None) -> SetGrade:
        terms = self.terms(number)
        problems = {
            each: problem_grade(terms, 0, item, self.records(each), None)
            for each, item in self.items.items()
        }
        return set_grade(terms, problems, fsum(item.points for item in self.items.values()))


def read_set(
    session: Session, member: Member, slug: str
) -> tuple[ProblemSet, SetGrade, dict[int, Problem]]:
    trying = _Trying(session, member, slug)
    problems = {number: stored_problem(*trying.source(number)) for number in trying.items}
    return trying.problem_set, trying.grade(None), problems


def read_in_set(session: Session, member: Member, slug: str, number: int) -> InSet:
    trying = _Trying(session, member, slug)
    problem_set, problem = trying.problem_set, stored_problem(*trying.source(number))
    return InSet(
        *(problem_set.title, problem_set.instructions, trying.grade(number), problem),
        *(trying.records(number), trying.state(number).get("search_cost")),
    )


def read_state(session: Session, member: Member, slug: str, number: int) -> ProblemState:
    trying = _Trying(session, member, slug)
    problem, grading = map(json.dumps, trying.source(number))
    rows = [replace(each, result=json.dumps(each.result)) for each in trying.records(number)]  # type: ignore[arg-type]
    terms, remedy = trying.terms(number), trying.item(number).remedy
    return ProblemState(0, 0, (problem, grading), terms, rows, len(rows), remedy=remedy)


def keep_answer(db: Database, member: Member, slug: str, number: int, row: Json) -> int:
    """`row` is the attempt that a student's answer would have added."""
    with db.writing() as session:
        trying = _Trying(session, member, slug)
        state = trying.state(number)
        if (position := len(state["attempts"]) + 1) > _MOST_ANSWERS:
            raise Refused(Message("That is enough answers for one trial. Start it again."))
        kept = {key: value for key, value in row.items() if key in _BLANK}
        kept |= {"id": position, "submitted_at": row["submitted_at"].isoformat()}
        kept["agreed_cost"] = state.get("search_cost")
        trying.change(number, attempts=[*state["attempts"], kept])
    return position


def change_trial(db: Database, member: Member, slug: str, number: int, action: str) -> None:
    """“search” takes up Find my mistake, “close” ends the set, and “another” draws other numbers.

    Anything else starts again.
    """
    with db.writing() as session:
        trying = _Trying(session, member, slug)
        if action == "search":
            trying.change(number, search_cost=trying.problem_set.search_cost)
        elif action == "close":
            trying.change(number, closed=True)
        else:
            roll = trying.state(number)["roll"] + (action == "another")
            trying.change(number, roll=roll, attempts=[], closed=False, search_cost=None)


@lru_cache(maxsize=256)
def _drawn(recipe: str, roll: str) -> Json:
    return sample(load_recipe(json.loads(recipe)), roll).to_mapping()
