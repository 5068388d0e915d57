"""`grader demo`."""

from typing import TYPE_CHECKING

import click

from grader.cli.terminal import language, progress, say
from grader.language import Message

if TYPE_CHECKING:
    from grader.storage.database import Database


@click.command()
@click.option("--port", type=click.IntRange(0, 65535), default=8000, show_default=True)
@click.option("--reset", is_flag=True, help="Discard what was done in the demo and start afresh.")
def demo(port: int, reset: bool) -> None:
    """Serve a sample course, to this machine only.

    It has its own database and logins, apart from real courses.
    """
    from grader import server
    from grader.demo import prepare
    from grader.settings import Settings

    with progress(Message("Building the sample course")) as report:
        settings = prepare(Settings.from_environment(), reset, report, language.get())
    server.serve(settings, "127.0.0.1", port, 1, _announce)


def _announce(db: "Database", url: str) -> None:
    from grader.demo import password
    from grader.web.demo import INSTRUCTOR, STUDENT

    secret = password(db.settings)
    say(Message("The demo is at {url}/demo (Ctrl-C stops it)", url=url))
    say(Message("Enter there with one click, or sign in:"))
    for role, login in ((Message("as instructor"), INSTRUCTOR), (Message("as student"), STUDENT)):
        line = Message(
            "  {role}: user name {login}, password {password}",
            role=role,
            login=login,
            password=secret,
        )
        say(line)
    say(Message("Its sample data is kept in {path}", path=db.settings.home))
