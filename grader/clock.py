"""The one source of the time, so that deadlines never depend on a browser."""

from datetime import UTC, datetime


def now() -> datetime:
    return datetime.now(UTC)
