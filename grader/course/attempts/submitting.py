"""Taking a student's answer: admit and judge it under no lock, then store it under one."""

import json
import logging
from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any, Protocol

from sqlalchemy import bindparam, select
from sqlalchemy.orm import Session

from grader import clock
from grader.course.attempts import problem_state, trial
from grader.course.attempts.one_at_a_time import fewest_tries, open_steps, with_step
from grader.course.attempts.problem_state import InSet, ProblemState, read_state, recheck
from grader.course.grades.current_attempts import result_columns
from grader.course.grades.scoring import tally
from grader.course.passback import scores_changed
from grader.course.sets.terms import GRADED, Obstacle, uses_attempt
from grader.errors import Refused
from grader.exercises import Problem, Result, after_tries, check, repeats
from grader.language import Message
from grader.limits import MAX_ANSWER_CHARS, MAX_SUBMISSIONS_PER_MINUTE
from grader.storage.database import Database
from grader.storage.models.attempts import Attempt
from grader.storage.models.people import Member
from grader.storage.models.sets import IssuedProblem
from grader.storage.prepared import Prepared, insertion

log = logging.getLogger(__name__)

Answer = str | Mapping[str, str]  # whole, or by the names of the problem's fields

_LOCK = Prepared(
    select(IssuedProblem.id).where(IssuedProblem.id == bindparam("id")).with_for_update()
)
_INSERT = insertion(Attempt)


class Blocked(Refused):
    """The set's rules do not let this student answer now."""


class TooFast(Refused):
    """More answers in a minute than anyone types."""


class Reader(Protocol):
    """Of a student's own work, or of a trial by staff."""

    def read_state(
        self, session: Session, member: Member, slug: str, number: int
    ) -> ProblemState: ...
    def read_in_set(self, session: Session, member: Member, slug: str, number: int) -> InSet: ...


@dataclass(frozen=True, slots=True)
class Receipt:
    """Says nothing of the verdict, which the student may not be allowed to know yet."""

    attempt_id: int
    resent: bool  # a double click: this answer was already the latest, and nothing was added


@dataclass(frozen=True, slots=True)
class _Judged:
    result: Result | None  # None when the checker failed
    repeat_of: int | None


def submit(
    db: Database,
    member: Member,
    slug: str,
    number: int,
    answer: Answer,
    arrived_at: datetime | None = None,
    step: str | None = None,
    *,
    version: int | None = None,
    handed_in: bool = False,
) -> Receipt:
    """Once this returns, the answer is committed. It is dated by its arrival, not its storing.

    `step` names the one field that is being sent, where steps go one at a time. `version` is
    that of the problem which the student was looking at.
    """
    arrived_at = arrived_at or clock.now()
    with db.reading_once() as session:
        state = reader(member).read_state(session, member, slug, number)
    version = state.version if version is None else version
    outcome = _consider(state, answer, arrived_at, step, version)
    if isinstance(outcome, Receipt):
        return outcome
    if member.is_staff:
        return Receipt(trial.keep_answer(db, member, slug, number, outcome), resent=False)
    with db.writing() as session:
        lock_problem(session, state.issued_id)
        unchanged, on_platform = recheck(session, member, state)
        if not unchanged:
            state = read_state(session, member, slug, number)
            outcome = _consider(state, answer, arrived_at, step, version)
            if isinstance(outcome, Receipt):
                return outcome
        ((attempt_id,),) = _INSERT.rows(session, outcome | {"handed_in": handed_in})
        if on_platform:
            scores_changed(session, state.set_id, [member.id])
    return Receipt(attempt_id, resent=False)


def reader(member: Member) -> Reader:
    return trial if member.is_staff else problem_state


def _consider(
    state: ProblemState, answer: Answer, arrived_at: datetime, step: str | None, version: int
) -> Receipt | dict[str, Any]:
    """The row to add, or the receipt of an answer that is already the latest."""
    if version != state.version:
        raise Blocked(
            Message(
                "This problem has just been corrected, so your answer was not judged and used no "
                "attempt. Read the problem again, then send your answer."
            )
        )
    text = answer_text(answer, state.problem) if step is None else _so_far(state, answer, step)
    latest = _sent_last(state, text)
    if latest is None:
        _admit(state, arrived_at, step)  # first, so that a refusal costs no grading
        return _row(state, text, arrived_at, step, _judge(state, text, arrived_at, step))
    judged = _judge(state, text, arrived_at, step)
    if latest.verdict == (judged.result and judged.result.verdict):
        return Receipt(latest.id, resent=True)
    _admit(state, arrived_at, step)  # the checker failed on it before, or has since been mended
    return _row(state, text, arrived_at, step, judged)


