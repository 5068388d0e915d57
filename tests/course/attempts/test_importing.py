"""Storing a file of answers, on both databases."""

from datetime import UTC, datetime, timedelta

import pytest
from sqlalchemy import func, select

from grader.course.attempts import importing
from grader.course.attempts.import_history import list_imports, withdraw
from grader.course.attempts.submitting import submit
from grader.course.grades.class_grades import class_grades
from grader.errors import NotFound
from grader.storage.models.attempts import Attempt
from grader.storage.models.sets import Scoring
from tests.builders import find_member, make_course
from tests.racing import race
from tests.sheets.lab import WIDE, Lab, as_text, as_workbook, troubles, verdicts

RIGHT, WRONG, OTHER = "[7; 14; 8]", "[90; 1; 50]", "[80; 2; 60]"
DUE = datetime(2030, 3, 25, 22, 59, tzinfo=UTC)  # 23:59 in Madrid


def points(lab):
    scores = class_grades(lab.db, lab.course, "lab")
    by_member = {one.student_id: scores.by_member[one.id] for one in scores.students}
    return {who: grade.points for who, grade in by_member.items() if grade.scored}


def stored(lab):
    with lab.db.reading() as session:
        return session.scalar(select(func.count(Attempt.id)))


def undated(**answers):
    return [["id", "P1"], *answers.items()]


def dated(*rows):
    return [["id", "Submitted", "P1"], *rows]


def test_a_preview_stores_nothing_and_says_what_storing_does(db):
    lab = Lab(db)
    preview = lab.preview(WIDE)
    assert (stored(lab), list_imports(db, lab.course)) == (0, [])
    assert list(lab.store(WIDE).rows("en")) == list(preview.rows("en"))
    assert (stored(lab), preview.additions) == (7, 7)
    assert points(lab) == {"a17": 2, "b22": 1.5, "0731": 1, "c05": 0}


def test_the_same_answers_again_add_nothing_however_they_were_saved(db):
    lab = Lab(db)
    first = lab.store(WIDE)
    for file in (WIDE, as_text(WIDE, ";").encode("utf-16"), as_workbook(WIDE)):
        again = lab.store(file)
        assert (again.import_id, verdicts(again)) == (None, verdicts(first))
    assert lab.store([WIDE[0], *reversed(WIDE[1:])], add=True).import_id is None
    assert stored(lab) == 7


def test_a_later_export_adds_its_new_rows_though_excel_dropped_the_seconds(db):
    lab = Lab(db)
    lab.store(dated(["a17", "2030-03-25 09:31:15", WRONG]))
    later = lab.store(dated(["a17", "25/03/2030 9:31", WRONG], ["a17", "25/03/2030 9:50", RIGHT]))
    assert str(later.changes) == "New: 1. Corrections: 0. Already stored: 1."
    assert (stored(lab), points(lab)) == (2, {"a17": 1})


def test_a_corrected_file_replaces_only_what_changed_and_can_be_withdrawn(db):
    lab = Lab(db, max_attempts=1)
    typed = undated(a17=WRONG, b22=RIGHT, c05=RIGHT, z99=RIGHT)
    lab.store(typed)
    mended = lab.store(undated(a17=RIGHT, b22=WRONG, c05=RIGHT, **{"0731": RIGHT}))
    assert str(mended.changes) == "New: 1. Corrections: 2. Already stored: 1."
    assert (stored(lab), points(lab)) == (6, {"a17": 1, "b22": 0, "c05": 1, "0731": 1})

    assert lab.store(typed).import_id is None  # the old file does not undo its correction
    withdraw(db, lab.course, mended.import_id)
    assert (stored(lab), points(lab)) == (6, {"a17": 0, "b22": 1, "c05": 1})


def test_a_file_of_further_attempts_corrects_nothing(db):
    lab = Lab(db)
    lab.store(undated(a17=RIGHT))
    assert lab.store(undated(a17=WRONG), add=True).additions == 1
    assert points(lab) == {"a17": 1}


