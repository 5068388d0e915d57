"""The answers in a file whose layout is understood, each with its student and problem."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from typing import NamedTuple

from grader.course.attempts.import_plan import Answer
from grader.course.attempts.import_target import Target
from grader.exercises import Field, Problem, answer_value
from grader.language import Message, join
from grader.reading import NotationError
from grader.sheets.answer_headers import problem_and_letter, problem_number
from grader.sheets.answers.layout import Layout, no_such_problem
from grader.sheets.answers.parts import PartsError, assemble, has_gaps, is_blank, reads
from grader.sheets.answers.roles import Use
from grader.sheets.answers.times import read_time, zone_in_header
from grader.sheets.cells import Row
from grader.sheets.damage import damaged_answer
from grader.sheets.headers import is_from_canvas, is_from_moodle, plain
from grader.sheets.rosters.matching import Directory, Match, clean_id
from grader.sheets.vocabulary import SETS, UNSUBMITTED
from grader.short_text import excerpt

_NO_TIME = datetime.max.replace(tzinfo=UTC)

_BREAK = "   "  # how Moodle's report writes each line break of an answer
# Longer runs are more often a program's alignment of its columns.
_LONE_BREAK = re.compile(r"(?<=\S) {3}(?=\S)")


@dataclass(frozen=True, slots=True)
class Entry:
    """One answer as the file gives it. It has either `answer` or `fault`."""

    line: int
    student: str
    problem: int | str
    text: str
    submitted_at: datetime | None = None
    attempt: int = 0
    answer: Answer | None = None
    fault: Message | None = None
    remark: Message | None = None


class _Draft(NamedTuple):
    entry: Entry
    match: Match
    cells: dict[str, str]  # by part
    one_step: bool  # other rows hold the other steps


def read_entries(
    layout: Layout, rows: Sequence[Row], target: Target, directory: Directory
) -> list[Entry]:
    """In the order of the file, less the blank answers."""
    reader = _Reader(layout, target, directory, rows)
    drafts = _gathered(draft for row in rows for draft in reader.drafts(row))
    return [draft.entry if draft.entry.fault else reader.completed(*draft[:3]) for draft in drafts]


def _gathered(drafts: Iterable[_Draft]) -> Iterator[_Draft]:
    """A student's rows for a problem make one answer, until a step comes again."""
    answers: list[list[_Draft]] = []
    latest: dict[tuple[str, int | str, int], list[_Draft]] = {}
    for draft in drafts:
        key = draft.entry.student, draft.entry.problem, draft.entry.attempt
        if draft.entry.fault or not draft.one_step:
            answers.append([draft])
        elif key in latest and all(one.cells.keys().isdisjoint(draft.cells) for one in latest[key]):
            latest[key].append(draft)
        else:
            latest[key] = [draft]
            answers.append(latest[key])
    for first, *others in answers:
        if others:
            cells = {part: text for one in (first, *others) for part, text in one.cells.items()}
            # The answer is complete when its last step is sent.
            times = filter(None, (one.entry.submitted_at for one in (first, *others)))
            text = "; ".join(cells.values())
            entry = replace(first.entry, text=text, submitted_at=max(times, default=None))
            first = first._replace(entry=entry, cells=cells)
        yield first


def oldest_first(entries: Sequence[Entry], layout: Layout) -> list[int]:
    """The places of the entries that can be graded, in the order in which they were sent."""
    direction = -1 if is_from_canvas(layout.table.header) else 1  # Canvas lists the newest first

    def sent(place: int) -> tuple[datetime, int, int]:
        return entries[place].submitted_at or _NO_TIME, entries[place].attempt, direction * place

    return sorted((place for place, entry in enumerate(entries) if entry.answer), key=sent)


