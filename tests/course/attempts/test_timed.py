"""A time limit, what is typed under it, and the dates of each section."""

from datetime import timedelta

import pytest

from grader.course.attempts import student_view, timed
from grader.course.attempts.submitting import Blocked
from grader.course.grades.class_grades import class_grades
from grader.course.people.roster import RosterEntry, enrol
from grader.course.sets.extensions import extend, forget_start
from grader.errors import Forbidden, NotFound
from grader.sheets.grades.new_file import Scale
from grader.storage.models.sets import Feedback, Scoring, SectionDates
from tests.builders import RIGHT, WRONG, find_member
from tests.course.classroom import Classroom
from tests.course.work import CHAIN, CHAIN_KEY, DUE, HOUR, Work
from tests.racing import race

MINUTE, BEGIN = timedelta(minutes=1), DUE - 5 * HOUR


@pytest.fixture
def sitting(set_time):
    def begin(db, problem=CHAIN, **rules):
        set_time(BEGIN)
        work = Work(db, problem, **{"time_limit": 60, "due_at": DUE} | rules)
        timed.start(db, work.student, "lab")
        return work

    return begin


def save(work, minutes, **texts):
    texts = {name.replace("_", "-"): text for name, text in texts.items()}
    timed.save_draft(work.db, work.student, "lab", 1, texts, BEGIN + minutes * MINUTE)


def test_nothing_is_shown_or_taken_before_the_start(sqlite_db, set_time):
    set_time(BEGIN)
    work = Work(sqlite_db, time_limit=60)
    own, problems = student_view.own_set(sqlite_db, work.student, "lab")
    assert (own.problems, problems, own.problem_count) == ((), {}, 1)
    for read in (student_view.own_problem, student_view.opened_problem):
        with pytest.raises(Forbidden):
            read(sqlite_db, work.student, "lab", 1)
    with pytest.raises(Blocked):
        work.send(RIGHT)


def test_the_time_runs_from_the_first_start_and_extra_minutes_lengthen_it(db, sitting, set_time):
    work = sitting(db)
    set_time(BEGIN + 30 * MINUTE)
    assert race(lambda _: timed.start(db, work.student, "lab"), range(3)) == [None] * 3
    with pytest.raises(Blocked):
        work.send(CHAIN_KEY, at=BEGIN + HOUR + timedelta(seconds=1))
    extend(db, work.course, "lab", work.student.id, extra_minutes=15)
    work.send(CHAIN_KEY, at=BEGIN + 75 * MINUTE)
    assert work.grade.points == 10
    assert work.seen.set.terms.due_at > DUE + 15 * MINUTE
    forget_start(db, work.course, "lab", work.student.id)
    assert work.grade.points == 10


def test_verdicts_wait_for_the_whole_set_and_not_for_ones_own_time(sqlite_db, sitting, set_time):
    work = sitting(sqlite_db, feedback=Feedback.NONE)
    work.send(CHAIN_KEY)
    set_time(BEGIN + 2 * HOUR)
    assert (work.seen.grade.obstacle, work.seen.grade.points) == ("closed", None)
    set_time(DUE + HOUR)
    assert work.seen.grade.points == 10


def test_what_was_typed_is_handed_in_once_and_a_half_typed_box_spoils_nothing(
    db, sitting, set_time
):
    work = sitting(db, scoring=Scoring.LAST)
    work.send({"observability-matrix": "[1 0; 0 1]"}, at=BEGIN + MINUTE)
    save(
        work,
        58,
        observability_matrix="[1 0; 0",
        wanted_polynomial="s^2+16s+64",
        observer_gain="[14;",
    )
    save(work, 57, wanted_polynomial="overtaken on its way")
    assert work.seen.unsent.texts["observer-gain"] == "[14;"
    timed.hand_in(db)
    assert work.grade.points == 2.5
    with pytest.raises(Blocked):
        save(work, 61, observer_gain="[14; 36]")
    set_time(BEGIN + 61 * MINUTE)
    race(lambda _: timed.hand_in(db), range(3))
    assert work.grade.points == 5
    assert [(a.handed_in, a.submitted_at) for a in work.stored][1:] == [(True, BEGIN + 58 * MINUTE)]


def test_a_draft_waits_for_extra_time_and_never_replaces_a_later_answer(
    sqlite_db, sitting, set_time
):
    work = sitting(sqlite_db, scoring=Scoring.LAST)
    save(work, 50, observer_gain="[1; 1]")
    extend(sqlite_db, work.course, "lab", work.student.id, extra_minutes=30)
    set_time(BEGIN + 70 * MINUTE)
    timed.hand_in(sqlite_db)
    assert work.stored == []
    work.send(CHAIN_KEY)
    set_time(BEGIN + 2 * HOUR)
    timed.hand_in(sqlite_db)
    assert (len(work.stored), work.grade.points) == (1, 10)


def sectioned(db, **rules):
    room = Classroom(db, 3, due_at=DUE, late_until=DUE + HOUR, late_credit=0.5, **rules)
    return room, [move(room, f"s0{n}", section) for n, section in enumerate(("a", "B", "C"), 1)]


def move(room, student_id, section):
    enrol(room.db, room.course, [RosterEntry(student_id, section=section)])
    return find_member(room.db, room.course, student_id=student_id)


def test_each_section_has_its_dates_and_its_late_period(db, set_time):
    later = SectionDates("A", DUE + 2 * HOUR, DUE + 24 * HOUR)
    room, (a, b, c) = sectioned(db, sections=(later,), feedback=Feedback.NONE)
    with pytest.raises(Blocked, match="not open yet"):
        room.send(a, RIGHT, at=DUE)
    room.send(a, RIGHT, at=DUE + 24.5 * HOUR)
    room.send(b, RIGHT, at=DUE)
    with pytest.raises(Blocked, match="closed"):
        room.send(c, RIGHT, at=DUE + 3 * HOUR)
    assert room.points == [5, 10, 0]
    set_time(DUE + 3 * HOUR)
    assert student_view.own_problem(db, b, "lab", 1).set.withheld


def test_moving_to_an_earlier_section_makes_no_answer_late(sqlite_db):
    room, (a, *_) = sectioned(sqlite_db, sections=(SectionDates("A", None, DUE + 24 * HOUR),))
    room.send(a, RIGHT, at=DUE + 20 * HOUR)
    move(room, "s01", "B")
    assert room.points == [10, 0, 0]


def test_other_sections_never_see_the_set_and_get_no_zero(sqlite_db):
    room, (a, b, c) = sectioned(
        sqlite_db, sections=(SectionDates("B"), SectionDates("C")), only_sections=True
    )
    assert [len(student_view.own_sets(sqlite_db, each)) for each in (a, b)] == [0, 1]
    for ask in (lambda: room.send(a, RIGHT), lambda: student_view.own_set(sqlite_db, a, "lab")):
        with pytest.raises(NotFound):
            ask()
    room.send(b, WRONG, at=DUE)
    scores = class_grades(*room.lab)
    assert [Scale(zeros=True).grade(scores, each) for each in (a, b, c)] == [None, 0, 0]
