from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from threading import Event

import pytest
from flask import redirect
from sqlalchemy import select, text

from grader.bank import load_recipe
from grader.course.attempts import submitting
from grader.course.attempts.import_history import withdraw
from grader.course.attempts.regrading import regrade
from grader.course.grades.overrides import override
from grader.course.people import members
from grader.course.sets import building, publishing
from grader.course.sets.extensions import end_extension, extend
from grader.course.sets.rules import Rules
from grader.lti import outbox
from grader.lti.protocol import signing, transport
from grader.lti.protocol.errors import Setback
from grader.lti.protocol.services import Services
from grader.lti.sync import sync_next
from grader.storage.models.sets import Feedback, Item, Scoring
from tests.builders import FREE_MASS, RIGHT, WRONG, import_one, make_student
from tests.client import words
from tests.lti.campus import START, campus
from tests.lti.doubles import RESULTS, Canvas
from tests.processes import wait_until

DUE = START + timedelta(hours=1)


class Lab:
    """One set with its column, and students 1, 2… who have never launched it."""

    def __init__(self, campus, students=1, **rules):
        self.campus, self.db, self.course = campus, campus.db, campus.course
        self.lms = campus.lms
        for number in range(1, students + 1):
            self.lms.enrol(f"u{number}", id=f"s{number}", name=f"Name {number}")
        self.activity = campus.add_set(**rules)
        self.grades = self.activity.grades
        campus.wait(seconds=5)
        self.student = campus.students["s1"]
        with self.db.reading() as session:
            self.item_id = session.scalar(select(Item.id))

    def answer(self, answer, student_id="s1"):
        submitting.submit(self.db, self.campus.students[student_id], "lab", 1, answer)

    def give(self, points):
        teacher = self.campus.instructor
        override(self.db, teacher, "lab", self.student.id, self.item_id, points, "By hand")

    def after(self, **time):
        self.campus.wait(**time)
        return self.grades.get("u1")

    def page(self):
        return words(self.campus.staff_browser().get(self.campus.page))

    def retry(self, **form):
        self.campus.staff_browser().post(f"{self.campus.page}/retry", data=form)


def test_every_kind_of_change_goes_back(either):
    late = {"due_at": START - timedelta(hours=1), "late_until": DUE, "late_credit": 0.5}
    lab = Lab(either, problems=[FREE_MASS | {"credit": {"sign": 0}}], **late)
    db, course, student = lab.db, lab.course, lab.student
    assert lab.lms.scores == []
    imported = import_one(db, student, RIGHT)
    assert lab.after() == 10
    withdraw(db, course, imported)
    assert lab.after() is None
    lab.answer("[-5; -6]")
    assert lab.after() == 0
    regrade(db, either.instructor, "lab", lab.item_id, {"credit": {"sign": 0.4}})
    assert lab.after() == 2
    lab.answer(RIGHT)
    assert lab.after() == 5
    extend(db, course, "lab", student.id, DUE)
    assert lab.after() == 10
    end_extension(db, course, "lab", student.id)
    assert lab.after() == 5
    publishing.set_rules(db, course, "lab", Rules(**late | {"late_credit": 0.8}))
    assert lab.after() == 8
    lab.give(7.5)
    assert lab.after() == 7.5
    building.add_item(db, course, "lab", load_recipe(FREE_MASS), 20)
    assert lab.after() == 2.5
    # The clock stood still throughout, and no score was refused or sent twice.
    assert len(lab.lms.scores) == 10


def test_only_the_newest_value_is_sent_and_only_if_it_differs(moodle):
    lab = Lab(moodle, scoring=Scoring.LAST)
    for points in (1, 2, 3):
        lab.give(points)
    assert lab.after() == 3
    lab.answer(WRONG)
    lab.after(seconds=5)
    assert [score["scoreGiven"] for score in lab.lms.scores] == [3]
    lab.grades.clear()
    lab.retry(everything="1")
    assert lab.after() == 3


def test_a_change_that_is_rolled_back_owes_nothing(moodle, monkeypatch):
    lab = Lab(moodle)
    marked = submitting.scores_changed
    monkeypatch.setattr(submitting, "scores_changed", lambda *given: marked(*given) or 1 / 0)
    with pytest.raises(ZeroDivisionError):
        lab.answer(RIGHT)
    assert moodle.overview.waiting.total == 0


