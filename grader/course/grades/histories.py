"""A class's work on each problem, with the students who fared alike taken together.

Most of a large class has one of a few histories, such as a sign slip and then the right gain.
Each is scored once, by `scoring` as everywhere else.
"""

from bisect import bisect_left
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime
from itertools import groupby
from operator import itemgetter
from typing import Any, NamedTuple

from sqlalchemy import Text, case, cast, select
from sqlalchemy.orm import Session

from grader.course.grades.current_attempts import Query, current, marks_at, with_attempts
from grader.course.grades.scoring import ProblemGrade, deadlines, problem_grade
from grader.course.grades.step_marks import Marks, marks_of
from grader.course.grades.student_grades import ScoredAttempt, overrides_at, terms_by_set
from grader.course.sets.terms import GRADED, Terms
from grader.exercises import Problem
from grader.storage.backend import json_value
from grader.storage.models.attempts import Attempt
from grader.storage.models.base import Instant
from grader.storage.models.imports import attempt_stands
from grader.storage.models.sets import IssuedProblem, Item, ProblemSet

_Facts = Sequence[Any]  # of an attempt: its columns from the time on, and its steps' marks
_COLUMNS = [name for name in ScoredAttempt._fields if name != "issued_id"]
_ID, _TIME, _HELD_LATE = (3 + _COLUMNS.index(name) for name in ("id", "submitted_at", "held_late"))
_NEVER = datetime.max.replace(tzinfo=UTC)


class Sent(NamedTuple):
    position: int  # in the history
    attempt: ScoredAttempt
    marks: Marks  # none, if the problem has one step


@dataclass(eq=False, slots=True)
class History:
    """In `grade` and `sent` the ids are the first member's, and the times are nobody's own."""

    item: Item
    terms: Terms
    grade: ProblemGrade
    sent: list[Sent]  # at the problem as it now is, oldest first
    members: dict[int, Sequence[int]] = field(default_factory=dict)  # each one's attempts, by id


def histories(
    session: Session,
    problem_sets: Sequence[ProblemSet],
    items: Sequence[Item],
    examples: Mapping[int, Problem],
    member_ids: Collection[int],
) -> list[History]:
    """Every problem that these students hold is in exactly one."""
    by_id = {item.id: item for item in items}
    wanted = IssuedProblem.item_id.in_(by_id)
    by_set = terms_by_set(session, problem_sets)
    terms_at = {item.id: by_set[item.set_id] for item in items}
    distinct = {id(each): each for of_set in by_set.values() for each in of_set.values()}
    ends = sorted({_NEVER}.union(*map(deadlines, distinct.values())))
    overrides, marks = overrides_at(session, wanted), marks_at(session, wanted)
    by_hand = overrides.keys() | marks.keys()
    found: dict[tuple[Any, ...], History] = {}
    query = _query(ends[0], examples).where(wanted)
    for (item_id, member_id, issued_id), attempt_ids, facts in _by_problem(session, query, ends):
        if member_id not in member_ids:
            continue
        terms = terms_at[item_id][member_id]
        key = item_id, id(terms), issued_id in by_hand and issued_id, *facts
        if (history := found.get(key)) is None:
            item = by_id[item_id]
            sent = list(_sent(issued_id, attempt_ids, facts, ends[0], examples[item_id]))
            staff = overrides.get(issued_id), marks.get(issued_id)
            grade = problem_grade(terms, issued_id, item, [each.attempt for each in sent], *staff)
            now = [each for each in sent if each.attempt.earlier is None]
            history = found[key] = History(item, terms, grade, now)
        history.members[member_id] = tuple(attempt_ids)
    return list(found.values())


def _by_problem(
    session: Session, query: Query, ends: Sequence[datetime]
) -> Iterator[tuple[tuple[int, int, int], list[int], list[_Facts]]]:
    """A time is moved on to the next of `ends`, since any up to then scores alike."""
    dialect = session.get_bind().dialect
    as_time: Any = Instant().dialect_impl(dialect).result_processor(dialect, None)

    def timed(row: Sequence[Any]) -> _Facts:
        at = as_time(row[_TIME])
        return at if row[_HELD_LATE] else ends[bisect_left(ends, at)], *row[_TIME + 1 :]

    with session.connection().execute(query) as result:
        # The driver's own rows: converting them all would add a tenth to the class page's time.
        for holder, rows in groupby(iter(result.cursor.fetchone, None), itemgetter(0, 1, 2)):
            attempt_ids, facts = [], []
            for row in rows:
                if row[_ID]:
                    attempt_ids.append(row[_ID])
                    facts.append(timed(row) if row[_TIME] else row[_TIME:])
            yield holder, attempt_ids, facts


def _query(first_deadline: datetime, examples: Mapping[int, Problem]) -> Query:
    """Each issued problem, with all that scoring reads of its attempts, and their steps' marks."""
    holder = IssuedProblem.item_id, IssuedProblem.member_id, IssuedProblem.id
    stands = (Attempt.issued_id == IssuedProblem.id) & attempt_stands()
    query = with_attempts(select().select_from(IssuedProblem).outerjoin(Attempt, stands))
    columns: dict[str, Any] = {name: query.selected_columns[name] for name in _COLUMNS}
    late = (Attempt.submitted_at > first_deadline) | columns["held_late"]
    columns["submitted_at"] = case((late, Attempt.submitted_at))  # a time is slow to convert
    columns["written"] = cast(columns["written"], Text)
    several = [item_id for item_id, example in examples.items() if len(example.steps) > 1]
    parts = case((IssuedProblem.item_id.in_(several), cast(current("result")["parts"], Text)))
    query = query.with_only_columns(*holder, *columns.values(), parts).order_by(None)
    return query.order_by(*holder[:2], Attempt.submitted_at, Attempt.id)


def _sent(
    issued_id: int, ids: Sequence[int], facts: Sequence[_Facts], in_time: datetime, example: Problem
) -> Iterator[Sent]:
    for position, (attempt_id, row) in enumerate(zip(ids, facts, strict=True)):
        at, *columns, written, parts = row
        attempt = ScoredAttempt._make(
            (attempt_id, issued_id, at or in_time, *columns, written and json_value(written))
        )
        marked = parts and attempt.verdict in GRADED
        yield Sent(position, attempt, marks_of(json_value(parts), example) if marked else ())
