"""`grader import`."""

from zoneinfo import ZoneInfo

import click

from grader.cli.installation import connected, course_option
from grader.cli.terminal import language, note, say
from grader.course.attempts import import_history
from grader.course.courses import find_course
from grader.language import Message
from grader.short_text import excerpt


@click.group("import")
def imports() -> None:
    """List and withdraw the files stored by `grader grade --set`."""


@imports.command("list")
@click.option("--set", "slug", metavar="SLUG", help="Only this set's.")
@course_option
def list_(slug: str | None, code: str | None) -> None:
    """List the imports, newest first."""
    with connected() as db:
        found = find_course(db, code)
        summaries = import_history.list_imports(db, found, slug)
    if not summaries:
        note(Message("No file has been imported yet."))
    for summary in summaries:
        record = summary.record
        state = Message(
            "{standing} of {added} in force", standing=summary.in_force, added=summary.added
        )
        made_at = record.made_at.astimezone(ZoneInfo(found.time_zone))
        cells = [
            str(record.id),
            summary.slug,
            f"{made_at:%Y-%m-%d %H:%M}",
            excerpt(record.file_name),
        ]
        state = Message("Withdrawn") if record.withdrawn_at else state
        click.echo("\t".join([*cells, state.render(language.get())]))


@imports.command()
@click.argument("number", type=int)
@course_option
def withdraw(number: int, code: str | None) -> None:
    """Leave the scores as if this import had never been made. Its answers stay on record."""
    with connected() as db:
        say(import_history.withdraw(db, find_course(db, code), number))