def test_withheld_scores_go_when_the_set_closes_for_each_student(either):
    lab = Lab(either, students=2, feedback=Feedback.NONE, due_at=DUE)
    extend(lab.db, lab.course, "lab", lab.student.id, DUE + timedelta(hours=1))
    lab.answer(RIGHT)
    lab.answer(WRONG, "s2")
    lab.retry(everything="1")
    lab.after(seconds=3595)  # the very instant at which it is due
    assert lab.lms.scores == []
    assert "2 scores held A score waits while feedback is withheld" in lab.page()
    lab.after(seconds=1)
    assert lab.grades == {"u2": 0}
    assert lab.after(hours=1) == 10


def test_a_score_that_is_withheld_while_it_waits_is_not_sent(moodle):
    lab = Lab(moodle, students=2)
    lab.answer(RIGHT)
    lab.answer(RIGHT, "s2")
    hide = Rules(feedback=Feedback.NONE)
    lab.lms.interruptions["post_score"] = lambda: publishing.set_rules(
        lab.db, lab.course, "lab", hide
    )
    lab.after(days=1)
    assert lab.grades == {"u1": 10}


def test_an_unpublished_set_and_a_deactivated_student_wait(moodle):
    lab = Lab(moodle)
    lab.answer(RIGHT)
    publishing.unpublish(lab.db, lab.course, "lab")
    assert lab.after() is None
    assert "once the set is published" in lab.page()
    members.set_active(lab.db, lab.course, lab.student.id, False)
    publishing.publish(lab.db, lab.course, "lab", Rules())
    assert lab.after() is None
    members.set_active(lab.db, lab.course, lab.student.id, True)
    assert lab.after() == 10


def test_no_work_is_a_zero_only_on_request_and_once_closed(moodle):
    lab, browser = Lab(moodle, due_at=DUE), moodle.staff_browser()
    zeros = f"{moodle.page}/{moodle.overview.links[0].id}/zeros"
    browser.post(zeros, data={"zeros": "1"})
    assert lab.after() is None
    assert lab.after(hours=1) == 0
    browser.post(zeros)
    assert lab.after() is None


def test_an_outage_is_waited_out_with_longer_and_longer_pauses(either):
    lab = Lab(either, students=3)
    for student_id in either.students:
        lab.answer(RIGHT, student_id)
    tried_at = []
    lab.lms.interruptions["post_score"] = lambda: tried_at.append(either.now) or ("", 503)
    for _ in range(16):
        lab.after(seconds=1)
    assert [(moment - tried_at[0]).seconds for moment in tried_at] == [0, 2, 6, 14]
    assert lab.page().count("is out of service (503") == 3
    lab.lms.interruptions.clear()
    lab.after(minutes=1)
    assert lab.grades == {"u1": 10, "u2": 10, "u3": 10}
    assert "3 scores delivered" in lab.page() and "not delivered" not in lab.page()


def test_each_passing_trouble_is_explained_and_outlived(canvas, monkeypatch):
    lab, done = Lab(canvas), Event()
    monkeypatch.setattr(transport, "MAX_PLATFORM_REPLY_BYTES", 10_000)
    troubles = [
        ("post_score", lambda: ("", 429, {"Retry-After": "600"}), "slow down"),
        ("post_score", lambda: ("403 Forbidden (Rate Limit Exceeded)", 403), "slow down"),
        ("post_score", lambda: ("", 500), "fault of its own"),
        ("post_score", lambda: ("", 401), "did not let us in (401"),
        ("post_score", lambda: redirect("/page", 307), "never followed"),
        ("post_score", lambda: "<html>Sign in</html>", "not what LTI prescribes"),
        ("post_score", lambda: "x" * 20_000, "too large"),
        ("post_score", lambda: ("This assignment is still unpublished", 422), "Publish it"),
        ("token", lambda: ({"error": "invalid_client"}, 400), "invalid_client"),
        ("token", lambda: {"access_token": 7}, "not what LTI prescribes"),
    ]
    for points, (view, trouble, explanation) in enumerate(troubles):
        lab.lms.interruptions = {view: trouble}
        lab.give(points / 2)
        assert lab.after() != points / 2
        assert explanation in lab.page() and "Next try" in lab.page()
        lab.lms.interruptions = {}
        if points == 0:
            lab.give(0)
            assert lab.after(seconds=599) is None
        assert lab.after(seconds=5) == points / 2
    assert "page" not in lab.lms.paths

    monkeypatch.setattr(transport, "TIMEOUT", 0.2)
    lab.lms.interruptions = {"token": lambda: done.wait() and ("", 500)}
    lab.give(10)
    lab.after()
    done.set()
    assert "did not answer in time" in lab.page()


