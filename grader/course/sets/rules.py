"""A set's dates, late credit and other rules, as an instructor chooses them."""

from dataclasses import dataclass, fields, replace
from datetime import datetime
from typing import Any, NamedTuple, Self

from grader.errors import Refused
from grader.language import Message
from grader.limits import MAX_ATTEMPT_LIMIT, MAX_SECTIONS, MAX_TIME_LIMIT_MINUTES
from grader.storage.models.sets import Feedback, ProblemSet, Scoring, SectionDates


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
    time_limit: int | None = None  # minutes
    sections: tuple[SectionDates, ...] = ()
    only_sections: bool = False  # nobody else is given the set

    def columns(self) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in fields(self)}

    @classmethod
    def of(cls, problem_set: ProblemSet) -> Self:
        return cls(**{field.name: getattr(problem_set, field.name) for field in fields(cls)})


class Preset(NamedTuple):
    label: Message
    rules: Rules


# What a preset decides. Dates, sections and the time limit are the instructor's.
PRESET_FIELDS = ("max_attempts", "scoring", "feedback", "one_at_a_time", "search_cost")
PRESETS = {
    "homework": Preset(Message("Homework"), Rules(max_attempts=10, search_cost=0.25)),
    "lab": Preset(Message("Lab"), Rules(one_at_a_time=True, search_cost=0.0)),
    "exam": Preset(
        Message("Exam"), Rules(max_attempts=3, scoring=Scoring.LAST, feedback=Feedback.NONE)
    ),
}


def with_preset(rules: Rules, name: str) -> Rules:
    return replace(rules, **{key: getattr(PRESETS[name].rules, key) for key in PRESET_FIELDS})


def check_rules(rules: Rules) -> None:
    _check_lateness(rules)
    _check_sections(rules)
    if rules.time_limit is not None and not 1 <= rules.time_limit <= MAX_TIME_LIMIT_MINUTES:
        raise Refused(
            Message(
                "Allow from 1 to {most} minutes, or leave it empty for no limit.",
                most=MAX_TIME_LIMIT_MINUTES,
            ),
            "time_limit",
        )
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


def _check_sections(rules: Rules) -> None:
    names = {each.section.casefold() for each in rules.sections}
    if len(names) != len(rules.sections) or len(names) > MAX_SECTIONS:
        raise Refused(Message("Name each section once, and at most {most}.", most=MAX_SECTIONS))
    if rules.only_sections and not names:
        raise Refused(Message("Tick at least one section, or give the set to everyone."))
    for section, opens_at, due_at in rules.sections:
        opens_at, due_at = opens_at or rules.opens_at, due_at or rules.due_at
        if opens_at and due_at and due_at <= opens_at:
            raise Refused(
                Message("Section {section} would be due before it opens.", section=section),
                f"due_at-{section}",
            )