def test_withdrawing_keeps_typed_answers_and_those_that_a_later_file_repeats(db):
    lab = Lab(db)
    submit(db, find_member(db, lab.course, student_id="0731"), "lab", 1, RIGHT, None)
    first = lab.store(undated(a17=RIGHT, b22=RIGHT, **{"0731": WRONG}))
    second = lab.store(undated(a17=RIGHT, c05=RIGHT))
    assert "also in a later file" in str(withdraw(db, lab.course, first.import_id))
    assert points(lab) == {"a17": 1, "c05": 1, "0731": 1}
    withdraw(db, lab.course, second.import_id)
    assert points(lab) == {"0731": 1}
    assert lab.store(undated(a17=RIGHT, c05=RIGHT)).additions == 2
    assert points(lab) == {"a17": 1, "c05": 1, "0731": 1}


def test_another_courses_import_cannot_be_withdrawn(sqlite_db):
    lab = Lab(sqlite_db)
    number = lab.store(undated(a17=RIGHT)).import_id
    with pytest.raises(NotFound):
        withdraw(sqlite_db, make_course(sqlite_db, "other"), number)
    assert points(lab) == {"a17": 1}


def test_a_failure_at_the_last_step_leaves_nothing(db, monkeypatch):
    def fail(*_):
        raise OSError("The disk is full.")

    lab = Lab(db)
    with monkeypatch.context() as patch:
        patch.setattr(importing, "scores_changed", fail)
        with pytest.raises(OSError, match="full"):
            lab.store(WIDE)
    assert (stored(lab), list_imports(db, lab.course)) == (0, [])
    assert lab.store(WIDE).additions == 7


def test_a_file_sent_twice_at_once_is_stored_once(db):
    lab = Lab(db)
    reports = race(lab.store, [WIDE] * 3)
    assert sorted(report.additions for report in reports) == [0, 0, 7]
    assert stored(lab) == 7


def test_the_files_times_decide_lateness(db):
    lab = Lab(db, due_at=DUE, late_until=DUE + timedelta(days=1), late_credit=0.5)
    report = lab.store(
        dated(
            ["a17", "2030-03-25 23:58", RIGHT],
            ["b22", "2030-03-25 23:30 UTC", RIGHT],
            ["c05", "2030-03-27 09:00", RIGHT],
            ["0731", "", RIGHT],
        )
    )
    assert points(lab) == {"a17": 1, "b22": 0.5, "0731": 1}
    assert [(line, text.split(",")[0]) for line, text in troubles(report)] == [
        (3, "It was late"),
        (4, "It came after the set closed"),
    ]


def test_attempts_go_by_their_times_and_not_their_rows(db):
    lab = Lab(db, max_attempts=2, scoring=Scoring.LAST)
    report = lab.store(
        dated(
            ["a17", "2030-03-25 12:00", OTHER],
            ["a17", "2030-03-25 11:00", RIGHT],
            ["a17", "2030-03-25 10:00", WRONG],
            ["a17", "2030-03-25 09:00", "[7; 14]"],  # invalid, so it uses no attempt
        )
    )
    assert points(lab) == {"a17": 1}
    assert troubles(report)[0] == (2, "It is past the limit of attempts, so it does not count.")


def test_canvas_lists_the_newest_attempt_first(sqlite_db):
    lab = Lab(sqlite_db, scoring=Scoring.LAST)
    lab.store([["sis_id", "7: Problem 1", "1.0"], ["a17", RIGHT, 0], ["a17", WRONG, 0]])
    assert points(lab) == {"a17": 1}


def test_a_fault_in_the_checker_keeps_the_answer_and_gives_no_grade(sqlite_db, monkeypatch):
    lab = Lab(sqlite_db)
    with monkeypatch.context() as patch:
        patch.setattr(importing, "check_each", lambda pairs: [None] * len(pairs))
        assert verdicts(lab.store(undated(a17=RIGHT))) == [("a17", 1, "error")]
    assert (stored(lab), points(lab)) == (1, {})
    lab.store(undated(a17=RIGHT))
    assert points(lab) == {"a17": 1}