def test_a_refused_score_holds_up_no_other_and_can_be_retried(either):
    lab = Lab(either, students=2)
    lab.answer(RIGHT)
    lab.answer(RIGHT, "s2")
    person = lab.lms.people.pop("u1")
    lab.after()
    assert lab.grades == {"u2": 10}
    assert "Name 1 s1 Lab Refused The platform refused the score" in lab.page()
    lab.lms.people["u1"] = person
    assert lab.after(hours=1) is None
    lab.retry()
    assert lab.after() == 10


def test_a_refusal_that_quotes_our_time_stamp_is_not_blamed_on_the_clocks(moodle):
    lab = Lab(moodle)
    lab.lms.enrol_non_editing_teacher("u1", id="s1")
    lab.answer(RIGHT)
    for _ in range(4):
        lab.after(hours=7)
    assert len(lab.lms.scores) == 1
    assert "Refused The platform refused the score" in lab.page()
    assert "(400 Incorrect score received)" in lab.page() and "clocks" not in lab.page()


def test_a_refused_score_goes_when_its_student_comes_in_again(moodle):
    lab = Lab(moodle)
    moodle.launch("u1", lab.activity)
    person = lab.lms.unenrol("u1")
    lab.answer(RIGHT)
    assert lab.after() is None
    lab.lms.people["u1"] = person
    moodle.launch("u1", lab.activity)
    assert lab.after() == 10


def test_a_locked_column_is_named_and_gets_its_scores_once_unlocked(moodle):
    lab = Lab(moodle)
    lab.activity.locked = True
    lab.answer(RIGHT)
    assert lab.after(days=1) is None
    assert "may be locked in Moodle's gradebook" in lab.page()
    lab.activity.locked = False
    assert lab.after(hours=1) == 10


@pytest.mark.parametrize("noticed_by", ["roster", "launch", "gradebook"])
def test_a_student_who_is_enrolled_again_gets_their_grade_again(moodle, noticed_by):
    lab = Lab(moodle, students=2)
    lab.answer(RIGHT)
    lab.answer(WRONG, "s2")
    assert lab.after() == 10
    person = lab.lms.unenrol("u1")
    if noticed_by != "gradebook":
        lab.lms.granted.remove(RESULTS)
        moodle.sync()
    lab.lms.people["u1"] = person
    if noticed_by == "launch":
        moodle.launch("u1", lab.activity)
    else:
        moodle.sync()
    assert lab.after() == 10
    moodle.sync()
    assert [score["userId"] for score in lab.lms.scores] == ["u1", "u2", "u1"]
    assert moodle.overview.links[0].sync_fault is None


def test_a_grade_that_a_teacher_cleared_in_canvas_is_left_so(canvas):
    lab = Lab(canvas)
    lab.answer(RIGHT)
    assert lab.after() == 10
    lab.grades.clear()
    assert lab.after(days=1) is None


def test_a_grade_typed_in_moodle_hides_ours_and_holds_up_nothing(moodle):
    lab = Lab(moodle)
    lab.activity.typed["u1"] = 4
    lab.answer(RIGHT)
    lab.after(days=1)
    lab.after(days=1)
    assert (lab.activity.shown, len(lab.lms.scores)) == ({"u1": 4}, 1)
    assert "1 score delivered" in lab.page()


def test_moodles_address_block_is_named(moodle):
    lab = Lab(moodle)
    lab.lms.blocks_tool = True
    lab.answer(RIGHT)
    lab.after()
    assert "no port but 80 and 443" in lab.page()
    lab.lms.blocks_tool = False
    assert lab.after(minutes=1) == 10


def test_canvas_is_asked_for_a_token_at_the_host_of_its_grade_addresses(sqlite_db, set_time):
    with campus(sqlite_db, Canvas, set_time) as made:
        made.lms.service_url = made.lms.url.replace("localhost", "127.0.0.1")
        made.link()
        lab = Lab(made)
        lab.answer(RIGHT)
        assert lab.after() == 10


