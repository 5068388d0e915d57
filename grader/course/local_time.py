"""Times as a course's wall clock shows them."""

from contextlib import suppress
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

from grader.errors import Refused
from grader.language import Message

YEARS = range(2000, 2200)


def wall_text(instant: datetime | None, zone: str) -> str:
    """The form a date and time field holds."""
    return f"{instant.astimezone(ZoneInfo(zone)):%Y-%m-%dT%H:%M}" if instant else ""


def read_wall_time(text: str, zone: str, current: datetime | None = None) -> datetime | None:
    """The one instant at which the zone's clocks show `text`, or None for a blank.

    `current` is what the field held. Sent back untouched it stays as it is, seconds and all,
    even inside a repeated hour.
    """
    text = text.strip()
    if text == wall_text(current, zone):
        return current
    if not text:
        return None
    wall = _parse(text)
    early, late = (wall.replace(tzinfo=ZoneInfo(zone), fold=fold) for fold in (0, 1))
    if early.utcoffset() == late.utcoffset():
        return early.astimezone(UTC)
    shown = f"{wall:%Y-%m-%d %H:%M}"
    if early.timestamp() > late.timestamp():
        raise Refused(
            Message(
                "{time} does not exist in {zone}: the clocks go forward that night and skip it. "
                "Choose a time before or after the change.",
                time=shown,
                zone=zone,
            )
        )
    raise Refused(
        Message(
            "{time} happens twice in {zone}: the clocks go back that night. "
            "Choose a time before or after the repeated hour.",
            time=shown,
            zone=zone,
        )
    )


def read_instant(written: object, zone: str) -> datetime | None:
    """From a file or a program. A time with no offset is on the zone's clock."""
    text = written.isoformat() if isinstance(written, datetime) else str(written)
    with suppress(ValueError):
        if (instant := datetime.fromisoformat(text)).tzinfo and instant.year in YEARS:
            return instant.astimezone(UTC)
    return read_wall_time(text, zone)


def shifted(instant: datetime, days: int, zone: str, new_zone: str) -> datetime:
    """The same time on the clock, `days` later. One that the clocks skip comes an hour later."""
    local = instant.astimezone(ZoneInfo(zone))
    moved = local + timedelta(days=days) if days else local  # a sum forgets which repeated hour
    return moved.replace(tzinfo=ZoneInfo(new_zone)).astimezone(UTC)


def _parse(text: str) -> datetime:
    try:
        wall = datetime.fromisoformat(text)
    except ValueError:
        wall = None
    # A bare date would silently mean the midnight that starts the day, not the one that ends it.
    if wall is None or ":" not in text or wall.tzinfo or wall.year not in YEARS:
        raise Refused(Message("Give a date and a time, such as 2030-03-15 23:59."))
    return wall
