"""`grader course`."""

from pathlib import Path

import click

from grader.accounts import users
from grader.accounts.links import link_url
from grader.cli.files import column_option, output_file
from grader.cli.installation import connected, course_option, site_url
from grader.cli.tables import format_option, table_format
from grader.cli.terminal import collecting_rarely, language, note, progress, say
from grader.course import archive, copying, courses, privacy
from grader.course.attempts.timed import hand_in
from grader.course.grades.gradebook import whole_book
from grader.course.people import invitations, members, roster
from grader.language import Message, plural
from grader.sheets.files.writer import table_bytes
from grader.sheets.grades.whole_course import gradebook_file
from grader.sheets.rosters.class_list import read_roster
from grader.storage.models.people import STAFF, Purpose, Role


@click.group()
def course() -> None:
    """Create courses and look after their people."""


@course.command()
@click.argument("code")
@click.option("--title", help="What students see.  [default: the code]")
@click.option("--time-zone", default="UTC", show_default=True, help="Such as Europe/Madrid.")
@click.option("--instructor", metavar="LOGIN", help="[default: the administrator]")
def create(code: str, title: str | None, time_zone: str, instructor: str | None) -> None:
    """Create a course."""
    with connected() as db:
        user = users.find_user(db, instructor) if instructor else None
        made = courses.create_course(db, code, title or code, time_zone, user)
    say(Message("Created the course {code}.", code=made.code))


@course.command()
@click.argument("old")
@click.argument("new")
@click.option("--shift-days", default=0, metavar="N", help="Move every date. 364 keeps weekdays.")
@click.option("--title", help="What students see.  [default: that of OLD]")
@click.option("--instructor", metavar="LOGIN", help="[default: the administrator]")
def copy(old: str, new: str, shift_days: int, title: str | None, instructor: str | None) -> None:
    """Copy a course's sets into a new course, as drafts with fresh numbers."""
    with connected() as db:
        found = courses.find_course(db, old)
        user = users.find_user(db, instructor) if instructor else None
        term = copying.NewTerm(new, title or found.title, shift_days)
        made = copying.copy_course(db, found, term, user)
    say(Message("Copied {old} to {new}. Its sets are drafts.", old=found.code, new=made.code))


@course.command("archive")
@click.argument("code")
@click.option("--undo", is_flag=True, help="Reopen it.")
def archive_course(code: str, undo: bool) -> None:
    """Make a finished course read-only."""
    with connected() as db:
        archive.set_archived(db, courses.find_course(db, code), not undo)
    if undo:
        say(Message("The course is open again."))
    else:
        say(Message("This course is archived. It can be read, and not changed."))


@course.command("list")
def list_courses() -> None:
    """List the courses: code, time zone and title, between tabs."""
    with connected() as db:
        found = courses.all_courses(db)
    for each in found:
        click.echo(f"{each.code}\t{each.time_zone}\t{each.title}")
    if not found:
        note(Message("There is no course yet. Make one with `grader course create`."))


@course.command()
@click.argument("file", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@course_option
@column_option
@click.option("--dry-run", is_flag=True, help="Say what would change, and store nothing.")
def enrol(file: Path, code: str | None, columns: dict[str, str], dry_run: bool) -> None:
    """Add the students of a roster, with their problems."""
    read = read_roster(file.read_bytes(), file.name, columns)
    for remark in read.notes:
        note(remark)
    with connected() as db:
        found = courses.find_course(db, code)
        if dry_run:
            plan = roster.preview_enrolment(db, found, read.entries)
        else:
            with progress(Message("Drawing problems")) as report, collecting_rarely():
                plan = roster.enrol(db, found, read.entries, report)
    for remark in plan.notes:
        note(remark)
    say(
        Message(
            "New: {added}. With changes: {changed}. Already enrolled: {unchanged}.",
            added=len(plan.added),
            changed=len(plan.changed),
            unchanged=len(plan.unchanged),
        )
    )
    if dry_run:
        say(Message("Nothing was stored."))


@course.command()
@course_option
@click.option(
    "-o",
    "--output",
    type=click.Path(dir_okay=False, allow_dash=True, path_type=Path),
    help="Write to this .csv or .xlsx file instead of standard output.",
)
@format_option
def grades(code: str | None, output: Path | None, format_name: str | None) -> None:
    """Write the whole gradebook: each student's points on every set and problem."""
    format = table_format(output, format_name)
    with connected() as db, collecting_rarely():
        hand_in(db)  # which a server does, if one is running
        book = whole_book(db, courses.find_course(db, code))
    if output is None or str(output) == "-":
        click.echo(gradebook_file(book, format, bom=False), nl=False)
        return
    with output_file(output) as stream:
        stream.write(gradebook_file(book, format))
    note(
        plural(
            "Wrote {path}, for {count} student.",
            "Wrote {path}, for {count} students.",
            len(book.rows),
            path=str(output),
        )
    )


@course.command("invitations")
@course_option
def invitation_list(code: str | None) -> None:
    """Print, as CSV, a personal link for each student with no account."""
    with connected() as db:
        rows = invitations.invitation_list(db, courses.find_course(db, code), site_url(db))
    click.echo(table_bytes(invitations.LIST_HEADER, rows, bom=False), nl=False)


@course.command()
@click.argument("name")
@click.option("--role", type=click.Choice([role.value for role in STAFF]), required=True)
@course_option
def invite(name: str, role: str, code: str | None) -> None:
    """Print a link that makes someone an instructor or an assistant."""
    with connected() as db:
        _, token = invitations.invite_staff(db, courses.find_course(db, code), Role(role), name, "")
        click.echo(link_url(Purpose.INVITATION, token, site_url(db)))


@course.command()
@click.argument("student")
@course_option
def export(student: str, code: str | None) -> None:
    """Print, as JSON, all that is held about the student with this id."""
    with connected() as db:
        found = courses.find_course(db, code)
        _, data = privacy.export_student(db, found, members.find_student(db, found, student).id)
    click.echo(data, nl=False)


@course.command()
@click.argument("student")
@course_option
@click.option("--yes", is_flag=True, help="Do not ask first.")
def erase(student: str, code: str | None, yes: bool) -> None:
    """Erase the student with this id, and all their work, for good."""
    with connected() as db:
        found = courses.find_course(db, code)
        member = members.find_student(db, found, student)
        question = Message("To erase {name} for good, type their id", name=member.label)
        answer = student if yes else click.prompt(question.render(language.get()), err=True)
        privacy.erase_student(db, found, member.id, answer)
    say(Message("The student and all their work are erased."))
