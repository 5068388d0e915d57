"""What became of a file of answers: counts, the rows worth a look, and the table of results."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from grader import clock
from grader.course.attempts.import_plan import Change, Outcome, Setback
from grader.course.attempts.import_target import Target
from grader.exercises import Verdict
from grader.language import Message, join, plural
from grader.sheets.answers import results
from grader.sheets.answers.entries import Entry
from grader.sheets.answers.layout import Layout
from grader.sheets.answers.roles import Use
from grader.sheets.answers.times import DateOrder
from grader.sheets.files.writer import Cell
from grader.short_text import excerpt

_SETBACKS = {
    Setback.LATE: Message("It was late, so it earns the late credit."),
    Setback.CLOSED: Message("It came after the set closed, so it does not count."),
    Setback.PAST_LIMIT: Message("It is past the limit of attempts, so it does not count."),
}
_ORDERS = {
    DateOrder.DAY_FIRST: Message("Dates are read with the day first."),
    DateOrder.MONTH_FIRST: Message("Dates are read with the month first."),
}


class Trouble(NamedTuple):
    entry: Entry
    verdict: Verdict
    message: Message


@dataclass(frozen=True)
class Report:
    layout: Layout
    target: Target
    graded: Sequence[tuple[Entry, Outcome | None]]  # in the order of the file
    import_id: int | None  # None if nothing was stored

    @property
    def verdicts(self) -> Counter[Verdict]:
        return Counter(results.verdict_of(_grade(*pair)) for pair in self.graded)

    @property
    def additions(self) -> int:
        """How many answers are, or would be, stored."""
        return self._count(Change.NEW, Change.CORRECTION)

    @property
    def changes(self) -> Message:
        return Message(
            "New: {new}. Corrections: {corrections}. Already stored: {known}.",
            new=self._count(Change.NEW),
            corrections=self._count(Change.CORRECTION),
            known=self._count(Change.KNOWN, Change.OUTDATED),
        )

    def notes(self) -> list[Message]:
        """How times were understood."""
        times = [entry.submitted_at for entry, outcome in self.graded if outcome]
        dated = [time for time in times if time]
        if not dated:
            untimed = Message("The file gives no times, so its answers count as on time.")
            return [untimed] if times else []
        zone = self.target.zone
        first, last = (f"{end(dated).astimezone(zone):%Y-%m-%d %H:%M}" for end in (min, max))
        notes = [
            Message(
                "Its times run from {first} to {last} in {zone}, the course's time zone, which is "
                "assumed where the file names none.",
                first=first,
                last=last,
                zone=zone.key,
            )
        ]
        if self.layout.order_matters:
            notes.append(_ORDERS[self.layout.date_order])
        if self.layout.dates_swapped:
            notes.append(
                Message(
                    "A spreadsheet swapped the day and the month in some dates. They were swapped "
                    "back; the file as first exported is safer."
                )
            )
        if max(dated) > clock.now():
            notes.append(Message("Some are in the future: check the time zone and the dates."))
        if undated := len(times) - len(dated):
            notes.append(
                plural(
                    "{count} answer has no time and counts as on time.",
                    "{count} answers have no time and count as on time.",
                    undated,
                )
            )
        return notes

    def troubles(self) -> list[Trouble]:
        """Rows that were not graded first, and then those that count otherwise than they seem."""
        found = []
        for entry, outcome in self.graded:
            grade = _grade(entry, outcome)
            verdict = results.verdict_of(grade)
            ungraded = verdict in (Verdict.ERROR, Verdict.INVALID)
            remarks = [results.feedback_of(grade)] * ungraded + _remarks(entry, outcome)
            if remarks:
                found.append(Trouble(entry, verdict, join(remarks)))
        return sorted(found, key=lambda trouble: trouble.verdict is not Verdict.ERROR)

    @property
    def header(self) -> list[str]:
        given = ["student", "problem", "answer", *["submitted"] * self._timed]
        return [*given, *results.step_columns(self._steps), *results.COLUMNS]

    def rows(self, language: str) -> Iterator[list[Cell]]:
        timed = self._timed
        endings = results.endings([_grade(*pair) for pair in self.graded], language, self._steps)
        for (entry, outcome), ending in zip(self.graded, endings, strict=True):
            at = entry.submitted_at and entry.submitted_at.astimezone(self.target.zone)
            if outcome and outcome.setback:
                setback = _SETBACKS[outcome.setback].render(language)
                ending = ending._replace(message=f"{ending.message} {setback}")
            time = [at.isoformat(" ") if at else ""] * timed
            yield [entry.student, entry.problem, entry.text, *time, *ending.cells]

    @property
    def _steps(self) -> list[str]:
        return results.step_names(self.target.examples.values())

    @property
    def _timed(self) -> bool:
        return bool(self.layout.columns(Use.TIME))

    def _count(self, *changes: Change) -> int:
        return sum(outcome is not None and outcome.change in changes for _, outcome in self.graded)


def _grade(entry: Entry, outcome: Outcome | None) -> results.Grade:
    if outcome is not None and outcome.result is not None:
        return outcome.result
    return entry.fault or results.CHECKER_FAILED


def _remarks(entry: Entry, outcome: Outcome | None) -> list[Message]:
    remarks = [entry.remark] if entry.remark else []
    if outcome is None:
        return remarks
    if outcome.change is Change.CORRECTION and outcome.replaced == entry.text:
        remarks.append(Message("An earlier file has it with another time. This time now counts."))
    elif outcome.change is Change.CORRECTION:
        remarks.append(
            Message("It replaces “{text}” from an earlier file.", text=excerpt(outcome.replaced))
        )
    if outcome.change is Change.OUTDATED:
        remarks.append(
            Message("A later file corrected it. Withdraw that import to make this one count again.")
        )
    if outcome.setback:
        remarks.append(_SETBACKS[outcome.setback])
    return remarks
