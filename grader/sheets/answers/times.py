"""Submission times as platforms and spreadsheets write them."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from datetime import UTC, date, datetime, time, timedelta, timezone, tzinfo
from enum import StrEnum
from functools import cache
from zoneinfo import ZoneInfo

from grader.course.local_time import YEARS
from grader.sheets.cells import DateCell
from grader.sheets.headers import plain

_STORED = re.compile(r"(\d{4})-(\d\d)-(\d\d)")
_ANY_ZONE = ZoneInfo("UTC")


class DateOrder(StrEnum):
    DAY_FIRST = "day-first"
    MONTH_FIRST = "month-first"


_LOCALES = ("en", "es", "ca", "gl", "pt", "fr", "de", "it")
# The abbreviations that Google Forms writes in place of an offset.
_ZONES = {
    "z": 0, "utc": 0, "gmt": 0, "wet": 0, "west": 1, "cet": 1, "cest": 2, "eet": 2, "eest": 3,
    "ast": -4, "adt": -3, "est": -5, "edt": -4, "cst": -6, "cdt": -5, "mst": -7, "mdt": -6,
    "pst": -8, "pdt": -7, "akst": -9, "akdt": -8, "hst": -10, "art": -3, "cot": -5, "pet": -5,
    "clt": -4, "clst": -3, "uyt": -3, "bot": -4, "ect": -5, "vet": -4, "brt": -3, "pyt": -3,
    "bst": 1, "mez": 1, "mesz": 2, "aest": 10, "aedt": 11, "nzst": 12, "nzdt": 13,
}  # fmt: skip
_CLOCK = re.compile(
    r"(?P<hour>\d\d?):(?P<minute>\d\d)(?::(?P<second>\d\d)(?:[.,]\d+)?)?"
    r"(?: ?(?P<half>[ap])\.? ?m\b\.?| ?(?:h|hs|hrs|horas|uhr)\b\.?)?,? ?(?P<zone>[a-z]{1,5})?"
    r" ?(?:(?P<sign>[-+])(?P<hours>\d\d?)(?::?(?P<minutes>\d\d))?)?$"
)
_HOUR_MARK = re.compile(r"(?<![\d:./-])(\d\d?) ?h ?(?=\d\d\b)")  # 23h10
_WHOLE_HOUR = re.compile(r"(?<![\d:./-])(\d\d?)(?= ?(?:[ap]\.? ?m|hs?)\b)")  # 11 PM
_HEADER_ZONE = re.compile(r"(?<![a-z])(?:utc|gmt) ?(?:([-+]) ?([01]?\d)(?::?([0-5]\d))?)?\W*$")
_YEAR_LAST = re.compile(r"(?<![\d:./-])(\d\d?)[-/.](\d\d?)[-/.](\d{4}|\d\d)(?!\d)")
_SERIAL = re.compile(r"\d{5}(?:[.,]\d+)?")
_UNIX = re.compile(r"(\d{10})(?:\d{3})?")
_SERIAL_EPOCH = date(1899, 12, 30)


def possible_orders(cells: Iterable[str]) -> set[DateOrder]:
    """The orders that suit a whole column. Two means that it matters and nothing settles it."""
    pairs = {(int(m[1]), int(m[2])) for cell in cells if (m := _YEAR_LAST.search(cell[:100]))}
    orders = set(DateOrder)
    if any(first > 12 >= second for first, second in pairs):
        orders.discard(DateOrder.MONTH_FIRST)
    if any(second > 12 >= first for first, second in pairs):
        orders.discard(DateOrder.DAY_FIRST)
    matters = any(first != second and min(first, second) <= 12 for first, second in pairs)
    return orders if matters else {DateOrder.DAY_FIRST}


def depends_on_order(cell: str) -> bool:
    found = _YEAR_LAST.search(cell[:100])
    return found is not None and int(found[1]) != int(found[2])


def read_time(cell: str, order: DateOrder, zone: tzinfo) -> datetime | None:
    """The instant, or None if the text is not one.

    Whatever is left open is settled in the student's favour: a date alone is the start of that
    day, and an hour that the clocks repeat is its first passing.
    """
    text = _tidy(cell)
    try:
        if _SERIAL.fullmatch(text):
            seconds = round(float(text.replace(",", ".")) * 86400)
            moment = datetime.combine(_SERIAL_EPOCH, time(), zone) + timedelta(seconds=seconds)
        elif unix := _UNIX.fullmatch(text):
            moment = datetime.fromtimestamp(int(unix[1]), UTC)
        elif clock := _CLOCK.search(text):
            wall = datetime.combine(_date(text[: clock.start()], order), _clock(clock))
            moment = wall.replace(tzinfo=_zone(clock, wall, zone))
        else:
            moment = datetime.combine(_date(text, order), time(), zone)
    except (ValueError, KeyError, OverflowError):
        return None
    return moment.astimezone(UTC) if moment.year in YEARS else None


def is_time(cell: str) -> bool:
    return any(read_time(cell, order, ZoneInfo("UTC")) for order in DateOrder)


def has_clock(cell: str) -> bool:
    return ":" in cell or ":" in _tidy(cell) or bool(re.fullmatch(r"\d{5}[.,]\d+", cell.strip()))


def is_clock(cell: str) -> bool:
    """An hour with no date."""
    return _CLOCK.fullmatch(_tidy(cell)) is not None


def zone_in_header(header: str) -> tzinfo | None:
    """As in "Completed (UTC-3)"."""
    if not (found := _HEADER_ZONE.search(_tidy(header))):
        return None
    return _offset(*found.groups()) if found[1] else UTC


def _tidy(cell: str) -> str:
    text = " ".join(unicodedata.normalize("NFKC", cell[:100]).casefold().replace("−", "-").split())
    return text if ":" in text else _WHOLE_HOUR.sub(r"\1:00", _HOUR_MARK.sub(r"\1:", text))


def _date(text: str, order: DateOrder) -> date:
    numbers = re.findall(r"\d+", text)
    year_first = bool(numbers) and len(numbers[0]) == 4
    if len(numbers) == 2:
        words, months = re.findall(r"[a-z]+", plain(text)), _months()
        # The last, because in "mar, 3 feb" the first is a Tuesday.
        (month,) = [months[word] for word in words if word in months][-1:]
        day, year = reversed(numbers) if year_first else numbers
        return date(_year(year), month, int(day))
    if year_first:
        year, second, day = numbers
        return date(int(year), int(second), int(day))
    first, second, year = numbers
    day, other = (first, second) if order is DateOrder.DAY_FIRST else (second, first)
    if not _YEAR_LAST.search(text):
        raise ValueError(text)
    return date(_year(year), int(other), int(day))


@cache
def _months() -> dict[str, int]:
    from babel.dates import get_month_names

    return {"sep": 9, "setiembre": 9} | {
        plain(name): number
        for locale in _LOCALES
        for width in ("wide", "abbreviated")
        for number, name in get_month_names(width, "stand-alone", locale).items()
    }


def _year(digits: str) -> int:
    return int(digits[:5]) + (2000 if len(digits) == 2 else 0)


def _clock(found: re.Match[str]) -> time:
    hour = int(found["hour"])
    if found["half"] and hour <= 12:
        hour = hour % 12 + (12 if found["half"] == "p" else 0)
    return time(hour, int(found["minute"]), int(found["second"] or 0))


def _zone(found: re.Match[str], wall: datetime, course: tzinfo) -> tzinfo:
    if found["sign"]:
        return _offset(found["sign"], found["hours"], found["minutes"])
    # An abbreviation can belong to several zones; the course's own has the first claim.
    if found["zone"] in (None, (course.tzname(wall) or "").casefold()):
        return course
    return timezone(timedelta(hours=_ZONES[found["zone"]]))


def _offset(sign: str, hours: str, minutes: str | None) -> tzinfo:
    offset = timedelta(hours=int(hours), minutes=int(minutes or 0))
    return timezone(offset if sign == "+" else -offset)


def swapped_back(cell: str) -> str:
    return _STORED.sub(r"\1-\3-\2", cell) if isinstance(cell, DateCell) else cell


def are_swapped(cells: Sequence[str]) -> bool:
    """Whether a spreadsheet of another locale stored these with the day and the month swapped.

    Opening a day-first file, English Excel makes 05/03 the third of May and leaves 15/03 as text.
    That leftover text is the only sign of what happened.
    """
    stored = {cell for cell in cells if isinstance(cell, DateCell) and _STORED.match(cell)}
    left = {cell for cell in cells if depends_on_order(cell)} if stored else set()
    readings = [_instants(left, order) for order in DateOrder]
    if not left or all(readings):  # a spreadsheet leaves only what it cannot read its own way
        return False
    certain = max(readings, key=len)
    as_stored, restored = _instants(stored), _instants(set(map(swapped_back, stored)))
    if not certain or not restored or len(restored) != len(as_stored):
        return False
    return _spread(certain + restored) < _spread(certain + as_stored)


def _instants(cells: Iterable[str], order: DateOrder = DateOrder.DAY_FIRST) -> list[float]:
    return [at.timestamp() for cell in cells if (at := read_time(cell, order, _ANY_ZONE))]


def _spread(instants: Sequence[float]) -> float:
    """Answers to one set come within days of each other, and swapping scatters them over months."""
    middle = sorted(instants)[len(instants) // 2]
    return sum(abs(instant - middle) for instant in instants)
