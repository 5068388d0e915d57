import html
import re

import pytest

from grader.course.grades.overrides import override
from grader.course.issuing import items_of
from grader.course.sets.extensions import extend
from grader.exercises import KINDS, check
from grader.limits import MAX_SUBMISSIONS_PER_MINUTE
from grader.storage.models.sets import Feedback
from grader.web.student import parts
from tests.builders import (
    FREE_MASS,
    RIGHT,
    WRONG,
    issued_problem,
    make_set,
    make_staff,
    make_student,
)
from tests.client import words
from tests.course.work import DUE, HOUR, SIGN_SLIP, Work

SETS = "/c/control/sets"
PROBLEM = f"{SETS}/lab/1"


@pytest.fixture
def at_work(sqlite_db, client_for):
    def start(**rules):
        work = Work(sqlite_db, **rules)
        return work, client_for(work.student)

    return start


def send(client, answer, path=PROBLEM):
    return client.post(path, data={"answer": answer}, follow_redirects=True)


def images(response):
    return [html.unescape(src) for src in re.findall(r'<img src="(/c/[^"]+)"', response.text)]


def test_a_student_with_no_sets_is_pointed_to_practice(client_for, student):
    assert "Start practising" in words(client_for(student).get(SETS))


def test_drafts_are_invisible_and_problems_wait_for_the_opening(at_work, sqlite_db, set_time):
    set_time(DUE)
    work, client = at_work(opens_at=DUE + HOUR)
    make_set(sqlite_db, work.course, "secret", publish=False)
    assert "Opens Tue 11 Mar 2031, 00:59 UTC" in words(client.get(SETS))
    assert "Full-order" not in client.get(f"{SETS}/lab").text
    assert client.get(PROBLEM).status_code == 403
    assert client.post(f"{PROBLEM}/preview", data={"answer": RIGHT}).status_code == 403
    assert client.get(f"{SETS}/secret").status_code == 404
    assert "secret" not in (client.get(SETS).text + client.get(f"{SETS}/other").text).lower()


def test_a_wrong_answer_shows_its_poles_beside_the_wanted_ones_and_plots(at_work):
    _, client = at_work(max_attempts=3)
    posted = client.post(PROBLEM, data={"answer": "[11; 28]"})  # (s + 4)(s + 7)
    assert (posted.status_code, posted.location) == (303, f"{PROBLEM}#result")
    page = client.get(PROBLEM)
    cells = re.findall(r"<td>(<math.*?</math>)</td>", page.text)
    poles = [html.unescape(re.sub("<.*?>", "", cell)) for cell in cells]
    assert (sorted(poles[::2]), sorted(poles[1::2])) == (["−2", "−3"], ["−4", "−7"])
    assert "2 attempts left" in words(page)
    plot = client.get(images(page)[0])
    assert plot.mimetype == "image/svg+xml" and b"<svg" in plot.data
    again = client.get(images(page)[0], headers={"If-None-Match": plot.headers["ETag"]})
    assert again.status_code == 304


def test_submitting_draws_no_plot_and_a_faulty_one_hides_no_verdict(at_work, monkeypatch, caplog):
    _, client = at_work()
    monkeypatch.setattr(parts, "feedback_figures", lambda problem, result: 1 / 0)
    assert client.post(PROBLEM, data={"answer": WRONG}).status_code == 303
    assert not caplog.text.count("ZeroDivisionError")
    page = client.get(PROBLEM)
    assert "That is not right" in page.text and "Your next answer" in page.text
    assert "ZeroDivisionError" in caplog.text


def test_a_double_click_lands_on_the_verdict_and_costs_one_attempt(at_work):
    _, client = at_work(max_attempts=3)
    first, second = (client.post(PROBLEM, data={"answer": WRONG}) for _ in range(2))
    assert first.location.endswith("#result") and second.location.endswith("#result")
    page = words(client.get(second.location))
    assert "Sending it twice cost nothing" in page and "2 attempts left" in page


def test_verdict_only_gives_no_diagnosis_poles_or_plots(at_work):
    work, client = at_work(feedback=Feedback.VERDICT)
    page = send(client, SIGN_SLIP)
    assert "Partly right" in words(page) and "comes with the solutions" in words(page)
    assert check(work.seen.problem, SIGN_SLIP).message not in words(page)
    assert "Achieved poles" not in page.text and not images(page)
    assert client.get(f"{PROBLEM}/answers/1/poles.svg").status_code == 404
    assert "L needs 2" in words(send(client, "[1; 2; 3]"))


def test_an_earlier_answer_can_be_reopened_and_stays_text(at_work):
    _, client = at_work()
    send(client, "</textarea><script>alert(1)</script>")
    send(client, WRONG)
    page = client.get(f"{PROBLEM}?answer=1")
    assert "We could not grade this" in page.text and "<script>alert" not in page.text
    assert client.get(f"{PROBLEM}?answer=3").status_code == 404


def test_the_solution_waits_for_its_release_and_for_each_students_own_close(
    at_work, sqlite_db, client_for, set_time
):
    set_time(DUE)
    work, client = at_work(due_at=DUE, solutions_at=DUE + HOUR)
    extended = make_student(sqlite_db, work.course, "s02")
    extend(sqlite_db, work.course, "lab", extended.id, DUE + 3 * HOUR)
    clients = (client, client_for(extended))
    for hours, expected in ((0.5, [403, 403]), (2, [200, 403]), (4, [200, 200])):
        set_time(DUE + hours * HOUR)
        assert [each.get(f"{PROBLEM}/solution").status_code for each in clients] == expected
        figures = [each.get(f"{PROBLEM}/solution/diagram.svg") for each in clients]
        assert [figure.status_code for figure in figures] == expected


