"""Publishing, rules, extensions and overrides."""

import pytest

from grader.course.attempts.submitting import Blocked
from grader.course.grades.class_grades import scores_lowered
from grader.course.grades.overrides import override
from grader.course.sets import building, publishing
from grader.course.sets.extensions import end_extension, extend
from grader.course.sets.rules import Rules
from grader.errors import NotFound, Refused
from grader.storage.models.sets import Scoring
from tests.builders import RIGHT, WRONG, make_course, make_student
from tests.course.classroom import DRAWN, Classroom
from tests.course.work import DUE, HOUR, OTHER_WRONG, SIGN_SLIP

LATE = {"due_at": DUE, "late_until": DUE + 24 * HOUR, "late_credit": 0.5}


def test_a_draft_is_drawn_once_and_hidden_until_it_is_published_and_open(db):
    room = Classroom(db, problems=[DRAWN], publish=False)
    first = room.students[0]
    assert room.issued == {}
    publishing.draw_for_paper(*room.lab)
    on_paper, key = room.issued, room.problem(first).answer()
    with pytest.raises(NotFound):
        room.send(first, key)
    publishing.publish(*room.lab, Rules(opens_at=DUE))
    with pytest.raises(Blocked):
        room.send(first, key, at=DUE - HOUR)
    room.send(first, key, at=DUE)
    publishing.unpublish(*room.lab)
    with pytest.raises(NotFound):
        room.send(room.students[1], key, at=DUE)
    assert (room.issued, len(on_paper), room.points) == (on_paper, 3, [10, 0, 0])


def test_rules_that_contradict_themselves_are_refused_by_field(sqlite_db):
    room = Classroom(sqlite_db, 0)
    for rules, field in [
        (Rules(DUE, DUE), "due_at"),
        (Rules(DUE, solutions_at=DUE - HOUR), "solutions_at"),
        (Rules(late_until=DUE), "due_at"),
        (Rules(due_at=DUE, late_until=DUE), "late_until"),
        (Rules(due_at=DUE, late_credit=0.5), "late_until"),
        (Rules(**LATE | {"late_credit": 1.01}), "late_credit"),
        (Rules(max_attempts=0), "max_attempts"),
    ]:
        for save in (publishing.set_rules, publishing.publish):
            with pytest.raises(Refused) as refusal:
                save(*room.lab, rules)
            assert refusal.value.field == field
    assert room.rules() == Rules()


def test_an_extension_updates_the_late_credit_of_answers_already_sent(db):
    room = Classroom(db, **LATE)
    for hours, student in zip((0, 1, 3), room.students, strict=True):
        room.send(student, RIGHT, at=DUE + hours * HOUR)
    assert room.points == [10, 5, 5]
    for student in room.students[1:]:
        extend(*room.lab, student.id, DUE + 2 * HOUR)
    assert room.points == [10, 10, 5]
    end_extension(*room.lab, room.students[1].id)
    assert room.points == [10, 5, 5]


def test_an_extension_gives_time_and_attempts_to_one_student_only(db):
    room = Classroom(db, 2, due_at=DUE, max_attempts=1)
    lucky, other = room.students
    room.send(lucky, WRONG, at=DUE)
    extend(*room.lab, lucky.id, DUE + 2 * HOUR)
    with pytest.raises(Blocked, match="all your attempts"):
        room.send(lucky, RIGHT, at=DUE + HOUR)
    extend(*room.lab, lucky.id, DUE + 2 * HOUR, 1)
    room.send(lucky, RIGHT, at=DUE + HOUR)
    with pytest.raises(Blocked, match="closed"):
        room.send(other, RIGHT, at=DUE + HOUR)
    assert room.points == [10, 0]


def test_an_extension_that_would_change_nothing_is_refused(sqlite_db):
    room = Classroom(sqlite_db, 1, due_at=DUE)
    for due_at, attempts in [(None, 0), (DUE, 0), (None, 2), (DUE + HOUR, -1)]:
        with pytest.raises(Refused):
            extend(*room.lab, room.students[0].id, due_at, attempts)
    assert room.view.extensions == 0


def test_the_loss_from_new_rules_is_counted_before_they_are_saved(db):
    room = Classroom(db, 4, **LATE)
    room.send(room.students[0], SIGN_SLIP, WRONG, at=DUE - 3 * HOUR)
    room.send(room.students[1], RIGHT, at=DUE - HOUR)
    room.send(room.students[2], RIGHT, at=DUE + HOUR)
    room.send(room.students[3], RIGHT, at=DUE + HOUR)
    extend(*room.lab, room.students[3].id, DUE + HOUR)
    original = room.rules()
    for change, lowered, points in [
        ({"scoring": Scoring.LAST}, 1, [0, 10, 5, 10]),
        ({"due_at": DUE - 2 * HOUR, "late_credit": 0.2}, 2, [5, 2, 2, 10]),
        ({"late_until": None, "late_credit": 0}, 1, [5, 10, 0, 10]),
        ({"due_at": DUE + HOUR}, 0, [5, 10, 10, 10]),
        ({"max_attempts": 1}, 0, [5, 10, 5, 10]),
    ]:
        assert scores_lowered(*room.lab, room.rules(**change)) == lowered
        assert room.points == [5, 10, 5, 10]
        room.set_rules(**change)
        assert room.points == points
        publishing.set_rules(*room.lab, original)


def test_solutions_are_released_once_and_never_before_the_opening(db, set_time):
    room = Classroom(db, 0, opens_at=DUE)
    set_time(DUE - HOUR)
    with pytest.raises(Refused, match="not opened"):
        publishing.release_solutions(*room.lab, True)
    for hours in (1, 2):
        set_time(DUE + hours * HOUR)
        publishing.release_solutions(*room.lab, True)
    assert room.rules().solutions_at == DUE + HOUR
    building.recall_set(*room.lab)
    assert not room.view.released


def test_an_override_stands_beside_the_attempts_until_it_is_lifted(db):
    room = Classroom(db, 1, **LATE)
    (student,) = room.students
    target = *room.by_staff, student.id, room.item()
    room.send(student, OTHER_WRONG, at=DUE + HOUR)
    for _ in range(2):  # a double click
        override(*target, 7.5, " Right on paper ")
    room.send(student, RIGHT, at=DUE + HOUR)
    assert room.points == [7.5]
    override(*target, 0, "Absent")
    assert room.points == [0]
    override(*target, None, "Appeal upheld")
    assert room.points == [5]
    assert [(o.score, o.reason, o.made_by) for o in room.work(student).problem(1).overrides] == [
        (0.75, "Right on paper", "Instructor"),
        (0, "Absent", "Instructor"),
        (None, "Appeal upheld", "Instructor"),
    ]


def test_an_override_needs_a_reason_possible_points_and_a_student_of_the_course(sqlite_db):
    room = Classroom(sqlite_db, 1)
    (student,) = room.students
    for points, reason, field in [
        (5, " \n", "reason"),
        (5, "x" * 2001, "reason"),
        (10.01, "Why", "points"),
        (-1, "Why", "points"),
        (float("nan"), "Why", "points"),
    ]:
        with pytest.raises(Refused) as refusal:
            override(*room.by_staff, student.id, room.item(), points, reason)
        assert refusal.value.field == field
    for outsider in (make_student(sqlite_db, make_course(sqlite_db, "other")), room.staff):
        with pytest.raises(NotFound):
            override(*room.by_staff, outsider.id, room.item(), 5, "Why")
    assert not room.view.worked
