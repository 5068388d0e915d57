"""`grader db`."""

from contextlib import closing
from pathlib import Path

import click

from grader.cli.terminal import say
from grader.language import Message
from grader.settings import Settings
from grader.storage import backups, schema
from grader.storage.database import open_database

replace_option = click.option(
    "--replace", is_flag=True, help="Go on if the database is not empty, keeping a backup of it."
)


@click.group()
def db() -> None:
    """Back up, restore, upgrade or move the database."""


@db.command()
@click.argument("path", required=False, type=click.Path(path_type=Path))
def backup(path: Path | None) -> None:
    """Write one file that holds everything. Safe while serving.

    PATH is a new file or a folder; by default, the backups folder in GRADER_HOME.
    """
    made = backups.back_up(Settings.from_environment(), path)
    say(Message("Backed up to {path}", path=made.path))
    _say_contents(made.contents)


@db.command()
@click.argument("file", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@replace_option
def restore(file: Path, replace: bool) -> None:
    """Put a backup in place of the database. Stop the servers first."""
    _say_restored(backups.restore(Settings.from_environment(), file, replace))


@db.command()
@click.argument("url")
@replace_option
def move(url: str, replace: bool) -> None:
    """Move a SQLite installation to the PostgreSQL database at URL. Stop the server first."""
    _say_restored(backups.move_to_postgres(Settings.from_environment(), url, replace))
    say(Message("Every row was read back and compared. Now set GRADER_DATABASE_URL to that URL."))


@db.command()
def upgrade() -> None:
    """Bring the schema up to date now, rather than at the next start."""
    with closing(open_database(Settings.from_environment())) as database:
        say(
            Message(
                "{name} is up to date, at schema {revision}.",
                name=database.backend.name,
                revision=schema.revisions()[-1],
            )
        )


def _say_restored(restored: backups.Restored) -> None:
    say(Message("The data are now in {name}", name=restored.name))
    _say_contents(restored.contents)
    if restored.replaced:
        say(Message("What it held before is kept in {path}", path=restored.replaced))


def _say_contents(contents: backups.Contents) -> None:
    say(
        Message(
            "Courses: {courses}. Accounts: {accounts}. Attempts: {attempts}.",
            courses=contents.courses,
            accounts=contents.accounts,
            attempts=contents.attempts,
        )
    )