def test_a_concluded_course_is_named_and_loses_nothing(canvas):
    lab = Lab(canvas)
    lab.lms.concluded = True
    lab.answer(RIGHT)
    lab.after()
    canvas.sync()
    assert "the course is concluded" in lab.page() and "It may be concluded" in lab.page()
    lab.lms.concluded = False
    lab.retry()
    assert lab.after() == 10


def test_a_later_grade_on_the_platform_is_overtaken_and_not_taken_for_ours(either):
    lab = Lab(either)
    lab.activity.stamps["u1"] = either.now + timedelta(seconds=30)
    lab.answer(RIGHT)
    assert lab.after() is None
    assert "a grade with a later time" in lab.page()
    assert lab.after(minutes=1) == 10


def test_a_revoked_token_and_a_new_key_of_ours_cost_no_delay(moodle):
    lab, services = Lab(moodle), Services(moodle.db)
    old_keys = lab.lms.tool_keys()
    for points in (1, 2, 3):
        if points == 3:
            signing.replace_key(lab.db)
            lab.lms.revoke_tokens()
        lab.lms.paths.clear()
        lab.give(points)
        (parcel,) = outbox.claim(lab.db)
        services.post_score(moodle.platform, parcel.column_url, parcel.score)
        outbox.record(lab.db, parcel, None)
        assert (lab.grades["u1"], "token" in lab.lms.paths) == (points, points != 2)
    (new_key,) = lab.lms.tool_keys()["keys"]
    assert new_key["n"] != old_keys["keys"][0]["n"]
    assert new_key.keys() == {"kty", "n", "e", "kid", "alg", "use"}


def test_a_change_while_a_score_is_on_its_way_follows_it(either):
    lab = Lab(either)
    lab.give(3)
    lab.lms.interruptions["post_score"] = lambda: lab.lms.interruptions.clear() or lab.give(4)
    assert lab.after() == 4
    assert [score["scoreGiven"] for score in lab.lms.scores] == [3, 4]


def test_a_server_that_stalls_cannot_bring_back_an_old_score(either):
    lab = Lab(either)
    lab.give(3)
    (stalled,) = outbox.claim(lab.db)
    lab.give(4)
    assert lab.after(seconds=29) is None
    assert lab.after(seconds=1) == 4
    with pytest.raises(Setback) as refusal:
        Services(lab.db).post_score(either.platform, stalled.column_url, stalled.score)
    outbox.record(lab.db, stalled, refusal.value)
    assert (lab.grades["u1"], either.overview.waiting.total) == (4, 0)


def test_a_score_whose_fate_is_unknown_is_put_right(moodle):
    lab = Lab(moodle)
    lab.give(3)
    lab.after()
    lab.give(4)
    (unrecorded,) = outbox.claim(lab.db)
    Services(lab.db).post_score(moodle.platform, unrecorded.column_url, unrecorded.score)
    lab.give(3)
    assert lab.after(minutes=1) == 3


@pytest.mark.parametrize("either", [(Canvas, "postgres")], indirect=True)
def test_an_answer_that_lands_while_its_student_is_matched_is_not_missed(either, monkeypatch):
    lab = Lab(either)
    student = make_student(lab.db, lab.course, "s2")
    marked, commit, mark = Event(), Event(), submitting.scores_changed
    hold = lambda *given: mark(*given) or marked.set() or commit.wait()  # noqa: E731
    monkeypatch.setattr(submitting, "scores_changed", hold)
    lab.lms.enrol("u2", id="s2")

    def someone_waits():
        with lab.db.reading() as session:
            waiting = "wait_event_type = 'Lock' AND datname = current_database()"
            return session.scalar(text(f"SELECT count(*) FROM pg_stat_activity WHERE {waiting}"))

    with ThreadPoolExecutor(2) as pool:
        answering = pool.submit(submitting.submit, lab.db, student, "lab", 1, RIGHT)
        marked.wait()
        syncing = pool.submit(either.wait, hours=7)
        wait_until(lambda: syncing.done() or someone_waits())
        commit.set()
    assert answering.result() and syncing.result() is None
    lab.after()
    assert lab.grades == {"u2": 10}


def test_an_idle_server_writes_nothing(moodle, monkeypatch):
    Lab(moodle)
    monkeypatch.setattr(moodle.db, "writing", None)
    assert outbox.claim(moodle.db) is None
    assert not sync_next(moodle.db, Services(moodle.db))
