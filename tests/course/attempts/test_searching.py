import json
from dataclasses import replace

import pytest

from grader.course.attempts.searching import begin_search
from grader.course.privacy import erase_student, export_student
from grader.course.sets.publishing import set_rules
from grader.course.sets.rules import Rules
from grader.errors import Refused
from grader.storage.models.attempts import MistakeSearch
from grader.storage.models.sets import Feedback
from tests.builders import RIGHT, WRONG
from tests.course.work import SIGN_SLIP, Work


def begin(work, cost=0.2):
    begin_search(work.db, work.student, "lab", 1, cost)


@pytest.mark.parametrize("first, before, after", [(WRONG, 0, 8), (SIGN_SLIP, 5, 9)])
def test_the_cost_falls_once_on_what_is_earned_afterwards(db, first, before, after):
    work = Work(db, search_cost=0.2)
    work.send(first)
    begin(work)
    begin(work)
    assert work.grade.points == before
    work.send(RIGHT)
    assert work.grade.points == work.seen.grade.points == after
    (exported,) = json.loads(export_student(db, work.course, work.student.id)[1])["sets"]
    assert (exported["points"], exported["problems"][0]["find_my_mistake"][0]["cost"]) == (
        after,
        0.2,
    )
    erase_student(db, work.course, work.student.id, "s01")
    with db.reading() as session:
        assert not session.query(MistakeSearch).count()


@pytest.mark.parametrize("cost, points", [(0.5, 8), (0.1, 9), (None, 8)])
def test_nobody_pays_more_than_they_were_shown(sqlite_db, cost, points):
    work = Work(sqlite_db, search_cost=0.2)
    work.send(WRONG)
    with pytest.raises(Refused):
        begin(work, 0.1)
    begin(work)
    work.send(RIGHT)
    set_rules(sqlite_db, work.course, "lab", replace(Rules.of(work.set), search_cost=cost))
    assert work.grade.points == points


@pytest.mark.parametrize(
    "rules, answer",
    [
        ({}, WRONG),
        ({"search_cost": 0.2}, "unreadable"),
        ({"search_cost": 0.2}, RIGHT),
        ({"search_cost": 0.2, "feedback": Feedback.NONE}, WRONG),
    ],
)
def test_it_needs_leave_feedback_and_a_wrong_gain(sqlite_db, rules, answer):
    work = Work(sqlite_db, **rules)
    work.send(answer)
    with pytest.raises(Refused):
        begin(work)
    assert not work.seen.wrong_gains
