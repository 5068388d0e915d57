"""Which columns give the time of submission. A time read too early or too late changes a grade."""

from datetime import datetime

import pytest

from tests.sheets.lab import Lab, as_workbook, troubles

ONE = "[7; 14; 8]"


def times(report):
    return [row[3][:16] for row in report.rows("en")]


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("Submit date,Submit time", "2030-03-25,23:00"),
        ("Fecha,Hora de finalización", "2030-03-25,23:00"),
        ("Time,Date", "11 PM,2030-03-25"),
        ("Fecha,Hora", "25/03/2030,23h00"),
        ("Time spent,Date,Hour sent", "0:24,2030-03-25,23:00"),
        ("Completed (UTC-3)", "2030-03-25 19:00"),
        ("Timestamp GMT+05:30", "2030-03-26 03:30"),
        ("submitted_utc", "2030-03-25 22:00"),
        ("Submitted,Completed", "2030-03-25 23:00,2030-03-25 23:00"),
    ],
)
def test_the_hour_and_the_zone_are_found_wherever_they_are(lab, header, cells):
    assert times(lab.preview(f"id,P1,{header}\na17,{ONE},{cells}")) == ["2030-03-25 23:00"]


def test_an_hour_that_cannot_be_read_is_reported_and_not_dropped(lab):
    ((_, message),) = troubles(lab.preview(f"id,P1,Date,Time\na17,{ONE},2030-03-25,23.5"))
    assert "not a date and time" in message


@pytest.mark.parametrize("header", ["Fecha de entrega,Fecha de envío", "Date,Received"])
def test_two_columns_that_could_be_the_time_are_asked_about(lab, header):
    file = f"id,P1,{header}\na17,{ONE},2030-03-20 23:59,2030-03-25 23:00"
    assert "which is the time" in lab.questions(file)
    assert times(lab.preview(file, columns={"D": "time"})) == ["2030-03-25 23:00"]


@pytest.mark.parametrize(
    ("stored", "left", "swapped"),
    [
        ("2030-05-03 09:00", "15/03/2030 9:00", True),
        ("2030-05-03 09:00", "3/15/2030 9:00", True),
        ("2030-03-05 09:00", "15/03/2030 9:00", False),
    ],
)
def test_dates_that_a_spreadsheet_of_another_locale_swapped(lab, stored, left, swapped):
    cell = datetime.fromisoformat(stored)
    rows = [["id", "Name", "P1", "Timestamp"], ["a17", "Ñ", ONE, cell], ["b22", "", ONE, left]]
    report = lab.preview(as_workbook(rows))
    assert times(report) == ["2030-03-05 09:00", "2030-03-15 09:00"]
    assert any("swapped" in str(note) for note in report.notes()) == swapped


def test_a_correction_of_the_time_alone_says_so(previews):
    lab = Lab(previews, code="retimed")
    lab.store(f"id,P1,Submitted\na17,{ONE},2030-03-25 23:00")
    ((_, message),) = troubles(lab.preview(f"id,P1,Submitted\na17,{ONE},2030-03-24 23:00"))
    assert "another time" in message
