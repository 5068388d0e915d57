"""A student questions a grade, and reads the reply and the reason for an override."""

import pytest

from grader.course import privacy
from grader.course.attempts.student_view import own_problem
from grader.course.by_hand import queries
from grader.errors import Refused
from grader.storage.models.sets import Feedback
from tests.builders import WRONG, everything
from tests.course.classroom import Classroom
from tests.course.work import DUE


def asking(db, **rules):
    room = Classroom(db, 1, **rules)
    room.send(room.students[0], WRONG)
    return room, (db, room.students[0], "lab", 1, 1)


def test_a_reply_can_override_and_both_reach_the_student(db):
    room, answer = asking(db)
    for _ in range(2):
        queries.ask(*answer, "My method is right")
    with pytest.raises(Refused, match="open query"):
        queries.ask(*answer, "Hello?")
    ((query, *_),) = queries.queries_of(db, room.course).page.entries
    with pytest.raises(Refused, match="0 to 10"):
        queries.reply(db, room.staff, query.id, "", "Too much", 11)
    assert queries.count_open(db, room.course.id) == 1
    queries.reply(db, room.staff, query.id, "", "So it is", 10)
    with pytest.raises(Refused, match="replied while you were reading"):
        queries.reply(db, room.staff, query.id, "", "It is not", 0)
    queries.withdraw(*answer)
    seen = own_problem(*answer[:4])
    assert (seen.grade.points, seen.grade.reason, seen.grade.status) == (10, "So it is", "correct")
    assert [each.reply for each in seen.attempts[0].queries] == ["So it is"]
    assert b"My method is right" in privacy.export_student(db, room.course, answer[1].id)[1]
    privacy.erase_student(db, room.course, answer[1].id, "s01")
    assert "My method" not in everything(db)


def test_an_open_query_can_be_withdrawn(sqlite_db):
    room, answer = asking(sqlite_db)
    queries.ask(*answer, "Never mind")
    queries.withdraw(*answer)
    assert queries.count_open(sqlite_db, room.course.id) == 0


def test_a_withheld_grade_cannot_be_queried(sqlite_db):
    _, answer = asking(sqlite_db, due_at=DUE, feedback=Feedback.NONE)
    with pytest.raises(Refused, match="once the set closes"):
        queries.ask(*answer, "Is it right?")
