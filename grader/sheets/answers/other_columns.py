"""The columns that hold no answer, found by their headers and confirmed by their cells."""

import re
from collections.abc import Sequence

from grader.sheets.answer_headers import problem_number
from grader.sheets.answers.parts import is_blank
from grader.sheets.answers.times import has_clock, is_clock, is_time
from grader.sheets.cells import Row
from grader.sheets.headers import Heading, columns_headed, heading, identity_columns, plain
from grader.sheets.rosters.matching import Directory

_SAMPLE = 300  # rows by which a column's contents are judged
_ASKS_FOR_ID = re.compile(
    r"\b(id|legajo|matricula|dni|padron|carnet|student number|email|correo)\b"
)
_SAYS_DATE = re.compile(r"\b(date|fecha|day|dia)\b")
_SAYS_HOUR = re.compile(r"\b(time|hour|hora)\b")
_DURATION = re.compile(r"\b(spent|taken|used|elapsed|total|limit|duration|duracion|tiempo)\b")
_ANOTHER_TIME = re.compile(
    r"\b(due|deadline|limite|plazo|cierre|start\w*|inicio|birth|nacimiento|modifi\w+|graded"
    r"|calificado|access|acceso)\b"
)


class OtherColumns:
    def __init__(
        self,
        header: Sequence[str],
        rows: Sequence[Row],
        directory: Directory,
        undecided: Sequence[int],
    ) -> None:
        self._header, self._rows, self._directory = header, rows[:_SAMPLE], directory
        self._undecided = undecided
        self._unnamed = [index for index in undecided if heading(header[index]) is None]
        # Columns of times under headers of their own, which are never answers.
        self.dated = [index for index in self._unnamed if self._is_dated(index)]
        # Nor are hours and durations, although 0:24 can be read as two numbers.
        self.timed = [index for index in self._unnamed if self._is_timed(index)]

    def headed(self, *wanted: Heading) -> list[int]:
        return [i for i in columns_headed(self._header, *wanted) if i in self._undecided]

    def students(self) -> list[int]:
        named = [index for index in identity_columns(self._header) if index in self._undecided]
        asked = [index for index in self._unnamed if self._holds_ids(index)]
        # A column in which nobody is found holds names, or the ids of some other system.
        found = [index for index in named if self._matched(index)] + asked
        return [index for index in found if not self._counts_rows(index)] or found or named

    def times(self) -> list[list[int]]:
        """Each way to read the time of submission: one column, or a date and an hour."""
        submitted, days, clocks = (
            [index for index in self.headed(one) if self._holds_times(index)]
            for one in (Heading.SUBMITTED, Heading.DATE, Heading.CLOCK)
        )
        unnamed = [i for i in self.dated if not _ANOTHER_TIME.search(plain(self._header[i]))]
        # So that times which cannot be read are reported. "Completed" may as well hold yes or no.
        unread = [i for i in self.headed(Heading.SUBMITTED, Heading.DATE) if self._has_digits(i)]
        dates = submitted or days + clocks + unnamed or unread[:1]
        distinct = {tuple(self._filled(index)): index for index in reversed(dates)}
        hours = [index for index in self._hours() if index not in dates][:1]
        return [
            [index] if self._has_clock(index) else [index, *hours]
            for index in sorted(distinct.values())
        ]

    def problem(self) -> list[int]:
        """Microsoft Forms calls an untitled question "Question", and that column holds answers."""
        named = self.headed(Heading.PROBLEM)
        numbered = [index for index in named if any(map(problem_number, self._filled(index)))]
        return (numbered or (named if columns_headed(self._header, Heading.ANSWER) else []))[:1]

    def _filled(self, index: int) -> list[str]:
        return [row.cells[index] for row in self._rows if not is_blank(row.cells[index])]

    def _matched(self, index: int) -> set[str]:
        username = heading(self._header[index]) is Heading.USERNAME
        return {c for c in self._filled(index) if self._directory.find(c, username=username)}

    def _holds_ids(self, index: int) -> bool:
        # Answers of one number can pass for short numeric ids, so those need a header too.
        asked = _ASKS_FOR_ID.search(plain(self._header[index]))
        found = [c for c in self._matched(index) if asked or not re.fullmatch(r"\d{1,3}", c)]
        return 2 * len(found) > len(set(self._filled(index)))

    def _counts_rows(self, index: int) -> bool:
        """A form's serial numbers, which some students' ids may happen to equal."""
        serials = [str(number + 1) for number in range(len(self._rows))]
        return heading(self._header[index]) is Heading.BARE_ID and self._filled(index) == serials

    def _hours(self) -> list[int]:
        """The columns that may complete a date, the likeliest first."""
        titles = {index: plain(self._header[index]) for index in self._unnamed}
        unnamed = [
            index
            for index, title in titles.items()
            if _SAYS_HOUR.search(title)
            and not (_ANOTHER_TIME.search(title) or _DURATION.search(title))
        ]
        named = self.headed(Heading.SUBMITTED, Heading.CLOCK)
        readable = [i for i in named + unnamed if any(map(is_clock, self._filled(i)))]
        # Hours that cannot be read are reported. Left out, they would make late answers early.
        return readable or [i for i in self.headed(Heading.CLOCK) if self._has_digits(i)]

    def _has_digits(self, index: int) -> bool:
        return any(re.search(r"\d", cell) for cell in self._filled(index))

    def _has_clock(self, index: int) -> bool:
        return any(map(has_clock, self._filled(index)))

    def _holds_times(self, index: int) -> bool:
        cells = self._filled(index)[:20]
        return 2 * sum(map(is_time, cells)) > len(cells)

    def _is_timed(self, index: int) -> bool:
        title, cells = plain(self._header[index]), self._filled(index)[:20]
        said = _SAYS_HOUR.search(title) or _DURATION.search(title)
        return bool(said) and 2 * sum(map(is_clock, cells)) > len(cells)

    def _is_dated(self, index: int) -> bool:
        # A date with no hour may be what a spreadsheet made of the answer 1/2.
        timed = any(":" in cell for cell in self._filled(index))
        said = _SAYS_DATE.search(plain(self._header[index]))
        return bool(timed or said) and self._holds_times(index)
