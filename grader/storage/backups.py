"""Backing up, restoring, and moving to PostgreSQL.

A backup is one SQLite file with the secrets inside, whichever database it came from, and it
restores to either. A move is therefore a backup and a restore.
"""

import shutil
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory

from sqlalchemy import Connection, delete, func, insert, select

from grader.language import Message, UserError
from grader.settings import Settings
from grader.storage import schema, transfer
from grader.storage.database import Database, DatabaseUnavailable, reporting_outages
from grader.storage.models import Base
from grader.storage.models.attempts import Attempt
from grader.storage.models.installation import Secret
from grader.storage.models.people import Course, User
from grader.storage.sqlite import Sqlite
from grader.storage.sqlite_files import backup_name, copy_file, settle


@dataclass(frozen=True)
class Contents:
    courses: int
    accounts: int
    attempts: int


@dataclass(frozen=True)
class Backup:
    path: Path
    contents: Contents


@dataclass(frozen=True)
class Restored:
    name: str  # of the database that now holds the data
    contents: Contents
    replaced: Path | None = None  # where what it held before is kept


def back_up(settings: Settings, path: Path | None = None) -> Backup:
    """Safe while serving. It never upgrades, so that it can come before an upgrade."""
    path = (path or settings.private_folder("backups")).absolute()
    if path.is_dir():
        path /= backup_name("grader")
    if path.exists():
        raise UserError(Message("{path} already exists. Choose another name.", path=path))
    if not path.parent.is_dir():
        raise UserError(Message("There is no folder {path}. Create it first.", path=path.parent))
    with (
        closing(Database(settings)) as db,
        _draft_in(path.parent) as draft,
        reporting_outages(draft),
    ):
        if isinstance(db.backend, Sqlite):
            _copy_sqlite(db.backend, draft)
            _pack_secrets(settings, draft)
        else:
            revision = _require_data(db)
            draft.prepare()
            with db.reading() as source, draft.migrating() as target:
                schema.migrate(target, revision)
                transfer.copy_rows(source.connection(), target)
        with draft.reading() as connection:
            contents = _contents(connection)
        draft.close()
        settle(draft.path, path)
    return Backup(path, contents)


def restore(settings: Settings, path: Path, overwrite: bool = False) -> Restored:
    """Puts a backup, from this release or an older one, in place of the database."""
    with closing(Database(settings)) as db:
        folder = db.backend.path.parent if isinstance(db.backend, Sqlite) else None
        with _draft_in(folder or settings.private_folder()) as draft:
            contents = _load(path, draft)
            _require_idle(db)
            occupied = _occupied(db)
            if occupied and not overwrite:
                raise UserError(
                    Message(
                        "The database {name} is not empty. Use an empty one, or add --replace: "
                        "what it holds is then kept among the backups.",
                        name=db.backend.name,
                    )
                )
            kept = (
                settings.private_folder("backups") / backup_name("replaced") if occupied else None
            )
            if isinstance(db.backend, Sqlite):
                _swap_file(db, db.backend, draft, kept)
            else:
                _refill(db, draft, kept)
        return Restored(db.backend.name, contents, kept)


def move_to_postgres(settings: Settings, url: str, overwrite: bool = False) -> Restored:
    """Copies a SQLite installation, and then retires its file so that no grade lands there."""
    destination = replace(settings, database_url=url)
    with closing(Database(settings)) as old, closing(Database(destination)) as new:
        if not isinstance(old.backend, Sqlite) or isinstance(new.backend, Sqlite):
            raise UserError(
                Message(
                    "A move goes from SQLite to PostgreSQL. Leave GRADER_DATABASE_URL unset, "
                    "and give the new database as postgresql://user:password@host/name."
                )
            )
        _require_data(old)
        _require_idle(old)
        # The lock keeps out a writer that starts meanwhile, whose work would be left behind.
        with old.writing(), _draft_in(settings.private_folder()) as draft:
            restored = restore(destination, back_up(settings, draft.path).path, overwrite)
            old.backend.retire(restored.name)
    return restored


@contextmanager
def _draft_in(folder: Path) -> Iterator[Sqlite]:
    with (
        TemporaryDirectory(prefix=".draft-", dir=folder) as private,
        closing(Sqlite(Path(private) / "draft.sqlite3", timeout=1)) as draft,
    ):
        yield draft


