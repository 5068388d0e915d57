import pytest

from grader.course.attempts import regrading, submitting
from grader.course.attempts.regrading import preview_regrade, regrade
from grader.course.grades.overrides import override
from grader.exercises import ProblemError
from grader.storage.models.sets import Scoring
from tests.builders import RIGHT, WRONG
from tests.course.classroom import NEAR, Classroom
from tests.course.work import DUE, HOUR, SIGN_SLIP
from tests.racing import race

LOOSE = {"tolerance": 0.05, "credit": {"one-entry": 0, "rounding": 0}}
STRICT = LOOSE | {"tolerance": 0.01}


def strict_room(db, size, **rules):
    room = Classroom(db, size, **rules)
    regrade(*room.by_staff, room.item(), STRICT)
    return room


@pytest.mark.parametrize(("scoring", "last"), [(Scoring.BEST, 10), (Scoring.LAST, 0)])
def test_a_regrade_does_what_its_preview_said_and_keeps_overrides(db, scoring, last):
    room = strict_room(db, 6, due_at=DUE, late_until=DUE + HOUR, late_credit=0.5, scoring=scoring)
    near, late, signed, by_hand, right, twice = room.students
    for student, answer in [(near, NEAR), (signed, SIGN_SLIP), (by_hand, NEAR), (right, RIGHT)]:
        room.send(student, answer, at=DUE)
    room.send(late, NEAR, at=DUE + HOUR)
    room.send(twice, NEAR, "unreadable", WRONG, at=DUE)
    override(*room.by_staff, by_hand.id, room.item(), 3, "Copied the board")
    grading = {"tolerance": 0.05, "credit": {"sign": 0.2}}

    effect = preview_regrade(*room.lab, room.item(), grading)
    before = room.points
    assert before == [0, 0, 5, 3, 10, 0]
    assert regrade(*room.by_staff, room.item(), grading) == effect.changed == 5
    assert room.points == [10, 5, 2, 3, 10, last]
    gains = {change.student.id: change.gain for change in effect.scores}
    assert [gains.get(each.id, 0) for each in room.students] == [
        new - old for old, new in zip(before, room.points, strict=True)
    ]
    assert (effect.attempts, effect.scores[0].student.id, gains[by_hand.id]) == (8, signed.id, 0)


def test_first_results_stay_on_record_and_a_regrade_can_be_undone(db):
    room = strict_room(db, 1)
    room.send(room.students[0], NEAR)
    issued = room.issued
    assert regrade(*room.by_staff, room.item(), LOOSE) == 1
    (attempt,) = room.work(room.students[0]).problem(1).attempts
    assert (attempt.first_verdict, attempt.verdict) == ("incorrect", "correct")
    assert regrade(*room.by_staff, room.item(), LOOSE) == 0
    assert room.points == [10]
    assert regrade(*room.by_staff, room.item(), STRICT) == 1
    assert (room.points, room.issued) == ([0], issued)


def test_the_new_grading_holds_for_later_answers_and_later_students(db):
    room = Classroom(db, 1)
    regrade(*room.by_staff, room.item(), LOOSE)
    room.students.append(room.enrol("late"))
    for student in room.students:
        room.send(student, NEAR)
    assert room.points == [10, 10]


def once_after(monkeypatch, module, name, interruption):
    original = getattr(module, name)

    def interrupted(*arguments):
        monkeypatch.setattr(module, name, original)
        result = original(*arguments)
        interruption()
        return result

    monkeypatch.setattr(module, name, interrupted)


def test_an_answer_stored_while_the_regrade_is_judging_is_regraded(db, monkeypatch):
    room = strict_room(db, 1)
    once_after(monkeypatch, regrading, "_judge", lambda: room.send(room.students[0], NEAR))
    assert regrade(*room.by_staff, room.item(), LOOSE) == 1
    assert room.points == [10]


def test_an_answer_judged_before_the_regrade_and_stored_after_it_follows_it(db, monkeypatch):
    room = strict_room(db, 1)
    item = room.item()
    once_after(monkeypatch, submitting, "_judge", lambda: regrade(*room.by_staff, item, LOOSE))
    room.send(room.students[0], NEAR)
    assert room.points == [10]


def test_no_answer_escapes_a_simultaneous_regrade(db):
    room = strict_room(db, 6)
    item = room.item()

    def act(who):
        return regrade(*room.by_staff, item, LOOSE) if who.is_staff else room.send(who, NEAR)

    race(act, [room.staff, *room.students])
    assert room.points == [10] * 6


def test_a_regrade_grades_an_answer_that_the_checker_failed_on(db, monkeypatch):
    room = Classroom(db, 1)
    with monkeypatch.context() as patch:
        patch.setattr("grader.exercises.grading.checking.judge_gains", lambda *_: 1 / 0)
        room.send(room.students[0], RIGHT)
        assert preview_regrade(*room.lab, room.item(), LOOSE).failed == 1
        assert regrade(*room.by_staff, room.item(), LOOSE) == 0
    assert room.points == [0]
    assert regrade(*room.by_staff, room.item(), LOOSE) == 1
    assert room.points == [10]


@pytest.mark.parametrize("grading", [{"tolerance": 0.9}, {"digits": 1}, {"credit": {"luck": 1}}])
def test_an_impossible_grading_is_not_stored(sqlite_db, grading):
    room = Classroom(sqlite_db, 0)
    with pytest.raises(ProblemError):
        regrade(*room.by_staff, room.item(), grading)
    assert room.view.items[0].grading == {"guess_penalty": True}
