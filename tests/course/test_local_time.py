from datetime import UTC, datetime, timedelta

import pytest

from grader.course.local_time import read_wall_time, wall_text
from grader.errors import Refused


@pytest.mark.parametrize(
    ("zone", "wall", "utc"),
    [
        ("Europe/Madrid", "2025-03-29T23:59", "2025-03-29T22:59"),
        ("Europe/Madrid", "2025-03-30T01:59", "2025-03-30T00:59"),
        ("Europe/Madrid", "2025-03-30T03:00", "2025-03-30T01:00"),
        ("Europe/Madrid", "2025-10-26T01:59", "2025-10-25T23:59"),
        ("Europe/Madrid", "2025-10-26T03:00", "2025-10-26T02:00"),
        ("America/Santiago", "2025-04-06T00:00", "2025-04-06T04:00"),
        ("Asia/Kathmandu", "2025-01-01T00:00", "2024-12-31T18:15"),
    ],
)
def test_a_wall_time_uses_the_offset_of_its_own_day(zone, wall, utc):
    instant = read_wall_time(wall, zone)
    assert instant == datetime.fromisoformat(utc).replace(tzinfo=UTC)
    assert wall_text(instant, zone) == wall


@pytest.mark.parametrize(
    ("zone", "wall", "cause"),
    [
        ("Europe/Madrid", "2025-03-30T02:30", "does not exist"),
        ("Europe/Madrid", "2025-10-26T02:30", "happens twice"),
        ("America/Santiago", "2025-09-07T00:00", "does not exist"),
        ("America/Santiago", "2025-04-05T23:59", "happens twice"),
        ("Australia/Lord_Howe", "2025-10-05T02:15", "does not exist"),
        ("Europe/Dublin", "2025-10-26T01:30", "happens twice"),
    ],
)
def test_a_skipped_or_repeated_time_is_not_guessed(zone, wall, cause):
    with pytest.raises(Refused, match=cause):
        read_wall_time(wall, zone)


@pytest.mark.parametrize("hours", [0, 1])
def test_an_untouched_field_keeps_its_instant_inside_a_repeated_hour(hours):
    stored = datetime(2025, 10, 26, 0, 30, 17, tzinfo=UTC) + timedelta(hours=hours)
    assert read_wall_time("2025-10-26T02:30", "Europe/Madrid", stored) == stored
    assert read_wall_time(" ", "Europe/Madrid", stored) is None


@pytest.mark.parametrize(
    "text",
    ["2030-03-15", "15/03/2030 23:59", "2030-02-30T10:00", "2030-03-15T10:00Z", "0001-01-01T00:00"],
)
def test_anything_but_a_plain_date_and_time_is_refused(text):
    with pytest.raises(Refused, match="Give a date and a time"):
        read_wall_time(text, "Asia/Tokyo")
