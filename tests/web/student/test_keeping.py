"""Whatever goes wrong, what was typed comes back."""

from contextlib import contextmanager

import pytest

from grader.course.attempts import submitting
from grader.course.sets.publishing import unpublish
from grader.language import Message
from grader.storage.database import Database, DatabaseUnavailable
from tests.browser import PHONE, check_page
from tests.builders import PASSWORD, RIGHT, WRONG
from tests.client import hidden_fields, words
from tests.course.work import DUE, HOUR, Work

PROBLEM = "/c/control/sets/lab/1"
GRID = {"entry": "grid", "answer": "", "cell-L-0-0": "5", "cell-L-1-0": "6"}


@pytest.fixture
def work(sqlite_db, set_time):
    set_time(DUE)
    return Work(sqlite_db, due_at=DUE)


@pytest.fixture
def client(client_for, work):
    return client_for(work.student)


@contextmanager
def outage(*methods):
    def fail(db):
        raise DatabaseUnavailable(Message("down"))

    with pytest.MonkeyPatch.context() as patch:
        for method in methods:
            patch.setattr(Database, method, fail)
        yield


def send_again(client, page, **changes):
    return client.post(PROBLEM, data=hidden_fields(page) | changes, csrf=False)


def test_a_set_that_closed_meanwhile_hands_the_answer_back(client, work, set_time):
    set_time(DUE + HOUR)
    page = client.post(PROBLEM, data=GRID)
    assert page.status_code == 409
    assert f"This answer was not taken L = {RIGHT} This set has closed" in words(page)
    assert not work.stored


def test_a_set_that_was_hidden_meanwhile_hands_the_answer_back(client, work):
    unpublish(work.db, work.course, "lab")
    page = client.post(PROBLEM, data={"answer": WRONG})
    assert page.status_code == 404 and WRONG in words(page)


def test_an_answer_outlives_the_session(app, work):
    stranger = app.test_client()
    page = stranger.post(PROBLEM, data=GRID, csrf=False)
    assert page.status_code == 401 and RIGHT in words(page)
    login = {"login": "s01@control", "password": PASSWORD}
    offer = stranger.post("/sign-in", data=hidden_fields(page) | login, csrf=False)
    assert not work.stored
    assert send_again(stranger, offer).status_code == 303
    assert work.grade.solved


def test_an_answer_with_a_stale_form_token_is_offered_again_and_not_stored(client, work):
    page = client.post(PROBLEM, data={"answer": RIGHT, "csrf_token": "old"}, csrf=False)
    assert page.status_code == 400 and not work.stored
    send_again(client, page)
    assert work.grade.solved


@pytest.mark.parametrize("failing", [["writing"], ["reading", "writing"]])
def test_an_answer_that_met_an_outage_is_on_time_when_sent_again(client, work, set_time, failing):
    with outage(*failing):
        page = client.post(PROBLEM, data=GRID)
        set_time(DUE + HOUR / 2)
        page = send_again(client, page)
    assert page.status_code == 503 and RIGHT in words(page)
    set_time(DUE + HOUR)
    assert send_again(client, page).status_code == 303
    assert (work.stored[0].submitted_at, work.grade.score) == (DUE, 1)


@pytest.mark.parametrize(
    ("hours", "changes"), [(1, {"answer": RIGHT}), (1, {"arrival": "made up"}), (3, {})]
)
def test_the_kept_time_serves_no_other_answer_and_not_for_ever(
    client, work, set_time, hours, changes
):
    with outage("writing"):
        page = client.post(PROBLEM, data={"answer": WRONG})
    set_time(DUE + hours * HOUR)
    assert send_again(client, page, **changes).status_code == 409


def test_a_failure_of_the_checker_is_owned_up_to(client, work, monkeypatch):
    monkeypatch.setattr(submitting, "check", lambda problem, text: 1 / 0)
    page = words(client.post(PROBLEM, data={"answer": RIGHT}, follow_redirects=True))
    assert f"Saved, but not graded Answer 1 {RIGHT}" in page and "It used no attempt" in page


def test_trying_again_keeps_the_time_through_an_outage_of_any_length(client, work, set_time):
    with outage("writing"):
        page = client.post(PROBLEM, data={"answer": RIGHT})
        for hours in range(1, 9):
            set_time(DUE + hours * HOUR)
            page = send_again(client, page)
    assert send_again(client, page).status_code == 303
    assert work.stored[0].submitted_at == DUE


def test_an_answer_that_met_a_fault_of_ours_keeps_its_time(app, client, work, set_time):
    app.config["PROPAGATE_EXCEPTIONS"] = False
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(submitting, "recheck", lambda *_: 1 / 0)
        page = client.post(PROBLEM, data={"answer": RIGHT})
    set_time(DUE + HOUR)
    assert (page.status_code, send_again(client, page).status_code) == (500, 303)
    assert work.stored[0].submitted_at == DUE


def test_no_time_is_kept_for_an_answer_that_anyone_can_have_handed_back(app, client, work):
    signed_out = app.test_client().post(PROBLEM, data=GRID, csrf=False)
    stale = client.post(PROBLEM, data=GRID, csrf=False)
    assert "arrival" not in signed_out.text + stale.text


def test_a_page_left_open_in_an_outage_sends_the_answer_by_itself(open_page, work, set_time):
    page = open_page(work.student, viewport=PHONE)
    page.goto(PROBLEM)
    page.get_by_role("textbox", name="Observer gain").fill("\n5\n6\n")
    with outage("writing"):
        page.get_by_role("button", name="Submit", exact=True).click()
        page.get_by_text("Leave this page open").wait_for()
        page.faults.clear()  # its own status, 503
        check_page(page)
        page.clock.install()
        with page.expect_navigation():
            page.get_by_role("button", name="Send again").click()
    set_time(DUE + HOUR)
    page.clock.fast_forward("01:01")
    page.get_by_text("That is correct").wait_for()
    assert work.stored[0].submitted_at == DUE