def _so_far(state: ProblemState, answer: Answer, step: str) -> str:
    problem, judged = state.problem(), state.judged()
    known = len(problem.steps) > 1 and any(field.name == step for field in problem.fields)
    if not (state.terms.one_at_a_time and known):
        raise Blocked(Message("The steps of this problem are now sent together. Send them again."))
    own = answer if isinstance(answer, str) else answer.get(step, "")
    own = answer_text("" if own.strip() in ("?", "-") else own, state.problem)
    text = with_step(problem, judged[-1].answer if judged else None, step, own)
    require_short(text)
    return text


def answer_text(answer: Answer, problem: Callable[[], Problem]) -> str:
    """The one text that is judged and stored. Refuses what is not worth keeping."""
    if isinstance(answer, str):
        text = answer
    elif any(part.strip() for part in answer.values()):
        asked = problem()
        text = asked.compose({field.name: answer.get(field.name, "") for field in asked.fields})
    else:
        text = ""
    require_short(text)
    if not text.strip():
        raise Refused(Message("The answer is empty. Type or paste it first."), "answer")
    return text


def require_short(text: str) -> None:
    if len(text) > MAX_ANSWER_CHARS:
        raise Refused(
            Message(
                "Your answer has {length} characters, and the limit is {limit}. "
                "Leave only the answer itself.",
                length=len(text),
                limit=MAX_ANSWER_CHARS,
            ),
            "answer",
        )


def lock_problem(session: Session, issued_id: int) -> None:
    # A statement of its own: one that waited for the lock would still see the rows of before.
    if session.get_bind().dialect.name != "sqlite":  # where a writer is the only one
        _LOCK.rows(session, {"id": issued_id})


def _sent_last(state: ProblemState, text: str) -> Any:
    latest = state.attempts[-1] if state.attempts else None
    return latest if latest and latest.import_id is None and latest.answer == text else None


def _admit(state: ProblemState, arrived_at: datetime, step: str | None) -> None:
    if obstacle := state.obstacle(arrived_at):
        raise Blocked(obstacle.message)
    if state.terms.one_at_a_time:
        _admit_step(state, step)
    minute = timedelta(minutes=1)
    recent = sum(
        attempt.import_id is None and abs(attempt.submitted_at - arrived_at) < minute
        for attempt in state.attempts
        if attempt.step == step
    )
    if recent >= MAX_SUBMISSIONS_PER_MINUTE:
        raise TooFast(
            Message(
                "You have sent {limit} answers to this problem within a minute. "
                "Wait a minute, then send this one again.",
                limit=MAX_SUBMISSIONS_PER_MINUTE,
            )
        )


def _admit_step(state: ProblemState, step: str | None) -> None:
    terms, tries, judged = state.terms, tally(state.terms, state.attempts).tries, state.judged()
    if step is None:  # a whole answer is a try at every step
        if terms.attempts_left(tries.used) == 0:
            raise Blocked(Obstacle.NO_ATTEMPTS.message)
        return
    so_far = _result_of(judged[-1]) if judged else None
    if step not in open_steps(state.problem(), so_far, tries, terms.max_attempts):
        raise Blocked(Message("That step is right already, or has no attempts left."))


def _result_of(attempt: Any) -> Result:
    return Result.from_json(json.loads(attempt.result))


def _judge(state: ProblemState, text: str, arrived_at: datetime, step: str | None) -> _Judged:
    # Reading them all again is slow where each of many steps has had its attempts.
    originals = {
        each.id: each.answer for each in state.attempts if each.uses_attempt and each.step == step
    }
    try:
        problem = state.problem()
        result = check(problem, text)
        if any(part.choices for part in result.parts) and not state.terms.withholds(arrived_at):
            seen = [_result_of(each) for each in state.judged() if each.submitted_at <= arrived_at]
            result = after_tries(problem, result, seen)
        alike = (id for id, each in originals.items() if repeats(problem, text, each))
        repeat_of = next(alike, None)
    except Exception:
        log.exception("The checker failed on an answer to issued problem %d", state.issued_id)
        return _Judged(None, None)
    return _Judged(result, repeat_of)


def _row(
    state: ProblemState, text: str, arrived_at: datetime, step: str | None, judged: _Judged
) -> dict[str, Any]:
    result, withheld = judged.result, state.terms.withholds(arrived_at)
    chargeable = result is not None and uses_attempt(
        result.verdict, sensitive=result.sensitive, withheld=withheld
    )
    charged, fewest = chargeable and judged.repeat_of is None, None
    if step is not None and result is not None and result.verdict in GRADED:
        by_step = Counter(tally(state.terms, state.attempts).tries.by_step)
        by_step[step] += charged
        fewest = fewest_tries(state.problem(), result, by_step)
    return {
        "issued_id": state.issued_id,
        "answer": text,
        "submitted_at": arrived_at,
        "uses_attempt": charged,
        "informed": not withheld,
        "step": step,
        "fewest_tries": fewest,
        "repeat_of": judged.repeat_of if chargeable else None,
        "version": state.version,
        **result_columns(result),
    }
