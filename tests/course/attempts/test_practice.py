from itertools import count

import pytest

from grader.course.attempts import practice
from grader.course.attempts.practice import Topic, fresh_seed, variant
from grader.errors import NotFound, Refused
from tests.builders import make_course, make_set, make_staff, make_student

TOPIC = Topic("full", order=2)


@pytest.fixture
def student(db):
    return make_student(db, make_course(db))


def assign(db, student, seed, **changes):
    mapping = variant(db, student, TOPIC, seed).to_mapping() | changes
    make_set(db, student.course, problems=[mapping])


def test_an_assigned_problem_is_skipped_and_cannot_be_opened(db, student, monkeypatch):
    assign(db, student, 7)
    seeds = count(7)
    monkeypatch.setattr(practice.secrets, "randbelow", lambda bound: next(seeds))
    assert fresh_seed(db, student, TOPIC) == 8
    with pytest.raises(NotFound):
        variant(db, student, TOPIC, 7)
    monkeypatch.setattr(practice.secrets, "randbelow", lambda bound: 7)
    with pytest.raises(Refused, match="no spare problems"):
        fresh_seed(db, student, TOPIC)


def test_the_same_design_under_another_kind_is_kept_back_too(db, student):
    assign(db, student, 7, kind="compensator", controller_poles=[-1, -2])
    with pytest.raises(NotFound):
        variant(db, student, TOPIC, 7)


def test_a_plant_that_is_the_unmeasured_block_of_an_assigned_one_is_kept_back(db, student):
    small = variant(db, student, TOPIC, 7).to_mapping()
    A = [[0, *small["C"][0]], *([0, *row] for row in small["A"])]
    reduced = {"kind": "reduced", "A": A, "C": [[1, 0, 0]], "poles": small["poles"]}
    make_set(db, student.course, problems=[reduced])
    with pytest.raises(NotFound):
        variant(db, student, TOPIC, 7)


def test_the_same_plant_with_other_poles_is_fair_practice(db, student):
    before = variant(db, student, TOPIC, 7)
    assign(db, student, 7, poles=[-101, -102])
    assert variant(db, student, TOPIC, 7) == before


def test_anyones_problem_in_the_course_is_kept_back_but_not_another_courses(db, student):
    elsewhere = make_student(db, make_course(db, "other"))
    assign(db, student, 7)
    holds_no_problem = make_staff(db, student.course)
    with pytest.raises(NotFound):
        variant(db, holds_no_problem, TOPIC, 7)
    assert variant(db, elsewhere, TOPIC, 7).kind == "full"


def test_the_plant_of_ones_own_exercise_in_steps_is_kept_back_whatever_the_poles(db, student):
    assign(
        db,
        student,
        7,
        kind="steps",
        ask=["observability-matrix", "observer-gain"],
        poles=[-91, -92],
    )
    with pytest.raises(NotFound):
        practice.variant(db, student, TOPIC, 7)
