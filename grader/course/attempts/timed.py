"""A time limit: starting it, keeping what is typed under it, and handing that in at its end."""

import logging
from collections.abc import Mapping
from contextlib import suppress
from datetime import datetime, timedelta

from sqlalchemy import ColumnElement, delete, select, update

from grader import clock
from grader.course.archive import refuse_archived
from grader.course.attempts.problem_state import ProblemState, read_state
from grader.course.attempts.student_view import own_set
from grader.course.attempts.submitting import Blocked, lock_problem, require_short, submit
from grader.course.passback import scores_changed
from grader.course.sets.finding import find_set
from grader.course.sets.terms import Obstacle
from grader.errors import NotFound, Refused
from grader.exercises import Problem
from grader.language import Message
from grader.reading import NotationError
from grader.storage.database import Database
from grader.storage.models.attempts import Draft
from grader.storage.models.people import Member
from grader.storage.models.sets import IssuedProblem, Item, ProblemSet, Start

log = logging.getLogger(__name__)

_LAST_SAVES = timedelta(seconds=2)  # for those that arrived in time to be stored
_LOOK_AGAIN = timedelta(minutes=10)


def start(db: Database, member: Member, slug: str) -> None:
    """Starting twice changes nothing."""
    terms, now = own_set(db, member, slug)[0].terms, clock.now()
    if not terms.awaits_start:
        return
    if (obstacle := terms.obstacle(now, 0, False)) and obstacle is not Obstacle.NOT_STARTED:
        raise Blocked(obstacle.message)
    with db.writing() as session:
        refuse_archived(session, member.course_id)
        session.get_one(Member, member.id, with_for_update={"key_share": True})
        keys = {"set_id": find_set(session, member.course_id, slug).id, "member_id": member.id}
        if session.get(Start, keys) is None:
            session.add(Start(**keys, started_at=now))
            scores_changed(session, keys["set_id"], [member.id])


def save_draft(
    db: Database,
    member: Member,
    slug: str,
    number: int,
    texts: Mapping[str, str],
    arrived_at: datetime,
    step: str | None = None,
    version: int | None = None,
) -> timedelta:
    """Gives the time that is left."""
    require_short("".join(texts.values()))
    with db.writing() as session:
        state = read_state(session, member, slug, number)
        if obstacle := state.obstacle(arrived_at):
            raise Blocked(obstacle.message)
        if not (state.terms.started_at and state.terms.closes_at):
            raise Blocked(
                Message("This set has no time limit, so answers count once you send them.")
            )
        lock_problem(session, state.issued_id)
        draft = session.get(Draft, state.issued_id) or Draft(issued_id=state.issued_id)
        left = state.terms.closes_at - clock.now()
        if draft.saved_at and draft.saved_at > arrived_at:
            return left  # overtaken on its way
        draft.texts = {f.name: texts[f.name] for f in state.problem().fields if f.name in texts}
        draft.step, draft.version = step, state.version if version is None else version
        draft.saved_at, draft.hand_in_at = arrived_at, state.terms.closes_at + _LAST_SAVES
        session.add(draft)
    return left


def hand_in(db: Database, *whose: ColumnElement[bool]) -> None:
    """Sends each draft whose time has run out, dated when it was saved. Any process may do this."""
    due = (
        select(Draft, Member, ProblemSet.slug, Item.number)
        .join_from(Draft, IssuedProblem)
        .join(Member)
        .join(Item)
        .join(ProblemSet, ProblemSet.id == Item.set_id)
        .where(Draft.hand_in_at <= clock.now(), *whose)
    )
    with db.reading() as session:
        drafts = session.execute(due).all()
    for draft, member, slug, number in drafts:
        later = _hand_in(db, draft, member, slug, number)
        same = (Draft.issued_id == draft.issued_id, Draft.saved_at == draft.saved_at)
        with db.writing() as session:
            change = update(Draft).values(hand_in_at=later) if later else delete(Draft)
            session.execute(change.where(*same))


def _hand_in(db: Database, draft: Draft, member: Member, slug: str, number: int) -> datetime | None:
    """When to look at it again, if its time is not up after all."""
    try:
        with db.reading() as session:
            state = read_state(session, member, slug, number)
    except NotFound:  # the set is hidden for now
        return clock.now() + _LOOK_AGAIN
    end = state.terms.closes_at
    if end is None or end >= clock.now():
        return end + _LAST_SAVES if end else clock.now() + _LOOK_AGAIN
    if texts := _worth_sending(draft, state):
        with suppress(Refused):  # as it would have been: no attempts are left, say
            sent = (texts, draft.saved_at, draft.step)
            submit(db, member, slug, number, *sent, version=draft.version, handed_in=True)
    return None


def _worth_sending(draft: Draft, state: ProblemState) -> dict[str, str] | None:
    """A box that is empty or half typed keeps what was sent before, and spoils no other."""
    problem, judged = state.problem(), state.judged()
    if judged and judged[-1].submitted_at >= draft.saved_at:
        return None
    before: Mapping[str, str] = {}
    with suppress(NotationError):
        before = problem.split(judged[-1].answer) if judged else {}
    typed = {name: text for name, text in draft.texts.items() if _reads(problem, name, text)}
    if all(text.split() == before.get(name, "").split() for name, text in typed.items()):
        return None
    left_out = "?" if len(problem.steps) > 1 and not problem.lettered else ""
    return {field.name: before.get(field.name, left_out) for field in problem.fields} | typed


def _reads(problem: Problem, name: str, text: str) -> bool:
    try:
        return any(field.read(text) is not None for field in problem.fields if field.name == name)
    except NotationError:
        return False
    except Exception:
        log.exception("The reader failed on a draft")
        return True  # so that it is on record, as any answer that breaks the checker is
