"""What cannot be known is asked or reported by line, and never guessed in silence."""

import datetime

import pytest

from grader.sheets.answers.times import DateOrder
from grader.sheets.cells import SheetError
from tests.sheets.lab import (
    CHAIN,
    IDS,
    VERDICTS,
    WIDE,
    Lab,
    as_workbook,
    troubles,
    verdicts,
)

ONE, TWO = "[7; 14; 8]", "[3.5; 1.5]"


def everyone(header, *cells):
    return [header.split(","), *([student, *cells] for student in IDS)]


@pytest.mark.parametrize(
    ("rows", "question", "columns"),
    [
        (everyone("id,Gain", ONE), "not clear which", {"Gain": "1"}),
        (everyone("id,Draft,Final,Other", ONE, ONE, TWO), "not clear", {"B": "ignore"}),
        (everyone("id,Problem 2", ONE), "right answers to problem 1 only", {"#2": "1"}),
        (
            everyone("id,Response 1,Response 2", "21", TWO),
            "Nothing in B",
            {"B": "ignore", "C": "2"},
        ),
        (
            [["id", "Problem 2", "Problem 2 again"], ["a17", TWO, ""]],
            "cannot all be",
            {"C": "ignore"},
        ),
        (everyone("id,Problem 1,Row and seat", ONE, "4, 12"), "not clear", {"C": "ignore"}),
        (everyone("id,Age,Gain", "21", "[1; 2]"), "not clear", {"age": "ignore", "C": "2"}),
        (everyone("id,problem,answer,respuesta", 1, ONE, ONE), "cannot all be", {"C": "answer"}),
        (
            everyone("id,Od,Do,P1", "2030-03-25 09:00", "2030-03-25 09:30", ONE),
            "which is the time of submission",
            {"Do": "time"},
        ),
    ],
)
def test_a_doubtful_column_is_asked_about_and_the_reply_settles_it(lab, rows, question, columns):
    assert question in lab.questions(rows)
    assert {verdict for *_, verdict in verdicts(lab.preview(rows, columns=columns))} <= {
        "correct",
        "incorrect",
    }


def test_a_file_without_students_or_answers_says_so(lab):
    assert "No column holds student ids" in lab.questions([["Name", "P1"], ["Ana", ONE]])
    assert "No column holds answers" in lab.questions(everyone("id,Name", "Ana"))


@pytest.mark.parametrize("rows", [WIDE[1:], [WIDE[1], WIDE[0], *WIDE[2:]]])
def test_a_students_row_is_never_taken_for_a_header_or_a_title(lab, rows):
    with pytest.raises(SheetError, match="Line 1 is a student's"):
        lab.batch(rows)


def test_a_known_word_among_the_answers_does_not_make_its_row_the_header(lab):
    rows = [["Kto", "Pierwsze", "Drugie", "Czy"], *([*row, "No"] for row in WIDE[1:])]
    assert verdicts(lab.preview(rows)) == VERDICTS


@pytest.mark.parametrize("mark", ["Q. 1 /1.00", "P. 1 /5,00", "F 1 /1,00"])
def test_moodles_grades_report_is_named_as_the_wrong_one(lab, mark):
    with pytest.raises(SheetError, match="Responses report"):
        lab.batch([["ID number", "Grade/10.00", mark], ["a17", "5.00", "1.00"]])


@pytest.mark.parametrize(
    ("columns", "cause"),
    [({"Z": "1"}, "No single column"), ({"B": "3"}, "no problem"), ({"B": "x"}, "not a role")],
)
def test_a_mapping_that_cannot_be_is_refused(lab, columns, cause):
    with pytest.raises(SheetError, match=cause):
        lab.batch(WIDE, columns=columns)


def test_the_order_of_dates_is_asked_unless_some_row_shows_it(lab):
    rows = [["Marca temporal", "Legajo", "P1"], ["05/03/2030 9:00", "a17", ONE]]

    def month(rows, **choices):
        return lab.preview(rows, **choices).graded[0][0].submitted_at.month

    assert "line 2" in lab.questions(rows)
    assert month(rows, dates=DateOrder.DAY_FIRST) == 3
    assert month(rows, dates=DateOrder.MONTH_FIRST) == 5
    assert month([*rows, ["05/13/2030 9:00", "b22", ONE]]) == 5
    assert lab.questions([*rows, ["05/13/2030", "b22", ONE], ["13/05/2030", "c05", ONE]])


