from datetime import timedelta

import pytest
from sqlalchemy import event

from grader.course.attempts.regrading import regrade
from grader.course.attempts.student_view import own_problem, own_sets
from grader.course.attempts.submitting import submit
from grader.course.grades.current_attempts import current_results
from grader.course.grades.overrides import override
from grader.course.grades.student_grades import grades_by_set, grades_of
from grader.course.sets.extensions import end_extension, extend
from grader.storage.models.attempts import Attempt
from grader.storage.models.imports import Import
from grader.storage.models.sets import Feedback, Scoring
from tests.builders import FREE_MASS, RIGHT, WRONG, make_set, make_staff, make_student
from tests.course.work import DUE, HOUR, OTHER_WRONG, SIGN_SLIP, Work

LATE = {"due_at": DUE, "late_until": DUE + 24 * HOUR, "late_credit": 0.25}
FIRST_ITEM = 1


def imported(work, *rows):
    """Each row is (score, time), where no time means that the file gave none."""
    with work.db.writing() as session:
        batch = Import(set_id=work.set.id, file_name="a.csv", made_by="staff", made_at=DUE)
        session.add(batch)
        session.flush()
        for score, at in rows:
            session.add(
                Attempt(
                    issued_id=work.grade.issued_id,
                    answer="from a file",
                    submitted_at=at or DUE + 99 * HOUR,
                    undated=at is None,
                    uses_attempt=True,
                    import_id=batch.id,
                    verdict="correct" if score == 1 else "incorrect",
                    score=score,
                )
            )
    return batch


@pytest.mark.parametrize(("scoring", "points"), [(Scoring.BEST, 5), (Scoring.LAST, 0)])
def test_the_best_or_the_last_answer_counts_and_never_an_invalid_one(db, scoring, points):
    work = Work(db, scoring=scoring)
    work.send(SIGN_SLIP, WRONG, "nonsense")
    assert (work.grade.points, work.grade.attempts_used) == (points, 2)


def test_under_last_score_an_earlier_answer_sent_again_becomes_the_last_for_free(db):
    work = Work(db, scoring=Scoring.LAST, feedback=Feedback.NONE, max_attempts=3)
    work.send(RIGHT, WRONG)
    assert work.grade.score == 0
    work.send(RIGHT)
    assert (work.grade.score, work.grade.attempts_used) == (1, 2)


def test_under_last_score_sending_the_last_answer_again_late_loses_nothing(sqlite_db):
    work = Work(sqlite_db, scoring=Scoring.LAST, feedback=Feedback.NONE, **LATE)
    work.send(RIGHT, at=DUE)
    work.send("[5.0; 6.0]", at=DUE + HOUR)
    assert (work.grade.score, work.grade.late) == (1, False)


@pytest.mark.parametrize(("scoring", "score"), [(Scoring.BEST, 0.5), (Scoring.LAST, 0.25)])
def test_a_lower_late_score_replaces_an_on_time_one_only_under_last_score(db, scoring, score):
    work = Work(db, scoring=scoring, **LATE)
    work.send(SIGN_SLIP, at=DUE)
    work.send(RIGHT, at=DUE + HOUR)
    assert (work.grade.score, work.grade.solved) == (score, True)


def test_an_extension_updates_late_credit(db):
    work = Work(db, **LATE)
    work.send(RIGHT, at=DUE + HOUR)
    assert (work.grade.points, work.grade.late) == (2.5, True)
    extend(db, work.course, "lab", work.student.id, DUE + HOUR)
    assert (work.grade.points, work.grade.late) == (10, False)
    end_extension(db, work.course, "lab", work.student.id)
    assert work.grade.points == 2.5


def test_the_newest_override_stands_over_late_credit_until_it_is_lifted(db):
    work = Work(db, **LATE)
    staff = make_staff(db, work.course)
    work.send(RIGHT, at=DUE + HOUR)
    for points, expected in ((9, 9), (0, 0), (None, 2.5)):
        override(db, staff, "lab", work.student.id, FIRST_ITEM, points, "Appeal")
        assert work.grade.points == expected


