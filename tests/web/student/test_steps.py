"""The form for a list of steps, their marks, and “Find my mistake”."""

import html
import re

import pytest
from playwright.sync_api import expect
from sqlalchemy import select

from grader.exercises import check, load_problem
from grader.language import Message, join
from grader.storage.models.attempts import Attempt
from grader.storage.models.sets import Feedback
from tests.browser import PHONE, check_keyboard, check_page
from tests.client import words
from tests.course.attempts.test_guesses import RANKS, TRIES
from tests.course.work import CHAIN, CHAIN_KEY, SERVO, Work

PROBLEM = "/c/control/sets/lab/1"
MATRIX, POLYNOMIAL, GAIN = CHAIN_KEY
EVERY_FIELD = SERVO | {
    "ask": [
        "transfer-function",
        "plant-poles",
        "observable",
        "error-matrix",
        "error-polynomial",
        GAIN,
        "observer-model",
    ]
}


def send(client, texts, **more):
    form = {f"part-{name}": text for name, text in texts.items()}
    return client.post(PROBLEM, data=form | more, follow_redirects=True)


def steps(page):
    return re.findall(r'<section class="step ([\w-]*)"', page.text)


def test_carried_and_left_out_steps_are_shown_as_such(sqlite_db, client_for):
    client = client_for(Work(sqlite_db, CHAIN).student)
    page = send(client, {POLYNOMIAL: "s^2 + 17s + 70", GAIN: "[15; 40]"})
    assert steps(page) == ["left-out", "wrong", "carried"]
    assert "Not answered 0 / 2.5" in words(page) and "Carried forward 5 / 5" in words(page)
    assert "[15; 40]</textarea>" in page.text


def test_an_unreadable_box_has_its_repair_beside_it_and_nothing_is_lost(sqlite_db, client_for):
    work = Work(sqlite_db, CHAIN)
    typed = CHAIN_KEY | {POLYNOMIAL: "(s + 8"}
    page = send(client_for(work.student), typed)
    assert steps(page) == ["", "unread", ""] and work.grade.attempts_used == 0
    assert re.findall(r'id="([\w-]+)-repair"', page.text) == [f"part-{POLYNOMIAL}"]
    assert re.findall(r">\n(.*)</textarea>", page.text)[-3:] == list(typed.values())


def test_a_box_that_holds_anothers_label_loses_nothing(sqlite_db, client_for):
    client = client_for(Work(sqlite_db, RANKS).student)
    page = send(client, {"Wo": "1, Wc = 2", "Wc": "3", "observer": "no"})
    assert 'value="1, Wc = 2"' in page.text and 'name="part-Wc" value="3"' in page.text


def test_grids_serve_letters_and_several_matrices(sqlite_db, client_for):
    client = client_for(Work(sqlite_db, EVERY_FIELD).student)
    grids = {
        "error-matrix": [["- l1", "1"], ["0 - l2", "-2"]],
        "observer-model.Ahat": [["-14", "1"], ["-36", "-2"]],
        "observer-model.By": [["14"], ["36"]],
        "observer-model.Bu": [["0"], ["4"]],
    }
    cells = {
        f"cell-{name}-{i}-{j}": cell
        for name, rows in grids.items()
        for i, row in enumerate(rows)
        for j, cell in enumerate(row)
    }
    page = send(client, {}, entry="grid", **cells)
    assert [place for place, state in enumerate(steps(page)) if state == "right"] == [3, 6]
    assert cells.items() <= set(re.findall(r'name="(cell-[^"]*)" value="([^"]*)"', page.text))


def test_a_guessed_step_is_not_green_and_says_why(sqlite_db, client_for):
    work = Work(sqlite_db, RANKS)
    work.send(*TRIES)
    page = client_for(work.student).get(PROBLEM)
    assert steps(page) == ["reduced", "right", "right"]
    assert "Right, but it earns 60%" in words(page) and "Right, no credit 0 / 4" in words(page)
    assert "You had tried other answers" in words(page)


def test_a_result_stored_by_the_first_release_explains_its_score(sqlite_db, client_for):
    work = Work(sqlite_db, RANKS)
    work.send(TRIES[0])
    result = check(load_problem(RANKS), TRIES[0])
    remarks = [result.parts[0].feedback, Message("Correct."), Message("Correct.")]
    said = [
        Message("{label}: {text}", label=part.label, text=text)
        for part, text in zip(result.parts, remarks, strict=True)
    ]
    with sqlite_db.writing() as session:
        attempt = session.scalars(select(Attempt)).one()
        parts = [part[:3] for part in attempt.result["parts"]]
        attempt.result = attempt.result | {"parts": parts, "feedback": join(said).to_json()}
    page = client_for(work.student).get(PROBLEM)
    assert steps(page) == ["wrong", "right", "reduced"]
    assert "Correct 4 / 4" in words(page) and "only together with" in words(page)


