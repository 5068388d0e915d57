"""The installation that the GRADER_* variables point to."""

from contextlib import AbstractContextManager, closing

import click

from grader.cli.terminal import note
from grader.language import Message
from grader.settings import Settings
from grader.storage.database import Database, open_database

_DEFAULT_SITE = "http://127.0.0.1:8000"

course_option = click.option("--course", "code", help="Needed when there are several courses.")


def connected() -> AbstractContextManager[Database]:
    return closing(open_database(Settings.from_environment()))


def site_url(db: Database) -> str:
    """What a printed link starts with."""
    if db.settings.public_url is None:
        note(
            Message(
                "Links assume that the site is at {url}. If it is not, set GRADER_PUBLIC_URL.",
                url=_DEFAULT_SITE,
            )
        )
    return db.settings.public_url or _DEFAULT_SITE
