"""Each step, alone and among others, on every page and in every file."""

import html
import re

import pytest

from docs.gallery import example
from grader.accounts.api_tokens import make_token
from grader.bank import parse_set
from grader.course.attempts.regrading import regrade
from grader.course.sets.publishing import release_solutions
from grader.exercises import STEPS
from tests.builders import import_one, make_student, user_of
from tests.course.classroom import LAB
from tests.exercises.steps.cases import CASES, case
from tests.quick import sample, skip_if_quick

OWN = "/c/control/sets/lab"


def wander(client, start):
    """Follows every link and picture that stays in this set."""
    seen, waiting = {start}, [start]
    while waiting:
        page = client.get(address := waiting.pop())
        assert page.status_code < 400, address
        if page.mimetype == "text/html":
            found = re.findall(rf'(?:href|src)="({start}/[^"#]*)', page.text)
            fresh = {html.unescape(each) for each in found if "roll=" not in each} - seen
            seen |= fresh
            waiting += fresh
    return seen


def wrong_answers(problem):
    texts = problem.answers(5)
    doubled = {name: re.sub(r"(?<![\w^.])[1-9]", r"3\g<0>", text) for name, text in texts.items()}
    return [doubled, *map(problem.split, [*problem.mistaken_answers().values()][:1])]


@pytest.mark.parametrize("name", sample([*STEPS, *CASES[::6]]))
def test_it_is_answered_shown_and_exported(teach, client_for, name):
    skip_if_quick("walk through every page")
    room = teach(1, [example(name) if name in STEPS else case(name)[0]], search_cost=0.0)
    student, classmate = make_student(room.db, room.course, "s02"), room.students[0]
    client, problem = client_for(student), room.problem(student)
    for texts in (*wrong_answers(problem), problem.answers(8)):
        form = {f"part-{box}": text for box, text in texts.items()}
        form = form if len(form) > 1 else {"answer": problem.compose(texts)}
        assert client.post(f"{OWN}/1", data=form).status_code in (303, 409)
        assert client.get(f"{OWN}/1").status_code == 200
    import_one(room.db, classmate, problem.answer(8))
    assert regrade(*room.by_staff, room.item(), {}) == 0
    release_solutions(*room.lab, True)
    assert f"{OWN}/1/solution" in wander(client, OWN)
    assert len(wander(room.client, LAB)) > 12
    token = make_token(room.db, user_of(room.db, student), "test")
    address = "/api/v1/courses/control/sets/lab/problems/1"
    found = client.get(address, headers={"Authorization": f"Bearer {token}"}).json
    assert found["attempts"][-1]["verdict"] == ("pending" if name == "written" else "correct")
    for query in ("format=html", "format=latex&key=1", "format=csv&key=1", "format=json&key=1"):
        assert room.client.get(f"{LAB}/handouts?{query}").status_code == 200
    assert room.client.get(f"{LAB}/moodle?variants=1&rest=1").status_code < 500
    ((stored, _),) = parse_set(room.client.get(f"{LAB}/toml").data, "lab.toml").problems
    assert stored.problem.statement() == problem.statement()