def test_verdict_only_marks_each_step_and_explains_none(sqlite_db, client_for):
    client = client_for(Work(sqlite_db, CHAIN, feedback=Feedback.VERDICT).student)
    page = send(client, CHAIN_KEY | {GAIN: "[-14; -36]"})
    assert steps(page) == ["right", "right", "partly"]
    assert 'class="remark"' not in page.text and "Achieved poles" not in page.text


def test_withheld_steps_have_no_marks_and_no_help(sqlite_db, client_for):
    work = Work(sqlite_db, CHAIN, feedback=Feedback.NONE, search_cost=0, one_at_a_time=True)
    page = send(client_for(work.student), CHAIN_KEY | {GAIN: "[3; 1]"})
    assert steps(page) == ["", "", ""] and "Find my mistake" not in page.text


def test_a_gains_poles_wait_for_the_step_that_they_would_answer(sqlite_db, client_for):
    client = client_for(Work(sqlite_db, SERVO | {"ask": ["plant-poles", GAIN]}).student)
    for poles, shown in [("-1, -7", False), ("0, -2", True)]:
        page = send(client, {"plant-poles": poles, GAIN: "[0; 0]"})
        assert ("Achieved poles" in page.text, "poles.svg" in page.text) == (shown, shown)


def test_no_line_is_checked_before_the_cost_is_accepted(sqlite_db, client_for):
    work = Work(sqlite_db, search_cost=0.2)
    work.send("[40; 17]")
    lines = {f"part-{POLYNOMIAL}": "s^2 + 5s + 6"}
    client, address = client_for(work.student), f"{PROBLEM}/mistake?method=ackermann"
    assert "It costs 20%" in words(page := client.post(address, data=lines)) and not steps(page)
    client.post(f"{PROBLEM}/mistake/begin", data={"cost": "0.2"})
    assert steps(client.post(address, data=lines)) == ["right", "", ""]


@pytest.mark.parametrize("kind", ["full", "reduced", "mimo", "per-output", "design"])
def test_practice_always_offers_to_find_the_mistake(student, client_for, kind):
    client, address = client_for(student), f"/c/control/practice/1?kind={kind}"
    sizes = re.search(r'class="size">(\d) × (\d)', client.get(address).text).groups()
    gain = str([[-3.7] * int(sizes[1])] * int(sizes[0]))
    link = re.search(
        r'href="([^"#]*/mistake[^"#]*)', client.post(address, data={"answer": gain}).text
    )
    assert "error-polynomial" in client.get(html.unescape(link[1]) + "&method=coefficients").text


def test_each_box_has_its_own_preview(open_page, sqlite_db):
    page = open_page(Work(sqlite_db, EVERY_FIELD).student, viewport=PHONE)
    page.goto(PROBLEM)
    page.locator("[name=part-transfer-function]").fill("4/(s(s+2))")
    page.locator("[name=part-error-matrix]").fill("[l1")
    expect(page.locator("#step-1 .reading mfrac")).to_be_visible()
    expect(page.locator("#step-4 .reading .trouble")).to_be_visible()
    page.get_by_text("Fill in a grid").click()
    page.get_by_role("button", name="Submit").click()
    expect(page.locator("#step-1 .mark")).to_contain_text("Correct")
    check_page(page)
    check_keyboard(page)


@pytest.mark.parametrize("scripts", [True, False], ids=["scripts", "no scripts"])
def test_one_step_at_a_time_with_help_on_a_phone(open_page, sqlite_db, scripts):
    work = Work(sqlite_db, CHAIN, one_at_a_time=True, max_attempts=2, search_cost=0.2)
    page = open_page(work.student, viewport=PHONE, java_script_enabled=scripts)
    checked = check_page if scripts else lambda page: None

    def submit(step, text):
        page.locator(f"[name=part-{step}]").fill(text)
        with page.expect_navigation():
            page.get_by_role("button", name="Submit this step").click()

    page.goto(PROBLEM)
    for step, text in (CHAIN_KEY | {GAIN: "[3; 1]"}).items():
        submit(step, text)
    assert page.url.endswith("#step-3")
    checked(page)
    page.get_by_role("link", name="Find my mistake").click()
    page.get_by_role("button", name="Accept the cost and start").click()
    page.get_by_role("link", name="Matching coefficients").click()
    page.locator("[name=part-error-matrix]").fill("[-l1 1; -l2 -2]")
    page.locator("[name=part-error-polynomial]").fill("s^2 + (l1 + 2)s + l2")
    page.get_by_role("button", name="Check my lines").click()
    expect(page.locator(".verdict")).to_contain_text("3. Error polynomial")
    checked(page)
    page.get_by_role("link", name="Back to the problem").click()
    submit(GAIN, CHAIN_KEY[GAIN])
    expect(page.locator(".verdict")).to_contain_text("worth 10 by itself, and counts for 9")
    checked(page)
