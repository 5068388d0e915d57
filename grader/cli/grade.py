"""`grader grade`."""

import sys
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import IO

import click

from grader.cli.files import column_option, output_file, sheet_source
from grader.cli.tables import format_option, table_format
from grader.cli.terminal import collecting_rarely, language, note, progress
from grader.exercises import Verdict
from grader.language import Message, plural
from grader.sheets.answers import results
from grader.sheets.answers.self_contained import SelfContained
from grader.sheets.cells import on_line
from grader.sheets.files.reader import open_table
from grader.sheets.files.table import Table
from grader.sheets.files.writer import Cell, Format, Rows, write_table

_LISTED = 20  # troubled rows; the results hold them all


@dataclass(frozen=True)
class Destination:
    stream: IO[bytes] | None  # None for a terminal, which gets only the summary
    format: Format
    is_file: bool

    def write(self, header: Sequence[str], rows: Rows) -> None:
        if self.stream is None:
            for _ in rows:  # they are graded as they are read
                pass
        else:
            write_table(self.stream, header, rows, self.format, bom=self.is_file)
            self.stream.flush()


@click.command()
@click.argument("file", type=click.Path(dir_okay=False, allow_dash=True, path_type=Path))
@click.option("--set", "slug", metavar="SLUG", help="Store the answers as attempts at this set.")
@click.option("--course", metavar="CODE", help="The set's course, if there are several.")
@click.option(
    "-o",
    "--output",
    type=click.Path(dir_okay=False, allow_dash=True, path_type=Path),
    help="Write the results here, as .csv or .xlsx.",
)
@format_option
@click.option("--dry-run", is_flag=True, help="Show what would be stored, and store nothing.")
@click.option(
    "--add", is_flag=True, help="These are further attempts, not corrections of earlier files."
)
@column_option
@click.option(
    "--dates",
    type=click.Choice(["day-first", "month-first"]),
    help="How to read a date such as 03/05/2030.",
)
@click.option("--sheet", metavar="NAME", help="The sheet of a workbook to read.")
@click.option("--encoding", metavar="NAME", help="Of a text file, in place of the one detected.")
def grade(
    file: Path,
    slug: str | None,
    course: str | None,
    output: Path | None,
    format_name: str | None,
    dry_run: bool,
    add: bool,
    columns: dict[str, str],
    dates: str | None,
    sheet: str | None,
    encoding: str | None,
) -> None:
    """Grade a CSV, TSV or XLSX file of answers (- for standard input).

    Without --set, each row carries its problem in the columns kind, A, C and poles, and its
    answer in the column answer; with a column ask, each step may have a column of its own.

    With --set, rows name a student, and the roles for --column are
    student, time, attempt, state, problem, step, answer, ignore, a problem's number (2), or a
    part of its answer (2:L1, 2:observer-gain, 2:b).

    Exits with 0, with 1 if any row could not be graded, or with 2 if the file is refused.
    """
    if slug is None and (course or add or dates):
        raise click.UsageError("--course, --add and --dates need --set.")
    with sheet_source(file) as source, _destination(output, format_name, file) as destination:
        table = open_table(source, sheet=sheet, encoding=encoding)
        if slug is None:
            verdicts = _grade_self_contained(table, columns, destination, everything=dry_run)
        else:
            from grader.cli.grade_set import SetOptions, grade_into_set

            options = SetOptions(slug, course, columns, dates, add, dry_run)
            report = grade_into_set(table, file.name, options)
            destination.write(report.header, report.rows(language.get()))
            verdicts = report.verdicts
    if destination.is_file:
        note(Message("The results are in {path}.", path=str(output)))
    elif destination.stream is None:
        note(Message("For each row's feedback, add -o results.xlsx or -o results.csv."))
    sys.exit(1 if verdicts[Verdict.ERROR] else 0)


@contextmanager
def _destination(output: Path | None, format_name: str | None, file: Path) -> Iterator[Destination]:
    format = table_format(output, format_name)
    if output is None or str(output) == "-":
        shown = not sys.stdout.isatty() or (output is not None and format is not Format.XLSX)
        yield Destination(sys.stdout.buffer if shown else None, format, is_file=False)
    else:
        with output_file(output, [file]) as stream:
            yield Destination(stream, format, is_file=output.is_file() or not output.exists())


def _grade_self_contained(
    table: Table, columns: Mapping[str, str], destination: Destination, *, everything: bool
) -> Counter[Verdict]:
    sheet = SelfContained(table, columns, language.get())
    for remark in (*sheet.describe(), *table.notes):
        note(remark)
    errors: list[Message] = []

    def rows() -> Iterator[list[Cell]]:
        for some, endings in sheet.chunks():
            for row, ending in zip(some, endings, strict=True):
                if ending.verdict == "error" and (everything or len(errors) < _LISTED):
                    errors.append(on_line(row.line, ending.message))
                yield [*row.cells[: sheet.repeated], *ending.cells]
            report(some[-1].line if some else table.last_line, table.last_line)

    with progress(Message("Grading")) as report, collecting_rarely():
        destination.write(sheet.header, rows())
    for error in errors:
        note(error)
    if more := sheet.verdicts[Verdict.ERROR] - len(errors):
        note(plural("And {count} more row.", "And {count} more rows.", more))
    note(results.summary(sheet.verdicts))
    return sheet.verdicts
