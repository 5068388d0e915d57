"""A set's rules as a table, which is how a set file and the JSON interface give them."""

from collections.abc import Callable
from dataclasses import replace
from datetime import datetime
from typing import Any
from zoneinfo import ZoneInfo

from grader.bank.table import choice, flag, located, number, table, whole_number
from grader.course.local_time import read_instant
from grader.course.sets.rules import PRESETS, Rules, check_rules, with_preset
from grader.errors import Refused
from grader.language import Message
from grader.limits import MAX_ATTEMPT_LIMIT, MAX_TIME_LIMIT_MINUTES
from grader.short_text import required_line
from grader.storage.models.sets import Feedback, Scoring, SectionDates

_TIMES = ("opens_at", "due_at", "late_until", "solutions_at")
_READERS: dict[str, Callable[[Any], Any]] = {
    "late_credit": lambda value: float(number(value)),
    "max_attempts": lambda value: whole_number(value, range(1, MAX_ATTEMPT_LIMIT + 1)),
    "scoring": lambda value: Scoring(choice(value, list(Scoring))),
    "feedback": lambda value: Feedback(choice(value, list(Feedback))),
    "one_at_a_time": flag,
    "search_cost": lambda value: float(number(value)),
    "time_limit": lambda value: whole_number(value, range(1, MAX_TIME_LIMIT_MINUTES + 1)),
    "only_sections": flag,
}


def read_rules(written: Any, zone: str, current: Rules | None = None) -> Rules:
    """What the table leaves out stays as it is in `current`, and a null takes its default."""
    rules = current or Rules()
    with located("rules"):
        given = dict(table(written, ("preset", *_TIMES, *_READERS, "sections")))
        if preset := given.pop("preset", None):
            with located("preset"):
                rules = with_preset(rules, choice(preset, PRESETS))
        for key, value in given.items():
            with located(key):
                rules = replace(rules, **{key: _read(key, value, zone)})
        check_rules(rules)
    return rules


def rule_table(rules: Rules, zone: str) -> dict[str, Any]:
    """Every rule, with times in the course's zone."""

    def plain(value: Any) -> Any:
        if isinstance(value, datetime):
            return value.astimezone(ZoneInfo(zone))
        if isinstance(value, SectionDates):
            return {key: plain(each) for key, each in value._asdict().items()}
        if isinstance(value, tuple):
            return list(map(plain, value))
        return value.value if isinstance(value, Scoring | Feedback) else value

    return {key: plain(value) for key, value in rules.columns().items()}


def chosen_rules(rules: Rules, zone: str) -> dict[str, Any]:
    """For a file: those that are not the default, less a release that was made by hand."""
    if rules.solutions_at and was_pressed(rules.solutions_at):
        rules = replace(rules, solutions_at=None)
    usual = rule_table(Rules(), zone)
    return {key: value for key, value in rule_table(rules, zone).items() if value != usual[key]}


def was_pressed(released_at: datetime) -> bool:
    """A press of the button is no date of the syllabus. A date that was typed has no seconds."""
    return bool(released_at.second or released_at.microsecond)


def _read(key: str, value: Any, zone: str) -> Any:
    if value is None:
        return getattr(Rules(), key)
    if key in _TIMES:
        return read_instant(value, zone)
    if key != "sections":
        return _READERS[key](value)
    if not isinstance(value, list):
        raise Refused(Message("Write a list in square brackets, with at least one entry."))
    rows = [table(each, SectionDates._fields, ("section",)) for each in value]
    return tuple(
        SectionDates(
            required_line(str(row["section"]), "section"),
            *(_read(time, row.get(time), zone) for time in SectionDates._fields[1:]),
        )
        for row in rows
    )
