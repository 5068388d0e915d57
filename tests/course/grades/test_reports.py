"""The gradebook and the class page."""

from itertools import pairwise

import control
import numpy as np
import pytest
from sqlalchemy import event

from grader.bank import load_recipe
from grader.course.attempts.regrading import regrade
from grader.course.grades.class_page import class_report
from grader.course.grades.gradebook import Group, Order, course_book, set_book
from grader.course.grades.overrides import override
from grader.course.people.roster import RosterEntry, enrol, students_of
from grader.course.sets import building
from grader.course.sets.correcting import Choice
from grader.course.sets.extensions import extend
from grader.course.sets.summaries import course_view
from grader.exercises import check
from grader.storage.models.people import Member
from grader.storage.models.sets import Remedy
from tests.builders import FREE_MASS, RIGHT, WRONG, make_set
from tests.course.classroom import DRAWN, Classroom
from tests.course.work import DUE, HOUR, OTHER_WRONG, SIGN_SLIP, THIRD_WRONG

KEEP = Choice(Remedy.KEEP, "Instructor")


@pytest.fixture(autouse=True)
def _same_draws(monkeypatch):
    monkeypatch.setattr("secrets.token_hex", lambda size: "ab" * size)


@pytest.fixture
def room(db):
    """Totals of 20, 15, 0, 12, nothing and, for a student since deactivated, 10."""
    late = {"due_at": DUE, "late_until": DUE + HOUR, "late_credit": 0.5}
    room = Classroom(db, 6, [FREE_MASS, FREE_MASS], max_attempts=3, **late)
    top, tardy, stuck, helped, _, gone = room.students
    room.send(top, RIGHT, at=DUE)
    room.send(top, SIGN_SLIP, RIGHT, number=2, at=DUE)
    room.send(tardy, SIGN_SLIP, RIGHT, at=DUE)
    room.send(tardy, RIGHT, number=2, at=DUE + HOUR)
    room.send(stuck, WRONG, OTHER_WRONG, THIRD_WRONG, at=DUE)
    room.send(stuck, "what", "[1 2 3]", WRONG, WRONG + " ", number=2, at=DUE)
    room.send(helped, WRONG, OTHER_WRONG, THIRD_WRONG, at=DUE)
    override(*room.by_staff, helped.id, room.item(), 7, "Right on paper")
    room.send(helped, SIGN_SLIP, number=2, at=DUE)
    extend(*room.lab, helped.id, extra_attempts=1)
    room.send(gone, SIGN_SLIP, RIGHT, at=DUE)
    with db.writing() as session:
        session.get_one(Member, gone.id).active = False
    return room


def test_the_gradebook_totals_sorts_and_narrows(room):
    def listed(**options):
        return [
            int(row.student.student_id[1:]) for row in set_book(*room.lab, **options).rows.entries
        ]

    make_set(room.db, room.course, "second", points=5)
    make_set(room.db, room.course, "draft", publish=False)
    book = course_book(room.db, room.course)
    assert ([row.points for row in book.rows.entries], book.max_points) == ([20, 15, 0, 12, 0], 25)
    assert listed(order=Order.HIGHEST) == [1, 2, 4, 3, 5]
    assert listed(order=Order.LOWEST) == [3, 5, 4, 2, 1]
    assert listed(search="STÚDENT s02") == [2]
    assert {group: listed(group=group) for group in Group} == {
        "all": [1, 2, 3, 4, 5],
        "not-started": [5],
        "unjudged": [],
        "pending": [],
        "late": [2],
        "overridden": [4],
        "extended": [4],
        "inactive": [6],
    }
    assert [each.started for each in course_view(room.db, room.course.id).sets] == [0, 0, 4]


def test_the_class_report_counts_active_students_who_have_started(room):
    report = class_report(*room.lab)
    spread = report.distribution
    assert spread.bands == [1, 0, 0, 0, 0, 0, 1, 1, 0, 1]
    assert (spread.started, spread.mean, spread.median) == pytest.approx((4, 47 / 80, 27 / 40))
    assert [
        (p.tried, p.solved, p.first_time, p.mean_score, p.mean_attempts) for p in report.problems
    ] == [(4, 2, 1, 0.675, 2.25), (4, 2, 1, 0.5, 1.25)]
    sign = report.topics.mistakes[0]
    assert (sign.key, sign.students, [i.number for i in sign.items]) == ("mistake-sign", 3, [1, 2])
    assert [
        (s.student.student_id, s.number, s.out_of_attempts, s.unreadable) for s in report.stuck
    ] == [
        ("s03", 1, True, 0),
        ("s03", 2, False, 2),
    ]
    assert (report.students_stuck, report.lookalikes) == (1, [])
    assert class_report(*room.lab, search="s01").stuck == []


