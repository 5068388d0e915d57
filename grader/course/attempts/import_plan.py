"""What importing a file's answers would do, worked out the same way for a preview and for real."""

import logging
from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta
from enum import Enum, auto
from functools import cache
from typing import Any

from sqlalchemy.orm import Session

from grader import clock
from grader.course.attempts.import_corrections import Reconciled, Seen, reconcile
from grader.course.attempts.import_target import Target
from grader.course.grades.current_attempts import current_attempts
from grader.course.grades.scoring import Scored, is_late, tally
from grader.course.grades.student_grades import terms_by_member
from grader.course.sets.terms import Terms, uses_attempt
from grader.exercises import Result, answer_value
from grader.storage.models.attempts import Attempt
from grader.storage.models.imports import attempt_is_held, attempt_stands
from grader.storage.models.sets import IssuedProblem, Item, ProblemSet

log = logging.getLogger(__name__)

# Until they are stored, new attempts are numbered from above any id that a database gives out.
_FIRST_NEW_ID = 2**63


@dataclass(frozen=True, slots=True)
class Answer:
    member_id: int
    number: int
    text: str
    submitted_at: datetime | None  # None: the file does not say, so it is never late


class Change(Enum):
    NEW = auto()
    CORRECTION = auto()
    KNOWN = auto()
    OUTDATED = auto()  # known, and since corrected by another file


class Setback(Enum):
    LATE = auto()
    CLOSED = auto()
    PAST_LIMIT = auto()


@dataclass(frozen=True, slots=True)
class Outcome:
    result: Result | None  # None when the checker failed
    change: Change
    replaced: str = ""  # the earlier answer that a correction takes the place of
    setback: Setback | None = None


@dataclass(frozen=True, slots=True)
class Addition:
    """An attempt to be stored, in the form that `tally` takes."""

    id: int
    issued_id: int
    answer: Answer
    result: Result | None
    submitted_at: datetime
    undated: bool
    uses_attempt: bool
    verdict: str | None
    score: float | None
    mistake: str | None
    repeat_of: int | None = None
    import_id: int | None = 0
    held_late: bool = False
    earlier: None = None
    written: None = None  # only its lateness and its count are asked about


@dataclass(slots=True)
class Plan:
    outcomes: list[Outcome] = field(default_factory=list)
    additions: list[Addition] = field(default_factory=list)
    links: dict[int, bool] = field(default_factory=dict)  # attempt id: replaced, not repeated


Judged = tuple[Answer, Result | None]
SameValue = Callable[[str, str], bool]


def make_plan(
    session: Session,
    target: Target,
    judged: Sequence[Judged],
    *,
    same_file: bool,
    keep_earlier: bool,
) -> Plan:
    terms = terms_by_member(session, session.get_one(ProblemSet, target.problem_set.id))
    stored = _stored_attempts(session, target.problem_set.id)
    places: dict[tuple[int, int], list[int]] = defaultdict(list)
    for place, (answer, _) in enumerate(judged):
        places[answer.member_id, answer.number].append(place)
    plan, now = Plan(), clock.now()
    outcomes: dict[int, Outcome] = {}
    for key, own in places.items():
        issued_id = target.asked[key].issued_id
        record = _Record(issued_id, terms[key[0]], stored[issued_id], _comparer(target, *key))
        incoming = {_seen(*judged[place]): judged[place] for place in own}
        found = reconcile(
            list(record.imported),
            list(incoming),
            record.same_value,
            same_file=same_file,
            keep_earlier=keep_earlier,
        )
        outcomes.update(zip(own, record.apply(plan, incoming, found, now), strict=True))
    plan.outcomes = [outcomes[place] for place in range(len(judged))]
    return plan


