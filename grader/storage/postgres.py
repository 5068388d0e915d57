"""PostgreSQL through psycopg, which is an optional dependency."""

import math
import selectors
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, cast

import psycopg
from psycopg import IsolationLevel, errors
from sqlalchemy import URL, Connection, create_engine, event, exc, func, select
from sqlalchemy.pool import ConnectionPoolEntry

from grader.storage.backend import json_text, json_value

_MIGRATION_LOCK = 0x6772_6164_6572  # "grader"
_TRUSTED_SECONDS = 1.0  # a connection used this recently, and silent since, is taken to be alive
_Selector = getattr(selectors, "PollSelector", selectors.SelectSelector)  # Windows has no poll
_OTHER_GRADERS = """
    SELECT count(*) FROM pg_stat_activity
    WHERE datname = current_database() AND pid <> pg_backend_pid()
    AND application_name = current_setting('application_name')
"""


class Postgres:
    def __init__(self, url: URL, timeout: float) -> None:
        self.name = url.set(drivername="postgresql", query={}).render_as_string(hide_password=True)
        self._timeout = timeout
        defaults = {
            "application_name": "grader",
            "client_encoding": "utf8",
            "connect_timeout": str(math.ceil(timeout)),
            # Without these, a server that vanishes holds a request for a quarter of an hour.
            "keepalives_idle": "10",
            "keepalives_interval": "5",
            "tcp_user_timeout": "30000",
        }
        self.engine = create_engine(
            url.set(drivername="postgresql+psycopg", query={**defaults, **url.query}),
            # No overflow: such connections close at once, and take their prepared plans with them.
            pool_size=10,
            max_overflow=0,
            pool_timeout=timeout,
            pool_use_lifo=True,
            hide_parameters=True,
            json_serializer=json_text,
            json_deserializer=json_value,
        )
        event.listen(self.engine, "do_connect", self._connect)
        event.listen(self.engine, "checkout", _check_alive)

    def _connect(
        self, _dialect: object, _record: object, _args: object, options: dict[str, Any]
    ) -> psycopg.Connection[Any]:
        try:
            driver = psycopg.connect(**options)
        except psycopg.ProgrammingError as error:  # an option in the URL that it does not know
            raise psycopg.OperationalError(str(error)) from None
        driver.execute("SELECT set_config('lock_timeout', %s, false)", [f"{self._timeout}s"])
        # An acknowledged attempt must be on disk, whatever the server's default.
        driver.execute(
            "SELECT set_config('synchronous_commit', 'on', false)"
            " WHERE current_setting('synchronous_commit') = 'off'"
        )
        driver.commit()
        return driver

    def prepare(self) -> None:
        """The administrator has created the database."""

    @contextmanager
    def _transaction(self, level: IsolationLevel, read_only: bool | None) -> Iterator[Connection]:
        with self.engine.begin() as connection:
            # psycopg sends both with its BEGIN, so they cost no round trip.
            driver = _driver(connection)
            if (driver.isolation_level, driver.read_only) != (level, read_only):
                driver.isolation_level = level
                driver.read_only = read_only
            yield connection

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        with self._transaction(IsolationLevel.REPEATABLE_READ, read_only=True) as connection:
            yield connection

    @contextmanager
    def reading_once(self) -> Iterator[Connection]:
        with self.engine.connect() as connection, _no_transaction(_driver(connection)):
            yield connection

    @contextmanager
    def writing(self) -> Iterator[Connection]:
        # Each statement must see what the last holder of a row lock committed.
        # Asking for READ WRITE would overrule an administrator who has made it read-only.
        try:
            with self._transaction(IsolationLevel.READ_COMMITTED, read_only=None) as connection:
                yield connection
        except (exc.DBAPIError, psycopg.Error) as error:
            cause = getattr(error, "orig", error)
            if not isinstance(cause, errors.ReadOnlySqlTransaction):
                raise
            # These connections may stay read-only for good: new ones find the mended server.
            self.close()
            raise psycopg.OperationalError(str(cause)) from error

    @contextmanager
    def migrating(self) -> Iterator[Connection]:
        with self.writing() as connection:
            connection.exec_driver_sql("SET LOCAL lock_timeout = '1h'")
            connection.execute(select(func.pg_advisory_xact_lock(_MIGRATION_LOCK)))
            yield connection

    def is_outage(self, error: BaseException) -> bool:
        if isinstance(error, errors.ProgramLimitExceeded):  # trying again would not help
            return False
        return isinstance(
            error,
            psycopg.OperationalError
            | psycopg.InterfaceError
            | errors.FeatureNotSupported
            | errors.InsufficientPrivilege,
        )

    def is_busy(self, error: BaseException) -> bool:
        return isinstance(error, errors.LockNotAvailable | errors.DeadlockDetected)

    def scrub(self) -> None:
        """The files and the log are the administrator's, and PostgreSQL reuses them in time."""

    def in_use(self) -> bool:
        self.close()
        for _ in range(10):  # a connection is listed for a moment after it has closed
            with self.reading() as connection:
                if not connection.exec_driver_sql(_OTHER_GRADERS).scalar():
                    return False
            time.sleep(0.1)
        return True

    def close(self) -> None:
        self.engine.dispose()


def _driver(connection: Connection) -> psycopg.Connection[Any]:
    return cast(psycopg.Connection[Any], connection.connection.dbapi_connection)


@contextmanager
def _no_transaction(driver: psycopg.Connection[Any]) -> Iterator[None]:
    driver.autocommit = True
    try:
        yield
    finally:
        if not driver.closed:
            driver.autocommit = False


def _check_alive(driver: psycopg.Connection[Any], entry: ConnectionPoolEntry, _: object) -> None:
    """Replaces a dead connection before it is used, so a restart costs no request afterwards.

    SQLAlchemy's `pool_pre_ping` would add a round trip to every transaction. A server that stops
    closes its end, which shows without asking; only one that vanishes has to be asked.
    """
    now = time.monotonic()
    last_used, entry.info["used"] = entry.info.get("used", now), now
    try:
        with _Selector() as selector:
            selector.register(driver.fileno(), selectors.EVENT_READ)
            suspect = now - last_used > _TRUSTED_SECONDS or selector.select(0)
        if suspect:
            with _no_transaction(driver):
                driver.execute("")
    except psycopg.Error as error:
        raise exc.InvalidatePoolError(str(error)) from error
