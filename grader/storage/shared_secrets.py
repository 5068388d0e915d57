"""Generated secrets, the same for every server of an installation.

With SQLite they are owner-only files in the home. Servers that share PostgreSQL share no disk, so
there the database keeps them.
"""

import secrets
from collections.abc import Callable

from sqlalchemy.dialects.postgresql import insert

from grader.storage.database import Database
from grader.storage.models.installation import Secret


def shared_secret(db: Database, name: str, make: Callable[[], str]) -> str:
    """The secret of this name, from `make` the first time. Call it outside any transaction."""
    if db.engine.dialect.name == "sqlite":
        return db.settings.private_file(name, make)
    with db.reading() as session:
        if stored := session.get(Secret, name):
            return stored.value
    with db.writing() as session:
        session.execute(insert(Secret).values(name=name, value=make()).on_conflict_do_nothing())
        return session.get_one(Secret, name).value


def secret_key(db: Database) -> str:
    """Signs cookies and form tokens."""
    return shared_secret(db, "secret-key", lambda: secrets.token_hex(32))
