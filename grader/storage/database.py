"""The database as use cases see it: a transaction that reads, or one that writes."""

import logging
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from importlib.util import find_spec
from pathlib import Path

from sqlalchemy import Connection, exc, make_url
from sqlalchemy.orm import Session

from grader.language import Message, UserError
from grader.settings import Settings, SettingsError
from grader.storage import schema
from grader.storage.backend import Backend
from grader.storage.sqlite import Sqlite
from grader.storage.sqlite_files import backup_name

log = logging.getLogger(__name__)


class DatabaseUnavailable(UserError):
    """The database is locked, down or full. The message is for staff: it names the server."""


class DatabaseBusy(DatabaseUnavailable):
    """The wait for a lock or a connection ran out. Nothing was stored."""


class Database:
    """Safe to share between threads. Made by `open_database`, which also checks the schema."""

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.backend = _backend(settings)
        self.engine = self.backend.engine

    def reading(self) -> AbstractContextManager[Session]:
        """Sees one moment of the database, and never waits for a writer."""
        return self._session(self.backend.reading())

    def reading_once(self) -> AbstractContextManager[Session]:
        """For a single query, which sees one moment by itself: it spares BEGIN and COMMIT."""
        return self._session(self.backend.reading_once())

    def writing(self) -> AbstractContextManager[Session]:
        """Commits when the block ends, and stores nothing if it raises.

        On SQLite it is the only writer, so keep slow work outside. On PostgreSQL, lock the rows
        that a decision rests on with `with_for_update`.
        """
        return self._session(self.backend.writing())

    @contextmanager
    def erasing(self) -> Iterator[Session]:
        """As `writing`, and then clears what was deleted out of the database's own files."""
        with self.writing() as session:
            yield session
        self.backend.scrub()

    @contextmanager
    def _session(self, transaction: AbstractContextManager[Connection]) -> Iterator[Session]:
        with (
            reporting_outages(self.backend),
            transaction as connection,
            Session(connection, expire_on_commit=False) as session,
        ):
            yield session
            session.flush()

    def answers(self) -> bool:
        """Whether it can be read, and has not been upgraded by a newer server."""
        try:
            with self.reading() as session:
                return schema.revision(session.connection()) == schema.revisions()[-1]
        except DatabaseUnavailable:
            return False

    def close(self) -> None:
        """Drops every connection, as is needed before a fork. They come back on the next use."""
        self.backend.close()


@contextmanager
def reporting_outages(backend: Backend) -> Iterator[None]:
    """Turns the driver's word for locked, down or full into `DatabaseUnavailable`."""
    try:
        yield
    except Exception as error:
        cause = (error.orig if isinstance(error, exc.DBAPIError) else None) or error
        busy = isinstance(error, exc.TimeoutError) or backend.is_busy(cause)
        if not (busy or backend.is_outage(cause)):
            raise
        reason = str(cause).partition("\n")[0].rstrip(".")
        log.info("Database unavailable: %s", reason)
        raise (DatabaseBusy if busy else DatabaseUnavailable)(
            Message(
                "The database {name} cannot be used just now: {reason}. Check that it is "
                "running, writable and has free space, then try again.",
                name=backend.name,
                reason=reason,
            )
        ) from error


def open_database(settings: Settings) -> Database:
    """Connects, creating or upgrading the schema if need be."""
    db = Database(settings)
    try:
        with reporting_outages(db.backend):
            db.backend.prepare()
            _bring_up_to_date(db)
    except BaseException:
        db.close()
        raise
    return db


def _bring_up_to_date(db: Database) -> None:
    newest = schema.revisions()[-1]
    with db.backend.reading() as connection:
        if schema.checked_revision(connection, db.backend.name) == newest:
            return
    with db.backend.migrating() as connection:
        # Another server may have done the work while this one waited for the lock.
        found = schema.checked_revision(connection, db.backend.name)
        if found == newest:
            return
        if found and isinstance(db.backend, Sqlite):
            backup = db.settings.private_folder("backups") / backup_name(f"before-upgrade-{found}")
            db.backend.copy_to(backup)
            log.warning("Backed up the database to %s before upgrading it", backup)
        schema.migrate(connection)
    log.info("Migrated the database from schema %s to %s", found or "none", newest)


def _backend(settings: Settings) -> Backend:
    if settings.database_url is None:
        return Sqlite(settings.private_folder() / "grader.sqlite3", settings.database_timeout)
    try:
        url = make_url(settings.database_url)
    except (exc.ArgumentError, ValueError):
        raise _unusable_url() from None
    kind = url.get_backend_name()
    if kind == "sqlite" and url.database and url.database != ":memory:":
        return Sqlite(Path(url.database).absolute(), settings.database_timeout)
    if kind not in ("postgresql", "postgres") or "@" in f"{url.host}{url.database}":
        raise _unusable_url()
    if find_spec("psycopg") is None:
        raise SettingsError(
            Message('PostgreSQL needs its driver. Install it with: pip install "psycopg[binary]"')
        )
    from grader.storage.postgres import Postgres

    return Postgres(url, settings.database_timeout)


def _unusable_url() -> SettingsError:
    # The text itself is not repeated, because it may hold a password.
    return SettingsError(
        Message(
            "The database URL is not understood. Write it as postgresql://user:password@host/name "
            "(an @ in the password as %40), or leave GRADER_DATABASE_URL unset to use SQLite."
        )
    )
