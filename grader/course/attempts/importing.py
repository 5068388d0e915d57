"""Grades the answers in a file and stores what is new in them, all or nothing."""

import hashlib
import json
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime

from sqlalchemy import exists, insert, select, update
from sqlalchemy.orm import Session

from grader import clock
from grader.course.attempts.import_plan import Answer, Outcome, Plan, make_plan
from grader.course.attempts.import_target import Target
from grader.course.grades.current_attempts import current, current_attempts, result_columns
from grader.course.grades.student_grades import terms_by_member
from grader.course.issuing import Progress, items_of
from grader.course.passback import scores_changed
from grader.course.sets.finding import lock_set
from grader.course.sets.terms import GRADED
from grader.errors import Refused
from grader.exercises import Result, after_tries, check_each
from grader.language import Message
from grader.storage.database import Database
from grader.storage.models.attempts import Attempt
from grader.storage.models.imports import Import, ImportLink
from grader.storage.models.sets import IssuedProblem, Item, ProblemSet

_CHUNK = 2000
_LONG_AGO = datetime.min.replace(tzinfo=UTC)


@dataclass(frozen=True, slots=True)
class Imported:
    outcomes: list[Outcome]  # one for each answer given
    import_id: int | None  # None if nothing was stored


def import_answers(
    db: Database,
    target: Target,
    answers: Sequence[Answer],
    file_name: str,
    made_by: str,
    *,
    dry_run: bool = False,
    keep_earlier: bool = False,
    progress: Progress | None = None,
) -> Imported:
    """`answers` are oldest first. With `keep_earlier`, none corrects an earlier file's."""
    results = _judge(target, answers, progress)
    digest = _digest(answers)
    with db.reading() if dry_run else db.writing() as session:
        if not dry_run:
            _lock(session, target)
        same_file = exists().where(
            Import.set_id == target.problem_set.id,
            Import.digest == digest,
            Import.withdrawn_at.is_(None),
        )
        plan = make_plan(
            session,
            target,
            list(zip(answers, results, strict=True)),
            same_file=bool(session.scalar(select(same_file))),
            keep_earlier=keep_earlier,
        )
        informed = _count_guesses(session, target, answers, plan)
        if dry_run or not plan.additions:
            return Imported(plan.outcomes, None)
        record = Import(
            set_id=target.problem_set.id,
            file_name=file_name[-200:],
            digest=digest,
            made_by=made_by,
            made_at=clock.now(),
        )
        session.add(record)
        session.flush()
        _store(session, target, plan, record.id, informed)
        scores_changed(session, record.set_id, {one.answer.member_id for one in plan.additions})
    return Imported(plan.outcomes, record.id)


def _judge(
    target: Target, answers: Sequence[Answer], progress: Progress | None
) -> list[Result | None]:
    results: list[Result | None] = []
    for start in range(0, len(answers), _CHUNK):
        chunk = answers[start : start + _CHUNK]
        results += check_each([(target.problem(a.member_id, a.number), a.text) for a in chunk])
        if progress:
            progress(len(results), len(answers))
    return results


def _count_guesses(
    session: Session, target: Target, answers: Sequence[Answer], plan: Plan
) -> set[int]:
    """Lowers the plan's results for the tries that their students had seen judged in the form.

    Returns the ids of the additions that came after such a try.
    """
    query = (
        current_attempts(current("result"))
        .join(IssuedProblem, IssuedProblem.id == Attempt.issued_id)
        .where(Attempt.import_id.is_(None), current("verdict").in_(GRADED))
        .where(Attempt.version == IssuedProblem.version)
        .where(IssuedProblem.item_id.in_(_with_few_answers(target)))
    )
    tried = defaultdict(list)
    for row in session.execute(query):
        tried[row.issued_id].append(row)
    if not tried:
        return set()
    terms = terms_by_member(session, session.get_one(ProblemSet, target.problem_set.id))
    added = {id(one.answer): place for place, one in enumerate(plan.additions)}
    informed = set()
    for place, (answer, outcome) in enumerate(zip(answers, plan.outcomes, strict=True)):
        new = added.get(id(answer))
        at = answer.submitted_at or clock.now() if new is None else plan.additions[new].submitted_at
        own = tried[target.asked[answer.member_id, answer.number].issued_id]
        seen = [Result.from_json(row.result) for row in own if row.submitted_at <= at]
        # An undated paper is taken to be from while the set was open.
        hidden = terms[answer.member_id].withholds(answer.submitted_at or _LONG_AGO)
        if outcome.result is None or hidden or not seen:
            continue
        result = after_tries(target.problem(answer.member_id, answer.number), outcome.result, seen)
        plan.outcomes[place] = replace(outcome, result=result)
        if new is not None:
            plan.additions[new] = replace(plan.additions[new], result=result, score=result.score)
            informed.add(plan.additions[new].id)
    return informed


def _with_few_answers(target: Target) -> list[int]:
    """The ids of the items that have a step which can be guessed."""
    return [
        target.items[number].id
        for number, problem in target.examples.items()
        if any(step.choices(None) for step in problem.steps)
    ]


def _digest(answers: Sequence[Answer]) -> str:
    content = sorted((one.member_id, one.number, one.text.split()) for one in answers)
    return hashlib.sha256(json.dumps(content).encode()).hexdigest()


def _lock(session: Session, target: Target) -> None:
    """Waits for other imports, regrades and submissions, then checks that the grading stands."""
    problem_set = lock_set(session, target.problem_set.course_id, target.problem_set.slug)
    in_set = (
        select(IssuedProblem.id, IssuedProblem.version)
        .join(Item)
        .where(Item.set_id == problem_set.id)
    )
    issued = session.execute(in_set.order_by(IssuedProblem.id).with_for_update(of=IssuedProblem))
    none_gone = set(map(tuple, issued)) >= {
        (one.issued_id, one.version) for one in target.asked.values()
    }
    now = [(item.id, item.grading) for item in items_of(session, problem_set.id)]
    if not none_gone or now != [(item.id, item.grading) for item in target.items.values()]:
        raise Refused(
            Message(
                "The set or its roster changed while the file was being graded, so nothing was "
                "stored. Import the file again."
            )
        )


def _store(
    session: Session, target: Target, plan: Plan, import_id: int, informed: set[int]
) -> None:
    rows = [
        {
            "issued_id": one.issued_id,
            "answer": one.answer.text,
            "submitted_at": one.submitted_at,
            "undated": one.undated,
            "uses_attempt": one.uses_attempt,
            "import_id": import_id,
            "informed": one.id in informed,
            "version": target.asked[one.answer.member_id, one.answer.number].version,
            **result_columns(one.result),
        }
        for one in plan.additions
    ]
    session.connection().execute(insert(Attempt), rows)
    stored = select(Attempt.id).where(Attempt.import_id == import_id).order_by(Attempt.id)
    ids = dict(zip((one.id for one in plan.additions), session.scalars(stored), strict=True))
    repeats = [
        {"id": ids[one.id], "repeat_of": ids.get(one.repeat_of, one.repeat_of)}
        for one in plan.additions
        if one.repeat_of is not None
    ]
    if repeats:
        session.execute(update(Attempt), repeats)
    links = [
        {"import_id": import_id, "attempt_id": attempt_id, "replaces": replaces}
        for attempt_id, replaces in plan.links.items()
    ]
    if links:
        session.connection().execute(insert(ImportLink), links)
