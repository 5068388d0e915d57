"""Grading a problem's attempts again, under another tolerance, digits or credit.

New results are stored beside the first ones, and overrides are never touched.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from sqlalchemy import insert, select
from sqlalchemy.orm import Session

from grader import clock
from grader.bank import load_recipe
from grader.course.grades.current_attempts import (
    AttemptRecord,
    earlier_versions,
    item_results,
    marks_at,
    result_columns,
)
from grader.course.grades.scoring import ProblemGrade, problem_grade
from grader.course.grades.student_grades import grades_of
from grader.course.issuing import sample, stored_problem
from grader.course.passback import scores_changed
from grader.course.people.search import Student, find_students
from grader.course.sets.finding import find_item, find_set, lock_set
from grader.exercises import Problem, Result, after_tries, check_each
from grader.storage.database import Database
from grader.storage.models.attempts import Attempt, Regrade, RegradedResult
from grader.storage.models.base import Json
from grader.storage.models.people import Course, Member
from grader.storage.models.sets import IssuedProblem, Item

_Version = tuple[int, int | None]  # of an issued problem. None is the one that it now is


@dataclass(frozen=True, slots=True)
class Grading:
    item: Item
    example: Problem  # under the grading that now stands
    regrades: list[Regrade]  # the newest first


@dataclass(frozen=True, slots=True)
class ScoreChange:
    student: Student
    before: ProblemGrade
    after: ProblemGrade

    @property
    def gain(self) -> float:
        return self.after.points - self.before.points


@dataclass(frozen=True, slots=True)
class Effect:
    attempts: int
    changed: int  # attempts whose verdict, score or lateness differs
    failed: int  # attempts that the checker cannot grade even now; they stay as they are
    scores: list[ScoreChange]  # where the automatic score moves, losses first


def grading_of_item(db: Database, course: Course, slug: str, item_id: int) -> Grading:
    with db.reading() as session:
        item = find_item(session, find_set(session, course.id, slug), item_id)
        history = select(Regrade).where(Regrade.item_id == item.id).order_by(Regrade.id.desc())
        return Grading(item, _example(session, item, item.grading), list(session.scalars(history)))


def preview_regrade(db: Database, course: Course, slug: str, item_id: int, grading: Json) -> Effect:
    """What `regrade` would do. Stores nothing."""
    with db.reading() as session:
        problem_set = find_set(session, course.id, slug)
        item = find_item(session, problem_set, item_id)
        grading = _with_penalty(item, grading)
        _example(session, item, grading)
        attempts, problems = item_results(session, item.id), _answered(session, item)
        students, now = find_students(session, course.id), grades_of(session, problem_set)
        marks = marks_at(session, IssuedProblem.item_id == item.id)
    results = _judge(attempts, problems, grading)
    regraded = [_under(attempt, results[attempt.id]) for attempt in attempts]
    counting = defaultdict(list)
    for attempt in regraded:
        if not attempt.withdrawn:
            counting[attempt.issued_id].append(attempt)
    scores = []
    for student in students:
        terms, before = now[student.id].terms, now[student.id].problems.get(item.number)
        if before and (own := counting.get(before.issued_id)):
            issued_id = before.issued_id
            after = problem_grade(
                terms, issued_id, item, own, before.override, marks.get(issued_id)
            )
            if after.automatic_score != before.automatic_score:
                scores.append(ScoreChange(student, before, after))
    return Effect(
        attempts=len(attempts),
        changed=sum(old != new for old, new in zip(attempts, regraded, strict=True)),
        failed=sum(result is None for result in results.values()),
        scores=sorted(scores, key=lambda change: change.gain),
    )


def regrade(db: Database, staff: Member, slug: str, item_id: int, grading: Json) -> int:
    """Makes `grading` stand for past and future attempts. Returns how many results changed."""
    with db.reading() as session:
        item = find_item(session, find_set(session, staff.course_id, slug), item_id)
        grading = _with_penalty(item, grading)
        _example(session, item, grading)
        seen, problems = item_results(session, item.id), _answered(session, item)
    judged = _judge(seen, problems, grading)  # under no lock, as it is the slow part
    with db.writing() as session:
        problem_set = lock_set(session, staff.course_id, slug)
        item = find_item(session, problem_set, item_id)
        holders = _lock_issued(session, item)
        attempts = item_results(session, item.id)
        changed = {attempt.issued_id for attempt in attempts if attempt.id not in judged}
        if meanwhile := [attempt for attempt in attempts if attempt.issued_id in changed]:
            judged |= _judge(meanwhile, _answered(session, item), grading)
        item.grading = grading
        record = Regrade(item_id=item.id, grading=grading, made_by=staff.label, made_at=clock.now())
        session.add(record)
        session.flush()
        outcomes = [(attempt, judged[attempt.id]) for attempt in attempts]
        news = [(old, new) for old, new in outcomes if new and _is_news(old, new)]
        if news:
            session.execute(insert(RegradedResult), [_row(record, *pair) for pair in news])
            scores_changed(session, problem_set.id, {holders[old.issued_id] for old, _ in news})
    return sum(_under(old, new) != old for old, new in news)


def _example(session: Session, item: Item, grading: Json) -> Problem:
    """One of the item's problems under `grading`, which is refused here if it is not valid."""
    first = select(IssuedProblem.problem).where(IssuedProblem.item_id == item.id).limit(1)
    problem = session.scalar(first) or sample(load_recipe(item.recipe)).to_mapping()
    return stored_problem(problem, grading)