@pytest.mark.parametrize(
    ("row", "advice"),
    [
        (["731", 1, ONE], "type 0731"),
        (["2.01903E+11", 1, ONE], "turned this id"),
        (["Núñez b22", 1, ONE], "If this is b22"),
        (["z99", 1, ONE], "not on the roster"),
        (["", 1, ONE], "names no student"),
        (["b22", 3, ONE], "no problem “3”"),
        (["b22", "", ONE], "no problem"),
        (["b22", 1, "01-feb"], "into the date"),
        (["b22", 1, "7/14/2008"], "into the date"),
        (["b22", 1, "#¿NOMBRE?"], "for a formula"),
        (["b22", 1, ONE, "25/25/2030"], "not a date and time"),
        (["b22", 1, ONE, "", "In progress"], "not handed in"),
        (["b22", 1, 7, "", "", 14], "more cells than the header"),
    ],
)
def test_a_bad_row_is_reported_with_its_repair_and_stops_no_other(lab, row, advice):
    header = ["student", "problem", "answer", "submitted", "state"]
    report = lab.preview([header, ["a17", 1, ONE, "2030-03-25 09:00"], row, ["c05", 2, TWO]])
    assert [verdict for *_, verdict in verdicts(report)] == ["correct", "error", "correct"]
    ((line, message),) = troubles(report)
    assert (line, advice in message) == (3, True), message


def test_what_a_workbook_turned_into_a_number_or_a_date_is_reported(lab):
    book = as_workbook([["id", "P1"], [731, ONE], ["a17", datetime.date(2008, 7, 14)]])
    zeros, date = troubles(lab.preview(book))
    assert "leading zeros" in zeros[1]
    assert "into the date" in date[1]


def test_an_address_makes_up_for_a_damaged_id_but_not_for_someone_elses(lab):
    report = lab.preview(f"id,email,P1\n731,0731@example.edu,{ONE}\na17,b22@example.edu,{ONE}")
    assert [verdict for *_, verdict in verdicts(report)] == ["correct", "error"]
    assert "more than one student (a17, b22)" in troubles(report)[0][1]


@pytest.mark.parametrize(
    "header", ["ID,Start time,Completion time,Email,Gain", "ID,Begintijd,Eindtijd,E-mail,Gain"]
)
def test_a_forms_serial_number_is_not_a_student(previews, header):
    numbered = Lab(previews, [CHAIN], ids=("1", "2"), code=f"numbered-{len(header)}")
    report = numbered.preview(f"{header}\n1,,,2@example.edu,{ONE}\n2,,,1@example.edu,[1; 1; 1]")
    assert verdicts(report) == [("2", 1, "correct"), ("1", 1, "incorrect")]


def test_an_anonymous_form_grades_nobody(previews):
    numbered = Lab(previews, [CHAIN], ids=("1", "2"), code="anonymous")
    report = numbered.preview(f"ID,Start time,Completion time,Email,Gain\n1,,,anonymous,{ONE}")
    assert verdicts(report) == [("anonymous", 1, "error")]


def test_the_mark_for_a_blank_entry_is_explained(lab):
    ((_, message),) = troubles(lab.preview("id,P1 L1,P1 L2,P1 L3\na17,7,,8"))
    assert "left blank" in message


@pytest.mark.parametrize("header", ["Set", "Assignment", "Práctica"])
@pytest.mark.parametrize(("names", "second"), [(("Lab", "exam"), "error"), ("AB", "correct")])
def test_an_answer_to_another_set_is_not_graded_in_this_one(lab, header, names, second):
    rows = [["id", header, "P1"], ["a17", names[0], ONE], ["b22", names[1], ONE]]
    assert verdicts(lab.preview(rows)) == [("a17", 1, "correct"), ("b22", 1, second)]


def test_two_files_joined_with_their_columns_in_another_order_are_refused(lab):
    with pytest.raises(SheetError, match="Line 3 repeats the headers"):
        lab.preview(f"id,P1,P2\na17,{ONE},{TWO}\nid,P2,P1\nb22,{TWO},{ONE}")
