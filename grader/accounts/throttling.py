"""Slows down password guessing.

Tries are counted per account, never per address alone, so a class behind one address cannot be
locked out. A browser that has signed in to the account before has a count of its own, so a
classmate's guesses do not lock out the owner either.
"""

import math
from dataclasses import dataclass
from datetime import timedelta

from sqlalchemy import case, delete, literal
from sqlalchemy.dialects import postgresql, sqlite
from sqlalchemy.orm import Session

from grader import clock
from grader.accounts.tokens import digest
from grader.errors import Refused
from grader.language import plural
from grader.limits import MAX_PASSWORD_TRIES, MAX_PASSWORD_TRIES_PER_ACCOUNT, PASSWORD_TRY_MINUTES
from grader.storage.database import Database
from grader.storage.models.base import Instant
from grader.storage.models.people import Throttle
from grader.storage.purging import purge


class Throttled(Refused):
    pass


@dataclass(frozen=True, slots=True)
class Source:
    """Where a try comes from."""

    address: str
    known_browser: bool = False


def count_try(db: Database, login: str, source: Source) -> None:
    """Counts before the password is checked, so that guesses sent at once cannot slip past."""
    with db.writing() as session:
        for key, limit in _limits(login, source).items():
            tries, minutes_left = _count(session, key)
            if tries > limit:
                # Raising rolls the counts back: a refused try uses up nobody else's allowance.
                raise Throttled(
                    plural(
                        "Too many wrong passwords. Try again in {count} minute, or ask your "
                        "instructor for a reset link.",
                        "Too many wrong passwords. Try again in {count} minutes, or ask your "
                        "instructor for a reset link.",
                        minutes_left,
                    )
                )


def forgive(db: Database, login: str, source: Source) -> None:
    """After a right password. Also sweeps away old counts."""
    with db.writing() as session:
        for key in _limits(login, source):
            session.execute(delete(Throttle).where(Throttle.key_hash == key))
        purge(session, Throttle.key_hash, Throttle.expires_at <= clock.now())


def _limits(login: str, source: Source) -> dict[str, int]:
    # Hashed, because people type their password into the wrong box.
    if source.known_browser:
        return {digest(f"known\n{login}"): MAX_PASSWORD_TRIES}
    return {
        digest(f"from {source.address}\n{login}"): MAX_PASSWORD_TRIES,
        digest(f"anywhere\n{login}"): MAX_PASSWORD_TRIES_PER_ACCOUNT,
    }


def _count(session: Session, key: str) -> tuple[int, int]:
    now = clock.now()
    window_end = now + timedelta(minutes=PASSWORD_TRY_MINUTES)
    lapsed = Throttle.expires_at <= now
    on_sqlite = session.get_bind().dialect.name == "sqlite"
    insert = sqlite.insert(Throttle) if on_sqlite else postgresql.insert(Throttle)
    counted = insert.values(key_hash=key, tries=1, expires_at=window_end).on_conflict_do_update(
        index_elements=[Throttle.key_hash],
        set_={
            "tries": case((lapsed, 1), else_=Throttle.tries + 1),
            "expires_at": case((lapsed, literal(window_end, Instant)), else_=Throttle.expires_at),
        },
    )
    tries, ends = session.execute(counted.returning(Throttle.tries, Throttle.expires_at)).one()
    return tries, math.ceil((ends - now).total_seconds() / 60)
