"""`grader set create`."""

from contextlib import closing
from dataclasses import replace
from datetime import datetime
from functools import partial
from pathlib import Path

import click

from grader.bank import SetFile, load_set, ready_sets
from grader.cli.files import column_option
from grader.cli.terminal import collecting_rarely, language, note, progress, say
from grader.course.courses import find_course
from grader.course.grades.class_grades import refuse_lowering
from grader.course.local_time import wall_text
from grader.course.people.roster import Enrolment, RosterEntry, enrol, preview_enrolment
from grader.course.sets.correcting import Choice
from grader.course.sets.creating import create_set
from grader.course.sets.files import differences, rules_under, update_set
from grader.course.sets.rule_summary import rule_sentences
from grader.course.sets.rules import Rules
from grader.course.sets.summaries import SetView, set_view
from grader.errors import Refused
from grader.language import Message, join
from grader.limits import MAX_SHEET_BYTES
from grader.settings import Settings
from grader.sheets.rosters.class_list import read_roster
from grader.storage.database import Database, open_database
from grader.storage.models.people import Course
from grader.storage.models.sets import Remedy


@click.command()
@click.argument("source", metavar="SET")
@click.option(
    "--roster",
    type=click.Path(exists=True, dir_okay=False, path_type=Path),
    help="Students to enrol, as CSV or XLSX. Without it, the course's own students.",
)
@click.option("--course", "code", metavar="CODE", help="Needed once there are several courses.")
@click.option("--slug", metavar="NAME", help="Store the set under this name, not the file's.")
@click.option("--update", is_flag=True, help="Accept a file that has changed since it was stored.")
@click.option(
    "--remedy",
    type=click.Choice([each.value for each in Remedy if each is not Remedy.RESTORE]),
    default=Remedy.KEEP.value,
    show_default=True,
    help="With --update, what to do where students' numbers change.",
)
@column_option
def create(
    source: str,
    roster: Path | None,
    code: str | None,
    slug: str | None,
    update: bool,
    remedy: str,
    columns: dict[str, str],
) -> None:
    """Store a set and draw each student's problems.

    SET is a TOML file, or the name of a ready set such as homework, lab or exam. Unless its file
    gives dates, it opens at once. Run it again with a longer roster to add students.
    """
    settings = Settings.from_environment()
    set_file = load_set(_located(source, settings), settings.problem_folders, language.get())
    set_file = replace(set_file, slug=slug or set_file.slug)
    entries = _entries(roster, columns) if roster else []
    with closing(open_database(settings)) as db:
        course = find_course(db, code, create=True)
        enrolment = preview_enrolment(db, course, entries)
        outcome = _store(db, course, set_file, entries, Remedy(remedy) if update else None)
        view = set_view(db, course, set_file.slug)
    for remark in enrolment.notes:
        note(remark)
    say(outcome)
    say(_summary(view, enrolment))
    if set_file.rules:
        say(join(rule_sentences(Rules.of(view.problem_set), partial(_on_the_clock, course))))
    if enrolment.added:
        say(Message("For the students' sign-in links, run: grader course invitations"))


def _on_the_clock(course: Course, instant: datetime) -> str:
    return wall_text(instant, course.time_zone).replace("T", " ")


def _located(source: str, settings: Settings) -> Path:
    path, ready = Path(source), ready_sets(settings.problem_folders)
    if source in ready and not path.is_file():
        return ready[source]
    if not path.exists():
        raise Refused(
            Message(
                "There is no file {path}. Give a set's TOML file, or a ready set: {names}.",
                path=source,
                names=", ".join(ready),
            )
        )
    return path


def _entries(roster: Path, columns: dict[str, str]) -> list[RosterEntry]:
    with roster.open("rb") as file:
        read = read_roster(file.read(MAX_SHEET_BYTES + 1), roster.name, columns)
    for remark in read.notes:
        note(remark)
    return read.entries


def _store(
    db: Database,
    course: Course,
    set_file: SetFile,
    entries: list[RosterEntry],
    remedy: Remedy | None,
) -> Message:
    changes = differences(db, course, set_file)
    names = {"slug": set_file.slug, "code": course.code}
    if changes and not remedy:
        raise Refused(
            Message(
                "The course already has a set “{slug}”, and this file differs from it. {changes} "
                "Nothing was changed. Add --slug NAME to store the file as another set, or "
                "--update to change this one.",
                slug=set_file.slug,
                changes=join(changes),
            )
        )
    with progress(Message("Drawing problems")) as report, collecting_rarely():
        if changes is None:
            create_set(db, course, set_file, progress=report, roster=entries)
            return Message("Created the set “{slug}” in the course “{code}”.", **names)
        if not remedy or not (changes or set_file.rules or remedy is not Remedy.KEEP):
            enrol(db, course, entries, report)
            return Message("The course “{code}” already has the set “{slug}”, unchanged.", **names)
        refuse_lowering(db, course, set_file.slug, rules_under(db, course, set_file))
        update_set(db, course, set_file, entries, report, Choice(remedy, ""))
    if remedy is not Remedy.KEEP:
        return Message(
            "Updated the set “{slug}”. {changes}", slug=set_file.slug, changes=join(changes)
        )
    return Message(
        "Updated the set “{slug}”. {changes} New wording reaches everyone. Students keep the "
        "numbers they already had, unless you run this again with --remedy reissue.",
        slug=set_file.slug,
        changes=join(changes),
    )


def _summary(view: SetView, enrolment: Enrolment) -> Message:
    if not view.students:
        return Message("The course has no students yet. Run this again with --roster FILE.")
    sizes = Message(
        "Problems: {problems}. Students: {students}, of whom {added} new.",
        problems=len(view.items),
        students=view.students,
        added=len(enrolment.added),
    )
    if view.problem_set.published_at is None:
        return join([sizes, Message("The set is not published: do that in the browser.")])
    return sizes
