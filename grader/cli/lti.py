"""`grader lti`."""

import sys

import click

from grader.cli.installation import connected, site_url
from grader.cli.terminal import language, note, say
from grader.errors import Refused
from grader.language import Message, UserError, plural
from grader.lti import delivery, status
from grader.lti.protocol import registration, signing, tool
from grader.lti.protocol.registration import Details, Kind

_OPTIONS = {"sites": "--site", "deployments": "--deployment"}


@click.group()
def lti() -> None:
    """Connect learning platforms such as Moodle and Canvas."""


@lti.command()
@click.option("--canvas", is_flag=True, help="As JSON for a Canvas developer key.")
def values(canvas: bool) -> None:
    """Print the values to paste into a platform."""
    with connected() as db:
        _print_values(site_url(db), canvas)


@lti.command()
@click.argument("kind", type=click.Choice([kind.value for kind in Kind]))
@click.option("--site", "sites", multiple=True, required=True, help="The platform's address.")
@click.option("--client-id", required=True, help="The id that the platform gave this tool.")
@click.option("--deployment", "deployments", multiple=True, required=True, help="A deployment id.")
@click.option("--name", default="", help="Shown to instructors.  [default: the site's host]")
@click.option("--issuer", default="")
@click.option("--auth-url", default="")
@click.option("--token-url", default="")
@click.option("--jwks-url", default="")
@click.option("--token-audience", default="", help="If it is not the token URL.")
@click.option(
    "--replace",
    "number",
    type=click.IntRange(1, 2**31 - 1),
    help="Rewrite the registration with this number, keeping its courses.",
)
def register(
    kind: str,
    sites: tuple[str, ...],
    deployments: tuple[str, ...],
    number: int | None,
    **rest: str,
) -> None:
    """Register a platform, and print the values to paste into it.

    --site and --deployment may be repeated. The issuer and the three URLs are known for Moodle
    and Canvas, and have to be given for any other.
    """
    details = Details.typed(rest | {"sites": " ".join(sites), "deployments": " ".join(deployments)})
    with connected() as db:
        try:
            platform = registration.register(db, Kind(kind), details, number)
        except Refused as error:
            field = error.field or ""
            option = _OPTIONS.get(field, f"--{field.replace('_', '-')}")
            raise UserError(
                Message("{option}: {fault}", option=option, fault=error.message)
            ) from None
        note(
            Message(
                "{name} is registered as number {number}. It needs these values:",
                name=platform.name,
                number=platform.id,
            )
        )
        _print_values(site_url(db), kind in (Kind.CANVAS, Kind.OWN_CANVAS))


@lti.command("list")
def list_platforms() -> None:
    """List the platforms: number, name, issuer, client id and deployments, between tabs."""
    with connected() as db:
        platforms = registration.all_platforms(db)
    for each in platforms:
        deployments = " ".join(each.deployments)
        click.echo(f"{each.id}\t{each.name}\t{each.issuer}\t{each.client_id}\t{deployments}")
    if not platforms:
        note(Message("No platform is registered. Add one with `grader lti register`."))


@lti.command()
@click.argument("number", type=click.IntRange(1, 2**31 - 1))
@click.option("--yes", is_flag=True, help="Do not ask first.")
def remove(number: int, yes: bool) -> None:
    """Remove a platform and unlink its courses. Students and their work stay."""
    with connected() as db:
        if not yes:
            name = registration.find_platform(db, number).name
            question = Message("Remove {name} and unlink its courses?", name=name)
            click.confirm(question.render(language.get()), abort=True, err=True)
        say(Message("{name} is no longer registered.", name=registration.remove(db, number).name))


@lti.command()
def send() -> None:
    """Sync the courses and send the scores that are due, as `grader serve` does by itself.

    Exits with 1 if any score is left undelivered.
    """
    with connected() as db:
        delivery.catch_up(db)
        left = status.undelivered(db)
    if not left:
        say(Message("Every score that can be sent has been delivered."))
        return
    say(
        plural(
            "{count} score is not delivered. Its course's Learning platform page says why.",
            "{count} scores are not delivered. Each course's Learning platform page says why.",
            left,
        )
    )
    sys.exit(1)


@lti.command("new-key")
def new_key() -> None:
    """Replace the key with which this site signs. Platforms fetch the new one by themselves."""
    with connected() as db:
        signing.replace_key(db)
    say(Message("This site now signs with a new key, and no longer publishes the old one."))


def _print_values(site: str, canvas: bool) -> None:
    if canvas:
        click.echo(tool.canvas_json(site))
        return
    for label, value in tool.values(site):
        click.echo(f"{label.render(language.get())}: {value}")