def _revision(db: Database) -> str | None:
    if isinstance(db.backend, Sqlite) and not db.backend.path.exists():
        return None
    with db.reading() as session:
        return schema.checked_revision(session.connection(), db.backend.name)


def _require_data(db: Database) -> str:
    revision = _revision(db)
    if revision is None:
        raise _nothing_in(db.backend.name)
    db.backend.prepare()  # refuses a file that a move has left behind
    return revision


def _copy_sqlite(file: Sqlite, draft: Sqlite) -> None:
    """Asks every question of the copy, as the original's disk may be full or read-only."""
    file.refuse_if_retired()
    if not file.path.exists():
        raise _nothing_in(file.name)
    with reporting_outages(file):
        copy_file(file.path, draft.path)
    with draft.reading() as connection:
        if schema.checked_revision(connection, file.name) is None:
            raise _nothing_in(file.name)


def _nothing_in(name: str) -> UserError:
    return UserError(
        Message(
            "There is nothing in {name} yet. Check GRADER_HOME and GRADER_DATABASE_URL.", name=name
        )
    )


def _contents(connection: Connection) -> Contents:
    counts = (select(func.count()).select_from(table) for table in (Course, User, Attempt))
    return Contents(*(connection.execute(count).scalar_one() for count in counts))


def _occupied(db: Database) -> bool:
    try:
        if _revision(db) is None:
            return False
        with db.reading() as session:
            return _contents(session.connection()) != Contents(0, 0, 0)
    except (DatabaseUnavailable, schema.SchemaError):
        if isinstance(db.backend, Sqlite):
            return True  # damaged, or from a newer release: the usual reasons to restore
        raise


def _require_idle(db: Database) -> None:
    with reporting_outages(db.backend):
        if db.backend.in_use():
            raise UserError(
                Message(
                    "The database {name} is in use. Stop every grader server first.",
                    name=db.backend.name,
                )
            )


def _load(path: Path, draft: Sqlite) -> Contents:
    """Checks and upgrades a copy of the backup before anything real is touched."""
    not_a_backup = UserError(
        Message(
            "{path} is not a backup, or is damaged. Give a file made by grader db backup.",
            path=path,
        )
    )
    with reporting_outages(draft):
        try:
            copy_file(path.absolute(), draft.path)
        except sqlite3.DatabaseError as error:
            if getattr(error, "sqlite_errorcode", None) == sqlite3.SQLITE_FULL:
                raise
            raise not_a_backup from error
        with draft.migrating() as connection:
            if schema.checked_revision(connection, str(path)) is None:
                raise not_a_backup
            schema.migrate(connection)
            return _contents(connection)


def _pack_secrets(settings: Settings, draft: Sqlite) -> None:
    with draft.writing() as connection:
        connection.execute(delete(Secret))
        for name, value in settings.private_files().items():
            connection.execute(insert(Secret).values(name=name, value=value))


def _swap_file(db: Database, file: Sqlite, draft: Sqlite, kept: Path | None) -> None:
    with reporting_outages(draft), draft.writing() as connection:
        secrets = dict(connection.execute(select(Secret.name, Secret.value)).all())
        connection.execute(delete(Secret))
    draft.close()
    if kept:
        with suppress(UserError):  # with its own secrets inside, so that the restore can be undone
            back_up(db.settings, kept)
    unread = kept if kept and not kept.exists() else None
    if unread:
        shutil.copytree(db.settings.private_folder("secrets"), f"{unread}-secrets")
    if secrets:  # a bare copy of a database file has none, and goes on with the home's
        db.settings.replace_private_files(secrets)
    file.set_aside(unread)
    settle(draft.path, file.path)


def _refill(db: Database, draft: Sqlite, kept: Path | None) -> None:
    if kept:
        back_up(db.settings, kept)
    with (
        reporting_outages(db.backend),
        db.backend.migrating() as target,
        draft.reading() as source,
    ):
        for name in [*Base.metadata.tables, "alembic_version"]:
            target.exec_driver_sql(f'DROP TABLE IF EXISTS "{name}" CASCADE')
        schema.migrate(target)
        transfer.copy_rows(source, target)
        target.exec_driver_sql("ANALYZE")  # or the first queries are planned for empty tables