def test_the_preview_reads_without_grading_or_storing(at_work):
    work, client = at_work()
    fragment = client.post(f"{PROBLEM}/preview", data={"answer": "1,5; 2"})
    whole_page = client.post(PROBLEM, data={"answer": "1,5; 2", "preview": "1"})
    assert "We read this as L = [ 1.5 2 ]" in words(fragment)
    assert words(fragment) in words(whole_page) and "1,5; 2</textarea>" in whole_page.text
    assert not work.stored


def test_a_grid_keeps_commas_and_spaces_inside_their_cells(at_work):
    two_outputs = FREE_MASS | {"kind": "mimo", "C": [[1, 0], [0, 1]]}
    work, client = at_work(problem=two_outputs)
    cells = {"cell-L-0-0": "2,5", "cell-L-0-1": "1 / 4", "cell-L-1-0": "- 3", "cell-L-1-1": "0"}
    form = {"entry": "grid", "answer": "left in the other box", **cells}
    page = client.post(PROBLEM, data=form, follow_redirects=True)
    assert work.stored[0].result["gain"] == [[2.5, 0.25], [-3, 0]]
    assert all(f'name="{name}" value="{text}"' in page.text for name, text in cells.items())


@pytest.mark.parametrize("pasted", ["L = [40; 17]", "10 * [4; 1.7]", "[[40]; [17]]"])
def test_a_pasted_answer_comes_back_in_the_box_and_is_not_cut_into_cells(at_work, pasted):
    work, client = at_work()
    client.post(PROBLEM, data={"entry": "grid", "cell-L-0-0": "1", "cell-L-1-0": "2"})
    work.send(pasted)
    page = client.get(PROBLEM).text
    assert 'value="text" checked' in page and f"{pasted}</textarea>" in page
    assert re.findall(r'name="cell-[^"]*" value="([^"]*)"', page) == ["", ""]


def test_a_gap_in_the_grid_is_not_taken_for_a_zero(at_work):
    work, client = at_work()
    page = client.post(PROBLEM, data={"entry": "grid", "cell-L-0-0": "55", "cell-L-1-0": " "})
    assert page.status_code == 400 and "Fill in every entry" in page.text
    assert 'value="55"' in page.text and not work.stored


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_can_be_answered_through_the_controls_on_its_page(at_work, sqlite_db, kind):
    work, client = at_work(problem={"kind": kind})
    problem = issued_problem(sqlite_db, work.student)
    names = re.findall(r'name="(answer|part-\w+)"', client.get(PROBLEM).text)
    texts = problem.split(problem.answer()).values()
    form = dict(zip(dict.fromkeys(names), texts, strict=True))
    page = client.post(PROBLEM, data=form, follow_redirects=True)
    assert "That is correct" in page.text and "10 / 10 points" in words(page)


def test_each_part_has_its_own_remark_beside_its_verdict(at_work, sqlite_db):
    work, client = at_work(problem={"kind": "realization"})
    page = send(client, issued_problem(sqlite_db, work.student).mistaken_answers()["sign"])
    gain, state_matrix, *_ = re.findall(r"<section class=.step .*?</section>", page.text, re.S)
    assert "Check the sign" in gain and "your own earlier answer" in state_matrix
    assert page.text.count("Check the sign") == 1


def test_a_late_student_is_warned_before_answering_and_told_after(at_work, set_time):
    set_time(DUE + HOUR)
    _, client = at_work(due_at=DUE, late_until=DUE + 2 * HOUR, late_credit=0.5)
    assert "an answer now earns 50%" in words(client.get(PROBLEM))
    assert "Sent late 5 / 10 points" in words(send(client, RIGHT))


def test_a_student_who_solved_it_is_not_told_to_ask_for_more_time(at_work, set_time):
    set_time(DUE)
    work, client = at_work(due_at=DUE)
    work.send(RIGHT)
    set_time(DUE + HOUR)
    page = words(client.get(PROBLEM))
    assert "You have solved this problem" in page and "more time" not in page


@pytest.mark.parametrize("feedback, told", [(Feedback.FULL, True), (Feedback.NONE, False)])
def test_the_form_says_when_an_override_makes_answering_pointless(at_work, feedback, told):
    work, client = at_work(feedback=feedback)
    with work.db.reading() as session:
        item = items_of(session, work.set.id)[0]
    override(work.db, make_staff(work.db, work.course), "lab", work.student.id, item.id, 4, "Oral")
    assert ("another answer will not change it" in words(client.get(PROBLEM))) == told


def test_too_many_answers_in_a_minute_keep_the_last_one_in_the_box(at_work):
    work, client = at_work()
    work.send(*(f"guess {n}" for n in range(MAX_SUBMISSIONS_PER_MINUTE)))
    page = send(client, "[123; 456]")
    assert page.status_code == 429 and "[123; 456]</textarea>" in page.text


def test_feedback_stored_in_english_reads_in_spanish(at_work):
    _, client = at_work()
    send(client, SIGN_SLIP)
    page = words(client.get(PROBLEM, headers={"Accept-Language": "es"}))
    assert "Polos obtenidos" in page
    assert "Revisa el signo del término de realimentación." in page
