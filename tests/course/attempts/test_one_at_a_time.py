import pytest

from grader.course.attempts.submitting import Blocked
from grader.errors import Refused
from grader.storage.models.sets import Feedback, Scoring
from tests.builders import issued_problem
from tests.course.work import CHAIN, CHAIN_KEY, DUE, HOUR, Work

MATRIX, POLYNOMIAL, GAIN = CHAIN_KEY


def stepwise(db, problem=CHAIN, **rules):
    return Work(db, problem, one_at_a_time=True, **rules)


@pytest.mark.parametrize("scoring", Scoring)
def test_right_steps_add_up_and_do_not_use_each_others_attempts(db, scoring):
    work, points = stepwise(db, max_attempts=1, scoring=scoring), []
    for step, text in CHAIN_KEY.items():
        work.send_step(step, text)
        points.append(work.grade.points)
    assert points == [2.5, 5, 10]
    assert (work.grade.solved, work.grade.attempts_used) == (True, 1)


def test_a_spent_step_leaves_the_others_open_and_the_solution_shut(sqlite_db, set_time):
    set_time(DUE - HOUR)
    work = stepwise(sqlite_db, max_attempts=2, due_at=DUE, solutions_at=DUE - 2 * HOUR)
    work.send_step(POLYNOMIAL, "s^2+15s+60", "s^2+", "s^2+15s+60.0", "s^2 + 17s + 70")
    for send in (lambda: work.send_step(POLYNOMIAL, "(s+8)^2"), lambda: work.send(CHAIN_KEY)):
        with pytest.raises(Blocked):
            send()
    assert work.seen.open_steps == {MATRIX: 2, GAIN: 2} and not work.seen.grade.solution_shown
    work.send_step(GAIN, "[15; 40]")  # follows from the last polynomial
    assert work.grade.points == 5 and not work.seen.grade.solution_shown
    work.send_step(MATRIX, CHAIN_KEY[MATRIX])
    assert work.seen.grade.obstacle == "no-attempts" and work.seen.grade.solution_shown
    assert work.grade.points == 7.5


def test_a_double_click_is_stored_once_and_a_right_step_is_kept(sqlite_db):
    work = stepwise(sqlite_db)
    work.send_step(MATRIX, CHAIN_KEY[MATRIX], CHAIN_KEY[MATRIX])
    assert len(work.stored) == 1
    with pytest.raises(Blocked):
        work.send_step(MATRIX, "[1 2; 3 4]")


@pytest.mark.parametrize("text", ["", "?"])
def test_a_step_must_hold_an_answer(sqlite_db, text):
    work = stepwise(sqlite_db)
    with pytest.raises(Refused):
        work.send_step(MATRIX, text)
    assert not work.stored


def test_no_step_is_tried_from_the_box_of_another(sqlite_db):
    work = stepwise(sqlite_db)
    work.send_step(MATRIX, "[1 0; 0 1]\nb) (s+8)^2\nc) [14; 36]")
    assert work.grade.points == 0


@pytest.mark.parametrize("scoring", Scoring)
def test_late_credit_falls_on_the_late_steps_alone(sqlite_db, scoring):
    late = {"due_at": DUE, "late_until": DUE + 2 * HOUR, "late_credit": 0.5}
    work = stepwise(sqlite_db, scoring=scoring, **late)
    for step, at in zip(CHAIN_KEY, (DUE, DUE + HOUR, DUE + HOUR), strict=True):
        work.send_step(step, CHAIN_KEY[step], at=at)
    assert work.grade.points == 2.5 + (2.5 + 5) / 2


def test_without_feedback_the_steps_go_together(sqlite_db):
    work = stepwise(sqlite_db, feedback=Feedback.NONE)
    assert work.seen.open_steps is None
    with pytest.raises(Blocked):
        work.send_step(MATRIX, CHAIN_KEY[MATRIX])


def test_a_ready_kind_can_be_sent_step_by_step(sqlite_db):
    work = stepwise(sqlite_db, {"kind": "compensator"}, max_attempts=1)
    for step, text in issued_problem(sqlite_db, work.student).answers().items():
        work.send_step(step, text)
    assert work.grade.points == 10
