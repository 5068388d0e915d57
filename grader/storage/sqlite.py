"""SQLite in WAL mode, with every commit synced to disk."""

import logging
import shutil
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, cast
from weakref import WeakSet

from sqlalchemy import Connection, QueuePool, create_engine, event

from grader.language import Message, UserError
from grader.storage.backend import json_text, json_value
from grader.storage.sqlite_files import copy_file, primary_code, settle
from grader.storage.writer_queue import NoTurn, WriterQueue

log = logging.getLogger(__name__)

_MIGRATION_WAIT = 3600.0
_OUTAGES = {
    sqlite3.SQLITE_BUSY,
    sqlite3.SQLITE_CANTOPEN,
    sqlite3.SQLITE_CORRUPT,
    sqlite3.SQLITE_FULL,
    sqlite3.SQLITE_IOERR,
    sqlite3.SQLITE_LOCKED,
    sqlite3.SQLITE_NOMEM,
    sqlite3.SQLITE_NOTADB,
    sqlite3.SQLITE_PERM,
    sqlite3.SQLITE_PROTOCOL,
    sqlite3.SQLITE_READONLY,
}


class _Connection(sqlite3.Connection):
    """Knows its cursors. One left half read would pin the connection to an old moment."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._cursors: WeakSet[sqlite3.Cursor] = WeakSet()

    def cursor(self) -> sqlite3.Cursor:  # type: ignore[override]
        self._cursors.add(cursor := super().cursor())
        return cursor

    def close_cursors(self) -> None:
        while self._cursors:
            self._cursors.pop().close()


class Sqlite:
    def __init__(self, path: Path, timeout: float) -> None:
        self.path = path
        self.name = str(path)
        self._timeout = timeout
        self._notice = Path(f"{path}-moved")
        self._unscrubbed = Path(f"{path}-unscrubbed")  # exists while the log may hold erased rows
        self._writers = WriterQueue(path)
        self.engine = create_engine(
            "sqlite://",
            creator=self.connect,
            poolclass=QueuePool,
            pool_size=16,
            max_overflow=-1,
            pool_use_lifo=True,  # the last connection used has the warmest page cache
            hide_parameters=True,
            json_serializer=json_text,
            json_deserializer=json_value,
        )
        event.listen(self.engine, "reset", lambda driver, *_: driver.close_cursors())

    def connect(self) -> sqlite3.Connection:
        """A driver connection that begins no transaction by itself."""
        connection = sqlite3.connect(
            # mode=rw: a file that has gone missing is an outage, not a new empty database.
            f"{self.path.as_uri()}?mode=rw",
            uri=True,
            timeout=self._timeout,
            isolation_level=None,
            check_same_thread=False,
            factory=_Connection,
        )
        try:
            connection.executescript(
                "PRAGMA synchronous = FULL;"
                "PRAGMA fullfsync = ON;"  # macOS does not reach the disk without it
                "PRAGMA foreign_keys = ON;"
                "PRAGMA secure_delete = ON;"  # an erased student leaves no trace in free pages
                "PRAGMA journal_size_limit = 67108864;"
            )
        except sqlite3.Error:
            connection.close()
            raise
        return connection

    def refuse_if_retired(self) -> None:
        if self._notice.exists():
            raise UserError(
                Message(
                    "This installation has moved to {name}. Set GRADER_DATABASE_URL to that "
                    "database. To go back to the data as they were before the move, delete {path}.",
                    name=self._notice.read_text(encoding="utf-8").strip(),
                    path=self._notice,
                )
            )

    def prepare(self) -> None:
        self.refuse_if_retired()
        if self.path.exists():
            with closing(self.connect()) as connection:
                if connection.execute("PRAGMA journal_mode").fetchone() == ("wal",):
                    return
        # Two processes that change the journal mode at once fail without waiting.
        with self._writers.turn(_MIGRATION_WAIT):
            self.path.touch(mode=0o600)  # SQLite gives its side files the same mode
            with closing(self.connect()) as connection:
                connection.execute("PRAGMA journal_mode = WAL")

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        with self.engine.connect() as connection:
            connection.begin()
            _driver(connection).execute("BEGIN")
            yield connection

    def reading_once(self) -> Connection:
        return self.engine.connect()

    @contextmanager
    def writing(self) -> Iterator[Connection]:
        with self.engine.connect() as connection, self._writers.turn(self._timeout):
            with connection.begin():
                # Locking first means that what a use case has read still holds when it writes.
                _driver(connection).execute("BEGIN IMMEDIATE")
                yield connection
            if self._unscrubbed.exists():
                self._empty_log(patience=0)

    def scrub(self) -> None:
        try:
            with self._writers.turn(self._timeout), closing(self.connect()) as connection:
                # Rows that once moved between pages left copies, which no deletion overwrites.
                connection.execute("VACUUM")
        except (NoTurn, sqlite3.Error, OSError) as error:
            log.warning("The database file could not be rewritten after an erasure: %s", error)
        with suppress(NoTurn, OSError):
            self._unscrubbed.touch(mode=0o600)
            with self._writers.turn(self._timeout):
                self._empty_log(patience=self._timeout / 2)  # other writers are waiting

    def _empty_log(self, patience: float) -> None:
        """A reader of an earlier moment prevents it. Then the next writer tries."""
        with suppress(sqlite3.Error, OSError), closing(self.connect()) as connection:
            connection.execute(f"PRAGMA busy_timeout = {1000 * patience:.0f}")
            blocked, _, _ = connection.execute("PRAGMA wal_checkpoint(TRUNCATE)").fetchone()
            if not blocked:
                self._unscrubbed.unlink()

    @contextmanager
    def migrating(self) -> Iterator[Connection]:
        with self.engine.connect() as connection, self._writers.turn(_MIGRATION_WAIT):
            driver = _driver(connection)
            connection.detach()  # never back into the pool with its foreign keys off
            # SQLite alters a table by dropping it, which would cascade to its children's rows.
            driver.execute("PRAGMA foreign_keys = OFF")
            with connection.begin():
                driver.execute("BEGIN IMMEDIATE")
                yield connection
                if orphan := driver.execute("PRAGMA foreign_key_check").fetchone():
                    raise sqlite3.IntegrityError(f"A row of {orphan[0]} has lost its parent.")

    def is_outage(self, error: BaseException) -> bool:
        return isinstance(error, NoTurn) or primary_code(error) in _OUTAGES

    def is_busy(self, error: BaseException) -> bool:
        return isinstance(error, NoTurn) or primary_code(error) == sqlite3.SQLITE_BUSY

    def in_use(self) -> bool:
        self.close()
        try:
            with closing(self.connect()) as connection:
                # In WAL mode even an idle connection stands in the way of this lock.
                connection.executescript(
                    "PRAGMA busy_timeout = 1000; PRAGMA locking_mode = EXCLUSIVE; BEGIN EXCLUSIVE"
                )
        except sqlite3.DatabaseError as error:  # a missing or damaged file is not in use
            return self.is_busy(error)
        return False

    def close(self) -> None:
        self.engine.dispose()

    def copy_to(self, path: Path) -> None:
        with TemporaryDirectory(prefix=".draft-", dir=path.parent) as folder:
            copy_file(self.path, Path(folder) / path.name)
            settle(Path(folder) / path.name, path)

    def retire(self, successor: str) -> None:
        """From now on the file refuses to be opened, and names the database to use."""
        self._notice.write_text(f"{successor}\n", encoding="utf-8")

    def set_aside(self, path: Path | None) -> None:
        """Moves the file to `path`, unread as it may be damaged. With None it is deleted."""
        self.close()
        for suffix in ("", "-wal", "-shm"):  # a log left behind would corrupt the next file
            part = Path(f"{self.path}{suffix}")
            if path and part.exists():
                shutil.move(part, f"{path}{suffix}")
            part.unlink(missing_ok=True)
        self._notice.unlink(missing_ok=True)


def _driver(connection: Connection) -> sqlite3.Connection:
    return cast(sqlite3.Connection, connection.connection.dbapi_connection)
