import re
import signal
from contextlib import closing

import httpx
import pytest
from sqlalchemy import select

from grader.accounts.users import find_user
from grader.course.attempts import student_view
from grader.course.attempts.submitting import submit
from grader.course.by_hand.queries import count_open
from grader.course.courses import places_of
from grader.course.grades.class_page import class_report
from grader.course.sets.terms import Phase
from grader.demo import home, prepare
from grader.exercises import KINDS
from grader.language import UserError
from grader.settings import Settings
from grader.storage.database import open_database
from grader.storage.models.attempts import Attempt, Override
from grader.storage.models.sets import Extension, Item
from tests.client import hidden_fields, make_app, words
from tests.processes import Grader, wait_until


@pytest.fixture(scope="module")
def real(tmp_path_factory):
    return Settings(tmp_path_factory.mktemp("home"), "postgresql://127.0.0.1:1/never-opened")


@pytest.fixture(scope="module")
def demo_db(real):
    with closing(open_database(prepare(real))) as db:
        yield db


def place(db, login):
    return places_of(db, find_user(db, login))[0]


def test_the_sample_course_has_something_for_every_page(demo_db):
    with demo_db.reading() as session:
        assert {item.recipe["kind"] for item in session.scalars(select(Item))} == {*KINDS, "steps"}
        assert session.scalar(select(Override)) and session.scalar(select(Extension))
        assert session.scalar(select(Attempt).where(Attempt.import_id.is_not(None)))
        assert not session.scalar(select(Attempt).where(Attempt.verdict.is_(None)))
        assert not re.search(r"/\d{4}", " ".join(session.scalars(select(Attempt.answer))))
    sets = student_view.own_sets(demo_db, place(demo_db, "student"))
    assert {each.phase for each in sets} == {Phase.UPCOMING, Phase.OPEN, Phase.CLOSED}
    assert any(each.withheld for each in sets)
    assert any(problem.solution_shown for each in sets for problem in each.problems)
    report = class_report(demo_db, place(demo_db, "instructor").course, "homework-2")
    assert report.topics.mistakes and report.stuck and report.lookalikes
    in_steps = class_report(demo_db, place(demo_db, "instructor").course, "homework-3")
    assert in_steps.problems[0].steps[-1].carried
    course = place(demo_db, "instructor").course
    assert count_open(demo_db, course.id) == 1
    assert sum(each.slug.startswith("unit-") for each in sets) == 8


@pytest.mark.parametrize(
    ("login", "heading"), [("student", "Your sets"), ("instructor", "Gradebook")]
)
def test_one_click_enters_as_either(demo_db, login, heading):
    client = make_app(demo_db).test_client()
    page = words(client.post("/demo", data={"login": login}, follow_redirects=True))
    assert heading in page and "sample data" in page
    assert client.post("/demo", data={"login": "student02@example.edu"}).status_code == 404


def test_a_real_site_has_no_one_click_entry(sqlite_db):
    client = make_app(sqlite_db).test_client()
    assert client.get("/demo").status_code == 404
    assert client.post("/demo", data={"login": "instructor"}).status_code == 404


def test_the_command_prints_logins_that_work_and_keeps_earlier_answers(real, demo_db):
    submit(demo_db, place(demo_db, "student"), "warm-up", 1, "[1234; 4321]")
    with closing(Grader(real, "demo", "--port", 0)) as demo:
        url = demo.url
        printed = wait_until(lambda: re.search(r"user name student, password (\S+)\n", demo.output))
        with httpx.Client(base_url=url, trust_env=False, timeout=60) as browser:
            form = hidden_fields(browser.get("/sign-in"))
            browser.post("/sign-in", data=form | {"login": "student", "password": printed[1]})
            assert "[1234; 4321]" in browser.get("/c/demo/sets/warm-up/1").text
        demo.process.send_signal(signal.SIGINT)
        assert demo.wait() == 0
    assert [path.name for path in real.home.iterdir()] == ["demo"]


def test_a_folder_that_is_not_the_demos_is_neither_served_nor_reset(tmp_path):
    (tmp_path / "demo").mkdir()
    (tmp_path / "demo" / "grader.sqlite3").write_text("a real course")
    with pytest.raises(UserError, match="not the demo's"):
        prepare(Settings(tmp_path), reset=True)
    assert (tmp_path / "demo" / "grader.sqlite3").exists()


def test_an_interrupted_build_leaves_nothing_and_a_reset_starts_afresh(tmp_path, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        prepare(Settings(tmp_path), progress=interrupt)
    assert not list(tmp_path.iterdir())
    monkeypatch.setattr("grader.demo.course.fill", lambda *_: None)
    first = home.password(prepare(Settings(tmp_path)))
    assert home.password(prepare(Settings(tmp_path))) == first
    assert home.password(prepare(Settings(tmp_path), reset=True)) != first
