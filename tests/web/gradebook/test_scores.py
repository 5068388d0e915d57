"""The gradebook, overrides, extensions, regrades and the class page."""

import re

from grader.course.people.roster import RosterEntry, enrol, students_of
from grader.exercises import MISTAKES
from tests.builders import RIGHT, WRONG
from tests.client import hidden_fields, words
from tests.course.classroom import DRAWN, LAB, NEAR, TEACH
from tests.course.work import DUE, HOUR, SIGN_SLIP

MARKUP = "<script>alert(1)</script>"


def follow(client, page, pattern):
    return client.get(re.search(f'(?:href|src)="([^"#]*{pattern})[#"]', page.text)[1])


def test_the_gradebook_leads_down_to_an_attempt_its_plot_and_the_solution(teach):
    room = teach(1)
    room.send(room.students[0], MARKUP, SIGN_SLIP)
    work = follow(room.client, room.client.get(f"{TEACH}/gradebook"), r"/students/\d+")
    assert "Total 5 / 10" in words(work)
    assert MARKUP in words(work)
    assert MARKUP not in work.text
    attempt = follow(room.client, work, "/attempts/2")
    assert "Wrong sign" in words(attempt)
    solution = follow(room.client, work, "/solution")
    for page in (attempt, solution):
        assert follow(room.client, page, r"/students/[^\"]*\.svg").mimetype == "image/svg+xml"
    for missing in ("/1/attempts/0", "/1/attempts/3", "/2/solution", "9" * 30):
        assert room.client.get(work.request.path + missing).status_code == 404


def test_an_extension_and_an_override_are_given_from_the_students_page(teach):
    room = teach(1, due_at=DUE, late_until=DUE + 5 * HOUR, late_credit=0.5)
    room.send(room.students[0], RIGHT, at=DUE + HOUR)
    page = f"{LAB}/students/{room.students[0].id}"
    by_hand = f"{page}/items/{room.item()}/override"
    assert "Late: keeps 50%" in words(room.client.get(page))
    early = room.client.post(f"{page}/extension", data={"due_at": "2031-03-01T10:00"})
    assert "must end after" in words(early)
    room.client.post(f"{page}/extension", data={"due_at": "2031-03-11T01:00"})
    assert room.points == [10]
    refused = room.client.post(by_hand, data={"points": "11", "reason": "A long explanation"})
    assert "Give from 0 to 10 points" in words(refused)
    assert "A long explanation" in words(refused)
    room.client.post(by_hand, data={"points": "7,5", "reason": "Oral\0 exam"})
    assert "Instructor set the score to 7.5" in words(room.client.get(page))
    room.client.post(by_hand, data={"action": "lift", "reason": "Wrong student"})
    room.client.post(f"{page}/extension", data={"action": "end"})
    assert room.points == [5]


def test_a_regrade_applies_the_very_values_that_were_previewed(teach):
    room = teach(2)
    room.send(room.students[0], NEAR)
    room.send(room.students[1], SIGN_SLIP)
    before, address = room.points, f"{LAB}/items/{room.item()}/grading"
    form = {f"credit-{code}": "0" for code in MISTAKES} | {"tolerance": "5", "digits": ""}
    for fault in ({"tolerance": "0"}, {"digits": "1"}, {"credit-sign": "101"}):
        page = room.client.get(address, query_string=form | fault)
        assert (page.status_code, page.text.count("aria-invalid")) == (400, 1)
    preview = room.client.get(address, query_string=form)
    assert "Scores that rise 1 Scores that fall 1" in words(preview)
    assert room.points == before
    saved = room.client.post(address, data=hidden_fields(preview), follow_redirects=True)
    assert "2 results changed" in words(saved)
    assert "tolerance 5%, digits –. Wrong sign: 0%." in words(saved)
    assert room.points == [10, 0]


def test_long_lists_are_cut_into_pages(teach):
    room = teach(0, max_attempts=1)
    enrol(room.db, room.course, [RosterEntry(f"s{number:02}") for number in range(51)])
    with room.db.reading() as session:
        students = students_of(session, room.course.id)
    for student in students[:16]:
        room.send(student, WRONG)
    for address, key, last in [
        (f"{TEACH}/gradebook", "page", "s50"),
        (f"{LAB}/scores", "page", "s50"),
        (f"{LAB}/class", "stuck", "s15"),
    ]:
        first = room.client.get(address)
        assert last not in words(first)
        assert last in words(follow(room.client, first, f"{key}=2"))
    assert "Nobody matches" in words(room.client.get(f"{LAB}/scores?q=%00%25&page=-3&show=x"))


def test_in_a_large_class_answers_are_compared_on_request(teach, monkeypatch):
    monkeypatch.setattr("grader.course.grades.class_page.MOST_COMPARED_UNASKED", 0)
    room = teach(2, [DRAWN])
    borrower, lender = room.students
    room.send(borrower, room.problem(lender).answer())
    page = room.client.get(f"{LAB}/class")
    assert "Compare the answers" in words(page) and "None was found" not in words(page)
    for asked in (follow(room.client, page, "fits=1"), room.client.get(f"{LAB}/class?q=s01")):
        assert "Fits the problem of" in words(asked)
