"""The one definition of a grade: late credit, the best or last attempt, and overrides. Pure.

A grade holds the truth. What a student may see of it is for `attempts.disclosure` to say.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Protocol

from grader.course.sets.rules import GRADED, Terms
from grader.storage.models.attempts import Override
from grader.storage.models.sets import Scoring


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


@dataclass(frozen=True, slots=True)
class Tally:
    score: float  # 0 to 1, after late credit
    counted: Scored | None  # the attempt that gives the score
    used: int
    solved: bool
    left_out: frozenset[int]  # attempts past the close or the limit


def tally(terms: Terms, attempts: Iterable[Scored]) -> Tally:
    """`attempts` are oldest first, with withdrawn imports left out."""
    score, used, solved = 0.0, 0, False
    counted: Scored | None = None
    left_out = set()
    for attempt in attempts:
        credit = 1.0 if attempt.undated else terms.credit(_counted_at(attempt))
        if credit is None or _past_the_limit(terms, attempt, used):
            left_out.add(attempt.id)
            continue
        used += attempt.uses_attempt
        if attempt.verdict not in GRADED:
            continue
        earned, correct = (attempt.score or 0.0) * credit, attempt.verdict == "correct"
        if counted is None or earned > score or _replaces(terms, attempt, counted):
            score, counted = earned, attempt
        solved = correct or (solved and terms.scoring is Scoring.BEST)
    return Tally(score, counted, used, solved, frozenset(left_out))


def is_late(terms: Terms, attempt: Scored) -> bool:
    return not attempt.undated and terms.is_late(_counted_at(attempt))


def _counted_at(attempt: Scored) -> datetime:
    if attempt.held_late:
        return attempt.submitted_at.replace(second=0, microsecond=0) + timedelta(minutes=1)
    return attempt.submitted_at


def _past_the_limit(terms: Terms, attempt: Scored, used: int) -> bool:
    # The form enforced the limit of its day, and what it accepted stands. A file enforces nothing.
    return attempt.import_id is not None and terms.attempts_left(used) == 0


def _replaces(terms: Terms, attempt: Scored, counted: Scored) -> bool:
    """Under last-score any other answer does. The same one sent again, perhaps late, does not."""
    same_value = (attempt.repeat_of or attempt.id) == (counted.repeat_of or counted.id)
    return terms.scoring is Scoring.LAST and not same_value


@dataclass(frozen=True, slots=True)
class ProblemGrade:
    issued_id: int
    max_points: float
    automatic_score: float  # 0 to 1, after late credit
    override: Override | None  # the one in force
    attempts_used: int
    solved: bool
    counted: Scored | None  # the attempt behind the automatic score
    late: bool  # whether that attempt was
    left_out: frozenset[int]  # ids of attempts past the close or the limit
    last_submitted_at: datetime | None  # of any answer, even an invalid one
    unjudged: bool  # an answer broke the checker, or was charged though too sensitive to judge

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
        return self.counted is not None or self.override is not None


@dataclass(frozen=True, slots=True)
class SetGrade:
    terms: Terms
    points: float
    max_points: float
    problems: dict[int, ProblemGrade]  # by number, in order

    @property
    def scored(self) -> bool:
        return any(problem.scored for problem in self.problems.values())


def problem_grade(
    terms: Terms,
    issued_id: int,
    max_points: float,
    attempts: Sequence[Scored],
    override: Override | None,
) -> ProblemGrade:
    """`attempts` are oldest first; `override` is the newest, even if it only lifts another."""
    sum_up = tally(terms, attempts)
    counted = sum_up.counted
    return ProblemGrade(
        issued_id=issued_id,
        max_points=max_points,
        automatic_score=sum_up.score,
        override=override if override and override.score is not None else None,
        attempts_used=sum_up.used,
        solved=sum_up.solved,
        counted=counted,
        late=counted is not None and is_late(terms, counted),
        left_out=sum_up.left_out,
        last_submitted_at=attempts[-1].submitted_at if attempts else None,
        unjudged=not sum_up.solved and any(map(_unjudged, attempts)),
    )


def _unjudged(attempt: Scored) -> bool:
    verdict = attempt.verdict
    return verdict is None or (verdict == "invalid" and attempt.uses_attempt)
