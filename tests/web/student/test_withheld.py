"""With feedback withheld, a right, a wrong and a too-sensitive answer must look the same."""

import re

import pytest

from grader.course.grades.overrides import override
from grader.storage.models.sets import Feedback, Scoring
from tests.builders import make_set, make_student
from tests.client import words
from tests.course.work import DUE, HOUR, TOO_SENSITIVE, TWO_SENSORS

SET = "/c/control/sets/lab"
PROBLEM = f"{SET}/1"
PAGES = ("/c/control/sets", SET, PROBLEM, f"{PROBLEM}/answers/1/poles.svg", f"{PROBLEM}/solution")
# Each answer, and the same value written another way.
ANSWERS = {
    "right": ("[0.0 5]", "[0.00 5]"),
    "wrong": ("[0.0 77]", "[0.00 77]"),
    "sensitive": (TOO_SENSITIVE, "1e9 * [1.0 0]"),
}


def everything_seen(client, answers):
    seen = []
    for answer in (*answers, "[3 33]", "[4 44]"):
        posted = client.post(PROBLEM, data={"answer": answer})
        for response in (posted, *map(client.get, PAGES)):
            text = re.sub(r'(csrf_token" value|data-draft)="[^"]*"|Student \w+', "", response.text)
            # The grid is filled from whichever answers happen to be in its own layout.
            text = re.sub(r'(name="cell-[^"]*") value="[^"]*"', r"\1", text)
            for each in answers:
                text = text.replace(each, "ANSWER")
            seen.append((response.status_code, response.location, text))
    return seen


@pytest.mark.parametrize("scoring", Scoring)
def test_nothing_tells_the_answers_apart_until_the_close(
    sqlite_db, course, instructor, client_for, set_time, scoring
):
    set_time(DUE - HOUR)
    students = {name: make_student(sqlite_db, course, name) for name in ANSWERS}
    rules = {"due_at": DUE, "solutions_at": DUE - 2 * HOUR, "max_attempts": 2, "scoring": scoring}
    make_set(sqlite_db, course, problems=[TWO_SENSORS], feedback=Feedback.NONE, **rules)
    override(sqlite_db, instructor, "lab", students["wrong"].id, 1, 0.5, "For the method")
    clients = {name: client_for(student) for name, student in students.items()}
    right, wrong, sensitive = (everything_seen(clients[name], ANSWERS[name]) for name in ANSWERS)
    assert [status for status, *_ in right[:: len(PAGES) + 1]] == [303, 303, 303, 409]
    assert right == wrong == sensitive

    set_time(DUE + HOUR)
    first = {name: words(client.get(f"{PROBLEM}?answer=1")) for name, client in clients.items()}
    assert "That is correct" in first["right"]
    assert "That is not right" in first["wrong"] and "Achieved poles" in first["wrong"]
    assert "Ask your instructor to look at it" in first["sensitive"]


def test_an_unreadable_answer_is_still_explained(sqlite_db, course, student, client_for):
    make_set(sqlite_db, course, feedback=Feedback.NONE, max_attempts=1)
    page = client_for(student).post(PROBLEM, data={"answer": "[1;2;3]"}, follow_redirects=True)
    assert "L needs 2" in words(page) and "1 attempt left" in words(page)
