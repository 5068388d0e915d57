"""`grader user`."""

import sys

import click

from grader.accounts import administration, api_tokens, resets, users
from grader.accounts.links import LIFETIMES, link_url
from grader.cli.installation import connected, site_url
from grader.cli.terminal import note, say
from grader.language import Message
from grader.storage.models.people import Purpose, Rights


@click.group()
def user() -> None:
    """Create accounts, recover lost passwords and make API tokens."""


@user.command()
@click.argument("login")
@click.option("--name", help="The name shown on pages.  [default: the login]")
@click.option("--admin", is_flag=True, help="Also administers the site, as the first one does.")
def create(login: str, name: str | None, admin: bool) -> None:
    """Create an instructor's account.

    The password is asked for, or read from the first line of a pipe.
    """
    credentials = users.Credentials.of(login, _new_password())
    with connected() as db:
        made = users.create_instructor(db, name or login, credentials, admin)
    say(Message("Created the account {login} ({rights}).", login=made.login, rights=made.rights))


@user.command("list")
def list_accounts() -> None:
    """List the accounts: login, rights and name, between tabs."""
    with connected() as db:
        users = administration.list_accounts(db)
    for each in users:
        click.echo(f"{each.login}\t{each.rights}\t{each.name}")
    if not users:
        note(Message("There are no accounts yet. Make one with `grader user create`."))


@user.command()
@click.argument("login")
def reset(login: str) -> None:
    """Print a link with which someone chooses a new password."""
    with connected() as db:
        found, token = resets.reset_account(db, users.find_user(db, login).id)
        note(
            Message(
                "Send this link to {name}. It works once, for {days} days.",
                name=found.name,
                days=LIFETIMES[Purpose.RESET].days,
            )
        )
        click.echo(link_url(Purpose.RESET, token, site_url(db)))


@user.command()
@click.argument("login")
def password(login: str) -> None:
    """Set someone's password and end their sessions.

    The password is asked for, or read from the first line of a pipe.
    """
    with connected() as db:
        found = users.find_user(db, login)
        resets.set_password(db, found, _new_password())
    say(Message("Changed the password of {login} and ended its sessions.", login=found.login))


@user.command()
@click.argument("login")
@click.option("--name", default="Command line", help="What the account page calls it.")
def token(login: str, name: str) -> None:
    """Print a new API token for an account."""
    with connected() as db:
        click.echo(api_tokens.make_token(db, users.find_user(db, login), name))


@user.command()
@click.argument("login")
@click.argument("level", type=click.Choice([rights.value for rights in Rights]))
def rights(login: str, level: str) -> None:
    """Set what an account may do: a teacher creates courses, an admin runs the site."""
    with connected() as db:
        changed = administration.set_rights(db, users.find_user(db, login).id, Rights(level))
    say(Message("Saved what {name} may do.", name=changed.name))


def _new_password() -> str:
    # Never an option, which would show in the list of processes and in the shell's history.
    if not sys.stdin.isatty():
        return sys.stdin.readline().rstrip("\r\n")
    return str(click.prompt("Password", hide_input=True, confirmation_prompt=True, err=True))