class _Reader:
    def __init__(
        self, layout: Layout, target: Target, directory: Directory, rows: Sequence[Row]
    ) -> None:
        self._layout, self._target, self._directory = layout, target, directory
        self._answers, self._identity = layout.answer_columns(), layout.identity()
        self._columns = {use: layout.columns(use) for use in Use}
        header = layout.table.header
        self._from_moodle, self._from_canvas = is_from_moodle(header), is_from_canvas(header)
        zones = (zone_in_header(header[index]) for index in self._columns[Use.TIME])
        self._zone = next(filter(None, zones), target.zone)
        self._set_names = {plain(target.problem_set.slug), plain(target.problem_set.title)}
        # A column that never names this set may hold anything, such as the students' groups.
        self._set_columns = [
            index
            for index in self._columns[Use.IGNORE]
            if plain(header[index]) in SETS
            and any(plain(row.cells[index]) in self._set_names for row in rows)
        ]

    def drafts(self, row: Row) -> Iterator[_Draft]:
        given = []
        for number, columns in self._answers.items():
            cells = {part: row.cells[index] for part, index in columns.items()}
            if not all(map(is_blank, cells.values())):
                given.append((number, cells))
        if not given and row.fault is None:
            return
        identity = [(row.cells[index], username) for index, username in self._identity]
        match = self._directory.match(identity)
        common = self._common(row, match, [cell for cell, _ in identity])
        # A broken row is reported even if no answer fell into its columns.
        for number, cells in given or [(next(iter(self._answers)), {})]:
            named, letter = problem_and_letter(self._cell(row, Use.PROBLEM))
            problem = number if number is not None else problem_number(named) or named
            entry = replace(common, problem=problem, text="; ".join(cells.values()))
            step = self._cell(row, Use.STEP) or letter
            if one_step := bool(step) and "" in cells:
                cells = {part or step: text for part, text in cells.items()}
            yield _Draft(entry, match, cells, one_step)

    def _common(self, row: Row, match: Match, identity: Sequence[str]) -> Entry:
        """What the row's answers share."""
        written = self._layout.time_text(row)
        at = read_time(written, self._layout.date_order, self._zone) if written else None
        state, attempt = self._cell(row, Use.STATE), self._cell(row, Use.ATTEMPT)
        fault = row.fault or self._other_set(row) or (None if match.student else match.remark)
        if not fault and plain(state.partition(" - ")[0]) in UNSUBMITTED:
            fault = Message(
                "The attempt was not handed in (“{state}”). To grade it, ignore that column.",
                state=state,
            )
        if not fault and written and at is None:
            fault = Message(
                "“{text}” is not a date and time. Write it like 2030-03-15 09:30.",
                text=excerpt(written),
            )
        student = match.student and match.student.student_id
        return Entry(
            line=row.line,
            student=student or next(filter(None, map(clean_id, identity)), ""),
            problem="",
            text="",
            submitted_at=at,
            attempt=problem_number(attempt) or 0,
            fault=fault,
            remark=match.remark if match.student else None,
        )

    def _other_set(self, row: Row) -> Message | None:
        for cell in (row.cells[index] for index in self._set_columns):
            if plain(cell) not in {*self._set_names, ""}:
                return Message(
                    "The row answers another set, “{name}”. Grade the file for that set too.",
                    name=excerpt(cell),
                )
        return None

    def completed(self, entry: Entry, match: Match, cells: dict[str, str]) -> Entry:
        assert match.student is not None
        member_id, number = match.student.id, entry.problem
        if isinstance(number, str) or number not in self._target.examples:
            return replace(entry, fault=no_such_problem(str(number), self._target))
        if (member_id, number) not in self._target.asked:
            return replace(entry, fault=Message("This student was never given this problem."))
        if damage := next(filter(None, map(damaged_answer, cells.values())), None):
            return replace(entry, fault=damage)
        problem = self._target.problem(member_id, number)
        try:
            text = assemble(problem, cells, canvas=self._from_canvas)
        except PartsError as error:
            return replace(entry, fault=error.message)
        if has_gaps(text, cells):
            gaps = Message("Each “?” in the answer stands for a cell or a part left blank.")
            entry = replace(entry, remark=join([entry.remark, gaps]) if entry.remark else gaps)
        if self._from_moodle:
            text = with_line_breaks(problem, text)
        # As the database will hold it, so that the same file is recognised again.
        text = text.replace("\r\n", "\n").replace("\r", "\n").replace("\0", "\ufffd")
        return replace(entry, text=text, answer=Answer(member_id, number, text, entry.submitted_at))

    def _cell(self, row: Row, use: Use) -> str:
        return next((row.cells[index].strip() for index in self._columns[use]), "")


def with_line_breaks(problem: Problem, text: str) -> str:
    """The text as it stands if it can be read, or else with the breaks that let it be."""
    if _BREAK not in text:
        return text
    ways = [text] if "\n" in text else _broken(text)
    if found := next((way for way in ways if answer_value(problem, way) is not None), None):
        return found
    if problem.lettered:  # each step may need other breaks
        with suppress(NotationError):
            texts = problem.split(text)
            return problem.compose(
                {f.name: _readable(f, texts.get(f.name, "")) for f in problem.fields}
            )
    return text


def _broken(text: str) -> list[str]:
    return list(dict.fromkeys([text, _LONE_BREAK.sub("\n", text), re.sub(" {3,}", "\n", text)]))


def _readable(field: Field, text: str) -> str:
    return next((way for way in _broken(text) if reads(field, way)), text)
