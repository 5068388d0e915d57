"""The penalty for guessing, wherever an attempt is judged."""

import pytest
from sqlalchemy import select

from grader.course.attempts.import_plan import Answer
from grader.course.attempts.import_target import load_target
from grader.course.attempts.importing import import_answers
from grader.course.attempts.regrading import regrade
from grader.course.sets.publishing import set_rules
from grader.course.sets.rules import Rules
from grader.storage.models.sets import Feedback, Item
from tests.builders import import_one, make_staff
from tests.course.work import Work

# The output shows one state of three, and the input reaches them all.
RANKS = {
    "kind": "observability",
    "A": [[-1, 0, 0], [0, -2, 0], [0, 0, -3]],
    "B": [[1], [1], [1]],
    "C": [[1, 0, 0]],
}
TRIES = [f"Wo = {rank}\nWc = 3\nobserver = no" for rank in (3, 2, 1)]
GUESSED = 6  # of 10: all but the rank that was guessed


def regraded(work, **grading):
    with work.db.reading() as session:
        item_id = session.scalars(select(Item.id)).one()
    work.staff = getattr(work, "staff", None) or make_staff(work.db, work.course)
    regrade(work.db, work.staff, "lab", item_id, grading)
    return pytest.approx(work.grade.points)


def test_trying_every_rank_earns_nothing_for_it_until_the_penalty_is_turned_off(db):
    work = Work(db, RANKS)
    work.send(*TRIES)
    assert work.grade.points == GUESSED == regraded(work, tolerance=0.05)
    assert regraded(work, guess_penalty=False) == 10 == regraded(work, tolerance=0.01)
    assert regraded(work, guess_penalty=True) == GUESSED


def test_an_older_set_keeps_its_grades_also_after_a_regrade(sqlite_db):
    work = Work(sqlite_db, RANKS)
    with sqlite_db.writing() as session:
        session.scalars(select(Item)).one().grading = {}
    work.send(*TRIES)
    assert work.grade.points == 10 == regraded(work, tolerance=0.05)


def test_tries_without_a_verdict_are_no_guesses_even_once_it_is_shown(sqlite_db):
    work = Work(sqlite_db, RANKS, feedback=Feedback.NONE)
    work.send(*TRIES)
    set_rules(sqlite_db, work.course, "lab", Rules(feedback=Feedback.FULL))
    assert work.grade.points == 10 == regraded(work, tolerance=0.05)


def test_a_file_follows_the_tries_in_the_form(db):
    work = Work(db, RANKS)
    work.send(*TRIES[:2])
    import_one(db, work.student, TRIES[2])
    assert work.grade.points == GUESSED == regraded(work, tolerance=0.05)


def test_the_rows_of_a_file_are_no_guesses(sqlite_db):
    work = Work(sqlite_db, RANKS)
    answers = [Answer(work.student.id, 1, text, None) for text in TRIES]
    import_answers(sqlite_db, load_target(sqlite_db, work.course, "lab"), answers, "a.csv", "Staff")
    assert work.grade.points == 10 == regraded(work, tolerance=0.05)
