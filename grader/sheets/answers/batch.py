"""A file of students' answers graded into a set, for the command line and the web alike."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from grader.course.attempts.import_target import Target
from grader.course.attempts.importing import import_answers
from grader.course.issuing import Progress
from grader.language import Message
from grader.sheets.answers.entries import oldest_first, read_entries
from grader.sheets.answers.layout import Layout, understand
from grader.sheets.answers.report import Report
from grader.sheets.answers.times import DateOrder
from grader.sheets.files.table import Table
from grader.sheets.rosters.matching import Directory, is_platform_row
from grader.storage.database import Database


@dataclass(frozen=True)
class Choices:
    """What the instructor has said about a file."""

    columns: Mapping[str, str] = field(default_factory=dict)
    dates: DateOrder | None = None
    keep_earlier: bool = False


class Batch:
    def __init__(self, table: Table, target: Target, choices: Choices) -> None:
        self._target, self._choices = target, choices
        self._directory = Directory(target.students)
        self.rows = [row for row in table.rows if not is_platform_row(table.header, row.cells)]
        self.layout: Layout = understand(
            table, self.rows, target, self._directory, choices.columns, choices.dates
        )

    @property
    def questions(self) -> list[Message]:
        """What must be settled before the file can be graded."""
        dates = self.layout.date_question
        return self.layout.questions + ([dates] if dates else [])

    def grade(
        self,
        db: Database,
        file_name: str,
        made_by: str,
        *,
        dry_run: bool,
        progress: Progress | None = None,
    ) -> Report:
        assert not self.questions
        entries = read_entries(self.layout, self.rows, self._target, self._directory)
        places = oldest_first(entries, self.layout)
        imported = import_answers(
            db,
            self._target,
            [answer for place in places if (answer := entries[place].answer)],
            file_name,
            made_by,
            dry_run=dry_run,
            keep_earlier=self._choices.keep_earlier,
            progress=progress,
        )
        outcomes = dict(zip(places, imported.outcomes, strict=True))
        graded = [(entry, outcomes.get(place)) for place, entry in enumerate(entries)]
        return Report(self.layout, self._target, graded, imported.import_id)
