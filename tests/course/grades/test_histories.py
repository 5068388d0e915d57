"""Students who fared alike are scored once. Each must get the grade that is their own."""

import random
from datetime import timedelta

import pytest
from sqlalchemy import select, update

from grader import clock
from grader.course.attempts.regrading import regrade
from grader.course.by_hand import marking
from grader.course.grades.class_page import class_report
from grader.course.grades.histories import histories
from grader.course.grades.overrides import override
from grader.course.grades.step_marks import examples_of
from grader.course.grades.student_grades import grades_of
from grader.course.sets.rules import Scoring
from grader.storage.models.attempts import Attempt
from grader.storage.models.sets import Extension
from tests.builders import RIGHT, WRONG
from tests.course.classroom import NEAR, Classroom
from tests.course.work import ESSAY, SIGN_SLIP

MINUTE = timedelta(minutes=1)


def grouped(room):
    view = room.view
    with room.db.reading() as session:
        examples, ids = examples_of(session, view.items), {each.id for each in room.students}
        found = histories(session, [view.problem_set], view.items, examples, ids)
        return found, grades_of(session, view.problem_set)


def outline(grade, attempt_ids):
    counted = grade.counted and attempt_ids.index(grade.counted.id)
    left_out = sorted(map(attempt_ids.index, grade.left_out))
    return grade.points, grade.solved, grade.tries, grade.late, counted, left_out


@pytest.mark.parametrize("scoring", Scoring)
def test_every_member_of_a_history_has_its_grade(db, scoring):
    dice, room = random.Random(5), Classroom(db, 60)
    for student in room.students:
        answers = dice.choices([WRONG, SIGN_SLIP, NEAR, "five"], k=dice.choice([0, 0, 1, 1, 3]))
        room.send(student, *answers, *[RIGHT] * dice.randrange(2))
    regrade(*room.by_staff, room.item(), {"tolerance": 0.05})
    for student in room.students[:6]:
        override(*room.by_staff, student.id, room.item(), dice.randrange(10), "Why")
    due = clock.now().replace(second=30) - 60 * MINUTE
    room.set_rules(due_at=due, late_until=due + 5 * MINUTE, late_credit=0.5, scoring=scoring)
    set_id = room.view.problem_set.id
    with db.writing() as session:
        for student in room.students[-10:]:
            session.add(Extension(set_id=set_id, member_id=student.id, due_at=due + 2 * MINUTE))
        for attempt_id in session.scalars(select(Attempt.id)).all():
            after = timedelta(seconds=dice.choice([-900, -45, -15, 0, 1, 119, 121, 300, 301]))
            moved = {"submitted_at": due + after, "held_late": dice.random() < 0.2}
            session.execute(update(Attempt).where(Attempt.id == attempt_id).values(moved))

    found, grades = grouped(room)
    assert sorted(member for history in found for member in history.members) == sorted(grades)
    assert len(found) < len(grades)
    for history in found:
        shared = outline(history.grade, next(iter(history.members.values())))
        for member_id, attempt_ids in history.members.items():
            assert outline(grades[member_id].problems[1], attempt_ids) == shared


def test_answers_on_either_side_of_a_deadline_are_told_apart(sqlite_db):
    due = clock.now().replace(second=30) - 60 * MINUTE
    room = Classroom(sqlite_db, 5, due_at=due, late_until=due + 90 * MINUTE, late_credit=0.5)
    for student, seconds in zip(room.students, (-600, -1, 0, 1, 600), strict=True):
        room.send(student, RIGHT, at=due + timedelta(seconds=seconds))
    found, _ = grouped(room)
    assert [(len(each.members), each.grade.points) for each in found] == [(3, 10), (2, 5)]
    assert class_report(*room.lab).distribution.mean == 0.8


def test_the_same_text_is_another_history_once_it_is_marked(db):
    room = Classroom(db, 3, [ESSAY])
    for student in room.students:
        room.send(student, {"observer-gain": "[14; 36]", "written": "It converges."})
    text = marking.marking_of(*room.lab, room.students[1].id, 1, "written")
    marking.mark(db, room.staff, text, marking.seal_of(text.writing), 4, "")
    found = sorted(grouped(room)[0], key=lambda each: each.grade.points)
    assert [(len(h.members), h.grade.points, h.grade.pending) for h in found] == [
        (2, 6, True),
        (1, 10, False),
    ]