class _Record:
    """One student's attempts at one problem."""

    def __init__(self, issued_id: int, terms: Terms, rows: list[Any], same: SameValue) -> None:
        self.issued_id, self.terms, self.rows, self.same_value = issued_id, terms, rows, same
        self.imported = {
            Seen(
                row.answer, None if row.undated else row.submitted_at, row.verdict, not row.stands
            ): row
            for row in rows
            if row.import_id is not None
        }

    def apply(
        self, plan: Plan, incoming: dict[Seen, Judged], found: Reconciled, now: datetime
    ) -> list[Outcome]:
        plan.links |= self._links(found)
        in_force = [row for row in self.rows if row.stands and not plan.links.get(row.id)]
        attempts: list[Scored] = list(in_force)
        originals = [(row, row.answer) for row in in_force if row.uses_attempt]
        ids = {new: self.imported[old].id for new, old in found.known.items()}
        for place, (new, judged) in enumerate(incoming.items()):
            if new in ids:
                continue
            # An undated answer needs a time only for its order: a correction keeps its place.
            corrected = [self.imported[old].submitted_at for old in found.replaces.get(new, ())]
            at = new.at or next(iter(corrected), now + timedelta(microseconds=place))
            ids[new] = _FIRST_NEW_ID + len(plan.additions)
            addition = self._addition(ids[new], judged, at, originals)
            if addition.uses_attempt:
                originals.append((addition, new.text))
            plan.additions.append(addition)
            attempts.append(addition)
        setbacks = self._setbacks(attempts)
        return [
            Outcome(result, *_change(new, found), setbacks.get(ids[new]))
            for new, (_, result) in incoming.items()
        ]

    def _links(self, found: Reconciled) -> dict[int, bool]:
        links = {old: old.replaced for old in found.known.values()}
        links |= {old: True for corrected in found.replaces.values() for old in corrected}
        if links:
            # So that withdrawing the file which first corrected them does not bring them back.
            links |= {old: True for old in self.imported if old.replaced}
        return {self.imported[old].id: replaces for old, replaces in links.items()}

    def _addition(
        self, id: int, judged: Judged, at: datetime, originals: Sequence[tuple[Scored, str]]
    ) -> Addition:
        answer, result = judged
        charged = result is not None and uses_attempt(
            result.verdict, sensitive=result.sensitive, withheld=self.terms.withholds(at)
        )
        addition = Addition(
            id=id,
            issued_id=self.issued_id,
            answer=answer,
            result=result,
            submitted_at=at,
            undated=answer.submitted_at is None,
            uses_attempt=charged,
            verdict=None if result is None else result.verdict.value,
            score=None if result is None else result.score,
            mistake=None if result is None else result.mistake,
        )
        for first, text in originals if charged else ():
            if first.submitted_at <= at and self.same_value(text, answer.text):
                return replace(addition, uses_attempt=False, repeat_of=first.id)
        return addition

    def _setbacks(self, attempts: list[Scored]) -> dict[int, Setback]:
        attempts = sorted(attempts, key=lambda attempt: (attempt.submitted_at, attempt.id))
        left_out = tally(self.terms, attempts).left_out
        setbacks = {}
        for attempt in attempts:
            late = is_late(self.terms, attempt)
            if not attempt.undated and self.terms.credit(attempt.submitted_at) is None:
                setbacks[attempt.id] = Setback.CLOSED
            elif attempt.id in left_out:
                setbacks[attempt.id] = Setback.PAST_LIMIT
            elif late:
                setbacks[attempt.id] = Setback.LATE
        return setbacks


def _change(new: Seen, found: Reconciled) -> tuple[Change, str]:
    if new in found.known:
        return Change.OUTDATED if found.known[new].replaced else Change.KNOWN, ""
    if new in found.replaces:
        return Change.CORRECTION, found.replaces[new][0].text
    return Change.NEW, ""


def _seen(answer: Answer, result: Result | None) -> Seen:
    return Seen(answer.text, answer.submitted_at, None if result is None else result.verdict)


def _comparer(target: Target, member_id: int, number: int) -> SameValue:
    @cache
    def value(text: str) -> Hashable | None:
        try:
            return answer_value(target.problem(member_id, number), text)
        except Exception:
            log.exception("The checker failed to read an answer to problem %d", number)
            return None

    return lambda one, other: (
        one == other or (value(one) is not None and value(one) == value(other))
    )


def _stored_attempts(session: Session, set_id: int) -> dict[int, list[Any]]:
    """Those that stand and those that a correction replaced, by issued problem."""
    query = (
        current_attempts(Attempt.answer, attempt_stands().label("stands"), withdrawn=True)
        .join(IssuedProblem, IssuedProblem.id == Attempt.issued_id)
        .join(Item, Item.id == IssuedProblem.item_id)
        .where(Item.set_id == set_id, Attempt.import_id.is_(None) | attempt_is_held())
        .where(Attempt.version == IssuedProblem.version)  # a file is graded afresh after a reissue
    )
    found: dict[int, list[Any]] = defaultdict(list)
    for row in session.execute(query):
        found[row.issued_id].append(row)
    return found
