"""From one student's attempts at one problem to a score. Pure."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Protocol

from grader.course.models.sets import Scoring
from grader.course.policy import GRADED, Terms


class Scored(Protocol):
    """An attempt under its newest regrade, as `history.current_attempts` selects it."""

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