def _answered(session: Session, item: Item) -> dict[_Version, Json]:
    tried = select(Attempt.id).where(Attempt.issued_id == IssuedProblem.id).exists()
    query = select(IssuedProblem.id, IssuedProblem.problem)
    ours = IssuedProblem.item_id == item.id
    found = earlier_versions(session, ours)
    found.update(((id, None), problem) for id, problem in session.execute(query.where(ours, tried)))
    return found


def _lock_issued(session: Session, item: Item) -> dict[int, int]:
    """Member ids by issued problem. An answer on its way in is stored first, or sees the change."""
    query = select(IssuedProblem.id, IssuedProblem.member_id).order_by(IssuedProblem.id)
    rows = session.execute(query.where(IssuedProblem.item_id == item.id).with_for_update())
    return dict(rows.all())


def _judge(
    attempts: Sequence[AttemptRecord], stored: Mapping[_Version, Json], grading: Json
) -> dict[int, Result | None]:
    """By attempt id, in order. None where the checker fails."""
    asked = [(attempt.issued_id, attempt.earlier) for attempt in attempts]
    problems = {version: stored_problem(stored[version], grading) for version in set(asked)}
    pairs = [(problems[v], attempt.answer) for v, attempt in zip(asked, attempts, strict=True)]
    results: dict[int, Result | None] = {}
    earlier: dict[_Version, list[tuple[AttemptRecord, Result]]] = defaultdict(list)
    for attempt, version, result in zip(attempts, asked, check_each(pairs), strict=True):
        own = earlier[version]
        if result and attempt.informed:
            seen = [its for other, its in own if _was_seen(other, attempt)]
            result = after_tries(problems[version], result, seen)
        if result and not attempt.withdrawn:
            own.append((attempt, result))
        results[attempt.id] = result
    return results


def _was_seen(earlier: AttemptRecord, later: AttemptRecord) -> bool:
    """Answers in files were all written before any of them had a verdict."""
    return earlier.id < later.id and None in (earlier.import_id, later.import_id)


def _with_penalty(item: Item, grading: Json) -> Json:
    """The penalty for guessing stays as it is, unless `grading` speaks of it."""
    return {key: item.grading[key] for key in item.grading.keys() & {"guess_penalty"}} | grading


def _under(attempt: AttemptRecord, result: Result | None) -> AttemptRecord:
    if result is None:
        return attempt
    now = result_columns(result)
    return replace(
        attempt, held_late=False, **{key: now[key] for key in ("verdict", "score", "written")}
    )


def _is_news(attempt: AttemptRecord, result: Result) -> bool:
    """Also when only the words differ, as they may quote the tolerance."""
    if attempt.result is None or _under(attempt, result) != attempt:
        return True
    return Result.from_json(attempt.result).message != result.message


def _row(record: Regrade, attempt: AttemptRecord, result: Result) -> Json:
    return {"attempt_id": attempt.id, "regrade_id": record.id, **result_columns(result)}
