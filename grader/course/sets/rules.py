"""A set's dates, late credit and other rules, and the terms that they give one student.

Pure: the time is always an argument.
"""

from dataclasses import dataclass, fields
from datetime import datetime, timedelta
from enum import StrEnum
from typing import Self

from grader.errors import Refused
from grader.language import Message
from grader.limits import MAX_ATTEMPT_LIMIT
from grader.storage.models.sets import Extension, Feedback, ProblemSet, Scoring

GRADED = frozenset({"correct", "incorrect"})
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
    CLOSED = "closed"
    SOLVED = "solved"
    NO_ATTEMPTS = "no-attempts"

    @property
    def message(self) -> Message:
        return _OBSTACLES[self]


_OBSTACLES = {
    Obstacle.NOT_OPEN: Message("This set is not open yet. Come back when it opens."),
    Obstacle.CLOSED: Message("This set has closed. If you need more time, ask your instructor."),
    Obstacle.SOLVED: Message("You have solved this problem, so it needs no more answers."),
    Obstacle.NO_ATTEMPTS: Message(
        "You have used all your attempts at this problem. If you need another, ask your instructor."
    ),
}


@dataclass(frozen=True, slots=True)
class Terms:
    """One student's terms for one set, their extension included.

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
        if not self.is_late(submitted_at):
            return 1.0
        return self.late_credit if self.closes_at and submitted_at <= self.closes_at else None

    def attempts_left(self, used: int) -> int | None:
        return None if self.max_attempts is None else max(self.max_attempts - used, 0)

    def charge(self, agreed: float) -> float:
        """For "Find my mistake": what the student agreed to, or today's cost if that is less."""
        return agreed if self.search_cost is None else min(agreed, self.search_cost)

    def withholds(self, now: datetime) -> bool:
        """Whether verdicts and scores are still kept from the student, here and elsewhere."""
        return self.feedback is Feedback.NONE and self.phase(now) is not Phase.CLOSED

    def obstacle(self, now: datetime, used: int, solved: bool) -> Obstacle | None:
        phase = self.phase(now)
        if phase in (Phase.DRAFT, Phase.UPCOMING):
            return Obstacle.NOT_OPEN
        if solved and not self.withholds(now):  # a form that closed would be a verdict
            return Obstacle.SOLVED
        if phase is Phase.CLOSED:
            return Obstacle.CLOSED
        return Obstacle.NO_ATTEMPTS if self.attempts_left(used) == 0 else None

    def shows_solution(self, now: datetime, used: int, solved: bool) -> bool:
        """Only once released, and only to a student who can no longer submit."""
        return (
            self.solutions_at is not None
            and now >= self.solutions_at
            and not self.withholds(now)
            and self.obstacle(now, used, solved) not in (None, Obstacle.NOT_OPEN)
        )

    def feedback_shown(self, now: datetime, used: int, solved: bool) -> Feedback:
        if self.withholds(now):
            return Feedback.NONE
        if self.feedback is Feedback.VERDICT and not self.shows_solution(now, used, solved):
            return Feedback.VERDICT
        return Feedback.FULL


def terms_for(problem_set: ProblemSet, extension: Extension | None = None) -> Terms:
    if extension is None:
        return extended_terms(problem_set, None, 0)
    return extended_terms(problem_set, extension.due_at, extension.extra_attempts or 0)


def extended_terms(
    problem_set: ProblemSet, extended_to: datetime | None, extra_attempts: int
) -> Terms:
    """Only columns are read, so a row that carries them serves as well as the model."""
    limit = problem_set.max_attempts
    # An extension never shortens. A set with no due time closes when its solutions come out.
    usual_due, late_until = last_instant(problem_set.due_at), last_instant(problem_set.late_until)
    extended_to = last_instant(extended_to)
    due_at = _no_sooner(usual_due, extended_to)
    end = _no_sooner(due_at, late_until) or last_instant(problem_set.solutions_at)
    closes_at = _no_sooner(end, extended_to)
    more_time = (due_at, closes_at) != (usual_due, end)
    return Terms(
        published=problem_set.published_at is not None,
        opens_at=problem_set.opens_at,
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
    )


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


@dataclass(frozen=True, slots=True)
class Rules:
    """The terms of a set, before anyone's extension."""

    opens_at: datetime | None = None
    due_at: datetime | None = None
    late_until: datetime | None = None
    late_credit: float = 0.0
    max_attempts: int | None = None
    scoring: Scoring = Scoring.BEST
    feedback: Feedback = Feedback.FULL
    solutions_at: datetime | None = None
    one_at_a_time: bool = False
    search_cost: float | None = None

    @classmethod
    def of(cls, problem_set: ProblemSet) -> Self:
        return cls(**{field.name: getattr(problem_set, field.name) for field in fields(cls)})


def check_rules(rules: Rules) -> None:
    _check_lateness(rules)
    if rules.opens_at and rules.due_at and rules.due_at <= rules.opens_at:
        raise Refused(Message("The due time must come after the opening time."), "due_at")
    if rules.opens_at and rules.solutions_at and rules.solutions_at <= rules.opens_at:
        raise Refused(Message("Solutions must come out after the opening time."), "solutions_at")
    if rules.search_cost is not None and not 0 <= rules.search_cost <= 1:
        raise Refused(Message("The cost goes from 0 to 100%."), "search_cost")
    if rules.max_attempts is not None and not 1 <= rules.max_attempts <= MAX_ATTEMPT_LIMIT:
        raise Refused(
            Message(
                "Allow from 1 to {most} attempts, or leave it empty for no limit.",
                most=MAX_ATTEMPT_LIMIT,
            ),
            "max_attempts",
        )


def _check_lateness(rules: Rules) -> None:
    if not 0 <= rules.late_credit <= 1:
        raise Refused(Message("Late credit goes from 0 to 100%."), "late_credit")
    if rules.late_until is None:
        if rules.late_credit:
            raise Refused(
                Message("Say until when late answers are accepted, or clear the late credit."),
                "late_until",
            )
    elif rules.due_at is None:
        raise Refused(Message("Late answers need a due time to be late for."), "due_at")
    elif rules.late_until <= rules.due_at:
        raise Refused(Message("The late period must end after the due time."), "late_until")
