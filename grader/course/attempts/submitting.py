"""Taking a student's answer: admit and judge it under no lock, then store it under one."""

import logging
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from sqlalchemy import bindparam, select
from sqlalchemy.orm import Session

from grader import clock
from grader.course.attempts.problem_state import ProblemState, read_state, recheck
from grader.course.passback import scores_changed
from grader.course.sets.rules import uses_attempt
from grader.errors import Refused
from grader.exercises import Problem, Result, answer_value, check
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
) -> Receipt:
    """Once this returns, the answer is committed. It is dated by its arrival, not its storing."""
    arrived_at = arrived_at or clock.now()
    with db.reading_once() as session:
        state = read_state(session, member, slug, number)
    text = answer_text(answer, state.problem)
    outcome = _consider(state, text, arrived_at)
    if isinstance(outcome, Receipt):
        return outcome
    with db.writing() as session:
        _lock(session, state.issued_id)
        unchanged, on_platform = recheck(session, member, state)
        if not unchanged:
            outcome = _consider(read_state(session, member, slug, number), text, arrived_at)
            if isinstance(outcome, Receipt):
                return outcome
        ((attempt_id,),) = _INSERT.rows(session, outcome)
        if on_platform:
            scores_changed(session, state.set_id, [member.id])
    return Receipt(attempt_id, resent=False)


def _consider(state: ProblemState, text: str, arrived_at: datetime) -> Receipt | dict[str, Any]:
    """The row to add, or the receipt of an answer that is already the latest."""
    latest = _sent_last(state, text)
    if latest is None:
        _admit(state, arrived_at)  # first, so that a refusal costs no grading
        return _row(state, text, arrived_at, _judge(state, text))
    judged = _judge(state, text)
    if latest.verdict == (judged.result and judged.result.verdict):
        return Receipt(latest.id, resent=True)
    _admit(state, arrived_at)  # the checker failed on it before, or has since been mended
    return _row(state, text, arrived_at, judged)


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


def _lock(session: Session, issued_id: int) -> None:
    # A statement of its own: one that waited for the lock would still see the rows of before.
    if session.get_bind().dialect.name != "sqlite":  # where a writer is the only one
        _LOCK.rows(session, {"id": issued_id})


def _sent_last(state: ProblemState, text: str) -> Any:
    latest = state.attempts[-1] if state.attempts else None
    return latest if latest and latest.import_id is None and latest.answer == text else None


def _admit(state: ProblemState, arrived_at: datetime) -> None:
    if obstacle := state.obstacle(arrived_at):
        raise Blocked(obstacle.message)
    minute = timedelta(minutes=1)
    recent = sum(
        attempt.import_id is None and abs(attempt.submitted_at - arrived_at) < minute
        for attempt in state.attempts
    )
    if recent >= MAX_SUBMISSIONS_PER_MINUTE:
        raise TooFast(
            Message(
                "You have sent {limit} answers to this problem within a minute. "
                "Wait a minute, then send this one again.",
                limit=MAX_SUBMISSIONS_PER_MINUTE,
            )
        )


def _judge(state: ProblemState, text: str) -> _Judged:
    originals = {attempt.id: attempt.answer for attempt in state.attempts if attempt.uses_attempt}
    try:
        problem = state.problem()
        result = check(problem, text)
        repeat_of = _first_alike(problem, text, originals)
    except Exception:
        log.exception("The checker failed on an answer to issued problem %d", state.issued_id)
        return _Judged(None, None)
    return _Judged(result, repeat_of)


def _first_alike(problem: Problem, text: str, earlier: dict[int, str]) -> int | None:
    value = answer_value(problem, text) if earlier else None
    if value is None:
        return None
    return next((id for id, each in earlier.items() if answer_value(problem, each) == value), None)


def _row(state: ProblemState, text: str, arrived_at: datetime, judged: _Judged) -> dict[str, Any]:
    result = judged.result
    chargeable = result is not None and uses_attempt(
        result.verdict, sensitive=result.sensitive, withheld=state.terms.withholds(arrived_at)
    )
    return {
        "issued_id": state.issued_id,
        "answer": text,
        "submitted_at": arrived_at,
        "uses_attempt": chargeable and judged.repeat_of is None,
        "repeat_of": judged.repeat_of if chargeable else None,
        "verdict": result and result.verdict.value,
        "score": result and result.score,
        "mistake": result and result.mistake,
        "result": result and result.to_json(),
    }