def fitting(room):
    return [
        (each.student.student_id, each.number, [other.student_id for other in each.classmates])
        for each in class_report(*room.lab).lookalikes
    ]


def test_a_classmates_answer_is_found_in_every_kind_with_a_gain(db):
    kinds = ["full", "reduced", "mimo", "per-output", "realization", "compensator", "design"]
    room = Classroom(db, 3, [{"kind": kind} for kind in kinds])
    borrower, lender, honest = room.students
    for number in range(1, len(kinds) + 1):
        room.send(borrower, room.problem(lender, number).answer(4), number=number)
        room.send(honest, room.problem(honest, number).answer(4), number=number)
    assert sorted(fitting(room)) == [("s01", number, ["s02"]) for number in range(1, 8)]
    assert len(class_report(*room.lab, search="s02").lookalikes) == 7


def test_a_many_output_gain_other_than_the_key_is_found_once_its_owner_sends_it(sqlite_db):
    room = Classroom(sqlite_db, 2, [{"kind": "mimo"}])
    borrower, lender = room.students
    problem = room.problem(lender)
    A, C = (np.array(matrix, float) for matrix in (problem.A, problem.C))
    answer = str(control.place(A.T, C.T, check(problem, problem.answer()).wanted).T.tolist())
    room.send(borrower, answer)
    room.send(lender, answer)
    assert fitting(room) == [("s01", 1, ["s02"])]


def test_an_answer_is_listed_once_and_only_where_it_is_really_right(sqlite_db):
    room = Classroom(sqlite_db, 4)
    building.edit_item(
        *room.lab, room.item(), load_recipe(FREE_MASS | {"poles": [-7, -9]}), 10, KEEP
    )
    room.send(room.enrol("copy"), RIGHT, "[5.0; 6.0]")
    room.send(room.enrol("near"), "[5.1; 6]")  # its poles are 8% from the classmates'
    room.send(room.students[3], RIGHT)
    assert fitting(room) == [("copy", 1, ["s04", "s01", "s02"])]
    assert class_report(*room.lab).lookalikes[0].fits_more
    regrade(*room.by_staff, room.item(), {"tolerance": 0.1})
    assert [student for student, *_ in fitting(room)] == ["copy", "near"]


def test_past_the_most_that_are_checked_the_page_says_so_and_a_search_finds_the_rest(
    sqlite_db, monkeypatch
):
    monkeypatch.setattr("grader.course.grades.lookalikes.MOST_CHECKED", 1)
    room = Classroom(sqlite_db, 1)
    building.edit_item(
        *room.lab, room.item(), load_recipe(FREE_MASS | {"poles": [-7, -9]}), 10, KEEP
    )
    room.send(room.enrol("rough"), "[5.002; 6]")
    room.send(room.enrol("exact"), RIGHT)
    assert (fitting(room), class_report(*room.lab).unchecked) == ([("exact", 1, ["s01"])], True)
    narrowed = class_report(*room.lab, search="rough")
    assert ([each.answer for each in narrowed.lookalikes], narrowed.unchecked) == (
        ["[5.002; 6]"],
        False,
    )


def test_the_number_of_queries_does_not_depend_on_the_class(db):
    room = Classroom(db, 2, [DRAWN])
    statements = []
    event.listen(db.engine, "before_cursor_execute", lambda *call: statements.append(call[2]))

    def list_of_sets(db, course):
        return course_view(db, course.id)

    def queries():
        with db.reading() as session:
            students = students_of(session, room.course.id)
        for student, neighbour in pairwise(students):
            room.send(student, room.problem(neighbour).answer())
            override(*room.by_staff, student.id, room.item(), 1, "Why")
        counts = []
        for report in (course_book, list_of_sets, set_book, class_report):
            statements.clear()
            report(*room.lab[: 2 if report in (course_book, list_of_sets) else 3])
            counts.append(len(statements))
        return counts

    few = queries()
    enrol(db, room.course, [RosterEntry(f"t{number}") for number in range(10)])
    building.add_item(*room.lab, load_recipe(FREE_MASS), 1)
    make_set(db, room.course, "second")
    assert queries() == few
    assert 0 < max(few) < 25
