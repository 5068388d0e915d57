"""What SQLite and PostgreSQL each do in their own way."""

import json
import sys
from contextlib import AbstractContextManager
from typing import Any, Protocol

import msgspec
from sqlalchemy import Connection, Engine

_FINITE = {"Infinity": sys.float_info.max, "-Infinity": -sys.float_info.max, "NaN": None}
_encode = json.JSONEncoder(allow_nan=False, separators=(",", ":")).encode


def json_text(value: object) -> str:
    """Strict JSON. PostgreSQL refuses Infinity, and an overflowed pole must not lose an attempt."""
    try:
        return _encode(value)
    except ValueError:
        return _encode(json.loads(json.dumps(value), parse_constant=_FINITE.get))


def json_value(text: str | bytes) -> Any:
    """msgspec takes a fifth of the time, but refuses half a surrogate pair and NaN."""
    try:
        return msgspec.json.decode(text)
    except msgspec.DecodeError:
        return json.loads(text)


class Backend(Protocol):
    engine: Engine
    name: str  # where the data are, fit to print: it never holds a password

    def prepare(self) -> None:
        """Makes ready for the first connection."""

    def reading(self) -> AbstractContextManager[Connection]:
        """A transaction that sees one moment of the database."""

    def reading_once(self) -> AbstractContextManager[Connection]:
        """A connection outside any transaction."""

    def writing(self) -> AbstractContextManager[Connection]:
        """A transaction that is on disk once the block has ended."""

    def migrating(self) -> AbstractContextManager[Connection]:
        """A writing transaction that waits for, and then shuts out, any other of its kind."""

    def is_outage(self, error: BaseException) -> bool:
        """Whether a driver's error is the database's trouble rather than a fault in our query."""

    def is_busy(self, error: BaseException) -> bool:
        """Whether an outage is only someone else's lock."""

    def scrub(self) -> None:
        """Clears deleted rows out of the files, as far as it can. Never fails for an outage."""

    def in_use(self) -> bool:
        """Whether another grader process is connected."""

    def close(self) -> None:
        """Drops every connection. They are made again on the next use."""
