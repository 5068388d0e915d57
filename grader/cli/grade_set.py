"""`grader grade --set`, kept apart so that self-contained rows never load the database."""

from collections.abc import Mapping
from dataclasses import dataclass

from grader.cli.installation import connected
from grader.cli.terminal import collecting_rarely, note, progress, refuse
from grader.course.attempts.import_target import load_target
from grader.course.courses import find_course
from grader.language import Message, join, plural
from grader.sheets.answers import results
from grader.sheets.answers.batch import Batch, Choices
from grader.sheets.answers.report import Report
from grader.sheets.answers.roles import Use
from grader.sheets.answers.times import DateOrder
from grader.sheets.cells import column_letter
from grader.sheets.files.table import Table
from grader.short_text import excerpt

_LISTED = 20  # troubled rows, unless this is a preview


@dataclass(frozen=True)
class SetOptions:
    slug: str
    course: str | None
    columns: Mapping[str, str]
    dates: str | None
    add: bool
    dry_run: bool


def grade_into_set(table: Table, file_name: str, options: SetOptions) -> Report:
    with connected() as db:
        target = load_target(db, find_course(db, options.course), options.slug)
        dates = DateOrder(options.dates) if options.dates else None
        batch = Batch(table, target, Choices(options.columns, dates, options.add))
        if batch.questions:
            refuse(_asking(batch))
        for remark in (*batch.layout.describe(), *table.notes):
            note(remark)
        with progress(Message("Grading")) as advance, collecting_rarely():
            report = batch.grade(
                db, file_name, "grader grade", dry_run=options.dry_run, progress=advance
            )
    _summarise(report, options.dry_run)
    return report


def _asking(batch: Batch) -> Message:
    layout = batch.layout
    lines = [*layout.describe(), *batch.questions]
    if layout.questions:
        guess = [f"{column_letter(i)}={layout.roles[i]}" for i in layout.columns(Use.ANSWER)]
        example = dict.fromkeys(guess[:6] if layout.columns(Use.STUDENT) else ["A=student"])
        lines.append(
            Message(
                "Give a column's letter or header with its role, such as: {example}. The roles "
                "are student, time, problem, answer, ignore, a problem's number, or a part "
                "such as 2:L1.",
                example=" ".join(f"--column {one}" for one in example or ["C=1"]),
            )
        )
    if layout.date_question:
        lines.append(Message("Add --dates day-first or --dates month-first."))
    return join([*lines, Message("Nothing was stored.")], "\n")


def _summarise(report: Report, dry_run: bool) -> None:
    for remark in report.notes():
        note(remark)
    troubles = report.troubles()
    listed = troubles if dry_run else troubles[:_LISTED]
    for entry, _, message in listed:
        note(
            Message(
                "Line {line}, {student}, problem {problem}: {text}",
                line=entry.line,
                student=excerpt(entry.student) or "?",
                problem=excerpt(str(entry.problem)) or "?",
                text=message,
            )
        )
    if more := len(troubles) - len(listed):
        note(plural("And {count} more row.", "And {count} more rows.", more))
    note(results.summary(report.verdicts))
    note(report.changes)
    if dry_run:
        note(Message("This was a dry run: nothing was stored."))
    elif report.import_id is None:
        note(Message("Nothing was stored."))
    else:
        note(
            Message(
                "Stored as import {number}. To undo it: grader import withdraw {number}",
                number=report.import_id,
            )
        )
