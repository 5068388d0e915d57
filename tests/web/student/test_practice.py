import html
import re
from urllib.parse import urlsplit

import pytest
from sqlalchemy import func, select

from grader.course.attempts.practice import Topic, exercises, variant
from grader.exercises import KINDS
from grader.storage.models.attempts import Attempt
from tests.client import words
from tests.quick import sample

PRACTICE = "/c/control/practice"


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_has_variants_with_feedback_and_a_solution(sqlite_db, student, client_for, kind):
    client = client_for(student)
    address = client.get(f"{PRACTICE}/new?kind={kind}").location
    path, query = urlsplit(address)[2:4]
    problem = variant(sqlite_db, student, Topic(kind), int(path.rpartition("/")[2]))
    assert "That is correct" in client.post(address, data={"answer": problem.answer()}).text
    assert "Steps" in words(client.get(f"{path}/solution?{query}"))
    with sqlite_db.reading() as session:
        assert session.scalar(select(func.count(Attempt.id))) == 0


def test_each_visit_draws_another_variant_and_staff_may_practise_too(instructor, client_for):
    client = client_for(instructor)
    assert len({client.get(f"{PRACTICE}/new").location for _ in range(3)}) == 3


def test_plots_are_drawn_from_the_answer_in_their_address(student, client_for):
    client = client_for(student)
    page = client.post(f"{PRACTICE}/1?kind=full&order=2", data={"answer": "[1; 2]"})
    plot = html.unescape(re.search(r'<img src="(/c/[^"]+)"', page.text)[1])
    assert client.get(plot).mimetype == "image/svg+xml"
    assert client.get(plot.replace("answer=", "answer=x")).status_code == 404


@pytest.mark.parametrize(
    "query", ["kind=essay", "plant=../sets/exam", "order=12", "plant=free-mass&order=5", "poles=x"]
)
def test_an_impossible_choice_returns_to_the_form_with_the_reason(student, client_for, query):
    page = client_for(student).get(f"{PRACTICE}/new?{query}")
    assert page.status_code == 400
    assert 'role="alert"' in page.text and "Give me a problem" in page.text


@pytest.mark.parametrize("exercise", sample(exercises()))
def test_the_ready_courses_exercises_can_be_practised(sqlite_db, student, client_for, exercise):
    client = client_for(student)
    assert f'value="{exercise}"' in client.get(PRACTICE).text
    address = client.get(f"{PRACTICE}/new?kind=steps&exercise={exercise}").location
    seed = int(urlsplit(address).path.rpartition("/")[2])
    problem = variant(sqlite_db, student, Topic("steps", exercise=exercise), seed)
    assert "That is correct" in client.post(address, data={"answer": problem.answer()}).text


def test_the_form_links_to_the_page_on_typing_in_the_readers_language(student, client_for):
    client = client_for(student)
    assert 'href="/help/typing"' in client.get(f"{PRACTICE}/new", follow_redirects=True).text
    page = words(client.get("/help/typing", headers={"Accept-Language": "es"}))
    assert "Cómo escribir una respuesta" in page and r"\begin{bmatrix} \frac{3}{2}" in page
