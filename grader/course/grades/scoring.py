"""The one definition of a grade: late credit, help, the best or last attempt, overrides. Pure.

A grade holds the truth. What a student may see of it is for `attempts.disclosure` to say.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from math import fsum
from typing import Any, NamedTuple, Protocol

from grader.course.sets.terms import GRADED, Terms
from grader.storage.models.attempts import Override
from grader.storage.models.by_hand import WrittenMark
from grader.storage.models.sets import Remedy, Scoring


class Scored(Protocol):
    """An attempt under its newest regrade, as `current_attempts` selects it."""

    @property
    def id(self) -> int: ...
    @property
    def submitted_at(self) -> datetime: ...
    @property
    def undated(self) -> bool: ...
    @property
    def uses_attempt(self) -> bool: ...
    @property
    def repeat_of(self) -> int | None: ...
    @property
    def import_id(self) -> int | None: ...
    @property
    def verdict(self) -> str | None: ...
    @property
    def score(self) -> float | None: ...
    @property
    def mistake(self) -> str | None: ...
    @property
    def held_late(self) -> bool: ...
    @property
    def earlier(self) -> int | None: ...
    @property
    def written(self) -> Mapping[str, Any] | None: ...


class Tries(NamedTuple):
    """The attempts used on one problem. One at the whole of it is a try at every step."""

    whole: int = 0
    by_step: Mapping[str, int] = {}  # of the steps that were sent alone
    fewest: int = 0  # of those, at any step that is not yet right

    def at(self, step: str) -> int:
        return self.whole + self.by_step.get(step, 0)

    @property
    def used(self) -> int:
        """At the step that was tried most."""
        return self.whole + (max(self.by_step.values()) if self.by_step else 0)

    @property
    def spent(self) -> int:
        """What the limit is held against: the problem closes when no step can be tried."""
        return self.whole + self.fewest


class Tally(NamedTuple):
    score: float  # 0 to 1, after late credit and the cost of "Find my mistake"
    counted: Scored | None  # the attempt that gives the score
    tries: Tries
    solved: bool
    left_out: frozenset[int]  # attempts past the close or the limit
    search_cost: float  # the share that it took from what the counted attempt added


def tally(terms: Terms, attempts: Sequence[Scored]) -> Tally:
    """`attempts` are oldest first, with withdrawn imports left out.

    After a reissue the tries start afresh, and the best version's score is kept.
    """
    versions = {attempt.earlier for attempt in attempts}
    if versions <= {None}:
        return _tally(terms, attempts)
    now, *before = (
        _tally(terms, [attempt for attempt in attempts if attempt.earlier == version])
        for version in (None, *sorted(v for v in versions if v is not None))
    )
    best = max(now, *before, key=lambda each: (each.score, each.counted is not None))
    left_out = now.left_out.union(*(each.left_out for each in before))
    return best._replace(tries=now.tries, solved=now.solved, left_out=left_out)


def _tally(terms: Terms, attempts: Iterable[Scored]) -> Tally:
    score = on_time = unaided = paid = 0.0
    whole, fewest, solved = 0, 0, False
    by_step: dict[str, int] = {}
    counted: Scored | None = None
    left_out = set()
    for attempt in attempts:
        credit = _credit(terms, attempt)
        if credit is None or _past_the_limit(terms, attempt, whole + fewest):
            left_out.add(attempt.id)
            continue
        # An answer in a file that is still to be stored has neither of these.
        step, agreed = getattr(attempt, "step", None), getattr(attempt, "agreed_cost", None)
        if step is None:
            whole += attempt.uses_attempt
        else:
            by_step[step] = by_step.get(step, 0) + attempt.uses_attempt
        if attempt.verdict not in GRADED:
            continue
        fewest = fewest if step is None else getattr(attempt, "fewest_tries", 0)
        cost = terms.charge(agreed) if agreed else 0.0
        own = attempt.score or 0.0
        aided = _beyond(unaided, own, 1 - cost)
        earned = _beyond(0.0 if step is None else on_time, aided, credit)
        if counted is None or earned > score or _replaces(terms, attempt, counted):
            score, counted, paid = earned, attempt, cost if aided < own else 0.0
            unaided = own if agreed is None else unaided
            on_time = score if credit == 1 else on_time
        solved = attempt.verdict == "correct" or (solved and terms.scoring is Scoring.BEST)
    tries = Tries(whole, by_step, fewest)
    return Tally(score, counted, tries, solved, frozenset(left_out), paid)


def _beyond(kept: float, score: float, share: float) -> float:
    """What had been earned is kept, and only a share of the rest counts."""
    return score if share == 1 or score <= kept else kept + share * (score - kept)


def is_late(terms: Terms, attempt: Scored) -> bool:
    return not attempt.undated and terms.is_late(_counted_at(attempt))


def _credit(terms: Terms, attempt: Scored) -> float | None:
    return 1.0 if attempt.undated else terms.credit(_counted_at(attempt))


def _counted_at(attempt: Scored) -> datetime:
    if attempt.held_late:
        return attempt.submitted_at.replace(second=0, microsecond=0) + timedelta(minutes=1)
    return attempt.submitted_at


def deadlines(terms: Terms) -> list[datetime]:
    """Unless it is `held_late`, an answer's time counts only for which of these it is after."""
    return [each for each in (terms.due_at, terms.closes_at) if each]