def test_a_problems_page_shows_the_same_grade_as_the_list_of_sets(db):
    work = Work(db)
    staff, classmate = make_staff(db, work.course), make_student(db, work.course, "s02")
    make_set(db, work.course, "two", [FREE_MASS] * 3, points=4, max_attempts=2, **LATE)
    extend(db, work.course, "two", work.student.id, extra_attempts=1)
    submit(db, work.student, "two", 3, WRONG, DUE - HOUR)
    submit(db, work.student, "two", 1, RIGHT, DUE + HOUR)
    submit(db, classmate, "two", 2, RIGHT, DUE)
    override(db, staff, "two", work.student.id, FIRST_ITEM + 3, 2, "For the method")
    override(db, staff, "lab", work.student.id, FIRST_ITEM, 7, "In another set")
    page = own_problem(db, work.student, "two", 2).set
    assert [each.points for each in page.problems] == [1, None, 2]
    assert page in own_sets(db, work.student)


def test_the_newest_regrade_stands_beside_the_first_result(db):
    work = Work(db)
    staff = make_staff(db, work.course)
    work.send(SIGN_SLIP, OTHER_WRONG)
    for credit in (0.9, 0.1):
        regrade(db, staff, "lab", FIRST_ITEM, {"credit": {"sign": credit}})
        assert work.grade.score == credit
    with db.reading() as session:
        (slip, _), *_ = current_results(session, [work.grade.issued_id]).values()
    assert (slip.first_score, slip.score, slip.regraded) == (0.5, 0.1, True)


def test_imported_answers_meet_the_limit_and_the_close(db):
    work = Work(db, max_attempts=2, due_at=DUE)
    imported(work, (0, DUE - 3 * HOUR), (0.5, DUE - 2 * HOUR), (1, DUE - HOUR), (1, DUE + HOUR))
    grade = work.grade
    assert (grade.score, grade.attempts_used, len(grade.left_out)) == (0.5, 2, 2)


def test_an_answer_past_the_close_does_not_become_the_last(sqlite_db):
    work = Work(sqlite_db, scoring=Scoring.LAST, due_at=DUE)
    imported(work, (1, DUE), (0, DUE + HOUR))
    assert work.grade.score == 1


def test_an_undated_import_is_never_late_and_counts_until_withdrawn(db):
    work = Work(db, max_attempts=1, due_at=DUE)
    batch = imported(work, (1, None))
    assert (work.grade.score, work.grade.late) == (1, False)
    with db.writing() as session:
        session.get_one(Import, batch.id).withdrawn_at = DUE
    assert not work.grade.scored
    work.send(SIGN_SLIP, at=DUE)
    assert work.grade.score == 0.5


def test_lowering_the_limit_takes_away_nothing_that_the_form_accepted(sqlite_db):
    work = Work(sqlite_db)
    work.send(WRONG, RIGHT)
    with sqlite_db.writing() as session:
        session.get_one(type(work.set), work.set.id).max_attempts = 1
    assert work.grade.score == 1


def test_grades_keep_students_and_sets_apart_in_a_fixed_number_of_queries(db):
    work = Work(db)
    work.send(RIGHT)
    idle = make_student(db, work.course, "s02", account=False)
    second = make_set(db, work.course, "second", [FREE_MASS] * 2, points=3)
    queries = []
    with db.reading() as session:
        event.listen(db.engine, "before_cursor_execute", lambda *call: queries.append(call))
        assert grades_of(session, second, [idle.id]).keys() == {idle.id}
        for_one = len(queries)
        found = grades_by_set(session, [work.set, second])
    assert len(queries) == 2 * for_one
    assert [
        (each.points, each.max_points, each.scored)
        for by_member in found.values()
        for _, each in sorted(by_member.items())
    ] == [(10, 10, True), (0, 10, False), (0, 6, False), (0, 6, False)]


@pytest.mark.parametrize(("seconds", "score"), [(59, 1), (60, 0.25)])
def test_a_file_has_the_whole_of_the_deadlines_minute(sqlite_db, seconds, score):
    work = Work(sqlite_db, **LATE)
    imported(work, (1, DUE + timedelta(seconds=seconds)))
    assert (work.grade.score, work.grade.late) == (score, score < 1)
