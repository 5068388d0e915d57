from datetime import datetime
from zoneinfo import ZoneInfo

import pytest
from babel.dates import format_datetime

from grader.sheets.answers.times import DateOrder, read_time

MADRID = ZoneInfo("Europe/Madrid")
EVENING = datetime(2030, 3, 5, 21, 7, tzinfo=MADRID)


def read(text, order=DateOrder.DAY_FIRST):
    return read_time(text, order, MADRID)


@pytest.mark.parametrize(
    "text",
    [
        "2030-03-05 21:07",
        "2030-03-05T20:07:00.000Z",
        "2030-03-05T17:07:00-03:00",
        "2030-03-05 20:07:00 UTC",
        "2030-03-05 15:07:00 -0500",
        "2030/03/05 9:07:00 PM GMT+1",
        "2030/03/06 1:37:00 AM GMT+5:30",
        "2030/03/05 9:07:00\u202fp.\xa0m. CET",
        "5 March 2030  9:07 PM",
        "Tuesday, March 5th, 2030, 9:07pm",
        "martes, 5 de marzo de 2030, 21:07",
        "mar, 5 mar 2030 21:07 hs",
        "5 de març de 2030 21:07",
        "05-Mar-30 21:07",
        "5/3/30 21:07",
        "05.03.2030 21:07 Uhr",
        "5 mars 2030 21h07",
        "47547,87986111",
        "1898971620",
    ],
)
def test_the_ways_to_write_one_instant(text):
    assert read(text) == EVENING


@pytest.mark.parametrize("locale", ["en_GB", "es", "es_MX", "es_AR", "ca", "pt", "fr", "de", "it"])
def test_every_month_as_each_locale_writes_it(locale):
    for month in range(1, 13):
        moment = EVENING.replace(month=month)
        for pattern in ("d MMMM y HH:mm", "EEE, d MMM y, HH:mm"):
            text = format_datetime(moment, pattern, MADRID, locale)
            assert read(text) == moment, text


def test_noon_and_midnight():
    hours = [read(f"3/5/2030 12:07 {half}", DateOrder.MONTH_FIRST) for half in ("AM", "PM")]
    assert hours == [EVENING.replace(hour=0), EVENING.replace(hour=12)]


def test_what_is_left_open_is_settled_in_the_students_favour():
    assert read("2030-03-05") == EVENING.replace(hour=0, minute=0)
    assert read("2030-10-27 02:30") == read("2030-10-27 00:30 UTC")  # the hour comes twice


@pytest.mark.parametrize(
    "text", ["soon", "21:07", "31/02/2030", "2030-03-05 25:00", "2030-03-05 21:07 XYZ", "5 March"]
)
def test_what_is_no_instant(text):
    assert read(text) is None


def test_a_number_too_long_for_a_day_is_no_instant():
    assert read(f"{10**22} March 2030") is None
