"""Single-use links: the first account's, invitations, password resets and a platform's."""

from collections.abc import Sequence
from datetime import timedelta

from sqlalchemy import delete, insert, select
from sqlalchemy.orm import Session

from grader import clock
from grader.accounts.tokens import digest, new_token
from grader.errors import NotFound
from grader.language import Message
from grader.storage.models.people import Link, Purpose

LIFETIMES = {
    Purpose.SETUP: timedelta(days=7),
    Purpose.INVITATION: timedelta(days=120),  # a term: some students turn up late
    Purpose.RESET: timedelta(days=3),
    Purpose.PLATFORM: timedelta(days=7),
}
_PATHS = {
    Purpose.SETUP: "setup",
    Purpose.INVITATION: "invite",
    Purpose.RESET: "reset",
    Purpose.PLATFORM: "lti/register",
}


class DeadLink(NotFound):
    def __init__(self) -> None:
        super().__init__(
            Message(
                "This link has been used, has expired or was not copied whole. If you already "
                "chose a password, sign in. Otherwise ask for a new link."
            )
        )


def link_url(purpose: Purpose, token: str, site: str) -> str:
    """Here rather than with the routes, because the command line prints links too."""
    return f"{site}/{_PATHS[purpose]}/{token}"


def issue(session: Session, purpose: Purpose, targets: Sequence[dict[str, int]]) -> list[str]:
    """A token for each target, which gives the ids of whom the link is for and who made it."""
    now = clock.now()
    session.execute(delete(Link).where(Link.expires_at <= now))
    tokens = [new_token() for _ in targets]
    shared = {"purpose": purpose, "expires_at": now + LIFETIMES[purpose]}
    rows = [
        {"token_hash": digest(token), **shared, **target}
        for token, target in zip(tokens, targets, strict=True)
    ]
    if rows:
        session.execute(insert(Link), rows)
    return tokens


def find(session: Session, purpose: Purpose, token: str) -> Link:
    link = session.scalar(
        select(Link).where(
            Link.token_hash == digest(token), Link.purpose == purpose, Link.expires_at > clock.now()
        )
    )
    if link is None:
        raise DeadLink
    return link


def spend(session: Session, purpose: Purpose, token: str) -> Link:
    """Ends this link and all others to the same end. Of simultaneous uses, one succeeds."""
    link = find(session, purpose, token)
    alike = delete(Link).where(
        Link.purpose == purpose, Link.member_id == link.member_id, Link.user_id == link.user_id
    )
    if link.token_hash not in session.scalars(alike.returning(Link.token_hash)).all():
        raise DeadLink
    return link