def _past_the_limit(terms: Terms, attempt: Scored, used: int) -> bool:
    # The form enforced the limit of its day, and what it accepted stands. A file enforces nothing.
    return attempt.import_id is not None and terms.attempts_left(used) == 0


def _replaces(terms: Terms, attempt: Scored, counted: Scored) -> bool:
    """Under last-score any other answer does. The same one sent again, perhaps late, does not."""
    same_value = (attempt.repeat_of or attempt.id) == (counted.repeat_of or counted.id)
    return terms.scoring is Scoring.LAST and not same_value


Marks = Mapping[tuple[str, str], WrittenMark]  # the newest, by step and digest


class Writing(NamedTuple):
    """A student's latest text for a written step."""

    step: str
    digest: str
    attempt_id: int  # the first that held it
    share: float  # of the problem
    mark: WrittenMark | None  # None while it is pending
    earned: float  # of the problem, after late credit. Till it is marked, an earlier text's stands


def _writings(
    terms: Terms, attempts: Iterable[Scored], left_out: frozenset[int], marks: Marks
) -> tuple[Writing, ...]:
    latest: dict[str, Writing] = {}
    for attempt in attempts:
        if not attempt.written or attempt.id in left_out:
            continue
        for step, (share, digest) in attempt.written.items():
            before, mark = latest.get(step), marks.get((step, digest))
            if before and before.digest == digest:
                continue
            earned = before.earned if before else 0.0
            if mark:
                own = share * mark.score * (_credit(terms, attempt) or 0.0)
                earned = max(own, earned) if terms.scoring is Scoring.BEST else own
            latest[step] = Writing(step, digest, attempt.id, share, mark, earned)
    return tuple(latest.values())


class Worth(Protocol):
    """An item, or a row with these of its columns."""

    @property
    def points(self) -> float: ...
    @property
    def remedy(self) -> Remedy | None: ...
    @property
    def remedied_at(self) -> datetime | None: ...


class ProblemGrade(NamedTuple):
    issued_id: int
    max_points: float
    automatic_score: float  # 0 to 1, after late credit and `search_cost`
    override: Override | None  # the one in force
    attempts_used: int
    solved: bool
    counted: Scored | None  # the attempt behind the automatic score
    late: bool  # whether that attempt was
    left_out: frozenset[int]  # ids of attempts past the close or the limit
    last_submitted_at: datetime | None  # of any answer, even an invalid one
    unjudged: bool  # an answer broke the checker, or was charged though too sensitive to judge
    tries: Tries = Tries()
    search_cost: float = 0.0  # the share that "Find my mistake" took from what it led to
    writings: tuple[Writing, ...] = ()
    remedy: Remedy | None = None  # a grant or a withdrawal

    @property
    def pending(self) -> bool:
        """Some of it waits for staff to mark it, so its score is not yet known."""
        waits = any(each.mark is None for each in self.writings)
        return waits and not (self.override or self.remedy)

    @property
    def score(self) -> float:
        """0 to 1. An override is final: no late credit applies to it."""
        return (self.override.score or 0.0) if self.override else self.automatic_score

    @property
    def points(self) -> float:
        return self.score * self.max_points

    @property
    def scored(self) -> bool:
        """Tells a zero that was earned from a blank."""
        return bool(self.counted or self.override or self.remedy is Remedy.GRANT)


@dataclass(frozen=True, slots=True)
class SetGrade:
    terms: Terms
    points: float
    max_points: float
    problems: dict[int, ProblemGrade]  # by number, in order

    @property
    def scored(self) -> bool:
        return any(problem.scored for problem in self.problems.values())

    @property
    def pending(self) -> bool:
        return any(problem.pending for problem in self.problems.values())


def set_grade(terms: Terms, problems: dict[int, ProblemGrade], max_points: float) -> SetGrade:
    return SetGrade(terms, fsum(each.points for each in problems.values()), max_points, problems)


def problem_grade(
    terms: Terms,
    issued_id: int,
    item: Worth,
    attempts: Sequence[Scored],
    override: Override | None,
    marks: Marks | None = None,
) -> ProblemGrade:
    """`attempts` are oldest first; `override` is the newest, even if it only lifts another."""
    sum_up = tally(terms, attempts)
    counted, score = sum_up.counted, sum_up.score
    if writings := _writings(terms, attempts, sum_up.left_out, marks or {}):
        score = min(round(score + fsum(each.earned for each in writings), 9), 1.0)
    remedy = item.remedy if terms.in_audience else None
    if remedy is Remedy.GRANT and item.remedied_at:
        score = 1.0
        override = override if override and override.made_at > item.remedied_at else None
    return ProblemGrade(
        issued_id=issued_id,
        max_points=item.points,
        automatic_score=score,
        override=override if override and override.score is not None else None,
        attempts_used=sum_up.tries.used,
        solved=sum_up.solved,
        counted=counted,
        late=counted is not None and is_late(terms, counted),
        left_out=sum_up.left_out,
        last_submitted_at=attempts[-1].submitted_at if attempts else None,
        unjudged=not sum_up.solved and any(map(_unjudged, attempts)),
        tries=sum_up.tries,
        search_cost=sum_up.search_cost,
        writings=writings,
        remedy=remedy,
    )


def _unjudged(attempt: Scored) -> bool:
    verdict = attempt.verdict
    return verdict is None or (verdict == "invalid" and attempt.uses_attempt)
