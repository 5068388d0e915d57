from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from datetime import timedelta

import pytest
from sqlalchemy import event, select

from grader.course.attempts import submitting
from grader.course.attempts.regrading import regrade
from grader.course.attempts.submitting import Blocked, TooFast, submit
from grader.course.sets.extensions import extend
from grader.errors import NotFound, Refused
from grader.limits import MAX_ANSWER_CHARS, MAX_SUBMISSIONS_PER_MINUTE
from grader.storage.database import open_database
from grader.storage.models.sets import Feedback, Item, Scoring
from tests.builders import RIGHT, WRONG, make_course, make_staff, make_student
from tests.course.work import (
    DUE,
    HOUR,
    OTHER_WRONG,
    THIRD_WRONG,
    TOO_SENSITIVE,
    TWO_SENSORS,
    Work,
)


def test_an_answer_is_stored_as_typed_with_its_verdict_and_arrival_time(db):
    work = Work(db)
    work.send("L = [5;\n 6]", at=DUE)
    (attempt,) = work.stored
    assert (attempt.answer, attempt.submitted_at) == ("L = [5;\n 6]", DUE)
    assert (attempt.verdict, attempt.score, work.grade.points) == ("correct", 1, 10)


def test_an_invalid_answer_is_stored_and_costs_nothing(db):
    work = Work(db, max_attempts=1)
    work.send("[5; 6; 7]", "five \0 six", RIGHT)
    assert [attempt.verdict for attempt in work.stored] == ["invalid", "invalid", "correct"]
    assert work.grade.attempts_used == 1


def test_a_double_click_on_the_last_attempt_is_acknowledged_and_stored_once(db):
    work = Work(db, max_attempts=1)
    first, second = work.send(WRONG), work.send(WRONG)
    assert (first.resent, second.resent, second.attempt_id) == (False, True, first.attempt_id)
    assert len(work.stored) == 1


def test_the_same_value_written_another_way_is_free(db):
    work = Work(db, max_attempts=3)
    work.send(WRONG, OTHER_WRONG, "[[40.0], [34/2]]", "40\n17")
    first, _, *repeats = work.stored
    assert [repeat.repeat_of for repeat in repeats] == [first.id, first.id]
    assert work.grade.attempts_used == 2


def test_the_limit_holds_until_it_is_extended(db):
    work = Work(db, max_attempts=2)
    work.send(WRONG, OTHER_WRONG)
    with pytest.raises(Blocked, match="used all your attempts"):
        work.send(RIGHT)
    extend(db, work.course, "lab", work.student.id, extra_attempts=1)
    work.send(RIGHT)
    assert (len(work.stored), work.grade.score) == (3, 1)


@pytest.mark.parametrize(
    ("at", "why"), [(DUE - 9 * HOUR, "not open yet"), (DUE + timedelta(minutes=1), "closed")]
)
def test_nothing_is_taken_outside_the_window(db, at, why):
    work = Work(db, opens_at=DUE - HOUR, due_at=DUE)
    with pytest.raises(Blocked, match=why):
        work.send(RIGHT, at=at)
    assert not work.stored


def test_an_answer_that_arrived_in_time_counts_however_long_it_waited(db, set_time):
    work = Work(db, due_at=DUE)
    set_time(DUE + HOUR)
    work.send(RIGHT, at=DUE)
    assert work.grade.score == 1


def test_a_right_answer_cannot_be_spoiled_by_a_later_one(sqlite_db):
    work = Work(sqlite_db, scoring=Scoring.LAST)
    work.send(RIGHT)
    with pytest.raises(Blocked, match="solved"):
        work.send(WRONG)


def test_only_ones_own_published_problems_take_answers(db):
    work = Work(db, published_at=None)
    outsider = make_student(db, make_course(db, "other"))
    for member, number in ((work.student, 1), (work.student, 2**70), (outsider, 1)):
        with pytest.raises(NotFound):
            submit(db, member, "lab", number, RIGHT)


