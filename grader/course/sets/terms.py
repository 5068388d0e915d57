"""The terms that a set's rules give one student: dates, late credit, attempts and feedback.

Pure: the time is always an argument.
"""

from dataclasses import dataclass
from datetime import datetime, timedelta
from enum import StrEnum
from typing import NamedTuple

from grader.language import Message
from grader.storage.models.sets import (
    Extension,
    Feedback,
    ProblemSet,
    Remedy,
    Scoring,
    SectionDates,
)

GRADED = frozenset({"correct", "incorrect", "pending"})
_REST_OF_MINUTE = timedelta(minutes=1) - timedelta.resolution


class Phase(StrEnum):
    DRAFT = "draft"
    UPCOMING = "upcoming"
    OPEN = "open"
    LATE = "late"
    CLOSED = "closed"


class Obstacle(StrEnum):
    """Why a student cannot submit."""

    NOT_OPEN = "not-open"
    NOT_STARTED = "not-started"
    CLOSED = "closed"
    GRANTED = "granted"
    WITHDRAWN = "withdrawn"
    SOLVED = "solved"
    NO_ATTEMPTS = "no-attempts"

    @property
    def message(self) -> Message:
        return _OBSTACLES[self]


_OBSTACLES = {
    Obstacle.NOT_OPEN: Message("This set is not open yet. Come back when it opens."),
    Obstacle.NOT_STARTED: Message("This set has a time limit. Start it from its own page first."),
    Obstacle.GRANTED: Message("Everyone gets this problem's points, so it needs no answer."),
    Obstacle.WITHDRAWN: Message("This problem has been withdrawn, and does not count."),
    Obstacle.CLOSED: Message("This set has closed. If you need more time, ask your instructor."),
    Obstacle.SOLVED: Message("You have solved this problem, so it needs no more answers."),
    Obstacle.NO_ATTEMPTS: Message(
        "You have used all your attempts at this problem. If you need another, ask your instructor."
    ),
}


@dataclass(frozen=True, slots=True)
class Terms:
    """One student's terms for one set, with their section's dates and their extension.

    `due_at` and `closes_at` are the last instants that are in time: see `last_instant`.
    """

    published: bool
    opens_at: datetime | None
    due_at: datetime | None
    closes_at: datetime | None
    late_credit: float
    max_attempts: int | None
    scoring: Scoring
    feedback: Feedback
    solutions_at: datetime | None
    extended: bool
    one_at_a_time: bool = False
    search_cost: float | None = None  # of "Find my mistake"; None where it is not offered
    time_limit: timedelta | None = None
    started_at: datetime | None = None
    over_at: datetime | None = None  # when no section, and nobody's time limit, is still running
    in_audience: bool = True

    @property
    def awaits_start(self) -> bool:
        return self.time_limit is not None and self.started_at is None

    def shows_problems(self, now: datetime) -> bool:
        """Whoever never starts sees none until nobody else can answer."""
        return self.has_opened(now) and (not self.awaits_start or self._is_over(now))

    def has_opened(self, now: datetime) -> bool:
        return self.phase(now) not in (Phase.DRAFT, Phase.UPCOMING)

    def _is_over(self, now: datetime) -> bool:
        return self.published and self.over_at is not None and now > self.over_at

    def phase(self, now: datetime) -> Phase:
        if not self.published:
            return Phase.DRAFT
        if self.opens_at and now < self.opens_at:
            return Phase.UPCOMING
        if self.closes_at and now > self.closes_at:
            return Phase.CLOSED
        return Phase.LATE if self.is_late(now) else Phase.OPEN

    def is_late(self, submitted_at: datetime) -> bool:
        return self.due_at is not None and submitted_at > self.due_at

    def credit(self, submitted_at: datetime) -> float | None:
        """The share of its score that an answer keeps, or None if it came too late to count."""
        if self.closes_at and submitted_at > self.closes_at and (self.due_at or self.started_at):
            return None
        return self.late_credit if self.is_late(submitted_at) else 1.0

    def attempts_left(self, used: int) -> int | None:
        return None if self.max_attempts is None else max(self.max_attempts - used, 0)

    def charge(self, agreed: float) -> float:
        """For "Find my mistake": what the student agreed to, or today's cost if that is less."""
        return agreed if self.search_cost is None else min(agreed, self.search_cost)

    def withholds(self, now: datetime) -> bool:
        """Whether verdicts and scores are still kept from the student, here and elsewhere."""
        return self.feedback is Feedback.NONE and not self._is_over(now)

    def obstacle(
        self, now: datetime, used: int, solved: bool, remedy: Remedy | None = None
    ) -> Obstacle | None:
        if not self.has_opened(now):
            return Obstacle.NOT_OPEN
        if remedy:
            return Obstacle.GRANTED if remedy is Remedy.GRANT else Obstacle.WITHDRAWN
        if solved and not self.withholds(now):  # a form that closed would be a verdict
            return Obstacle.SOLVED
        if self.phase(now) is Phase.CLOSED:
            return Obstacle.CLOSED
        if self.awaits_start:
            return Obstacle.NOT_STARTED
        return Obstacle.NO_ATTEMPTS if self.attempts_left(used) == 0 else None

    def shows_solution(self, now: datetime, used: int, solved: bool) -> bool:
        """Only once released, and only to a student who can no longer submit."""
        return (
            self.solutions_at is not None
            and now >= self.solutions_at
            and not self.withholds(now)
            and self.obstacle(now, used, solved) not in (None, Obstacle.NOT_OPEN)
            and self.shows_problems(now)
        )

    def feedback_shown(self, now: datetime, used: int, solved: bool) -> Feedback:
        if self.withholds(now):
            return Feedback.NONE
        if self.feedback is Feedback.VERDICT and not self.shows_solution(now, used, solved):
            return Feedback.VERDICT
        return Feedback.FULL


