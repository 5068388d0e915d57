"""`grader serve`."""

from typing import TYPE_CHECKING

import click

from grader.cli.terminal import say
from grader.language import Message

if TYPE_CHECKING:
    from grader.storage.database import Database


@click.command()
@click.option("--host", default="127.0.0.1", show_default=True, help="Address to listen on.")
@click.option("--port", type=click.IntRange(0, 65535), default=8000, show_default=True)
@click.option(
    "--workers",
    type=click.IntRange(1, 64),
    help="Processes that answer requests.  [default: one per core, up to 4]",
)
def serve(host: str, port: int, workers: int | None) -> None:
    """Serve real courses.

    The first start prints a link that creates the first instructor.
    """
    from grader import server
    from grader.settings import Settings

    server.serve(Settings.from_environment(), host, port, workers, _announce)


def _announce(db: "Database", url: str) -> None:
    from grader.accounts.users import setup_token

    say(Message("Serving at {url} (Ctrl-C stops it)", url=url))
    say(Message("Database: {name}", name=db.backend.name))
    if token := setup_token(db):
        say(Message("To create the first instructor, open this link. It works once:"))
        click.echo(f"{db.settings.public_url or url}/setup/{token}")