@pytest.mark.parametrize("answer", [" \n", {"L": " "}, "1" * (MAX_ANSWER_CHARS + 1)], ids=len)
def test_an_empty_or_endless_answer_is_refused(sqlite_db, answer):
    work = Work(sqlite_db)
    with pytest.raises(Refused):
        work.send(answer)
    assert not work.stored


def test_the_rate_limit_lifts_after_a_minute(db):
    work = Work(db)
    work.send(*(f"guess {n}" for n in range(MAX_SUBMISSIONS_PER_MINUTE)), at=DUE)
    with pytest.raises(TooFast):
        work.send(RIGHT, at=DUE + timedelta(seconds=59))
    work.send(RIGHT, at=DUE + timedelta(seconds=60))
    assert work.grade.solved


def test_a_failure_of_the_checker_keeps_the_text_and_gives_no_grade(db, monkeypatch, caplog):
    work = Work(db, max_attempts=1)
    with monkeypatch.context() as patch:
        patch.setattr(submitting, "check", lambda problem, text: 1 / 0)
        work.send(RIGHT)
    (attempt,) = work.stored
    assert (attempt.answer, attempt.verdict, attempt.score) == (RIGHT, None, None)
    assert "ZeroDivisionError" in caplog.text
    assert (work.grade.scored, work.grade.unjudged) == (False, True)
    assert not work.send(RIGHT).resent
    assert (work.grade.score, work.grade.unjudged) == (1, False)


@pytest.mark.parametrize(("feedback", "used"), [(Feedback.VERDICT, 0), (Feedback.NONE, 1)])
def test_a_too_sensitive_answer_is_free_unless_that_would_tell(sqlite_db, feedback, used):
    work = Work(sqlite_db, TWO_SENSORS, feedback=feedback)
    work.send(TOO_SENSITIVE)
    assert (work.grade.attempts_used, work.grade.unjudged) == (used, bool(used))


def once_during_grading(monkeypatch, interruption):
    check = submitting.check

    def interrupted(problem, text):
        monkeypatch.setattr(submitting, "check", check)
        interruption()
        return check(problem, text)

    monkeypatch.setattr(submitting, "check", interrupted)


def test_a_regrade_that_lands_during_grading_is_not_missed(db, monkeypatch):
    work = Work(db)
    instructor = make_staff(db, work.course)
    with db.reading() as session:
        item_id = session.scalar(select(Item.id))
    once_during_grading(
        monkeypatch, lambda: regrade(db, instructor, "lab", item_id, {"tolerance": 0.2})
    )
    work.send("[5.1; 6.2]")  # poles -2 and -3.1
    assert work.stored[0].verdict == "correct"


def test_the_same_value_landing_during_grading_makes_a_repeat(db, monkeypatch):
    work = Work(db)
    once_during_grading(monkeypatch, lambda: work.send("[40.0; 17.0]"))
    work.send(WRONG)
    assert (len(work.stored), work.grade.attempts_used) == (2, 1)


def test_fifty_simultaneous_answers_use_exactly_one_last_attempt(db):
    work = Work(db, max_attempts=2)
    work.send(THIRD_WRONG)

    def send(n):
        try:
            return submit((db, other)[n % 2], work.student, "lab", 1, f"[{100 + n}; 1]")
        except Blocked:
            return None

    with closing(open_database(db.settings)) as other, ThreadPoolExecutor(12) as pool:
        receipts = [receipt for receipt in pool.map(send, range(50)) if receipt]
    assert [receipt.attempt_id for receipt in receipts] == [work.stored[-1].id]
    assert len(work.stored) == 2


def test_submitting_makes_no_more_queries_as_attempts_pile_up(db):
    work = Work(db)
    queries, counts = [], []
    event.listen(db.engine, "before_cursor_execute", lambda *call: queries.append(call[2]))
    for n in range(5):
        queries.clear()
        work.send(f"[{100 + n}; 1]")
        counts.append(sum(not query.startswith("BEGIN") for query in queries))
    assert len(set(counts)) == 1
    assert counts[0] <= 5