class Allowance(NamedTuple):
    """An extension's columns."""

    due_at: datetime | None = None
    extra_attempts: int | None = 0
    extra_minutes: int | None = 0


class _Dates(NamedTuple):
    opens_at: datetime | None
    due_at: datetime | None
    closes_at: datetime | None


def terms_for(
    problem_set: ProblemSet,
    extension: Extension | Allowance | None = None,
    section: str | None = None,
    started_at: datetime | None = None,
) -> Terms:
    """With no section they are the set's own. A row with the set's columns serves as the set."""
    extension, limit = extension or Allowance(), problem_set.max_attempts
    own = dates_of(problem_set, section)
    usual, extra_attempts = _dates(problem_set, own), extension.extra_attempts or 0
    # An extension never shortens, and extra minutes are of no use if the set closes on them.
    minutes = timedelta(minutes=(extension.extra_minutes or 0) if problem_set.time_limit else 0)
    extended_to = last_instant(extension.due_at)
    due_at = _no_sooner(usual.due_at and usual.due_at + minutes, extended_to)
    closes_at = _no_sooner(usual.closes_at and usual.closes_at + minutes, extended_to)
    more_time = bool(minutes) or (due_at, closes_at) != usual[1:]
    last_close = closes_at
    for each in problem_set.sections or ():
        last_close = _no_sooner(last_close, _dates(problem_set, each).closes_at)
    if own and not problem_set.only_sections:
        last_close = _no_sooner(last_close, _dates(problem_set, None).closes_at)
    time_limit = None
    if problem_set.time_limit:
        time_limit = timedelta(minutes=problem_set.time_limit) + minutes
        if started_at:
            closes_at = min(filter(None, [closes_at, started_at + time_limit]))
    in_audience = section is None or own is not None or not problem_set.only_sections
    return Terms(
        published=problem_set.published_at is not None and in_audience,
        opens_at=usual.opens_at,
        due_at=due_at,
        closes_at=closes_at,
        late_credit=problem_set.late_credit,
        max_attempts=None if limit is None else limit + extra_attempts,
        scoring=problem_set.scoring,
        feedback=problem_set.feedback,
        solutions_at=_release_time(problem_set),
        extended=more_time or (limit is not None and extra_attempts > 0),
        # With no verdict to wait for, there is nothing to gain from sending a step alone.
        one_at_a_time=bool(problem_set.one_at_a_time) and problem_set.feedback is not Feedback.NONE,
        search_cost=problem_set.search_cost,
        time_limit=time_limit,
        started_at=started_at if time_limit else None,
        over_at=last_close,
        in_audience=in_audience,
    )


def dates_of(problem_set: ProblemSet, section: str | None) -> SectionDates | None:
    for each in problem_set.sections or ():
        if section is not None and each.section.casefold() == section.casefold():
            return each
    return None


def _dates(problem_set: ProblemSet, own: SectionDates | None) -> _Dates:
    """A section's late period is as long as the set's. With no due time, solutions close it."""
    due_at, late_until = problem_set.due_at, problem_set.late_until
    if own and own.due_at:
        late_until = own.due_at + (late_until - due_at) if late_until and due_at else None
        due_at = own.due_at
    due_at = last_instant(due_at)
    end = _no_sooner(due_at, last_instant(late_until)) or last_instant(problem_set.solutions_at)
    return _Dates((own and own.opens_at) or problem_set.opens_at, due_at, end)


def last_instant(deadline: datetime | None) -> datetime | None:
    """A deadline of 23:59 includes that minute. One that has seconds ends at them."""
    if deadline is None or deadline.second or deadline.microsecond:
        return deadline
    return deadline + _REST_OF_MINUTE


def _release_time(problem_set: ProblemSet) -> datetime | None:
    """Solutions that come out at a deadline wait out its minute: classmates are still answering."""
    asked, due_at = problem_set.solutions_at, problem_set.due_at
    at_deadline = due_at is None or asked in (due_at, problem_set.late_until)
    if asked and at_deadline and last_instant(asked) != asked:
        return asked + timedelta(minutes=1)
    return asked


def _no_sooner(deadline: datetime | None, other: datetime | None) -> datetime | None:
    return max(deadline, other) if deadline and other else deadline


def uses_attempt(verdict: str | None, *, sensitive: bool = False, withheld: bool = False) -> bool:
    """Whether an answer that is not a repeat is charged.

    "Too sensitive to judge" says that the gain is close. While feedback is withheld such an
    answer must pass for any other, down to the count of attempts.
    """
    return verdict in GRADED or (sensitive and withheld)
